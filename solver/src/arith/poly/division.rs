//! Division with remainder, and reduction modulo a prepared polynomial.

use std::sync::{Arc, OnceLock};

use super::{Poly, PolyRing};
use crate::arith::ring::{Base, Ring};

/// A monic polynomial prepared for repeated reduction.
#[derive(Clone, Debug)]
pub struct Modulus(Arc<Prepared>);

#[derive(Debug)]
struct Prepared {
    m: Poly,
    degree: usize,
    is_monomial: bool,
    /// t^q modulo m.
    frobenius: OnceLock<Poly>,
}

impl Modulus {
    pub(super) fn new(r: &PolyRing, m: &Poly) -> Self {
        let degree = r.degree(m).expect("a modulus is not zero");
        let is_monomial = r.order_at_zero(m) == degree;
        Self(Arc::new(Prepared {
            m: r.normalise(m),
            degree,
            is_monomial,
            frobenius: OnceLock::new(),
        }))
    }

    pub(super) fn polynomial(&self) -> &Poly {
        &self.0.m
    }

    pub(super) fn degree(&self) -> usize {
        self.0.degree
    }

    /// t^q modulo this polynomial, computed once.
    pub(super) fn frobenius(&self, r: &PolyRing) -> &Poly {
        self.0.frobenius.get_or_init(|| r.pow_mod(&r.variable(), &r.field.q, self))
    }
}

impl PolyRing {
    /// Leaves a mod b in `a`, and returns a div b.
    pub(super) fn divide(&self, a: &mut Poly, b: &Poly) -> Poly {
        let degree = self.degree(b).expect("a divisor is not zero");
        if self.len(a) <= degree {
            return Poly::ZERO;
        }
        let unit = self.normal_unit(b);
        if self.order_at_zero(b) == degree {
            let quotient = self.mul(&self.shift_right(a, degree), &unit);
            *a = self.truncate(a, degree);
            return quotient;
        }
        self.kernel().divide(a, b, &unit)
    }

    /// a div b.
    pub(super) fn quotient(&self, a: &Poly, b: &Poly) -> Poly {
        self.divide(&mut a.clone(), b)
    }

    /// a mod m.
    pub(super) fn reduced(&self, mut a: Poly, m: &Modulus) -> Poly {
        if self.len(&a) <= m.degree() {
            return a;
        } else if m.0.is_monomial {
            return self.truncate(&a, m.degree());
        }
        self.kernel().divide(&mut a, m.polynomial(), &self.field.one);
        a
    }

    /// a·b mod m.
    pub(super) fn mul_mod(&self, a: &Poly, b: &Poly, m: &Modulus) -> Poly {
        self.reduced(self.mul(a, b), m)
    }
}

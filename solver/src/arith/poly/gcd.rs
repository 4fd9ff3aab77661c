//! Euclid's algorithm: gcds, cofactors and norms.

use std::mem::swap;

use super::division::Modulus;
use super::{Poly, PolyRing};
use crate::arith::ring::{Base, Ring};

impl PolyRing {
    /// The monic gcd.
    pub(super) fn monic_gcd(&self, a: &Poly, b: &Poly) -> Poly {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            self.divide(&mut a, &b);
            swap(&mut a, &mut b);
        }
        self.normalise(&a)
    }

    /// (g, x, y) with g = x·a + y·b the monic gcd.
    pub(super) fn bezout(&self, a: &Poly, b: &Poly) -> (Poly, Poly, Poly) {
        let mut u = (a.clone(), self.one(), Poly::ZERO);
        let mut v = (b.clone(), Poly::ZERO, self.one());
        while !v.0.is_zero() {
            let quotient = self.divide(&mut u.0, &v.0);
            self.sub_mul(&mut u.1, &quotient, &v.1);
            self.sub_mul(&mut u.2, &quotient, &v.2);
            swap(&mut u, &mut v);
        }
        let unit = self.normal_unit(&u.0);
        (self.mul(&u.0, &unit), self.mul(&u.1, &unit), self.mul(&u.2, &unit))
    }

    /// The inverse of a unit modulo m.
    pub(super) fn invert_mod(&self, a: &Poly, m: &Modulus) -> Poly {
        self.bezout(a, m.polynomial()).1
    }

    /// The norm of `a` from Fq\[t\]/m to Fq, which is the resultant of m and a.
    pub(super) fn norm(&self, a: &Poly, m: &Modulus) -> Poly {
        let (mut a, mut b) = (m.polynomial().clone(), self.reduce(a, m));
        let mut norm = self.one();
        while let Some(n) = self.degree(&b) {
            let before = self.len(&a) - 1;
            self.divide(&mut a, &b);
            let drop = before - self.degree(&a).unwrap_or(0);
            norm = self.mul(&norm, &self.pow(&self.leading(&b), drop));
            if before & n & 1 == 1 {
                norm = self.neg(&norm);
            }
            swap(&mut a, &mut b);
        }
        if self.len(&a) == 1 { norm } else { Poly::ZERO }
    }
}

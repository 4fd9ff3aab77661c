//! Irreducibility over Fq, and squares and roots of quadratics in Fq[t] and its residue fields.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::polynomials::Poly;
use super::{Polynomials, PrimeField, Ring};

impl<P: PrimeField> Polynomials<P> {
    fn q(&self) -> BigUint {
        Pow::pow(self.fp.characteristic(), self.k)
    }

    fn t(&self) -> Poly<P> {
        self.shift(self.one(), 1)
    }

    /// Rabin's test: f of degree n is irreducible if it divides t^(q^n) - t, and is prime to
    /// t^(q^i) - t for each proper divisor i of n.
    pub(super) fn is_irreducible(&self, f: &Poly<P>) -> bool {
        let (n, t) = (self.size(f), self.t());
        if n < 2 {
            return n == 1;
        }
        if !self.afford(self.k, n * f.len()) {
            return false;
        }
        // The q-th power is linear over Fq. These are the rows of its matrix.
        let frobenius = self.pow_mod(&t, &self.q(), f);
        let next = |row: &Poly<P>| Some(self.mul_mod(row, &frobenius, f));
        let rows: Vec<_> = std::iter::successors(Some(self.one().clone()), next).take(n).collect();
        let mut power = frobenius;
        for i in 1..n {
            if n.is_multiple_of(i) && self.gcd(f, &self.sub(&power, &t)) != *self.one() {
                return false;
            }
            power = self.combine(&power, &rows);
        }
        power == t
    }

    /// The product of x over the roots of the monic f: for irreducible f, the norm of x down to Fq.
    pub(super) fn resultant(&self, f: &Poly<P>, x: &Poly<P>) -> Poly<P> {
        let (mut f, mut x, mut result) = (f.clone(), x.clone(), self.one().clone());
        while self.size(&f) > 0 {
            x = self.div_rem(&x, &f).1;
            let scale = self.pow_mod(&self.leading(&x), &self.size(&f).into(), &self.t());
            result = self.mul(&result, &scale);
            if self.size(&f).is_odd() && self.size(&x).is_odd() {
                result = self.neg(&result);
            }
            (f, x) = (self.normal(&x), f);
        }
        result
    }

    /// Euler's criterion, for a non-zero constant and odd q.
    pub(super) fn is_square_constant(&self, c: &Poly<P>) -> bool {
        self.pow_mod(c, &(self.q() >> 1), &self.t()) == *self.one()
    }

    /// Whether the separable x² - trace·x + norm has a root in Fq[t].
    pub(super) fn quadratic_has_root(&self, trace: &Poly<P>, norm: &Poly<P>) -> bool {
        let near_root = if self.has_characteristic_two() {
            self.lower_norm(trace, norm.clone()).map(|norm| (trace.clone(), norm))
        } else {
            self.complete_square(trace, norm)
        };
        // Now deg norm < 2·deg trace, so Newton's iteration ends, at a root if there is one.
        let Some((mut trace, mut norm)) = near_root else { return false };
        loop {
            let step = self.div_rem(&norm, &trace).0;
            if step.is_empty() {
                return norm.is_empty();
            }
            let rest = self.sub(&trace, &step);
            norm = self.sub(&norm, &self.mul(&step, &rest));
            trace = self.sub(&rest, &step);
        }
    }

    /// For odd q, a square discriminant is a square constant times a monic D of degree 2m. Returns
    /// trace and norm of (x - t^m)² - D.
    fn complete_square(&self, trace: &Poly<P>, norm: &Poly<P>) -> Option<(Poly<P>, Poly<P>)> {
        let d = self.discriminant(trace, norm);
        (self.size(&d).is_even() && self.is_square_constant(&self.leading(&d))).then(|| {
            let top = self.shift(self.one(), self.size(&d));
            (self.shift(&self.integer("2"), self.size(&d) / 2), self.sub(&top, &self.normal(&d)))
        })
    }

    /// For even q, shifts x until deg norm < 2·deg trace. Fails where a root can have no next term.
    fn lower_norm(&self, trace: &Poly<P>, mut norm: Poly<P>) -> Option<Poly<P>> {
        let (t, square) = (self.t(), self.mul(trace, trace));
        while self.size(&norm) > self.size(&square) {
            self.size(&norm).is_even().then_some(())?;
            let root = self.pow_mod(&self.leading(&norm), &(self.q() >> 1), &t);
            let x = self.shift(&root, self.size(&norm) / 2);
            let value = self.shift(&self.mul(&root, &self.add(&x, trace)), self.size(&x));
            norm = self.add(&norm, &value);
        }
        // Shifting x by y·trace adds (y² + y)·trace² to the norm.
        let (c, rest) = self.div_rem(&norm, &square);
        self.is_artin_schreier_mod(&c, &t).then_some(rest)
    }
}

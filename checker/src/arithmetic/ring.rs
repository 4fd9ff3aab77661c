//! The Euclidean ring R, which is Z or Fq[t]. A ring is a value that operates on plain elements.

use num_bigint::BigUint;

use super::Ledger;
use crate::syntax::{Expr, Term};

pub(crate) trait Ring: Sized {
    /// An element. The default is zero, and over Z the order is the usual one.
    type Elem: Clone + Default + Ord;
    /// The greatest `size` of a value in an expression, and what it measures.
    const SIZE_LIMIT: (usize, &str);

    fn ledger(&self) -> &Ledger;
    fn one(&self) -> &Self::Elem;
    /// The image of an integer written in decimal digits.
    fn integer(&self, digits: &str) -> Self::Elem;
    fn symbol(&self, name: &str) -> Option<Self::Elem>;
    /// t, or `None` over Z.
    fn variable(&self) -> Option<Self::Elem>;
    /// The sum of the terms that the ring can read directly, and the other terms.
    fn read_terms<'a>(&self, expr: &'a Expr) -> (Self::Elem, Vec<Term<'a>>);
    fn spell(&self, x: &Self::Elem) -> String;

    /// The degree, or the logarithm to base 2 rounded down; 0 for zero.
    fn size(&self, x: &Self::Elem) -> usize;
    /// The memory that an element takes.
    fn words(&self, x: &Self::Elem) -> usize;

    fn add(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    fn sub(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    fn mul(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    /// The product of two matrices stored by rows; the left one has `inner` columns.
    fn product(&self, left: &[Self::Elem], right: &[Self::Elem], inner: usize) -> Vec<Self::Elem>;
    /// Quotient and remainder; over Z the quotient is rounded down. Both are zero if y is.
    fn div_rem(&self, x: &Self::Elem, y: &Self::Elem) -> (Self::Elem, Self::Elem);
    /// The monic or positive greatest common divisor.
    fn gcd(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    /// The unit whose product with x is monic or positive.
    fn normaliser(&self, x: &Self::Elem) -> Self::Elem;

    /// Whether a monic or positive element is prime.
    fn is_prime(&self, p: &Self::Elem) -> bool;
    /// Whether x, prime to p, is a square in the field R/p of odd order.
    fn is_square_mod(&self, x: &Self::Elem, p: &Self::Elem) -> bool;
    /// The degree of the field R/p over its prime field.
    fn residue_degree(&self, p: &Self::Elem) -> usize;
    /// Whether the separable polynomial x² - trace·x + norm has a root in R.
    fn has_root(&self, trace: &Self::Elem, norm: &Self::Elem) -> bool;

    fn is_zero(&self, x: &Self::Elem) -> bool {
        *x == Self::Elem::default()
    }

    fn neg(&self, x: &Self::Elem) -> Self::Elem {
        self.sub(&Self::Elem::default(), x)
    }

    fn has_characteristic_two(&self) -> bool {
        self.is_zero(&self.integer("2"))
    }

    /// The monic or positive associate.
    fn normal(&self, x: &Self::Elem) -> Self::Elem {
        self.mul(x, &self.normaliser(x))
    }

    /// x/y, if y divides x.
    fn divide(&self, x: &Self::Elem, y: &Self::Elem) -> Option<Self::Elem> {
        let (quotient, remainder) = self.div_rem(x, y);
        self.is_zero(&remainder).then_some(quotient)
    }

    /// The monic or positive least common multiple of two such elements.
    fn lcm(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        if x == y { x.clone() } else { self.mul(x, &self.div_rem(y, &self.gcd(x, y)).0) }
    }

    /// The discriminant of x² - trace·x + norm.
    fn discriminant(&self, trace: &Self::Elem, norm: &Self::Elem) -> Self::Elem {
        self.sub(&self.mul(trace, trace), &self.mul(&self.integer("4"), norm))
    }

    /// Writes x ≠ 0 as p^v·y with y prime to p, and returns v and y.
    fn remove(&self, x: &Self::Elem, p: &Self::Elem) -> (i64, Self::Elem) {
        let (mut v, mut y) = (0, x.clone());
        while let Some(quotient) = self.divide(&y, p).filter(|q| !self.is_zero(q)) {
            (v, y) = (v + 1, quotient);
        }
        (v, y)
    }

    fn mul_mod(&self, x: &Self::Elem, y: &Self::Elem, p: &Self::Elem) -> Self::Elem {
        self.div_rem(&self.mul(x, y), p).1
    }

    fn pow_mod(&self, x: &Self::Elem, exponent: &BigUint, p: &Self::Elem) -> Self::Elem {
        (0..exponent.bits()).rev().fold(self.one().clone(), |power, bit| {
            let square = self.mul_mod(&power, &power, p);
            if exponent.bit(bit) { self.mul_mod(&square, x, p) } else { square }
        })
    }

    /// An inverse modulo p of an x that is prime to p.
    fn inverse_mod(&self, x: &Self::Elem, p: &Self::Elem) -> Self::Elem {
        // In both pairs (r, u), r = u·x modulo p.
        let mut old = (x.clone(), self.one().clone());
        let mut new = (p.clone(), Self::Elem::default());
        while !self.is_zero(&new.0) {
            let (quotient, remainder) = self.div_rem(&old.0, &new.0);
            let next = (remainder, self.sub(&old.1, &self.mul(&quotient, &new.1)));
            old = std::mem::replace(&mut new, next);
        }
        self.mul(&old.1, &self.normaliser(&old.0))
    }

    /// Whether y² + y = x has a solution in the field R/p of even order: x has absolute trace 0.
    fn is_artin_schreier_mod(&self, x: &Self::Elem, p: &Self::Elem) -> bool {
        let step = |sum, _| self.div_rem(&self.add(&self.mul(&sum, &sum), x), p).1;
        self.is_zero(&(0..self.residue_degree(p)).fold(Self::Elem::default(), step))
    }

    /// Collects `count` elements within the limit on memory, and zeros once past it.
    fn collect(&self, count: usize, elements: impl Iterator<Item = Self::Elem>) -> Vec<Self::Elem> {
        let mut words = 0;
        let mut list = Vec::with_capacity(count);
        list.extend(elements.take_while(|x| {
            words += self.words(x);
            self.ledger().fits(words)
        }));
        list.resize(count, Self::Elem::default());
        list
    }
}

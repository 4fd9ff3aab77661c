//! The ring Z.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::primality::{is_prime, jacobi};
use super::{Ledger, Ring};
use crate::syntax::{Expr, Term, limits::INTEGER_BITS};

pub(crate) struct Integers(pub Rc<Ledger>);

/// The steps that an operation costs however small its operands are.
pub(super) const OVERHEAD: usize = 20;

fn length(x: &BigInt) -> usize {
    x.iter_u64_digits().len()
}

/// Past this many words in both factors, a product takes less than quadratic time.
pub(super) const SCHOOLBOOK_WORDS: usize = 64;

/// The steps in a product of integers with m and n words.
#[inline]
pub(super) fn product_steps(m: usize, n: usize) -> usize {
    let (short, long) = (m.min(n), m.max(n));
    OVERHEAD
        + long * if short <= SCHOOLBOOK_WORDS { short } else { (SCHOOLBOOK_WORDS * short).isqrt() }
}

impl Integers {
    fn metered<T: Default>(&self, steps: usize, operation: impl FnOnce() -> T) -> T {
        if self.0.spend([steps]) { operation() } else { T::default() }
    }
}

impl Ring for Integers {
    type Elem = BigInt;
    const SIZE_LIMIT: (usize, &str) = (INTEGER_BITS, "bits in an integer");

    fn ledger(&self) -> &Ledger {
        &self.0
    }

    fn one(&self) -> &BigInt {
        static ONE: BigInt = BigInt::ONE;
        &ONE
    }

    fn integer(&self, digits: &str) -> BigInt {
        self.metered((digits.len() / 19).pow(2), || digits.parse().unwrap_or_default())
    }

    fn symbol(&self, _: &str) -> Option<BigInt> {
        None
    }

    fn variable(&self) -> Option<BigInt> {
        None
    }

    fn read_terms<'a>(&self, expr: &'a Expr) -> (BigInt, Vec<Term<'a>>) {
        (BigInt::ZERO, expr.terms().collect())
    }

    fn spell(&self, x: &BigInt) -> String {
        self.metered(4 * product_steps(length(x), length(x)), || x.to_string())
    }

    fn size(&self, x: &BigInt) -> usize {
        usize::try_from(x.bits().saturating_sub(1)).unwrap_or(usize::MAX)
    }

    fn words(&self, x: &BigInt) -> usize {
        length(x) + 4
    }

    fn add(&self, x: &BigInt, y: &BigInt) -> BigInt {
        self.metered(OVERHEAD + length(x) + length(y), || x + y)
    }

    fn sub(&self, x: &BigInt, y: &BigInt) -> BigInt {
        self.metered(OVERHEAD + length(x) + length(y), || x - y)
    }

    fn mul(&self, x: &BigInt, y: &BigInt) -> BigInt {
        self.metered(product_steps(length(x), length(y)), || x * y)
    }

    fn product(&self, left: &[BigInt], right: &[BigInt], inner: usize) -> Vec<BigInt> {
        let columns = right.len() / inner;
        let entries = left.chunks(inner).flat_map(|row| {
            let terms: Vec<_> =
                row.iter().zip(right.chunks(columns)).filter(|(x, _)| !x.is_zero()).collect();
            (0..columns).map(move |j| {
                let present = terms.iter().filter(|(_, row)| !row[j].is_zero());
                present.fold(BigInt::ZERO, |sum, (x, row)| sum + self.mul(x, &row[j]))
            })
        });
        self.collect(left.len() / inner * columns, entries)
    }

    fn div_rem(&self, x: &BigInt, y: &BigInt) -> (BigInt, BigInt) {
        let steps = 4 * product_steps(length(x).saturating_sub(length(y)) + 1, length(y));
        self.metered(steps, || if y.is_zero() { Default::default() } else { x.div_mod_floor(y) })
    }

    fn gcd(&self, x: &BigInt, y: &BigInt) -> BigInt {
        // The binary algorithm takes a pass for each bit of the longer number: shorten that first.
        let (long, short) = if x.bits() < y.bits() { (y, x) } else { (x, y) };
        if short.is_zero() {
            return long.abs();
        }
        let rest = self.div_rem(long, short).1;
        let passes = if rest.is_zero() { 0 } else { self.size(short) };
        self.metered(passes * (OVERHEAD + length(short)), || short.gcd(&rest))
    }

    fn normaliser(&self, x: &BigInt) -> BigInt {
        x.signum()
    }

    fn is_prime(&self, p: &BigInt) -> bool {
        is_prime(&self.0, p.magnitude())
    }

    fn is_square_mod(&self, x: &BigInt, p: &BigInt) -> bool {
        jacobi(self.div_rem(x, p).1.magnitude(), p.magnitude()) == 1
    }

    fn residue_degree(&self, _: &BigInt) -> usize {
        1
    }

    fn has_root(&self, trace: &BigInt, norm: &BigInt) -> bool {
        let d = self.discriminant(trace, norm);
        let steps = 100 * product_steps(length(&d), length(&d));
        !d.is_negative() && self.metered(steps, || d.sqrt().pow(2) == d)
    }
}

//! The work and memory that a check has used, and the probable primes it has relied on.
//!
//! Arithmetic asks the ledger before it works. Once a limit is passed, every operation returns
//! zero at once and every loop ends; the check then reports the limit, whatever else it found.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeSet;

use num_bigint::BigUint;

use crate::failure::{Failure, Result};
use crate::syntax::limits::{WORDS, WORDS_PER_BYTE, WORK, WORK_AT_MOST, WORK_PER_BYTE};

pub(crate) struct Ledger {
    work: u64,
    words: usize,
    spent: Cell<u64>,
    held: Cell<usize>,
    exceeded: OnceCell<String>,
    pub probable_primes: RefCell<BTreeSet<BigUint>>,
}

impl Ledger {
    /// The ledger for an input of this many bytes.
    pub fn for_input(bytes: usize) -> Self {
        let work = WORK + WORK_PER_BYTE * bytes as u64;
        Self::new(work.min(WORK_AT_MOST), WORDS + WORDS_PER_BYTE * bytes)
    }

    pub fn new(work: u64, words: usize) -> Self {
        let (spent, held, exceeded, probable_primes) = Default::default();
        Self { work, words, spent, held, exceeded, probable_primes }
    }

    /// Books as many steps as the product of these counts, and tells whether to go ahead.
    #[inline]
    pub fn spend<const N: usize>(&self, counts: [usize; N]) -> bool {
        let steps = counts.iter().fold(1, |steps: u64, &count| steps.saturating_mul(count as u64));
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() > self.work {
            self.exceed(self.work, "steps of work");
        }
        self.exceeded.get().is_none()
    }

    /// Whether a value of this many words may be made.
    #[inline]
    pub fn fits(&self, words: usize) -> bool {
        if words > self.words {
            self.exceed(self.words as u64, "words of memory");
        }
        self.exceeded.get().is_none()
    }

    #[cold]
    fn exceed(&self, limit: u64, what: &str) {
        self.exceeded.get_or_init(|| format!("{limit} {what}"));
    }

    /// Books words that are kept to the end of the check.
    pub fn hold(&self, words: usize) -> Result<()> {
        self.held.set(self.held.get() + words);
        self.fits(self.held.get());
        self.status()
    }

    /// Fails if a limit has been passed.
    pub fn status(&self) -> Result<()> {
        let over =
            |limit| Failure::limit(format!("the limit for an input of this size is {limit}"));
        self.exceeded.get().map(over).map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::Ledger;
    use crate::arithmetic::tests::{Random, big, binary, field, integers, word};
    use crate::arithmetic::{Big, Field, Integers, Matrix, Polynomials, PrimeField, Ring};

    #[test]
    fn the_allowance_is_exactly_that_of_the_specification() {
        for (bytes, work) in [(1000, 5_100_000_000), (20_000_000, 1_000_000_000_000)] {
            let (ledger, words) = (Ledger::for_input(bytes), (1 << 23) + 4 * bytes);
            assert!(ledger.fits(words) && !ledger.fits(words + 1));
            let ledger = Ledger::for_input(bytes);
            assert!(ledger.spend([work]) && !ledger.spend([1]));
        }
    }

    #[test]
    fn nothing_is_made_past_the_limit_on_memory() {
        let ledger = || Rc::new(Ledger::new(u64::MAX, 100));
        // A digit takes 6 words here.
        let ring = Polynomials::new(big(1).fp, "t", None, ledger());
        assert!(ring.afford(1, 16) && !ring.afford(1, 17));

        // The scalar 1 takes 14 words, so the eighth is the one that passes the limit.
        let (field, made) = (field(Integers(ledger()), false), std::cell::Cell::new(0));
        Matrix::from_fn(&field, 10, 10, |_, _| {
            made.set(made.get() + 1);
            field.one()
        });
        assert_eq!(made.get(), 8);

        // The integer 1 takes 5 words.
        let ring = Integers(ledger());
        let list = ring.collect(30, std::iter::repeat_n(ring.one().clone(), 30));
        assert_eq!((list.len(), list.iter().position(|x| ring.is_zero(x))), (30, Some(20)));
    }

    /// The counts decide which files are declined, so they must not move by accident.
    #[test]
    fn work_and_memory_are_counted_the_same_everywhere() {
        fn count<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) -> (u64, usize) {
            let ring = &field.ring;
            let element = |text: &str| crate::syntax::Element::new(text, "x");
            let text = if ring.variable().is_some() { "(t^3+t+1)^7+2*t*(t+1)" } else { "7^2500+2" };
            let x = crate::evaluate::scalar(field, &element(text)).unwrap().a;
            let (y, z) = (ring.add(&ring.integer(&"13".repeat(450)), &x), random.scalar(field));
            let long = ring.sub(&ring.mul(&x, &y), &z.a);
            let (quotient, _) = ring.div_rem(&long, &z.d);
            ring.spell(&ring.gcd(&ring.sub(&y, &z.d), &quotient));
            ring.has_root(&z.d, &long);
            ring.has_root(&long, &z.d);
            ring.is_prime(&ring.variable().map_or(ring.integer(&"1".repeat(317)), |_| x));
            (ring.ledger().spent.get(), ring.ledger().held.get() + z.words())
        }
        let random = &mut Random::new();
        assert_eq!(count(&field(integers(), true), random), (13707450, 137));
        assert_eq!(count(&field(binary(&[1, 1, 0, 0, 1]), false), random), (217443, 132));
        assert_eq!(count(&field(word(3, &[1, 2, 0, 0, 0, 1]), false), random), (1114161, 159));
        assert_eq!(count(&field(word(65_537, &[]), false), random), (355462, 50));
        assert_eq!(count(&field(big(1), false), random), (11745978, 186));
        assert_eq!(Big((super::BigUint::from(1u8) << 255) - 19u8).cost(), (8, 76));
    }
}

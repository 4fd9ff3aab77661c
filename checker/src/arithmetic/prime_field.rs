//! The prime field Fp, in bytes, machine words or big integers. Its elements are called digits.

use std::fmt::Display;

use num_bigint::BigUint;

pub(crate) trait PrimeField: Clone {
    /// A non-negative integer. It is below p, except between `add_multiple` and `reduce`.
    type Digit: Clone + Default + Ord + Display + From<u8>;

    fn characteristic(&self) -> BigUint;
    /// The words in a digit, and the steps in a product of two.
    fn cost(&self) -> (usize, usize);
    /// The residue of an integer in decimal.
    fn parse(&self, digits: &str) -> Self::Digit;
    fn reduce(&self, x: &Self::Digit) -> Self::Digit;
    fn neg(&self, x: &Self::Digit) -> Self::Digit;
    fn mul(&self, x: &Self::Digit, y: &Self::Digit) -> Self::Digit;
    fn inverse(&self, x: &Self::Digit) -> Self::Digit;
    /// Adds c·terms to the sums and leaves them unreduced. c and the terms are reduced.
    fn add_multiple(&self, sums: &mut [Self::Digit], c: &Self::Digit, terms: &[Self::Digit]);
    /// The words of a digit, lowest first.
    fn words(&self, x: &Self::Digit) -> impl Iterator<Item = u64>;
    /// The residue of the integer with these words, lowest first.
    fn join(&self, words: impl DoubleEndedIterator<Item = u64>) -> Self::Digit;
}

/// F2, with a byte for each digit.
#[derive(Clone)]
pub(crate) struct Bit;

impl PrimeField for Bit {
    type Digit = u8;

    fn characteristic(&self) -> BigUint {
        2u8.into()
    }

    fn cost(&self) -> (usize, usize) {
        (1, 1)
    }

    fn parse(&self, digits: &str) -> u8 {
        digits.ends_with(['1', '3', '5', '7', '9']).into()
    }

    fn reduce(&self, &x: &u8) -> u8 {
        x
    }

    fn neg(&self, &x: &u8) -> u8 {
        x
    }

    fn mul(&self, x: &u8, y: &u8) -> u8 {
        x & y
    }

    fn inverse(&self, &x: &u8) -> u8 {
        x
    }

    #[inline]
    fn add_multiple(&self, sums: &mut [u8], c: &u8, terms: &[u8]) {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum ^= c & term);
    }

    fn words(&self, &x: &u8) -> impl Iterator<Item = u64> {
        std::iter::once(x.into())
    }

    fn join(&self, mut words: impl DoubleEndedIterator<Item = u64>) -> u8 {
        (words.next().unwrap_or(0) & 1 == 1).into()
    }
}

/// Fp for p < 2^64.
#[derive(Clone)]
pub(crate) struct Word {
    p: u64,
    reciprocal: u64,
}

/// Below this, a word has room for 2^32 products: more than the longest list that fits in memory.
const SMALL: u64 = 1 << 16;

/// The low half of a double word.
#[inline]
pub(super) fn low(x: u128) -> u64 {
    u64::try_from(x & u128::from(u64::MAX)).unwrap_or_default()
}

/// The high half of a double word.
#[inline]
pub(super) fn high(x: u128) -> u64 {
    low(x >> 64)
}

/// The integer with these words, lowest first.
pub(super) fn from_words(words: impl Iterator<Item = u64>) -> BigUint {
    let half = |x| u32::try_from(x & u64::from(u32::MAX)).unwrap_or_default();
    BigUint::new(words.flat_map(|word| [half(word), half(word >> 32)]).collect())
}

impl Word {
    pub fn new(characteristic: &BigUint) -> Option<Self> {
        let p = u64::try_from(characteristic).ok()?;
        Some(Self { p, reciprocal: u64::MAX / p })
    }

    #[inline]
    fn reduce_wide(&self, x: u128) -> u64 {
        u64::try_from(x).map_or_else(|_| low(x % u128::from(self.p)), |x| self.reduce(&x))
    }

    /// x·y + z modulo p.
    #[inline]
    fn mul_add(&self, x: u64, y: u64, z: u64) -> u64 {
        self.reduce_wide(u128::from(x) * u128::from(y) + u128::from(z))
    }
}

impl PrimeField for Word {
    type Digit = u64;

    fn characteristic(&self) -> BigUint {
        self.p.into()
    }

    #[inline]
    fn cost(&self) -> (usize, usize) {
        (1, if self.p < SMALL { 1 } else { 6 })
    }

    fn parse(&self, digits: &str) -> u64 {
        digits.bytes().fold(0, |x, digit| self.mul_add(x, 10, u64::from(digit - b'0')))
    }

    #[inline]
    fn reduce(&self, &x: &u64) -> u64 {
        // Barrett's quotient is right or too small by one.
        let quotient = high(u128::from(x) * u128::from(self.reciprocal));
        let rest = x.wrapping_sub(quotient.wrapping_mul(self.p));
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline]
    fn neg(&self, &x: &u64) -> u64 {
        if x == 0 { 0 } else { self.p - x }
    }

    #[inline]
    fn mul(&self, &x: &u64, &y: &u64) -> u64 {
        self.mul_add(x, y, 0)
    }

    fn inverse(&self, x: &u64) -> u64 {
        (0..=self.p.ilog2()).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if ((self.p - 2) >> bit) & 1 == 1 { self.mul(&square, x) } else { square }
        })
    }

    #[inline]
    fn add_multiple(&self, sums: &mut [u64], &c: &u64, terms: &[u64]) {
        let pairs = sums.iter_mut().zip(terms);
        if self.p < SMALL {
            // Nothing wraps here. Saying so, and that the factors are short, lets the loop vectorise.
            let short = |x| x & u64::from(u32::MAX);
            pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(short(c) * short(term)));
        } else {
            pairs.for_each(|(sum, &term)| *sum = self.mul_add(c, term, *sum));
        }
    }

    #[inline]
    fn words(&self, &x: &u64) -> impl Iterator<Item = u64> {
        std::iter::once(x)
    }

    #[inline]
    fn join(&self, words: impl DoubleEndedIterator<Item = u64>) -> u64 {
        words.rfold(0, |x, word| self.reduce_wide((u128::from(x) << 64) + u128::from(word)))
    }
}

/// Fp for any p.
#[derive(Clone)]
pub(crate) struct Big(pub BigUint);

impl PrimeField for Big {
    type Digit = BigUint;

    fn characteristic(&self) -> BigUint {
        self.0.clone()
    }

    fn cost(&self) -> (usize, usize) {
        let words = self.0.iter_u64_digits().len();
        (words + 4, 60 + words * words)
    }

    fn parse(&self, digits: &str) -> BigUint {
        digits.parse::<BigUint>().unwrap_or_default() % &self.0
    }

    fn reduce(&self, x: &BigUint) -> BigUint {
        x % &self.0
    }

    fn neg(&self, x: &BigUint) -> BigUint {
        if *x == BigUint::ZERO { BigUint::ZERO } else { &self.0 - x }
    }

    fn mul(&self, x: &BigUint, y: &BigUint) -> BigUint {
        x * y % &self.0
    }

    fn inverse(&self, x: &BigUint) -> BigUint {
        x.modinv(&self.0).unwrap_or_default()
    }

    fn add_multiple(&self, sums: &mut [BigUint], c: &BigUint, terms: &[BigUint]) {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += c * term);
    }

    fn words(&self, x: &BigUint) -> impl Iterator<Item = u64> {
        x.iter_u64_digits()
    }

    fn join(&self, words: impl DoubleEndedIterator<Item = u64>) -> BigUint {
        from_words(words) % &self.0
    }
}

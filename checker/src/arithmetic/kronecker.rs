//! Products in Fq[t] by Kronecker substitution.
//!
//! Putting powers of 2 for w and t turns a polynomial into an integer, with each digit in a slot of
//! its own. The slots are wide enough that none overflows in the product of two matrices, so an
//! entry is packed once and a sum of products is reduced once. For p = 2 a slot is one bit, and
//! carries are dropped. Integers here are lists of words, lowest first.

use super::integers::{SCHOOLBOOK_WORDS, product_steps};
use super::polynomials::Poly;
use super::prime_field::{from_words, high, low};
use super::{Polynomials, PrimeField, Ring};

impl<P: PrimeField> Polynomials<P> {
    pub(super) fn kronecker_product(
        &self,
        left: &[Poly<P>],
        right: &[Poly<P>],
        inner: usize,
    ) -> Vec<Poly<P>> {
        let longest = |side: &[Poly<P>]| side.iter().map(Vec::len).max().unwrap_or(0);
        let terms = inner * longest(left).min(longest(right)).max(1);
        let greatest = self.fp.characteristic() - 1u32;
        let binary = greatest.bits() == 1;
        let greatest_sum = if binary { greatest } else { greatest.pow(2) * terms };
        let slot = usize::try_from(greatest_sum.bits()).unwrap_or(usize::MAX);
        let pack = |side: &[Poly<P>]| side.iter().map(|x| self.pack(x, slot)).collect::<Vec<_>>();
        let (left, right, columns) = (pack(left), pack(right), right.len() / inner);

        let entries = left.chunks(inner).flat_map(|row| {
            let mut terms: Vec<_> = row.iter().zip(right.chunks(columns)).collect();
            terms.retain(|(x, _)| !x.is_empty());
            let mut sum = Vec::new();
            (0..columns).map(move |j| {
                sum.clear();
                for (x, y) in terms.iter().map(|(x, row)| (x, &row[j])) {
                    if y.is_empty() {
                        continue;
                    }
                    if binary && self.ledger().spend([8, x.len() + 2, y.len() + 2]) {
                        add_product_without_carries(&mut sum, x, y);
                    } else if self.ledger().spend([product_steps(x.len(), y.len())]) {
                        add_product(&mut sum, x, y);
                    }
                }
                self.unpack(&sum, slot)
            })
        });
        self.collect(left.len() / inner * columns, entries)
    }

    /// The slots for one power of t: a product of two constants has degree up to 2k - 2 in w.
    fn slots_per_block(&self) -> usize {
        2 * self.k - 1
    }

    fn pack(&self, x: &Poly<P>, slot: usize) -> Vec<u64> {
        if x.is_empty() || !self.afford(3, x.len()) {
            return Vec::new();
        }
        let stride = self.slots_per_block() * slot;
        let mut words = vec![0; x.len() / self.k * stride / 64 + 2];
        for i in 0..self.k {
            for (j, digit) in x[i..].iter().step_by(self.k).enumerate() {
                let bit = j * stride + i * slot;
                for (at, word) in (bit / 64..).zip(self.fp.words(digit)) {
                    let shifted = u128::from(word) << (bit % 64);
                    words[at] |= low(shifted);
                    words[at + 1] |= high(shifted);
                }
            }
        }
        words.truncate(significant(&words));
        words
    }

    fn unpack(&self, words: &[u64], slot: usize) -> Poly<P> {
        let width = self.slots_per_block();
        let blocks = (64 * significant(words)).div_ceil(width * slot);
        if blocks == 0 || !self.afford(6 + self.k / 4, blocks * self.k) {
            return Vec::new();
        }
        let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
        let bits = |from: usize, count: usize| {
            let window = (word(from / 64 + 1) << 64) + word(from / 64);
            low(window >> (from % 64)) & (u64::MAX >> (64 - count))
        };
        let starts = (0..blocks * width).map(|n| n * slot);
        let mut digits: Poly<P> = if slot <= 64 {
            starts.map(|from| self.fp.join([bits(from, slot)].into_iter())).collect()
        } else {
            let part = |from, n: usize| bits(from + 64 * n, (slot - 64 * n).min(64));
            starts.map(|from| self.fp.join((0..slot.div_ceil(64)).map(|n| part(from, n)))).collect()
        };
        if self.k > 1 {
            for j in 0..blocks {
                self.fold(&mut digits[j * width..][..width]);
                (0..self.k).for_each(|i| digits.swap(j * self.k + i, j * width + i));
            }
            digits.truncate(blocks * self.k);
            digits.shrink_to_fit();
        }
        self.trim(digits)
    }
}

/// The length of an integer without its leading zeros.
fn significant(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)
}

/// Adds x·y to a sum. The sum keeps one word more than any product needs, for the carries.
fn add_product(sum: &mut Vec<u64>, x: &[u64], y: &[u64]) {
    let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
    if short.len() > SCHOOLBOOK_WORDS {
        return add_product(
            sum,
            &[1],
            &(from_words(x.iter().copied()) * from_words(y.iter().copied())).to_u64_digits(),
        );
    }
    sum.resize(sum.len().max(x.len() + y.len() + 1), 0);
    for (i, &c) in short.iter().enumerate() {
        let (window, above) = sum[i..].split_at_mut(long.len());
        let mut carry = 0;
        for (word, &term) in window.iter_mut().zip(long) {
            let wide = u128::from(c) * u128::from(term) + u128::from(*word) + u128::from(carry);
            (*word, carry) = (low(wide), high(wide));
        }
        for word in above {
            let wide = u128::from(*word) + u128::from(carry);
            (*word, carry) = (low(wide), high(wide));
            if carry == 0 {
                break;
            }
        }
    }
}

/// Adds x·y to a sum, as polynomials over F2 whose coefficients are the bits.
fn add_product_without_carries(sum: &mut Vec<u64>, x: &[u64], y: &[u64]) {
    let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
    let add = |sum: &mut [u64], term: &[u64]| sum.iter_mut().zip(term).for_each(|(s, t)| *s ^= t);
    let shift = |words: &mut [u64], bits: u32| {
        let mut carry = 0;
        words.iter_mut().for_each(|w| (*w, carry) = ((*w << bits) + carry, *w >> (64 - bits)));
    };
    // Row d holds d·long, for each d of four bits.
    let width = long.len() + 1;
    let mut multiples = vec![0; 16 * width];
    for d in 1..16 {
        multiples.copy_within(d / 2 * width..(d / 2 + 1) * width, d * width);
        shift(&mut multiples[d * width..][..width], 1);
        add(&mut multiples[d * width..], if d % 2 == 1 { long } else { &[] });
    }
    // Horner's rule, on the same four bits of all the words of `short` at once.
    let mut product = vec![0; short.len() + long.len()];
    for bit in (0..64).step_by(4).rev() {
        shift(&mut product, 4);
        for (i, word) in short.iter().enumerate() {
            let d = usize::try_from((word >> bit) & 15).unwrap_or_default();
            add(&mut product[i..], &multiples[d * width..][..width]);
        }
    }
    sum.resize(sum.len().max(product.len()), 0);
    add(sum, &product);
}

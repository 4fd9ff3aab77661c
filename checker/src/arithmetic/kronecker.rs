//! Products in Fq[t] by Kronecker substitution.
//!
//! Putting powers of 2 for w and t turns a polynomial into an integer, with each digit in a slot of
//! its own. The slots are wide enough that none overflows in the product of two matrices, so an
//! entry is packed once and a sum of products is reduced once.

use num_bigint::{BigInt, BigUint};

use super::integers::product_entries;
use super::polynomials::Poly;
use super::prime_field::low_piece;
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
        let greatest_sum = (self.fp.characteristic() - 1u32).pow(2) * terms;
        let slot = usize::try_from(greatest_sum.bits()).unwrap_or(usize::MAX);
        let pack = |side: &[Poly<P>]| side.iter().map(|x| self.pack(x, slot)).collect::<Vec<_>>();
        let (left, right) = (pack(left), pack(right));
        let sums = product_entries(self.ledger(), &left, &right, inner);
        self.collect(
            left.len() / inner * (right.len() / inner),
            sums.map(|x| self.unpack(&x, slot)),
        )
    }

    /// The slots for one power of t: a product of two constants has degree up to 2k - 2 in w.
    fn slots_per_block(&self) -> usize {
        2 * self.k - 1
    }

    fn pack(&self, x: &Poly<P>, slot: usize) -> BigInt {
        if x.is_empty() || !self.afford(3, x.len()) {
            return BigInt::ZERO;
        }
        let stride = self.slots_per_block() * slot;
        let mut pieces = vec![0; x.len() / self.k * stride / 32 + 2];
        for (j, block) in x.chunks(self.k).enumerate() {
            for (i, digit) in block.iter().enumerate() {
                let bit = j * stride + i * slot;
                for (at, piece) in (bit / 32..).zip(self.fp.pieces(digit)) {
                    let shifted = u64::from(piece) << (bit % 32);
                    pieces[at] |= low_piece(shifted);
                    pieces[at + 1] |= low_piece(shifted >> 32);
                }
            }
        }
        BigUint::new(pieces).into()
    }

    fn unpack(&self, x: &BigInt, slot: usize) -> Poly<P> {
        let pieces = x.magnitude().to_u32_digits();
        let stride = self.slots_per_block() * slot;
        let blocks = (32 * pieces.len()).div_ceil(stride);
        if blocks == 0 || !self.afford(6 + self.k / 4, blocks * self.k) {
            return Vec::new();
        }
        let piece = |at: usize| u64::from(pieces.get(at).copied().unwrap_or(0));
        let bits = |from: usize, count: usize| {
            let window = (piece(from / 32 + 1) << 32) + piece(from / 32);
            low_piece((window >> (from % 32)) & ((1 << count) - 1))
        };
        let digit = |from: usize| {
            let part = |n: usize| bits(from + 32 * n, (slot - 32 * n).min(32));
            self.fp.join((0..slot.div_ceil(32)).map(part))
        };
        let mut digits = Vec::with_capacity((blocks + 1) * self.k);
        for j in 0..blocks {
            digits.extend((0..self.slots_per_block()).map(|i| digit(j * stride + i * slot)));
            self.fold(&mut digits[j * self.k..]);
            digits.truncate((j + 1) * self.k);
        }
        self.trim(digits)
    }
}

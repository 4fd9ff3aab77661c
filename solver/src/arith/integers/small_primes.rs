//! The primes in order, and trial division.

use std::sync::LazyLock;

use dashu_base::BitTest;
use dashu_int::UBig;
use smallvec::SmallVec;

use super::montgomery::{limbs, word_inverse};

/// Trial division finds the primes of up to this many bits.
pub(super) const TRIAL_BITS: usize = 16;
/// How many primes share one pass over a number; their product fits in a word.
const GROUP: usize = 64 / TRIAL_BITS;
/// The sieve starts with a short segment, since most callers want few primes, and stops growing here.
const LONGEST_SEGMENT: u64 = 1 << 16;

/// The odd primes for trial division, each with its inverse modulo 2⁶⁴.
static TRIAL_PRIMES: LazyLock<Vec<(u64, u64)>> = LazyLock::new(|| {
    primes().skip(1).take_while(|p| p >> TRIAL_BITS == 0).map(|p| (p, word_inverse(p))).collect()
});

/// All primes, by a segmented sieve.
pub(super) fn primes() -> impl Iterator<Item = u64> {
    let mut sieving = Vec::new();
    let mut start = 3;
    let segments = std::iter::repeat_with(move || {
        let end = (start * start).min(4 * start - 1).min(start + LONGEST_SEGMENT);
        let found = sieve_segment(start, end, &sieving);
        if start >> 32 == 0 {
            sieving.extend(&found);
        }
        start = end;
        found
    });
    std::iter::once(2).chain(segments.flatten())
}

/// The primes in [start, end) for odd bounds, given the odd primes up to √end.
fn sieve_segment(start: u64, end: u64, sieving: &[u64]) -> Vec<u64> {
    let mut composite = vec![false; (end - start) as usize / 2];
    for &p in sieving.iter().take_while(|&&p| p * p < end) {
        let first = (start.div_ceil(p) | 1) * p;
        let multiples = composite.iter_mut().skip((first - start) as usize / 2);
        multiples.step_by(p as usize).for_each(|flag| *flag = true);
    }
    // Written without a branch on the flags, which no processor could predict.
    let (mut found, mut count) = (vec![0; composite.len() + 1], 0);
    for (i, flag) in composite.into_iter().enumerate() {
        found[count] = start + 2 * i as u64;
        count += usize::from(!flag);
    }
    found.truncate(count);
    found
}

/// The primes of up to [`TRIAL_BITS`] bits that divide n ≠ 0, in order; but a prime above √n may be
/// left out.
pub(super) fn trial_divisors(n: &UBig) -> Vec<u64> {
    let mut divisors = if n.bit(0) { Vec::new() } else { vec![2] };
    let digits: SmallVec<[u64; 16]> = limbs(n).collect();
    if let Some(small) = u32::try_from(n).ok().filter(|n| n >> TRIAL_BITS == 0) {
        let odd = (3..).step_by(2).take_while(|d| d * d <= small);
        for d in odd.filter(|&d| small.is_multiple_of(d)).map(u64::from) {
            if divisors.iter().all(|&p| !d.is_multiple_of(p)) {
                divisors.push(d);
            }
        }
        return divisors;
    }
    let root_bits = n.bit_len().div_ceil(2).min(TRIAL_BITS);
    for group in TRIAL_PRIMES.chunks(GROUP).take_while(|group| group[0].0 >> root_bits == 0) {
        let combine = |(m, x): (u64, u64), &(p, y): &(u64, u64)| (m * p, x.wrapping_mul(y));
        let (product, inverse) = group.iter().fold((1, 1), combine);
        let residue = scaled_residue(&digits, product, inverse);
        let divides =
            |&&(p, inverse): &&(u64, u64)| residue.wrapping_mul(inverse).checked_mul(p).is_some();
        divisors.extend(group.iter().filter(divides).map(|&(p, _)| p));
    }
    divisors
}

/// A word congruent to the number times a unit modulo the odd m, by division from the low end.
fn scaled_residue(digits: &[u64], m: u64, inverse: u64) -> u64 {
    digits.iter().fold(0, |carry, digit| {
        let (difference, borrow) = digit.overflowing_sub(carry);
        let multiple = u128::from(difference.wrapping_mul(inverse)) * u128::from(m);
        (multiple >> 64) as u64 + u64::from(borrow)
    })
}

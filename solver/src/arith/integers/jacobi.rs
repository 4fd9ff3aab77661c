//! The Jacobi symbol.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::montgomery::limbs;

/// Whether (2/n) = −1.
fn two_is_non_residue(n: u64) -> bool {
    (n >> 1 ^ n >> 2) & 1 == 1
}

/// (a/n) for odd n, by the binary algorithm.
pub(super) fn jacobi_word(mut a: u64, mut n: u64) -> i8 {
    let mut negative = false;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= (twos % 2 == 1) & two_is_non_residue(n);
        negative ^= (a < n) & (a & n & 2 != 0);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    i8::from(n == 1) * if negative { -1 } else { 1 }
}

/// (a/n) for odd n.
pub(super) fn jacobi(a: &UBig, n: &UBig) -> i8 {
    let low = |a: &UBig| limbs(a).next().unwrap_or(0);
    let (mut a, mut n, mut negative) = (a % n, n.clone(), false);
    while n.bit_len() > 64 {
        let Some(twos) = a.trailing_zeros() else {
            return 0;
        };
        a >>= twos;
        negative ^= twos % 2 == 1 && two_is_non_residue(low(&n));
        negative ^= low(&a) & low(&n) & 2 != 0;
        (a, n) = (n % &a, a);
    }
    jacobi_word(low(&a), low(&n)) * if negative { -1 } else { 1 }
}

//! The inner loops, one set for each kind of finite field.

mod binary;
mod kronecker;
mod montgomery;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::PolyRing;
use super::packed::{Layout, Poly};

/// Whether a term is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

/// What a kind of field supplies. Everything else is written once, on top of these.
pub(super) trait Kernel: Send + Sync {
    /// How the coefficients are packed.
    fn layout(&self) -> Layout;
    /// The bits taken by an element of the prime field.
    fn digit_bits(&self) -> usize {
        self.layout().bits
    }
    /// The constant n, for 0 ≤ n < p.
    fn encode(&self, n: &UBig) -> Poly {
        Poly::from_word(n.try_into().expect("p fits a word"))
    }
    /// The inverse of [`Self::encode`].
    fn decode(&self, c: &Poly) -> UBig {
        c.word().into()
    }
    /// The inverse of a non-zero constant.
    fn invert(&self, c: &Poly) -> Poly;
    /// a ±= b.
    fn add(&self, a: &mut Poly, sign: Sign, b: &Poly);
    /// a ±= c·tᵏ·b, for a non-zero constant c and a non-zero b.
    fn add_shifted(&self, a: &mut Poly, sign: Sign, c: &Poly, k: usize, b: &Poly);
    /// sum ±= Σ a·b, for non-zero factors.
    fn add_products(&self, sum: &mut Poly, sign: Sign, terms: &[(&Poly, &Poly)]);

    /// Long division by b ≠ 0: leaves the remainder in `a`, and returns the quotient.
    /// `unit` is the inverse of the leading coefficient of b.
    fn divide(&self, a: &mut Poly, b: &Poly, unit: &Poly) -> Poly {
        let layout = self.layout();
        let len = layout.len(b);
        let mut quotient = Poly::ZERO;
        while let Some(k) = layout.len(a).checked_sub(len) {
            let (lead, mut c) = (layout.coefficient(a, k + len - 1), Poly::ZERO);
            self.add_shifted(&mut c, Sign::Plus, unit, 0, &lead);
            self.add_shifted(a, Sign::Minus, &c, k, b);
            self.add_shifted(&mut quotient, Sign::Plus, unit, k, &lead);
        }
        quotient
    }
}

/// The kernel of GF(p).
pub(super) fn prime(p: &UBig) -> Box<dyn Kernel> {
    use montgomery::Montgomery;
    match p.bit_len() {
        _ if *p == UBig::from(2u8) => Box::new(binary::Binary),
        0..=64 => Box::new(Montgomery::<1>::new(p)),
        65..=256 => Box::new(Montgomery::<4>::new(p)),
        257..=1024 => Box::new(Montgomery::<16>::new(p)),
        _ => Box::new(Montgomery::<64>::new(p)),
    }
}

/// The kernel of GF(p)\[w\]/m, for m irreducible in `base`.
pub(super) fn extension(base: &PolyRing, m: &Poly) -> Box<dyn Kernel> {
    Box::new(kronecker::Kronecker::new(base, m))
}

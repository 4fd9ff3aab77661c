//! Any extension field GF(p)\[w\]/m, by Kronecker substitution into GF(p)\[w\].
//!
//! With m of degree k, a polynomial is stored as its value at t = wᵏ. Sums are then sums over
//! GF(p), and products are products over GF(p) once the blocks are spread out to 2k − 1 digits.

use super::{Kernel, Layout, Poly, PolyRing, Sign};
use crate::arith::ring::{Base, Ring};

pub(super) struct Kronecker {
    base: PolyRing,
    k: usize,
    m: Poly,
    /// m − wᵏ.
    tail: Poly,
    /// w^(2k−2) div m, for Barrett's reduction.
    reciprocal: Poly,
}

impl Kronecker {
    pub fn new(base: &PolyRing, m: &Poly) -> Self {
        let k = base.len(m) - 1;
        let reciprocal = base.div_rem(&base.monomial(2 * k - 2), m).0;
        Self { base: base.clone(), k, m: m.clone(), tail: base.truncate(m, k), reciprocal }
    }

    fn spread(&self, a: &Poly) -> Poly {
        self.base.layout.restride(a, self.k, 0..self.k, 2 * self.k - 1)
    }

    /// Reduces all the blocks of a spread polynomial modulo m at once, and closes them up.
    fn gather(&self, mut a: Poly) -> Poly {
        let (r, k, wide) = (&self.base, self.k, 2 * self.k - 1);
        let high = r.layout.restride(&a, wide, k..wide, wide);
        let quotients =
            r.layout.restride(&r.mul(&high, &self.reciprocal), wide, k - 2..wide - 2, wide);
        r.sub_mul(&mut a, &quotients, &self.tail);
        r.layout.restride(&a, wide, 0..k, k)
    }
}

impl Kernel for Kronecker {
    fn layout(&self) -> Layout {
        Layout { bits: self.k * self.base.layout.bits, ..self.base.layout }
    }
    fn digit_bits(&self) -> usize {
        self.base.layout.bits
    }
    fn encode(&self, n: &dashu_int::UBig) -> Poly {
        self.base.kernel().encode(n)
    }
    fn decode(&self, c: &Poly) -> dashu_int::UBig {
        self.base.kernel().decode(c)
    }
    fn invert(&self, c: &Poly) -> Poly {
        self.base.xgcd(c, &self.m).1
    }
    fn add(&self, a: &mut Poly, sign: Sign, b: &Poly) {
        self.base.kernel().add(a, sign, b);
    }
    fn add_shifted(&self, a: &mut Poly, sign: Sign, c: &Poly, k: usize, b: &Poly) {
        let r = &self.base;
        if r.len(c) == 1 {
            return r.kernel().add_shifted(a, sign, c, k * self.k, b);
        }
        let product = self.gather(r.mul(c, &self.spread(b)));
        r.kernel().add_shifted(a, sign, &r.one(), k * self.k, &product);
    }
    fn add_products(&self, sum: &mut Poly, sign: Sign, terms: &[(&Poly, &Poly)]) {
        let mut total = Poly::ZERO;
        for (a, b) in terms {
            self.base.add_mul(&mut total, &self.spread(a), &self.spread(b));
        }
        self.add(sum, sign, &self.gather(total));
    }
}

//! Any extension field GF(p)\[w\]/m, by Kronecker substitution into GF(p)\[w\].
//!
//! With m of degree k, a polynomial is stored as its value at t = wᵏ. Sums are then sums over
//! GF(p), and products are products over GF(p) once the blocks are spread out to 2k − 1 digits.

use super::{Cutoffs, Kernel, Layout, Poly, PolyRing, Sign, Term};
use crate::arith::poly::division::Modulus;
use crate::arith::ring::{Base, Ring};

pub(super) struct Kronecker {
    base: PolyRing,
    k: usize,
    m: Modulus,
    /// m − wᵏ.
    tail: Poly,
    /// w^(2k−2) div m, for Barrett's reduction.
    reciprocal: Poly,
}

impl Kronecker {
    pub fn new(base: &PolyRing, m: &Poly) -> Self {
        let k = base.len(m) - 1;
        let reciprocal = base.div_rem(&base.monomial(2 * k - 2), m).0;
        Self { base: base.clone(), k, m: base.modulus(m), tail: base.truncate(m, k), reciprocal }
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
    fn cutoffs(&self) -> Cutoffs {
        Cutoffs { product: usize::MAX, barrett: 3, newton: 12, divisor: 0, half_gcd: 24 }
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
        self.base.invert_mod(c, &self.m)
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
    fn add_products(&self, sum: &mut Poly, sign: Sign, terms: &[Term]) {
        let r = &self.base;
        let is_constant = |a: &Poly| r.len(a) <= self.k;
        if terms.iter().all(|(a, b)| is_constant(a) && is_constant(b)) {
            return self.add(sum, sign, &r.reduced(r.dot(terms.iter().copied()), &self.m));
        }
        let total = match terms {
            [(a, b)] if std::ptr::eq(*a, *b) => r.square(&self.spread(a)),
            [(a, b)] => r.mul(&self.spread(a), &self.spread(b)),
            _ => {
                let spread: Vec<_> =
                    terms.iter().map(|(a, b)| [a, b].map(|x| self.spread(x))).collect();
                r.dot(spread.iter().map(|[a, b]| (a, b)))
            }
        };
        self.add(sum, sign, &self.gather(total));
    }
    fn divide(&self, a: &mut Poly, b: &Poly, unit: &Poly, _: bool) -> Poly {
        let (r, layout) = (&self.base, self.layout());
        let (len, spread, one) = (layout.len(b), self.spread(b), r.one());
        let mut quotient = Poly::ZERO;
        while let Some(k) = layout.len(a).checked_sub(len) {
            let c = r.mul_mod(&layout.coefficient(a, k + len - 1), unit, &self.m);
            r.sub_shifted(a, &one, k * self.k, &self.gather(r.mul(&c, &spread)));
            r.kernel().add_shifted(&mut quotient, Sign::Plus, &one, k * self.k, &c);
        }
        quotient
    }
}

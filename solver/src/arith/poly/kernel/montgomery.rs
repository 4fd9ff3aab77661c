//! GF(p)\[t\] for odd p of at most N words, with coefficients in Montgomery form.

use dashu_base::ExtendedGcd;
use dashu_int::{IBig, UBig};

use super::{Kernel, Layout, Poly, Sign};

pub(super) struct Montgomery<const N: usize> {
    order: UBig,
    p: [u64; N],
    /// −1/p modulo 2⁶⁴.
    inverse: u64,
    /// R² modulo p.
    r2: [u64; N],
}

fn limbs<const N: usize>(n: &UBig) -> [u64; N] {
    std::array::from_fn(|i| n.as_words().get(i).copied().unwrap_or(0))
}

fn add<const N: usize>(a: &mut [u64; N], b: &[u64; N], sign: Sign) -> bool {
    let mut carry = 0i128;
    for (x, &y) in a.iter_mut().zip(b) {
        carry += i128::from(*x) + if sign == Sign::Plus { i128::from(y) } else { -i128::from(y) };
        *x = carry as u64;
        carry >>= 64;
    }
    carry != 0
}

impl<const N: usize> Montgomery<N> {
    pub fn new(order: &UBig) -> Self {
        let p: [u64; N] = limbs(order);
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(x)));
        let r2 = limbs(&((UBig::ONE << (128 * N)) % order));
        Self { order: order.clone(), p, inverse: (0..6).fold(1, step).wrapping_neg(), r2 }
    }

    fn accumulate(&self, a: &mut [u64; N], sign: Sign, b: &[u64; N]) {
        let carry = add(a, b, sign);
        if sign == Sign::Minus && carry {
            add(a, &self.p, Sign::Plus);
        } else if carry || a.iter().rev().ge(self.p.iter().rev()) {
            add(a, &self.p, Sign::Minus);
        }
    }

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut t, mut top) = ([0u64; N], 0u128);
        for &x in a {
            let m = t[0].wrapping_add(x.wrapping_mul(b[0])).wrapping_mul(self.inverse);
            let (mut c, mut d) = (0u128, 0u128);
            for j in 0..N {
                c = (c >> 64) + u128::from(t[j]) + u128::from(x) * u128::from(b[j]);
                d = (d >> 64) + u128::from(c as u64) + u128::from(m) * u128::from(self.p[j]);
                t[j.saturating_sub(1)] = d as u64;
            }
            top += (c >> 64) + (d >> 64);
            t[N - 1] = top as u64;
            top >>= 64;
        }
        if top != 0 || t.iter().rev().ge(self.p.iter().rev()) {
            add(&mut t, &self.p, Sign::Minus);
        }
        t
    }
}

impl<const N: usize> Kernel for Montgomery<N> {
    fn layout(&self) -> Layout {
        Layout { bits: 64 * N, granule: N }
    }
    fn encode(&self, n: &UBig) -> Poly {
        let mut c = Poly::from_words(&self.mul(&limbs(n), &self.r2));
        c.trim(N);
        c
    }
    fn decode(&self, c: &Poly) -> UBig {
        let Some(c) = c.words.first_chunk() else { return UBig::ZERO };
        UBig::from_words(&self.mul(c, &limbs(&UBig::ONE)))
    }
    fn invert(&self, c: &Poly) -> Poly {
        let x = self.decode(c).gcd_ext(&self.order).1;
        let x = if x < IBig::ZERO { x + &self.order } else { x };
        self.encode(&x.try_into().expect("a cofactor is less than p"))
    }
    fn add(&self, a: &mut Poly, sign: Sign, b: &Poly) {
        a.grow(b.words.len());
        for (x, y) in a.words.as_chunks_mut().0.iter_mut().zip(b.words.as_chunks().0) {
            self.accumulate(x, sign, y);
        }
        a.trim(N);
    }
    fn add_shifted(&self, a: &mut Poly, sign: Sign, c: &Poly, k: usize, b: &Poly) {
        a.grow(b.words.len() + k * N);
        let c = &c.words.as_chunks().0[0];
        for (x, y) in a.words.as_chunks_mut().0[k..].iter_mut().zip(b.words.as_chunks().0) {
            self.accumulate(x, sign, &self.mul(c, y));
        }
        a.trim(N);
    }
    fn add_products(&self, sum: &mut Poly, sign: Sign, terms: &[(&Poly, &Poly)]) {
        for (a, b) in terms {
            for (k, c) in a.words.chunks(N).enumerate() {
                self.add_shifted(sum, sign, &Poly::from_words(c), k, b);
            }
        }
    }
}

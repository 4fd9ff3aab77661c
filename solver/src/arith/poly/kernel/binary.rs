//! GF(2)\[t\], one bit to a coefficient.

use super::{Kernel, Layout, Poly, Sign};

pub(super) struct Binary;

impl Kernel for Binary {
    fn layout(&self) -> Layout {
        Layout { bits: 1, granule: 1 }
    }
    fn invert(&self, c: &Poly) -> Poly {
        c.clone()
    }
    fn add(&self, a: &mut Poly, _: Sign, b: &Poly) {
        a.grow(b.words.len());
        a.words.iter_mut().zip(&b.words).for_each(|(x, y)| *x ^= y);
        a.trim(1);
    }
    fn add_shifted(&self, a: &mut Poly, sign: Sign, _: &Poly, k: usize, b: &Poly) {
        self.add(a, sign, &self.layout().shift_left(b, k));
    }
    fn add_products(&self, sum: &mut Poly, _: Sign, terms: &[(&Poly, &Poly)]) {
        for (a, b) in terms {
            sum.grow(a.words.len() + b.words.len());
            for (i, &x) in a.words.iter().enumerate() {
                for (j, &y) in b.words.iter().enumerate() {
                    let z = (0..64).fold(0, |z, k| z ^ u128::from(y * (x >> k & 1)) << k);
                    sum.words[i + j] ^= z as u64;
                    sum.words[i + j + 1] ^= (z >> 64) as u64;
                }
            }
        }
        sum.trim(1);
    }
}

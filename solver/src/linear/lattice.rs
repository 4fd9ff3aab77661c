//! Full lattices over R in Kⁿ, in Hermite form.

use super::matrix::{self, Matrix};
use crate::arith::ring::Base;

/// The R-span of `rows`/`den`, in the canonical form: lower triangular with a normalised diagonal,
/// each entry a least remainder modulo the diagonal entry above it, and in lowest terms.
#[derive(Clone, Debug)]
pub struct Lattice<R: Base> {
    /// The numerators of the basis.
    pub rows: Matrix<R>,
    /// Their common denominator.
    pub den: R::El,
}

impl<R: Base> Lattice<R> {
    /// The canonical form of the span of lower triangular rows over a non-zero denominator.
    pub fn from_triangular(r: &R, mut rows: Matrix<R>, den: &R::El) -> Self {
        for i in 0..rows.len() {
            let (above, rest) = rows.split_at_mut(i);
            let row = &mut rest[0];
            *row = matrix::scale(r, row, &r.normal_unit(&row[i]));
            for (j, pivot) in above.iter().enumerate().rev() {
                let quotient = r.div_rem(&row[j], &pivot[j]).0;
                matrix::sub_multiple(r, &mut row[..=j], &quotient, pivot);
            }
        }
        let mut den = r.normalise(den);
        matrix::remove_content(r, rows.iter_mut().flatten().chain([&mut den]));
        Self { rows, den }
    }

    /// The span of Rⁿ and of the vectors, each given as numerators and a normalised denominator.
    pub fn containing_standard(r: &R, n: usize, vectors: &[(Vec<R::El>, R::El)]) -> Self {
        let mut rows = matrix::identity(r, n);
        let mut den = r.one();
        for (vector, vector_den) in vectors {
            let common = r.lcm(&den, vector_den);
            if common != den {
                let factor = r.div_exact(&common, &den);
                rows.iter_mut().for_each(|row| *row = matrix::scale(r, row, &factor));
                den = common;
            }
            let reduced: Vec<_> = vector.iter().map(|a| r.rem(a, vector_den)).collect();
            let scaled = matrix::scale(r, &reduced, &r.div_exact(&den, vector_den));
            insert(r, &mut rows, scaled, &den);
        }
        Self::from_triangular(r, rows, &den)
    }

    /// The lattice c·self, for c = num/den.
    pub fn scaled(&self, r: &R, num: &R::El, den: &R::El) -> Self {
        let rows = matrix::map(&self.rows, |a| r.mul(a, num));
        Self::from_triangular(r, rows, &r.mul(&self.den, den))
    }

    /// The determinant of the basis, as a numerator and a denominator in lowest terms.
    pub fn volume(&self, r: &R) -> (R::El, R::El) {
        let (mut num, mut den) = (r.one(), r.one());
        for (i, row) in self.rows.iter().enumerate() {
            let (mut top, mut bottom) = (row[i].clone(), self.den.clone());
            matrix::remove_content(r, [&mut top, &mut bottom]);
            (num, den) = (r.mul(&num, &top), r.mul(&den, &bottom));
        }
        matrix::remove_content(r, [&mut num, &mut den]);
        (num, den)
    }

    /// The coordinates in this basis of the vector `num`/`den`, if it lies in the lattice.
    pub fn coordinates(&self, r: &R, num: &[R::El], den: &R::El) -> Option<Vec<R::El>> {
        let over_own_den = num.iter().map(|a| r.try_div(&r.mul(a, &self.den), den));
        let mut v = over_own_den.collect::<Option<Vec<_>>>()?;
        for (i, row) in self.rows.iter().enumerate().rev() {
            let c = r.try_div(&v[i], &row[i])?;
            matrix::sub_multiple(r, &mut v[..i], &c, row);
            v[i] = c;
        }
        Some(v)
    }
}

/// Adds `v` to the span of lower triangular rows that contains `modulus`·Rⁿ.
pub fn insert<R: Base>(r: &R, rows: &mut Matrix<R>, mut v: Vec<R::El>, modulus: &R::El) {
    let shrink = |v: &mut [R::El]| {
        for a in v.iter_mut().filter(|a| r.size(a) >= r.size(modulus)) {
            *a = r.rem(a, modulus);
        }
    };
    for i in (0..rows.len()).rev() {
        v.truncate(i + 1);
        shrink(&mut v);
        if r.is_zero(&v[i]) {
            continue;
        }
        let row = &mut rows[i];
        if let Some(quotient) = r.try_div(&v[i], &row[i]) {
            matrix::sub_multiple(r, &mut v[..i], &quotient, row);
            continue;
        }
        let (g, x, y) = r.xgcd(&row[i], &v[i]);
        let (row_part, v_part) = (r.div_exact(&row[i], &g), r.div_exact(&v[i], &g));
        let rest = matrix::mix(r, &row_part, &v[..i], &r.neg(&v_part), row);
        let mut merged = matrix::mix(r, &x, &row[..i], &y, &v);
        shrink(&mut merged);
        merged.push(g);
        row[..=i].swap_with_slice(&mut merged);
        v = rest;
    }
}

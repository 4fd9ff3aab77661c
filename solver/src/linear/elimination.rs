//! Gaussian elimination over a field, or over a ring that is treated as one until it fails.

use super::matrix::{self, Matrix};
use crate::arith::ring::Ring;

/// A non-zero pivot that has no inverse. Over R/m it reveals a factor of m; a field has none.
#[derive(Clone, Debug)]
pub struct NonUnit<E>(pub E);

/// Brings the rows to reduced echelon form, drops the zero ones, and returns the pivot columns.
pub fn echelon<R: Ring>(r: &R, a: &mut Matrix<R>) -> Result<Vec<usize>, NonUnit<R::El>> {
    let mut pivots = Vec::new();
    for column in 0..a.first().map_or(0, Vec::len) {
        let top = pivots.len();
        let Some(found) = (top..a.len()).find(|&i| !r.is_zero(&a[i][column])) else {
            continue;
        };
        a.swap(top, found);
        let inverse = r.inv(&a[top][column]).ok_or_else(|| NonUnit(a[top][column].clone()))?;
        let pivot = matrix::scale(r, &std::mem::take(&mut a[top]), &inverse);
        for row in a.iter_mut().filter(|row| !row.is_empty()) {
            let c = row[column].clone();
            matrix::sub_multiple(r, &mut row[column..], &c, &pivot[column..]);
        }
        a[top] = pivot;
        pivots.push(column);
    }
    a.truncate(pivots.len());
    Ok(pivots)
}

/// A basis of {v : v·a = 0}. The last non-zero entry of each vector is a 1, in a place where the
/// others have 0, and these places increase.
pub fn kernel<R: Ring>(r: &R, a: &[Vec<R::El>]) -> Result<Matrix<R>, NonUnit<R::El>> {
    let mut equations = matrix::transpose(a);
    let pivots = echelon(r, &mut equations)?;
    Ok(solutions(r, &equations, &pivots, &r.one(), a.len()))
}

/// The solutions in `n` unknowns of equations in reduced echelon form whose pivots all equal `pivot`.
pub(super) fn solutions<R: Ring>(
    r: &R,
    equations: &[Vec<R::El>],
    pivots: &[usize],
    pivot: &R::El,
    n: usize,
) -> Matrix<R> {
    let solution = |free: usize| {
        let mut v = vec![r.zero(); n];
        v[free] = pivot.clone();
        for (equation, &column) in equations.iter().zip(pivots) {
            v[column] = r.neg(&equation[free]);
        }
        v
    };
    (0..n).filter(|j| !pivots.contains(j)).map(solution).collect()
}

//! LLL reduction of lattices over Z.

mod exact;
#[cfg(test)]
mod tests;

use super::matrix::Matrix;
use super::reduce::Reduce;
use crate::arith::integers::Integers;
use crate::arith::ring::Ring;
use crate::error::Result;
use crate::run::Run;

impl Reduce for Integers {
    fn reduce_rows(&self, rows: &mut Matrix<Self>, weights: &[usize], run: &Run) -> Result<()> {
        for row in rows.iter_mut() {
            row.iter_mut().zip(weights).for_each(|(a, &weight)| *a <<= weight);
        }
        exact::reduce(rows, weights.len(), run)?;
        rows.sort_by_cached_key(|row| self.dot(row[..weights.len()].iter().map(|a| (a, a))));
        for row in rows.iter_mut() {
            row.iter_mut().zip(weights).for_each(|(a, &weight)| *a >>= weight);
        }
        Ok(())
    }
}

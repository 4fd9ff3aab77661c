//! Gaussian elimination over F.

use super::{Matrix, Ring, Scalar};

/// Independent rows, each with a 1 in its pivot column and zeros in the earlier rows' pivot columns.
pub(crate) struct Echelon<R: Ring>(Vec<(usize, Matrix<R>)>);

impl<R: Ring> Echelon<R> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// The vector less the combination of the rows that clears all pivot columns.
    pub fn reduce(&self, mut vector: Matrix<R>) -> Matrix<R> {
        for (pivot, row) in &self.0 {
            let c = vector.get(0, *pivot);
            if !c.is_zero() {
                vector = vector.sub(&row.scale(&c)).reduced();
            }
        }
        vector
    }

    /// Adds a vector if it is independent of the rows; returns its pivot's column and value.
    pub fn insert(&mut self, vector: Matrix<R>) -> Option<(usize, Scalar<R>)> {
        (self.0.len() < vector.columns).then_some(())?;
        let vector = self.reduce(vector);
        let pivot = vector.first_non_zero()?;
        let value = vector.get(0, pivot).reduced();
        let row = vector.scale(&value.inverse().reduced()).reduced();
        let words = row.numerators.iter().map(|x| row.field.ring.words(x)).sum();
        row.field.ring.ledger().hold(words).ok()?;
        self.0.push((pivot, row));
        Some((pivot, value))
    }
}

impl<R: Ring> Matrix<R> {
    /// Eliminates a matrix that starts with a square. Fails if that square is singular, and
    /// otherwise gives its determinant up to sign.
    fn eliminate(&self) -> Option<(Echelon<R>, Scalar<R>)> {
        let (mut echelon, mut determinant) = (Echelon::new(), self.field.one());
        for i in 0..self.rows {
            let (_, value) = echelon.insert(self.row(i)).filter(|&(pivot, _)| pivot < self.rows)?;
            determinant = (determinant * value).reduced();
        }
        Some((echelon, determinant))
    }

    /// The determinant of a square matrix up to sign, unless it is zero.
    pub fn determinant(&self) -> Option<Scalar<R>> {
        Some(self.eliminate()?.1)
    }

    /// The x with x·self = right, and the determinant up to sign, unless that is zero.
    pub fn solve(&self, right: &Self) -> Option<(Self, Scalar<R>)> {
        let (field, n) = (&self.field, self.rows);
        // Reducing (v, 0) by the rows of (self, -1) leaves (0, x) with x·self = v.
        let beside = |m: &Self, i, j, one| if j < n { m.get(i, j) } else { -&field.indicator(one) };
        let augmented = Self::from_fn(field, n, 2 * n, |i, j| beside(self, i, j, j == n + i));
        let (echelon, determinant) = augmented.eliminate()?;
        let padded = Self::from_fn(field, right.rows, 2 * n, |i, j| beside(right, i, j, false));
        let rows: Vec<_> = (0..right.rows).map(|i| echelon.reduce(padded.row(i))).collect();
        Some((Self::from_fn(field, right.rows, n, |i, j| rows[i].get(0, n + j)), determinant))
    }
}

//! Matrices over F with one common denominator, so that their products need no gcd.
//!
//! A vector is a matrix of one row, and linear maps act on the right.

use std::{borrow::Cow, collections::BTreeMap, rc::Rc};

use super::field::cancel;
use super::{Field, Ring, Scalar};

pub(crate) struct Matrix<R: Ring> {
    pub field: Rc<Field<R>>,
    pub rows: usize,
    pub columns: usize,
    /// Row by row; over L each entry a + b·σ takes two places, a and then b.
    pub numerators: Vec<R::Elem>,
    pub denominator: R::Elem,
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these entries, row by row.
    pub fn new(field: &Rc<Field<R>>, columns: usize, entries: &[Scalar<R>]) -> Self {
        let (ring, degree) = (&field.ring, field.degree());
        let mut cofactors: BTreeMap<_, _> = entries.iter().map(|x| (&x.d, None)).collect();
        let denominator = cofactors.keys().fold(ring.one().clone(), |lcm, d| ring.lcm(&lcm, d));
        let parts =
            entries.iter().flat_map(|x| [(&x.a, &x.d), (&x.b, &x.d)].into_iter().take(degree));
        let numerators = parts.map(|(part, d)| {
            let cofactor = cofactors.entry(d).or_default();
            ring.mul(part, cofactor.get_or_insert_with(|| ring.div_rem(&denominator, d).0))
        });
        let numerators = ring.collect(entries.len() * degree, numerators);
        Self {
            field: field.clone(),
            rows: entries.len() / columns,
            columns,
            numerators,
            denominator,
        }
    }

    pub fn from_fn(
        field: &Rc<Field<R>>,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Scalar<R>,
    ) -> Self {
        let (mut entries, mut words) = (vec![field.zero(); rows * columns], 0);
        for (k, x) in entries.iter_mut().enumerate() {
            if field.ring.ledger().fits(words) {
                *x = entry(k / columns, k % columns);
                words += x.words();
            }
        }
        Self::new(field, columns, &entries)
    }

    pub fn identity(field: &Rc<Field<R>>, n: usize) -> Self {
        Self::from_fn(field, n, n, |i, j| field.indicator(i == j))
    }

    fn with(
        &self,
        rows: usize,
        columns: usize,
        numerators: Vec<R::Elem>,
        denominator: R::Elem,
    ) -> Self {
        Self { field: self.field.clone(), rows, columns, numerators, denominator }
    }

    /// The numerator of the entry with this index, counting row by row.
    fn parts(&self, index: usize) -> &[R::Elem] {
        &self.numerators[index * self.field.degree()..][..self.field.degree()]
    }

    pub fn get(&self, row: usize, column: usize) -> Scalar<R> {
        let parts = self.parts(row * self.columns + column);
        let (a, b) = (parts[0].clone(), parts.get(1).cloned().unwrap_or_default());
        Scalar { field: self.field.clone(), a, b, d: self.denominator.clone() }
    }

    /// The matrix whose entry (i, j) is the one with index `source(i, j)` here.
    pub fn select(
        &self,
        rows: usize,
        columns: usize,
        source: impl Fn(usize, usize) -> usize,
    ) -> Self {
        let mut numerators = Vec::with_capacity(rows * columns * self.field.degree());
        for i in 0..rows {
            (0..columns).for_each(|j| numerators.extend_from_slice(self.parts(source(i, j))));
        }
        self.with(rows, columns, numerators, self.denominator.clone())
    }

    pub fn row(&self, i: usize) -> Self {
        self.select(1, self.columns, |_, j| i * self.columns + j)
    }

    pub fn transpose(&self) -> Self {
        self.select(self.columns, self.rows, |i, j| j * self.columns + i)
    }

    /// The same entries in rows of another length.
    pub fn reshape(self, columns: usize) -> Self {
        Self { rows: self.rows * self.columns / columns, columns, ..self }
    }

    /// The index of the first non-zero entry, counting row by row.
    pub fn first_non_zero(&self) -> Option<usize> {
        let position = self.numerators.iter().position(|x| !self.field.ring.is_zero(x));
        position.map(|k| k / self.field.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.first_non_zero().is_none()
    }

    /// The first row in which two matrices of one shape differ.
    pub fn differing_row(&self, other: &Self) -> Option<usize> {
        let (left, right, _) = self.over_common_denominator(other);
        let position = left.iter().zip(right.iter()).position(|(x, y)| x != y);
        position.map(|k| k / self.field.degree() / self.columns)
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.differing_row(other).is_none()
    }

    fn over_common_denominator<'a>(
        &'a self,
        other: &'a Self,
    ) -> (Numerators<'a, R>, Numerators<'a, R>, R::Elem) {
        assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        let ring = &self.field.ring;
        let lcm = ring.lcm(&self.denominator, &other.denominator);
        let [left, right] = [self, other].map(|m| {
            if m.denominator == lcm {
                return Cow::from(&m.numerators);
            }
            ring.product(&m.numerators, &[ring.div_rem(&lcm, &m.denominator).0], 1).into()
        });
        (left, right, lcm)
    }

    pub fn sub(&self, other: &Self) -> Self {
        let (left, right, denominator) = self.over_common_denominator(other);
        let numerators = left.iter().zip(right.iter()).map(|(x, y)| self.field.ring.sub(x, y));
        self.with(self.rows, self.columns, numerators.collect(), denominator)
    }

    pub fn mul(&self, other: &Self) -> Self {
        assert_eq!(self.columns, other.rows);
        self.mul_reshaped(other)
    }

    /// The product with `other`, whose entries are taken in as many rows as `self` has columns.
    pub fn mul_reshaped(&self, other: &Self) -> Self {
        self.times(other, self.columns, other.rows * other.columns / self.columns)
    }

    pub fn scale(&self, c: &Scalar<R>) -> Self {
        self.times(&Self::new(&self.field, 1, std::slice::from_ref(c)), 1, self.columns)
    }

    /// The product of `self` in `inner` columns and `other` in `inner` rows, in the shape given.
    fn times(&self, other: &Self, inner: usize, columns: usize) -> Self {
        let (field, ring) = (&self.field, &self.field.ring);
        let mut right = Cow::from(&other.numerators);
        if field.extension.is_some() {
            // Over R, the coordinates a and b of an entry weigh a row of `other` and σ times it.
            let with_sigma = other.numerators.chunks(right.len() / inner).flat_map(|row| {
                let multiple = row.chunks(2).filter_map(|x| field.times_sigma(&x[0], &x[1]));
                row.iter().cloned().chain(multiple.flatten())
            });
            right = ring.collect(2 * right.len(), with_sigma).into();
        }
        let numerators = ring.product(&self.numerators, &right, inner * field.degree());
        self.with(self.rows, columns, numerators, ring.mul(&self.denominator, &other.denominator))
    }

    /// The same matrix over its least denominator.
    pub fn reduced(mut self) -> Self {
        let mut numerators: Vec<_> = self.numerators.iter_mut().collect();
        cancel(&self.field.ring, &mut numerators, &mut self.denominator);
        self
    }
}

type Numerators<'a, R> = Cow<'a, [<R as Ring>::Elem]>;

//! A basis of a quaternion algebra in which its table is small.

use super::frame::{Frame, basis_with_unit};
use super::norm::Quaternion;
use super::survey::Survey;
use crate::algebra::table::Algebra;
use crate::error::{Error, Result};
use crate::forms::majorant::Majorant;
use crate::global::atlas::Atlas;
use crate::global::chart::Chart;
use crate::global::ground::Vector;
use crate::global::infinity::{GlobalRing, height};
use crate::linear::fraction_free;
use crate::linear::lattice::Lattice;
use crate::run::Run;

/// What "small" means in an algebra: small coordinates in a basis 1, x, y, z of integral elements.
pub struct Gauge<R: GlobalRing> {
    /// The basis.
    pub basis: Vec<Vector<R>>,
    /// The coordinates in it of the algebra's own basis.
    pub inverse: Vec<Vector<R>>,
    /// The logarithms of the lengths of the basis elements.
    pub weights: Vec<usize>,
}

impl<R: GlobalRing> Gauge<R> {
    fn new(a: &Quaternion<R>, basis: Vec<Vector<R>>, weights: Vec<usize>) -> Result<Self> {
        let inverse = a.ground().express(&basis, &a.basis());
        Ok(Self {
            inverse: inverse.ok_or_else(|| Error::internal("a gauge is no basis"))?,
            basis,
            weights,
        })
    }

    /// The algebra's own basis, made integral: right for a symbol or a matrix algebra.
    pub fn plain(a: &Quaternion<R>) -> Result<Self> {
        let frame = Frame::new(a, &basis_with_unit(a), &Chart::identity(a.ground()), None);
        let weights = (0..4).map(|k| height(frame.order(), &frame.form.upper[k][k]) / 2).collect();
        Self::new(a, frame.basis, weights)
    }

    /// Short elements of the survey's maximal order.
    pub fn short(atlas: &mut Atlas<R>, survey: &mut Survey<R>, run: &mut Run) -> Result<Self> {
        let Lattice { rows, den } = survey.order(atlas, run)?.lattice;
        let (frame, r) = (&survey.frame, atlas.ring());
        let o = frame.order();
        let majorant = Majorant::new(&frame.chart.ground, &frame.form, run)?;
        // The first row of the Hermite form is 1.
        let short = [&rows[..1], &majorant.reduce(r, &rows, run)?].concat();
        let coordinates: Vec<_> = short.iter().map(|row| o.unflatten(row)).collect();
        let chosen = fraction_free::independent_rows(o, &coordinates);
        let length = |k: usize| majorant.measure(r, &short[k]);
        let basis = chosen.iter().map(|&k| frame.element(&coordinates[k], &den)).collect();
        let weights = chosen.iter().map(|&k| length(k).saturating_sub(length(0))).collect();
        Self::new(&survey.quaternion, basis, weights)
    }

    /// The gauge that suits the way the algebra was given.
    pub fn fitting(atlas: &mut Atlas<R>, survey: &mut Survey<R>, run: &mut Run) -> Result<Self> {
        if survey.is_table {
            Self::short(atlas, survey, run)
        } else {
            Self::plain(&survey.quaternion)
        }
    }

    /// The algebra with this basis as its own.
    pub fn rebase(&self, a: &Algebra<R>) -> Algebra<R> {
        let pairs = self.basis.iter().flat_map(|x| self.basis.iter().map(move |y| a.mul(x, y)));
        let products: Vec<_> = pairs.map(|xy| a.ground.combine(&xy, &self.inverse)).collect();
        let (table, den) = a.ground.align(&products);
        Algebra::new(&a.ground, Vector { num: table.concat(), den }, a.basis_element(0))
    }
}

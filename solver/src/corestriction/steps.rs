//! Single steps of the route, for algebras given as bare tables and answered in their own bases.

use super::factor::Factor;
use super::field::Field;
use super::involution::{Found, involution};
use super::repair::Twisted;
use super::{corestriction_order, descend_product, draws, factor_module, module, product_module};
use crate::algebra::table::Algebra;
use crate::answer::Given;
use crate::error::{Error, Result};
use crate::global::atlas::Atlas;
use crate::global::ground::Vector;
use crate::global::infinity::GlobalRing;
use crate::linear::matrix;
use crate::orders::{Maximal, Splitting};
use crate::quaternion::survey::Survey;
use crate::run::Run;

/// A maximal order of the corestriction of a quaternion algebra over L, carried from one of the
/// algebra. The corestriction is taken on a reduced basis of the algebra, not on the given one.
pub fn maximal_order<R: GlobalRing + Splitting>(
    a: &Algebra<R>,
    run: &mut Run,
) -> Result<Maximal<R>> {
    let (mut atlas, mut survey) = survey(a, run)?;
    corestriction_order(&Factor::new(&mut atlas, &mut survey, run)?, run)
}

/// The images of the basis under an involution of the second kind, or a zero divisor, for a
/// quaternion algebra over L whose corestriction is split.
pub fn second_kind<R: GlobalRing + Splitting>(
    a: &Algebra<R>,
    run: &mut Run,
) -> Result<Found<Vec<Vector<R>>, R>> {
    let (g, (mut atlas, mut survey)) = (&a.ground, survey(a, run)?);
    let a = Factor::new(&mut atlas, &mut survey, run)?;
    let module = factor_module(&a, run)?;
    let v = module.vector(&draws::coordinates(g.ring(), 4, 0, &mut run.rng));
    let back = |x: &Vector<R>| g.combine(&atlas.finite.vector_back(x), &a.basis);
    Ok(match involution(&module, &v) {
        Found::ZeroDivisor(z) => Found::ZeroDivisor(back(&z)),
        Found::Wanted(images) => {
            let images: Vec<_> = images.iter().map(back).collect();
            let image = |x: &Vector<R>| {
                let num = x.num.iter().map(|c| g.order.conjugate(c)).collect();
                g.combine(&Vector { num, den: x.den.clone() }, &images)
            };
            Found::Wanted(a.coordinates.iter().map(image).collect())
        }
    })
}

/// The table of an algebra over K, and its basis in an algebra over L.
pub type Subalgebra<R> = (Algebra<R>, Vec<Vector<R>>);

/// A central simple algebra C over K with C ⊗ L = Aᵒᵖ ⊗ B, or a zero divisor there, for
/// isomorphic quaternion algebras over L. The element aᵢ ⊗ bⱼ has index 4i + j.
pub fn descended<R: GlobalRing + Splitting>(
    a: &Algebra<R>,
    b: &Algebra<R>,
    run: &mut Run,
) -> Result<Found<Subalgebra<R>, R>> {
    let (g, (mut atlas, mut first)) = (&a.ground, survey(a, run)?);
    let mut second = survey(b, run)?.1;
    if first.ramified_sites(&mut atlas, run)? != second.ramified_sites(&mut atlas, run)? {
        return Err(Error::Invalid("the algebras are not isomorphic".into()));
    }
    let a = Factor::new(&mut atlas, &mut first, run)?;
    let b = Factor::new(&mut atlas, &mut second, run)?;
    let mut field = Field::new(&mut atlas, run)?;
    let (simple, division) = product_module(&mut field, &a, &b, run)?;
    let product = a.algebra.opposite().tensor(&b.algebra);
    let found = descend_product(&field, [&a, &b], &product, &simple, division.as_ref(), run)?;

    let [(left, left_den), (right, right_den)] = [&a.basis, &b.basis].map(|basis| g.align(basis));
    let (o, r, left) = (&g.order, g.ring(), matrix::transpose(&left));
    let back = |x: &Vector<R>| {
        let Vector { num, den } = atlas.finite.vector_back(x);
        let num = matrix::product(o, &left, &matrix::product(o, &module::square(&num), &right));
        g.vector(num.concat(), r.mul(&den, &r.mul(&left_den, &right_den)))
    };
    Ok(match found {
        Found::Wanted(Twisted { descended: c, .. }) => {
            Found::Wanted((c.algebra, c.basis.iter().map(back).collect()))
        }
        Found::ZeroDivisor(z) => Found::ZeroDivisor(back(&z)),
    })
}

/// Begins the survey of a quaternion algebra over L.
pub(super) fn survey<R: GlobalRing>(
    a: &Algebra<R>,
    run: &mut Run,
) -> Result<(Atlas<R>, Survey<R>)> {
    if (a.dimension(), a.ground.degree()) != (4, 2) {
        return Err(Error::Invalid("expected a quaternion algebra over an extension".into()));
    }
    let atlas = Atlas::new(&a.ground, run)?;
    let given = Given { algebra: a.clone(), is_table: true, order: Vec::new() };
    Survey::new(&atlas, &given, "A").map(|survey| (atlas, survey))
}

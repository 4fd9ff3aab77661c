//! The questions about algebras of any degree, answered in the bases in which they were asked.

use super::fractions::Fractions;
use super::maximal::{Maximal, simplify};
use super::splitting::{Splitting, within_limit};
use super::table::Table;
use super::{idealiser, invariant};
use crate::algebra::constants;
use crate::algebra::table::Algebra;
use crate::answer::{Answer, Isomorphism, Order};
use crate::arith::ring::Base;
use crate::error::{Error, Result};
use crate::global::ground::{Scalar, Vector};
use crate::global::place::Prime;
use crate::linear::{fraction_free, matrix};
use crate::run::Run;

/// A maximal order over R in a central simple algebra over K or L.
pub fn maximal_order<R: Splitting>(a: &Algebra<R>, run: &mut Run) -> Result<Order<R>> {
    run.stage("maximal order")?;
    let (r, trace) = (a.ground.ring(), a.reduced_trace(&mut run.rng));
    let given = Table::new(a, &trace);
    let start = simplify(&given, run)?;
    let order = idealiser::maximise(&start.table, run)?;
    let basis = Fractions::from(order.lattice);
    let inverse =
        given.coordinates(&start.basis, &start.table)?.times(r, &basis.triangular_inverse(r));
    let lattice = basis.times(r, &start.basis).lattice(r, &inverse.den);
    Ok(Order { lattice, discriminant: order.discriminant })
}

/// A basis over the valuation ring of 1/t of a maximal order in a central simple algebra over K or
/// L. Over Z there is no such ring, and the list is empty.
pub fn maximal_order_at_infinity<R: Splitting>(
    a: &Algebra<R>,
    run: &mut Run,
) -> Result<Vec<Vector<R>>> {
    let start = simplify(&Table::new(a, &a.reduced_trace(&mut run.rng)), run)?;
    let basis = R::maximal_at_infinity(&start, run)?;
    Ok(basis.times(a.ground.ring(), &start.basis).vectors(&a.ground))
}

/// The determinant of the form Tr∘Trd(xy) on a basis over K of a central simple algebra over K or L.
pub fn discriminant<R: Base>(a: &Algebra<R>, basis: &[Vector<R>], run: &mut Run) -> Scalar<R> {
    let (r, basis) = (a.ground.ring(), Fractions::from_vectors(&a.ground, basis));
    let gram = Table::new(a, &a.reduced_trace(&mut run.rng)).gram();
    let gram = basis.times(r, &gram).times(r, &basis.transpose());
    let determinant = a.ground.order.embed(fraction_free::determinant(r, &gram.rows));
    a.ground.fraction(determinant, r.pow(&gram.den, gram.rows.len()))
}

/// The local indices, in increasing order, of a central simple algebra over K or L at the places
/// above a prime of R, from a maximal order.
pub fn local_indices<R: Base>(
    a: &Algebra<R>,
    order: &Order<R>,
    prime: &R::El,
    run: &mut Run,
) -> Result<Vec<usize>> {
    let given = Table::new(a, &a.reduced_trace(&mut run.rng));
    let table = given.on_triangular(&order.lattice.clone().into());
    invariant::indices_above(&table, prime, run)
}

/// An isomorphism of a central simple algebra over K with a matrix algebra, or a prime at which
/// it ramifies. Unless `minimal`, the evidence includes the idempotent and the maximal order.
pub fn split<R: Splitting>(a: &Algebra<R>, minimal: bool, run: &mut Run) -> Result<Answer<R>> {
    let (g, r) = (&a.ground, a.ground.ring());
    within_limit(a.degree(), R::MAX_DEGREE)?;
    run.stage("maximal order")?;
    let order = Maximal::new(a, run)?;
    if let Some(local) = order.ramified().first() {
        return Ok(Answer::Obstructed(Prime::Finite(local.prime.clone())));
    }
    run.stage("idempotent of rank one")?;
    let matrices = order.matrices(run)?;
    let mut answer = bare(order.coordinates.times(r, &matrices).vectors(g));
    if !minimal {
        let mut units = matrices.inverse(r)?;
        units.rows.truncate(1);
        answer.idempotent = Some(units.times(r, &order.basis).vectors(g));
        answer.orders = vec![order.order()];
    }
    Ok(Answer::Split(answer))
}

/// An isomorphism between central simple algebras over K, or a prime at which their invariants
/// differ. Unless `minimal`, the evidence includes the idempotent and the maximal orders.
pub fn isomorphism<R: Splitting>(
    a: &Algebra<R>,
    b: &Algebra<R>,
    minimal: bool,
    run: &mut Run,
) -> Result<Answer<R>> {
    if a.dimension() != b.dimension() {
        return Ok(Answer::DifferentDimensions(a.dimension(), b.dimension()));
    }
    let (g, r) = (&a.ground, a.ground.ring());
    run.stage("maximal orders")?;
    let (x, y) = (Maximal::new(a, run)?, Maximal::new(b, run)?);
    if let Some(prime) = x.difference(&y) {
        return Ok(Answer::Obstructed(Prime::Finite(prime)));
    }
    run.stage("idempotent of rank one")?;
    let map = Fractions::from_vectors(g, &x.isomorphism(&y, run)?);
    let mut answer = bare(x.coordinates.times(r, &map).times(r, &y.basis).vectors(g));
    if !minimal {
        let e = x.basis.transpose().times(r, &idempotent(&x.table)?.times(r, &map));
        answer.idempotent = Some(e.times(r, &y.basis).vectors(g));
        answer.orders = vec![x.order(), y.order()];
    }
    Ok(Answer::Isomorphic(answer))
}

fn bare<R: Base>(images: Vec<Vector<R>>) -> Isomorphism<R> {
    Isomorphism { images, idempotent: None, orders: Vec::new(), ramification: None, descent: None }
}

/// The matrix of an idempotent of A ⊗ Aᵒᵖ that projects A onto its centre.
///
/// For dual bases, Σ uᵢ·x·uᵢ* = Trd(x). So for c of trace 1, Σ uᵢc ⊗ uᵢ* acts as x ↦ Trd(cx).
fn idempotent<R: Base>(order: &Table<R>) -> Result<Fractions<R>> {
    let (r, traces) = (&order.ring, order.trace.rows.concat());
    let candidates = (0..traces.len()).filter(|&k| !r.is_zero(&traces[k]));
    let k = candidates.min_by_key(|&k| r.size(&traces[k]));
    let k = k.ok_or_else(|| Error::internal("the reduced trace is zero"))?;
    let times =
        constants::right_matrix(r, &order.constants, &matrix::unit_vector(r, traces.len(), k));
    Ok(Fractions::new(r, times, &traces[k]).transpose().times(r, &order.gram().inverse(r)?))
}

//! `order`, and the orders beside other claims: a full lattice that holds 1, is closed under
//! products and has the stated discriminant.

use super::ramification;
use crate::algebra::Algebra;
use crate::arithmetic::{Matrix, Ring};
use crate::evidence::{Evidence, rejection, require};
use crate::failure::Result;
use crate::place::Place;
use crate::syntax::Node;

pub(super) fn order<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    orders(evidence, &[&evidence.problem.algebras[0].validate()?]).map(drop)
}

/// Verifies `orders` and `ramification` if the certificate has either.
pub(super) fn optional_orders<R: Ring>(
    evidence: &Evidence<R>,
    algebras: &[&Algebra<R>],
) -> Result<()> {
    match evidence.keys.get("orders").or(evidence.keys.get("ramification")) {
        Some(_) => orders(evidence, algebras).map(drop),
        None => Ok(()),
    }
}

/// Verifies an order in each of one or two isomorphic algebras, and `ramification` if the
/// certificate has it. Returns the places that this lists as ramified.
pub(super) fn orders<R: Ring>(
    evidence: &Evidence<R>,
    algebras: &[&Algebra<R>],
) -> Result<Vec<Place<R>>> {
    let names = &["A", "B"][..algebras.len()];
    let keys = evidence.keys.need("orders")?.object(names)?;
    let list = evidence.keys.get("ramification");
    let lower_bound = list.map(|node| ramification::lower_bound(evidence, node, algebras[0]));
    let (places, least) =
        lower_bound.unwrap_or(Ok((Vec::new(), evidence.field().ring.one().clone())))?;
    let mut maximal = true;
    for (name, algebra) in names.iter().zip(algebras) {
        let node = keys.need(name)?;
        maximal &= discriminant(evidence, node, algebra)? == least;
        let fault = "the discriminant is not the one that `ramification` gives";
        require(maximal || list.is_none(), node, fault)?;
    }
    let subject = if algebras.len() == 1 { "order" } else { "orders" };
    evidence.note(format!("{subject} {}", if maximal { "maximal" } else { "not proved maximal" }));
    Ok(places)
}

/// Verifies an order and returns its discriminant.
fn discriminant<R: Ring>(
    evidence: &Evidence<R>,
    node: &Node,
    algebra: &Algebra<R>,
) -> Result<R::Elem> {
    let (field, ring) = (evidence.field(), &evidence.field().ring);
    let keys = node.object(&["basis", "discriminant"])?;
    let (n, node) = (algebra.table.dimension(), keys.need("basis")?);
    let rank = n * field.degree();
    let basis = evidence.matrix(node, rank, n)?;

    let mut volume = field.one();
    for (r, row) in basis.numerators.chunks(rank).enumerate() {
        let triangular = row.iter().rposition(|x| !ring.is_zero(x)) == Some(r);
        require(triangular, node, format_args!("row {r} must end with coordinate {r}"))?;
        let diagonal = volume.with(row[r].clone(), R::Elem::default(), basis.denominator.clone());
        volume = volume * diagonal.reduced();
    }
    require(outside(&basis, &algebra.simple.unit).is_none(), node, "1 is not in the lattice")?;
    if let Some(ij) = outside(&basis, &algebra.table.products(&basis, &basis)) {
        let (i, j) = (ij / rank, ij % rank);
        return Err(rejection(node, format_args!("b{i}*b{j} is not in the lattice")));
    }

    // The basis e_k·σ^l has discriminant Norm(det Trd(e_i·e_j))·disc(σ)^N. Squares are compared.
    let sigma = field.extension.as_ref().map(|sigma| ring.discriminant(&sigma.trace, &sigma.norm));
    let scale = volume.pow(2) * sigma.map_or(field.one(), |d| field.whole(d)).pow(n);
    let square = scale.pow(2) * algebra.simple.discriminant_squared.norm();
    let node = keys.need("discriminant")?;
    let stated = evidence.scalar(node)?.to_whole().unwrap_or_default();
    let right = ring.normal(&square.a) == ring.mul(&ring.mul(&stated, &stated), &square.d);
    require(
        right && stated == ring.normal(&stated),
        node,
        "this is not the monic or positive discriminant",
    )?;
    Ok(stated)
}

/// A row of `vectors` that is no R-combination of the rows of a triangular basis, if there is one.
fn outside<R: Ring>(basis: &Matrix<R>, vectors: &Matrix<R>) -> Option<usize> {
    let (ring, rank) = (&basis.field.ring, basis.rows);
    let common = ring.gcd(&vectors.denominator, &basis.denominator);
    let [up, down] = [basis, vectors].map(|m| ring.div_rem(&m.denominator, &common).0);
    // Back-substitution, for all the vectors at once: `found` gains their coefficients of basis
    // row c, from the last row to the first.
    let mut found = Vec::new();
    for c in (0..rank).rev() {
        let below: Vec<_> =
            (c + 1..rank).rev().map(|r| basis.numerators[r * rank + c].clone()).collect();
        let mut taken = vec![R::Elem::default(); vectors.rows];
        if !below.is_empty() {
            taken = ring.product(&below, &found, below.len());
        }
        for (k, (row, taken)) in vectors.numerators.chunks(rank).zip(taken).enumerate() {
            let rest = ring.divide(&row[c], &down).map(|x| ring.sub(&ring.mul(&x, &up), &taken));
            match rest.and_then(|x| ring.divide(&x, &basis.numerators[c * rank + c])) {
                Some(coefficient) => found.push(coefficient),
                None => return Some(k),
            }
        }
        ring.ledger().fits(found.iter().map(|x| ring.words(x)).sum());
    }
    None
}

//! `descends` and `no-descent`: whether a quaternion algebra over L comes from one over K.

use super::isomorphic::Isomorphism;
use crate::algebra::Table;
use crate::arithmetic::{Ring, Scalar};
use crate::evidence::{Evidence, require};
use crate::failure::{Failure, Result};
use crate::witness::locals;

fn over_extension<'a, R: Ring>(evidence: &Evidence<'a, R>) -> Result<&'a Table<R>> {
    if evidence.field().extension.is_none() {
        return Err(Failure::invalid("field: descent needs an extension"));
    }
    evidence.problem.algebras[0].require_quaternion()
}

pub(super) fn descends<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let (a, (symbol, pair)) = (over_extension(evidence)?, evidence.symbol()?);
    let in_base = pair.iter().all(Scalar::is_in_base);
    require(in_base, evidence.keys.need("algebra")?, "the symbol is not over the base field")?;
    Isomorphism::read(evidence, evidence.keys.need("images")?, &symbol, a).map(drop)
}

/// An algebra from K splits at a place that is alone above its prime, and behaves alike at two
/// places above one prime. Either way it ramifies at an even number of them.
pub(super) fn no_descent<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let algebra = over_extension(evidence)?.validate()?;
    let (node, mut places) = (evidence.keys.need("locals")?, Vec::new());
    let ramified = locals(evidence, node, &algebra, &mut places)?.into_iter().filter(|&yes| yes);
    require(ramified.count() == 1, node, "exactly one of the places must ramify")?;
    let one_prime = places.iter().all(|place| place.prime.0 == places[0].prime.0);
    let all = one_prime && places.len() == places[0].places_above_prime();
    require(all, node, "these are not all the places above one prime")
}

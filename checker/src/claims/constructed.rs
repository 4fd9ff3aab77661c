//! `constructed`: a quaternion algebra ramifies at exactly the places that the problem names.

use super::ramification::ramified_places;
use crate::arithmetic::Ring;
use crate::evidence::{Evidence, rejection, require};
use crate::failure::{Failure, Result};
use crate::place::{Kind, Place};

pub(super) fn constructed<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let (table, _) = evidence.symbol()?;
    let mut ramified = ramified_places(evidence, &table.validate()?)?;
    let node = evidence.keys.need("algebra")?;
    for (k, (prime, element)) in evidence.problem.places.iter().enumerate() {
        let fits = |place: &Place<R>| {
            place.prime.0 == *prime && element.iter().all(|g| place.is_positive(g))
        };
        let Some(position) = ramified.iter().position(fits) else {
            return Err(rejection(
                node,
                format_args!("places[{k}] is not a further ramified place"),
            ));
        };
        // An element does at the other place above the prime what its conjugate does at this one.
        let place = ramified.swap_remove(position);
        if place.kind == Kind::Split && element.iter().all(|g| place.is_positive(&g.conjugate())) {
            return Err(Failure::invalid(format!("places[{k}]: this fits two places")));
        }
    }
    require(ramified.is_empty(), node, "it ramifies at a place that the problem does not name")
}

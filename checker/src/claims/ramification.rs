//! `ramification`: the complete list of places where a quaternion algebra ramifies.
//!
//! Each listed place is verified. Together they bound the discriminant of every order from below,
//! so an order that meets the bound is maximal and leaves no room for another finite place.

use super::order::orders;
use crate::algebra::Algebra;
use crate::arithmetic::{Ring, Scalar};
use crate::evidence::{Evidence, rejection, require};
use crate::failure::Result;
use crate::place::{Kind, Place};
use crate::syntax::Node;
use crate::witness::locals;

pub(super) fn ramification<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    ramified_places(evidence, &evidence.problem.algebras[0].validate()?).map(drop)
}

/// Verifies `orders` and `ramification`, and returns all the places where the algebra ramifies.
pub(super) fn ramified_places<R: Ring>(
    evidence: &Evidence<R>,
    algebra: &Algebra<R>,
) -> Result<Vec<Place<R>>> {
    evidence.keys.need("ramification")?;
    let places = orders(evidence, &[algebra])?;
    let names: Vec<_> = places.iter().map(|place| place.name.as_str()).collect();
    evidence.note(format!("ramified at {{{}}}", names.join(", ")));
    Ok(places)
}

/// Verifies the listed places. Returns those that ramify, which include all that do at infinity,
/// and the divisor of every order's discriminant that they give.
pub(super) fn lower_bound<R: Ring>(
    evidence: &Evidence<R>,
    node: &Node,
    algebra: &Algebra<R>,
) -> Result<(Vec<Place<R>>, R::Elem)> {
    algebra.table.require_quaternion()?;
    let (field, ring) = (evidence.field(), &evidence.field().ring);
    let keys = node.object(&["ramified", "unramified", "integers"][..1 + field.degree()])?;
    let mut places = Vec::new();
    for (key, expected) in [("ramified", true), ("unramified", false)] {
        let (list, before) = (keys.need(key)?, places.len());
        let answers = locals(evidence, list, algebra, &mut places)?;
        for (place, ramifies) in places[before..].iter().zip(answers) {
            require(
                ramifies == expected,
                list,
                format_args!("the algebra is not {key} at {}", place.name),
            )?;
            require(
                expected || place.prime.0.is_none(),
                list,
                format_args!("{} is finite", place.name),
            )?;
        }
    }
    let infinite: Vec<_> = places.iter().filter(|place| place.prime.0.is_none()).collect();
    let sigma = field.extension.as_ref().map(|sigma| ring.discriminant(&sigma.trace, &sigma.norm));
    let complex = sigma.is_some_and(|d| ring.variable().is_none() && d < R::Elem::default());
    let covered =
        infinite.first().map_or(complex, |place| place.places_above_prime() == infinite.len());
    require(covered, node, "a place above infinity is in neither list")?;

    places.truncate(keys.need("ramified")?.list()?.len());
    let mut root = field.one();
    if field.extension.is_some() {
        root = field_discriminant(evidence, keys.need("integers")?)?.pow(2);
    }
    for place in &places {
        let prime = place.prime.0.clone().map_or(field.one(), |p| field.whole(p));
        root = root * prime.pow(if place.kind == Kind::Inert { 2 } else { 1 });
    }
    Ok((places, ring.normal(&root.pow(2).a)))
}

/// Verifies that R[ω] is the ring of integers of L, and returns its discriminant.
fn field_discriminant<R: Ring>(evidence: &Evidence<R>, node: &Node) -> Result<Scalar<R>> {
    let (keys, ring) = (node.object(&["element", "primes"])?, &evidence.field().ring);
    let omega = evidence.scalar(keys.need("element")?)?;
    let (Some(trace), Some(norm), false) =
        (omega.trace().to_whole(), omega.norm().to_whole(), omega.is_in_base())
    else {
        return Err(rejection(node, "the element is not an integral generator of the extension"));
    };
    let discriminant = ring.discriminant(&trace, &norm);
    let mut rest = discriminant.clone();
    for entry in keys.need("primes")?.list()? {
        let Place { prime, theta, name, .. } = Place::read(evidence, &entry)?;
        let exponent;
        (exponent, rest) = prime.0.as_ref().map_or((0, rest.clone()), |p| ring.remove(&rest, p));
        require(exponent > 0, &entry, format_args!("{name} is no new factor of the discriminant"))?;
        let maximal =
            prime.valuation(&Scalar::discriminant(&theta.trace(), &theta.norm())) == exponent;
        require(
            maximal,
            &entry,
            format_args!("the element does not generate the integers at {name}"),
        )?;
    }
    require(ring.normal(&rest) == *ring.one(), node, "a prime of the discriminant is missing")?;
    Ok(evidence.field().whole(discriminant))
}

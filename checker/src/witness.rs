//! Whether a quaternion algebra ramifies at a place, read off from a pair of generators.

use crate::algebra::Algebra;
use crate::arithmetic::{Matrix, Ring, Scalar};
use crate::evidence::{Evidence, require};
use crate::failure::Result;
use crate::place::Place;
use crate::syntax::Node;

/// Verifies a witness, and tells whether the algebra ramifies at the place.
///
/// The relations make the algebra cyclic, (F[i]/F, b), and the conditions at the place make F[i]
/// unramified there. So it ramifies exactly if F[i] stays a field and b is not a norm from it.
pub(crate) fn ramifies<R: Ring>(
    evidence: &Evidence<R>,
    node: &Node,
    algebra: &Algebra<R>,
    place: &Place<R>,
) -> Result<bool> {
    let (table, one) = (algebra.table.require_quaternion()?, &algebra.simple.unit);
    let keys = node.object(&["i", "j", "trace", "norm", "square"])?;
    let pair = [evidence.scalars(keys.need("i")?, 4)?, evidence.scalars(keys.need("j")?, 4)?];
    let pair = Matrix::new(evidence.field(), 4, &pair.concat());
    let scalar = |key| evidence.scalar(keys.need(key)?);
    let (trace, norm, square) = (scalar("trace")?, scalar("norm")?, scalar("square")?);

    let products = table.products(&pair, &pair);
    let [ii, ij, ji, jj] = [0, 1, 2, 3].map(|k| products.row(k));
    let [trace_i, trace_j] = [0, 1].map(|k| pair.row(k).scale(&trace));
    require(trace_i.sub(&ii).equals(&one.scale(&norm)), node, "i^2 - trace*i + norm != 0")?;
    require(trace_j.sub(&ij).equals(&ji), node, "j*i != (trace - i)*j")?;
    require(jj.equals(&one.scale(&square)), node, "j^2 != square")?;
    require(!square.is_zero(), node, "j^2 = 0")?;

    let discriminant = Scalar::discriminant(&trace, &norm);
    if place.is_real() {
        require(!discriminant.is_zero(), node, "trace^2 - 4*norm = 0")?;
        return Ok(!place.is_positive(&discriminant) && !place.is_positive(&square));
    }
    let integral = place.valuation(&trace) >= 0 && place.valuation(&norm) >= 0;
    require(integral, node, format_args!("i is not integral at {}", place.name))?;
    let separable = place.valuation(&discriminant) == 0;
    require(separable, node, format_args!("trace^2 - 4*norm is not a unit at {}", place.name))?;
    Ok(place.valuation(&square) % 2 != 0 && place.is_irreducible(&trace, &norm))
}

/// Verifies a list of places with their witnesses, none of them among the places before it. Adds
/// them to `places`, and tells for each whether the algebra ramifies there.
pub(crate) fn locals<R: Ring>(
    evidence: &Evidence<R>,
    list: &Node,
    algebra: &Algebra<R>,
    places: &mut Vec<Place<R>>,
) -> Result<Vec<bool>> {
    let local = |node: &Node| {
        let keys = node.object(&["place", "witness"])?;
        let place = Place::read(evidence, keys.need("place")?)?;
        let new = !places.iter().any(|other| other.equals(&place));
        require(new, node, format_args!("the place {} is listed twice", place.name))?;
        let answer = ramifies(evidence, keys.need("witness")?, algebra, &place);
        places.push(place);
        answer
    };
    list.list()?.iter().map(local).collect()
}

/// Verifies the certificate's `place` and `witnesses`, which must show that the algebra ramifies.
pub(crate) fn obstruction<R: Ring>(
    evidence: &Evidence<R>,
    algebra: &Algebra<R>,
) -> Result<Place<R>> {
    let place = Place::read(evidence, evidence.keys.need("place")?)?;
    let witnesses = evidence.keys.need("witnesses")?.object(&["A"])?;
    let node = witnesses.need("A")?;
    let ramified = ramifies(evidence, node, algebra, &place)?;
    require(ramified, node, format_args!("the algebra splits at {}", place.name))?;
    evidence.note(format!("obstructed at {}", place.name));
    Ok(place)
}

//! `embeds` and `no-embedding`: whether an element of A has a given quadratic minimal polynomial.

use crate::arithmetic::Ring;
use crate::evidence::{Evidence, require};
use crate::failure::Result;
use crate::witness::obstruction;

pub(super) fn embeds<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let (table, f) = (&evidence.problem.algebras[0], &evidence.problem.polynomial);
    let one = table.validate()?.simple.unit;
    let node = evidence.keys.need("element")?;
    let x = evidence.vector(node, table.dimension())?;
    let k = one.first_non_zero().unwrap_or(0);
    require(
        !x.scale(&one.get(0, k)).equals(&one.scale(&x.get(0, k))),
        node,
        "the element is a scalar",
    )?;
    let conjugate = one.scale(&-&f[1]).sub(&x);
    require(table.products(&x, &conjugate).equals(&one.scale(&f[0])), node, "f(element) != 0")
}

/// Where A is a division algebra and f has a root, f is the minimal polynomial of nothing in A.
pub(super) fn no_embedding<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let place = obstruction(evidence, &evidence.problem.algebras[0].validate()?)?;
    let (node, f) = (evidence.keys.need("root")?, &evidence.problem.polynomial);
    let r = evidence.scalar(node)?;
    let (value, slope) = ((&r + &f[1]) * &r + &f[0], &r + &r + &f[1]);
    if place.is_real() {
        return require(!place.is_positive(&value), node, "f(root) > 0");
    }
    let hensel = value.is_zero() || place.valuation(&value) > 2 * place.valuation(&slope);
    require(hensel, node, "v(f(root)) <= 2*v(f'(root))")
}

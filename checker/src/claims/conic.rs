//! `point` and `no-point`: a conic has a point exactly if its even Clifford algebra is split.

use crate::algebra::Table;
use crate::arithmetic::{Matrix, Ring, Scalar};
use crate::evidence::{Evidence, require};
use crate::failure::{Failure, Result};
use crate::witness::obstruction;

/// The coefficients of a·x² + w·xy + v·xz + b·y² + u·yz + c·z², and its half-discriminant, which is
/// not zero.
fn non_singular<R: Ring>(conic: &[Scalar<R>]) -> Result<([&Scalar<R>; 6], Scalar<R>)> {
    let form @ [a, w, v, b, u, c] = std::array::from_fn(|k| &conic[k]);
    let discriminant = u * v * w - b * v * v - c * w * w - a * Scalar::discriminant(u, &(b * c));
    if discriminant.is_zero() {
        return Err(Failure::invalid("conic: the conic is singular"));
    }
    Ok((form, discriminant))
}

pub(super) fn point<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let ([a, w, v, b, u, c], _) = non_singular(&evidence.problem.conic)?;
    let (field, o) = (evidence.field(), &evidence.field().zero());
    let form = Matrix::new(field, 3, &[a, w, v, o, b, u, o, o, c].map(Scalar::clone));
    let node = evidence.keys.need("point")?;
    let point = evidence.vector(node, 3)?;
    require(!point.is_zero(), node, "(0, 0, 0) is not a point")?;
    require(point.mul(&form).mul(&point.transpose()).is_zero(), node, "Q(point) != 0")?;

    let Some(node) = evidence.keys.get("parametrisation") else { return Ok(()) };
    let matrix = evidence.matrix(node, 3, 3)?;
    let columns = matrix.transpose();
    require(columns.row(0).equals(&point), node, "(u, v) = (1, 0) does not give the point")?;
    require(matrix.determinant().is_some(), node, "the matrix is singular")?;
    // Entry (i, j) is a part of the coefficient of u^(4-i-j)·v^(i+j).
    let values = columns.mul(&form).mul(&matrix);
    let mut quartic = vec![field.zero(); 5];
    for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
        quartic[i + j] = &quartic[i + j] + values.get(i, j);
    }
    require(quartic.iter().all(Scalar::is_zero), node, "Q(x(u, v), y(u, v), z(u, v)) != 0")
}

pub(super) fn no_point<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    obstruction(evidence, &clifford(&evidence.problem.conic)?.validate()?).map(drop)
}

/// The even Clifford algebra of a conic.
pub(crate) fn clifford<R: Ring>(conic: &[Scalar<R>]) -> Result<Table<R>> {
    let ([a, w, v, b, u, c], discriminant) = non_singular(conic)?;
    let o = &a.field.zero();
    let products = [
        [[&(o - b * c), u, o, o], [&(c * w), o, o, &-c], [&(o - u * w), w, b, u]],
        [[&(o - u * v), v, u, c], [&(o - a * c), o, v, o], [&(a * u), &-a, o, o]],
        [[&(b * v), o, &-b, o], [&(o - v * w), a, w, v], [&(o - a * b), o, o, w]],
    ];
    Ok(Table::with_unit_first("the Clifford algebra", products, &discriminant))
}

//! `isomorphic` and `split`: a linear map is multiplicative and bijective.

use super::{involution, order};
use crate::algebra::{Algebra, Simple, Table};
use crate::arithmetic::{Matrix, Ring};
use crate::evidence::{Evidence, rejection, require};
use crate::failure::{Failure, Result};
use crate::syntax::Node;

/// A verified isomorphism. Row i of `images` is the image of the i-th basis element of `a`.
pub(super) struct Isomorphism<'a, R: Ring> {
    pub a: Algebra<'a, R>,
    pub b: Algebra<'a, R>,
    pub images: Matrix<R>,
}

pub(super) fn isomorphic<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let algebras = &evidence.problem.algebras;
    let map =
        Isomorphism::read(evidence, evidence.keys.need("images")?, &algebras[0], &algebras[1])?;
    if let Some(node) = evidence.keys.get("idempotent") {
        map.verify_idempotent(evidence, node)?;
    }
    involution::optional_descent(evidence, 4)?;
    order::optional_orders(evidence, &[&map.a, &map.b])
}

pub(super) fn split<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let (a, field) = (&evidence.problem.algebras[0], evidence.field());
    let (dimension, degree) = (a.dimension(), a.dimension().isqrt());
    if degree * degree != dimension {
        return Err(Failure::invalid(format!("A: the dimension {dimension} is not a square")));
    }
    let matrices = Table::matrices("the matrix algebra", field, degree);
    let map = Isomorphism::read(evidence, evidence.keys.need("images")?, a, &matrices)?;
    if let Some(node) = evidence.keys.get("idempotent") {
        let corner = Matrix::from_fn(field, 1, dimension, |_, k| field.indicator(k == 0));
        let image = evidence.vector(node, dimension)?.mul(&map.images);
        require(image.equals(&corner), node, "phi(e) != E_11")?;
    }
    involution::optional_descent(evidence, 2)?;
    order::optional_orders(evidence, &[&map.a])
}

impl<'a, R: Ring> Isomorphism<'a, R> {
    /// Reads the images of a's basis in b, and verifies that they give an isomorphism of central
    /// simple algebras. One side inherits that from the other, so at most one table is validated.
    pub fn read(
        evidence: &Evidence<R>,
        node: &Node,
        a: &'a Table<R>,
        b: &'a Table<R>,
    ) -> Result<Self> {
        let n = a.dimension();
        require(n == b.dimension(), node, "the dimensions of the algebras differ")?;
        let images = evidence.matrix(node, n, n)?;
        if let Some(ij) = a.constants.mul(&images).differing_row(&b.products(&images, &images)) {
            let (i, j) = (ij / n, ij % n);
            return Err(rejection(node, format_args!("phi(e{i}*e{j}) != phi(e{i})*phi(e{j})")));
        }
        let singular = || rejection(node, "phi is not bijective");
        let (source, target) = match (&a.known, &b.known) {
            (Some(source), Some(target)) => {
                // The kernel is an ideal of a simple algebra, so this makes the map bijective.
                require(source.unit.mul(&images).equals(&target.unit), node, "phi(1) != 1")?;
                (source.clone(), target.clone())
            }
            (None, Some(target)) => {
                let (unit, determinant) = images.solve(&target.unit).ok_or_else(singular)?;
                let discriminant_squared = &target.discriminant_squared * determinant.pow(4);
                (Simple { unit, discriminant_squared }, target.clone())
            }
            (_, None) => {
                let determinant = images.determinant().ok_or_else(singular)?;
                let source = a.validate()?.simple;
                let discriminant_squared =
                    &source.discriminant_squared * determinant.inverse().pow(4);
                let target = Simple { unit: source.unit.mul(&images), discriminant_squared };
                (source, target)
            }
        };
        Ok(Self {
            a: Algebra { table: a, simple: source },
            b: Algebra { table: b, simple: target },
            images,
        })
    }

    /// A ⊗ B^op is End(B), acting through the map. An element that acts as a projection onto the
    /// line F·1 is thus an idempotent of rank one, and belongs to this map.
    fn verify_idempotent(&self, evidence: &Evidence<R>, node: &Node) -> Result<()> {
        let (n, table, one) = (self.images.rows, &self.b.table.constants, &self.b.simple.unit);
        let in_b = self.images.transpose().mul(&evidence.matrix(node, n, n)?).reduced();
        // Row (x, l) of `times_x` holds the l-th coordinates of all b_k·b_x.
        let times_x = table.select(n * n, n, |xl, k| k * n * n + xl);
        let action = times_x.mul(&in_b).reshape(n * n).mul(table);
        require(one.mul(&action).equals(one), node, "e does not map 1 to 1")?;
        let k = one.first_non_zero().unwrap_or(0);
        let column = action.select(n, 1, |x, _| x * n + k);
        require(
            action.scale(&one.get(0, k)).equals(&column.mul(one)),
            node,
            "e does not map B into F*1",
        )
    }
}

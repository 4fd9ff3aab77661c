//! Algebras by structure constants, and the proof that a table is central simple.

use std::rc::Rc;

use crate::arithmetic::{Echelon, Field, Matrix, Ring, Scalar};
use crate::failure::{Failure, Result};

/// A bilinear product on F^N.
pub(crate) struct Table<R: Ring> {
    /// What the file calls it.
    pub name: &'static str,
    /// Row N·i + j holds e_i·e_j.
    pub constants: Matrix<R>,
    /// Present if the algebra is central simple by the way it was given.
    pub known: Option<Simple<R>>,
}

/// What is known of an algebra once it is known to be central simple.
pub(crate) struct Simple<R: Ring> {
    pub unit: Matrix<R>,
    /// The square of det(Trd(e_i·e_j)). Unlike the determinant, it is found without a square root
    /// even where the characteristic divides the degree.
    pub discriminant_squared: Scalar<R>,
}

/// A table that is central simple.
pub(crate) struct Algebra<'a, R: Ring> {
    pub table: &'a Table<R>,
    pub simple: Simple<R>,
}

impl<R: Ring> Clone for Simple<R> {
    fn clone(&self) -> Self {
        Self { unit: self.unit.row(0), discriminant_squared: self.discriminant_squared.clone() }
    }
}

impl<R: Ring> Table<R> {
    pub fn new(name: &'static str, constants: Matrix<R>) -> Self {
        Self { name, constants, known: None }
    }

    /// The algebra of n by n matrices.
    pub fn matrices(name: &'static str, field: &Rc<Field<R>>, n: usize) -> Self {
        let (size, zero_and_one) = (n * n, Matrix::new(field, 2, &[field.zero(), field.one()]));
        let constants = zero_and_one.select(size * size, size, |pair, k| {
            let (x, y) = (pair / size, pair % size);
            usize::from(x % n == y / n && k == x / n * n + y % n)
        });
        let unit = Matrix::identity(field, n).reshape(size);
        Self { name, constants, known: Some(Simple { unit, discriminant_squared: field.one() }) }
    }

    /// The quaternion algebra (a, b).
    pub fn quaternion(name: &'static str, a: &Scalar<R>, b: &Scalar<R>) -> Result<Self> {
        // In every characteristic, i² = e·i + a and ji = (e - i)·j.
        let e = &a.field.indicator(a.ring().has_characteristic_two());
        let (o, l, ab) = (&a.field.zero(), &a.field.one(), &(a * b));
        let reduced_discriminant = Scalar::discriminant(e, &-a) * b;
        if reduced_discriminant.is_zero() {
            let cause = if b.is_zero() { "b = 0" } else { "a = 0" };
            return Err(Failure::invalid(format!("{name}: not a quaternion algebra, as {cause}")));
        }
        let products = [
            [[a, e, o, o], [o, o, o, l], [o, o, a, e]],
            [[o, o, e, &-l], [b, o, o, o], [&(e * b), &-b, o, o]],
            [[o, o, &-a, o], [o, b, o, o], [&-ab, o, o, o]],
        ];
        Ok(Self::with_unit_first(name, products, &reduced_discriminant))
    }

    /// The quaternion algebra on the basis 1, i, j, k, from the nine products of i, j and k.
    pub fn with_unit_first(
        name: &'static str,
        products: [[[&Scalar<R>; 4]; 3]; 3],
        reduced_discriminant: &Scalar<R>,
    ) -> Self {
        let field = &reduced_discriminant.field;
        let constants = Matrix::from_fn(field, 16, 4, |pair, k| match (pair / 4, pair % 4) {
            (0, other) | (other, 0) => field.indicator(k == other),
            (x, y) => products[x - 1][y - 1][k].clone(),
        });
        let known =
            Simple { unit: constants.row(0), discriminant_squared: reduced_discriminant.pow(4) };
        Self { name, constants, known: Some(known) }
    }

    pub fn dimension(&self) -> usize {
        self.constants.columns
    }

    /// Fails unless the dimension is 4.
    pub fn require_quaternion(&self) -> Result<&Self> {
        match self.dimension() {
            4 => Ok(self),
            n => Err(Failure::invalid(format!(
                "{}: this evidence needs dimension 4, not {n}",
                self.name
            ))),
        }
    }

    /// All products of a row of `left` and a row of `right`, in lexicographic order.
    pub fn products(&self, left: &Matrix<R>, right: &Matrix<R>) -> Matrix<R> {
        let (n, l, r) = (self.dimension(), left.rows, right.rows);
        // The indices run over (i, y, k) for left_i·e_y, and then (j, i, k) for left_i·right_j.
        let half = left.mul_reshaped(&self.constants);
        let half = half.select(n, l * n, |y, ik| (ik / n * n + y) * n + ik % n);
        right.mul(&half).select(l * r, n, |ij, k| (ij % r * l + ij / r) * n + k)
    }

    /// The algebra, after proving that the table is central simple if that is not known.
    pub fn validate(&self) -> Result<Algebra<'_, R>> {
        let simple = match &self.known {
            Some(simple) => simple.clone(),
            None => {
                self.require_associative()?;
                let failure =
                    Failure::invalid("the table is not a central simple algebra with a unit");
                self.central_simple().ok_or_else(|| failure.at(self.name))?
            }
        };
        Ok(Algebra { table: self, simple })
    }

    /// Light's test. The x with (xy)z = x(yz) for all y and z form a subalgebra, so a basis element
    /// needs no test if it is a combination of tested ones and their products.
    fn require_associative(&self) -> Result<()> {
        let n = self.dimension();
        let identity = Matrix::identity(&self.constants.field, n);
        let (mut span, mut tested) = (Echelon::new(), Vec::new());
        for i in 0..n {
            if span.insert(identity.row(i)).is_none() {
                continue;
            }
            tested.push(i);
            for &j in &tested {
                span.insert(self.constants.row(i * n + j));
                span.insert(self.constants.row(j * n + i));
            }
            let times_i = self.constants.select(n, n, |j, k| (i * n + j) * n + k);
            let left_first = times_i.mul_reshaped(&self.constants).reshape(n);
            if let Some(jk) = left_first.differing_row(&self.constants.mul(&times_i)) {
                let (name, j, k) = (self.name, jk / n, jk % n);
                let equation = format!("(e{i}*e{j})*e{k} != e{i}*(e{j}*e{k})");
                return Err(Failure::invalid(format!(
                    "{name}: the table is not associative: {equation}"
                )));
            }
        }
        Ok(())
    }

    /// Higman's criterion, for an associative table. Let τ be the only linear form, up to scale,
    /// that vanishes on commutators, let τ(xy) be non-degenerate, and let e_i* be the dual basis.
    /// The algebra is central simple if and only if some z = Σ e_i·x·e_i* is a non-zero multiple of
    /// a unit. Then z = λ·τ(x), where λ·τ² = Trd².
    fn central_simple(&self) -> Option<Simple<R>> {
        let (n, field) = (self.dimension(), &self.constants.field);
        let identity = Matrix::identity(field, n);
        let trace = self.trace_form(&identity);
        let gram = self.constants.mul(&trace).reshape(n);
        gram.equals(&gram.transpose()).then_some(())?;
        let (dual, determinant) = gram.solve(&identity)?;

        let x = trace.first_non_zero()?;
        let times_x = self.constants.select(n, n, |j, k| (x * n + j) * n + k);
        let z = dual.mul(&times_x).reshape(n * n).mul(&self.constants).reduced();
        let times_z = z.mul_reshaped(&self.constants).reshape(n);
        let multiple = times_z.get(0, 0).reduced();
        (!multiple.is_zero() && times_z.equals(&identity.scale(&multiple))).then_some(())?;

        let lambda = (&multiple * trace.get(x, 0).inverse()).reduced();
        let discriminant_squared = (determinant.pow(2) * lambda.pow(n)).reduced();
        Some(Simple { unit: z.scale(&multiple.inverse()).reduced(), discriminant_squared })
    }

    /// As a column, a linear form that vanishes on N - 1 independent commutators; zero if there are
    /// not so many.
    fn trace_form(&self, identity: &Matrix<R>) -> Matrix<R> {
        let (n, field) = (self.dimension(), &self.constants.field);
        let (mut commutators, mut free) = (Echelon::new(), Vec::from_iter(0..n));
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            if free.len() > 1 {
                let commutator = self.constants.row(i * n + j).sub(&self.constants.row(j * n + i));
                let pivot = commutators.insert(commutator).map(|(pivot, _)| pivot);
                free.retain(|&column| Some(column) != pivot);
            }
        }
        Matrix::from_fn(field, n, 1, |k, _| match free[..] {
            [column] => commutators.reduce(identity.row(k)).get(0, column),
            _ => field.zero(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::tests::{Random, field, for_each_field, integers};
    use crate::claims::conic::clifford;

    /// In a random basis, a known algebra must be found central simple, with its unit and
    /// discriminant.
    fn is_recognised<R: Ring>(table: &Table<R>, random: &mut Random) {
        let (n, field) = (table.dimension(), &table.constants.field);
        let known = table.known.as_ref().unwrap();
        let mut entries: Vec<_> =
            (0..n * n).map(|k| field.indicator(k % n == (k / n + 1) % n)).collect();
        for k in [0, n + 1, 3 * n + 2] {
            entries[k] = random.scalar(field);
        }
        let change = Matrix::new(field, n, &entries);
        let Some((inverse, determinant)) = change.solve(&Matrix::identity(field, n)) else {
            return;
        };
        let moved = Table::new("A", table.products(&change, &change).mul(&inverse).reduced());
        let found = moved.validate().unwrap().simple;
        assert!(found.unit.mul(&change).equals(&known.unit));
        assert!(
            (found.discriminant_squared - &known.discriminant_squared * determinant.pow(4))
                .is_zero()
        );
    }

    #[test]
    fn lights_test_agrees_with_trying_all_triples() {
        let (field, random) = (field(integers(), false), &mut Random::new());
        let mut outcomes = [0; 2];
        for _ in 0..1500 {
            // Each product is a basis element or, mostly, the zero that n stands for.
            let n = 3 + random.below(2);
            let mut products = vec![n; (n + 1) * (n + 1)];
            for _ in 0..2 + random.below(3) {
                products[random.below(n) * (n + 1) + random.below(n)] = random.below(n);
            }
            let mul = |x: usize, y: usize| products[x * (n + 1) + y];
            let mut triples = (0..n * n * n).map(|k| (k / n / n, k / n % n, k % n));
            let associative = triples.all(|(x, y, z)| mul(mul(x, y), z) == mul(x, mul(y, z)));
            let entry = |xy: usize, k| field.indicator(mul(xy / n, xy % n) == k);
            let table = Table::new("A", Matrix::from_fn(&field, n * n, n, entry));
            assert_eq!(table.require_associative().is_ok(), associative, "{products:?}");
            outcomes[usize::from(associative)] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
    }

    #[test]
    fn known_algebras_are_recognised_in_every_characteristic() {
        fn run<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) {
            let x: Vec<_> = (0..6).map(|_| random.scalar(field)).collect();
            is_recognised(&Table::quaternion("A", &x[0], &x[1]).unwrap(), random);
            is_recognised(&clifford(&x).unwrap(), random);
            if field.extension.is_none() {
                is_recognised(&Table::matrices("A", field, 3), random);
            }
        }
        for_each_field!(run);
    }
}

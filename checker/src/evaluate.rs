//! The value of an expression in a field, within the limits on size.

use std::rc::Rc;

use crate::arithmetic::{Field, Ring, Scalar};
use crate::failure::{Failure, Result};
use crate::syntax::{Atom, Element, Expr, Factor, Polynomial};

/// The value of an element, in lowest terms.
pub(crate) fn scalar<R: Ring>(field: &Rc<Field<R>>, element: &Element) -> Result<Scalar<R>> {
    let x = Evaluator { field, element }.sum(&element.parse()?)?.reduced();
    field.ring.ledger().hold(x.words())?;
    Ok(x)
}

/// The coefficients [c, b] of a quadratic, once it is made monic: x² + b·x + c.
pub(crate) fn quadratic<R: Ring>(field: &Rc<Field<R>>, f: &Polynomial) -> Result<[Scalar<R>; 2]> {
    let evaluator = Evaluator { field, element: &f.element };
    match &evaluator.polynomial(&f.element.parse()?, &f.symbol)?[..] {
        [c, b, a, higher @ ..] if !a.is_zero() && higher.iter().all(Scalar::is_zero) => {
            Ok([c, b].map(|x| (x * a.inverse()).reduced()))
        }
        _ => {
            Err(Failure::invalid(format!("not of degree 2 in {}", f.symbol)).at(f.element.place()))
        }
    }
}

/// The highest power of its symbol that a quadratic may hold before its terms cancel.
const HIGHEST_POWER: usize = 16;

struct Evaluator<'a, R: Ring> {
    field: &'a Rc<Field<R>>,
    element: &'a Element,
}

impl<R: Ring> Evaluator<'_, R> {
    fn within_limit(&self, size: usize, at: usize) -> Result<()> {
        let (limit, what) = R::SIZE_LIMIT;
        if size > limit {
            return Err(
                Failure::limit(format!("the limit is {limit} {what}")).at(&self.element.locate(at))
            );
        }
        self.field.ring.ledger().status()
    }

    fn invalid(&self, message: &str, at: usize) -> Failure {
        Failure::invalid(message).at(&self.element.locate(at))
    }

    fn mul(&self, x: &Scalar<R>, y: &Scalar<R>, at: usize) -> Result<Scalar<R>> {
        let ring = &self.field.ring;
        let numerator = |x: &Scalar<R>| ring.size(&x.a).max(ring.size(&x.b));
        self.within_limit(
            (numerator(x) + numerator(y)).max(ring.size(&x.d) + ring.size(&y.d)),
            at,
        )?;
        Ok(x * y)
    }

    fn sum(&self, expr: &Expr) -> Result<Scalar<R>> {
        let (direct, terms) = self.field.ring.read_terms(expr);
        let mut sum = self.field.whole(direct);
        for term in terms {
            let mut product = self.power(&term.factors[0])?;
            for factor in &term.factors[1..] {
                product = self.mul(&product, &self.power(factor)?, factor.at)?;
            }
            let product = if term.negative { -&product } else { product };
            sum = if sum.is_zero() { product } else { sum + product };
            self.within_limit(sum.size(), term.factors[0].at)?;
        }
        Ok(sum)
    }

    fn power(&self, factor: &Factor) -> Result<Scalar<R>> {
        let mut base = match &factor.atom {
            Atom::Integer(digits) => self.field.whole(self.field.ring.integer(digits)),
            Atom::Symbol(name) => {
                self.symbol(name).ok_or_else(|| self.invalid("unknown symbol", factor.at))?
            }
            Atom::Group(inner) => self.sum(inner)?,
        };
        if factor.exponent < 0 {
            if base.is_zero() {
                return Err(self.invalid("division by zero", factor.at));
            }
            base = base.inverse();
        }
        let exponent = usize::try_from(factor.exponent.unsigned_abs()).unwrap_or(usize::MAX);
        if exponent < 2 {
            return Ok(if exponent == 0 { self.field.one() } else { base });
        }
        let base = base.reduced();
        self.within_limit(base.size().saturating_mul(exponent), factor.at)?;
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power, factor.at)?;
            if (exponent >> bit) & 1 == 1 {
                self.mul(&square, &base, factor.at)
            } else {
                Ok(square)
            }
        })
    }

    fn symbol(&self, name: &str) -> Option<Scalar<R>> {
        match &self.field.extension {
            Some(sigma) if sigma.symbol == name => {
                let (one, zero) = (self.field.one(), R::Elem::default());
                Some(one.with(zero, one.a.clone(), sigma.scale.clone()))
            }
            _ => Some(self.field.whole(self.field.ring.symbol(name)?)),
        }
    }

    /// The coefficients of a polynomial in a new symbol, lowest first.
    fn polynomial(&self, expr: &Expr, symbol: &str) -> Result<Vec<Scalar<R>>> {
        let mut sum = Vec::new();
        for term in expr.terms() {
            let mut product =
                vec![if term.negative { -&self.field.one() } else { self.field.one() }];
            for factor in term.factors {
                let (base, exponent) = match &factor.atom {
                    Atom::Symbol(name) if *name == symbol => {
                        (vec![self.field.zero(), self.field.one()], factor.exponent)
                    }
                    Atom::Group(inner) if inner.mentions(symbol) => {
                        (self.polynomial(inner, symbol)?, factor.exponent)
                    }
                    _ => (vec![self.power(factor)?], 1),
                };
                if exponent < 0 {
                    return Err(self.invalid("a polynomial cannot divide by its symbol", factor.at));
                }
                for _ in 0..exponent {
                    product = self.convolve(&product, &base, factor.at)?;
                }
            }
            sum.resize(sum.len().max(product.len()), self.field.zero());
            sum.iter_mut().zip(product).for_each(|(sum, c)| *sum = &*sum + c);
        }
        Ok(sum)
    }

    fn convolve(&self, f: &[Scalar<R>], g: &[Scalar<R>], at: usize) -> Result<Vec<Scalar<R>>> {
        let degree = f.len() + g.len() - 2;
        if degree > HIGHEST_POWER {
            return Err(self.invalid("the degree here is too high for a quadratic", at));
        }
        let mut product = vec![self.field.zero(); degree + 1];
        for (i, x) in f.iter().enumerate() {
            for (j, y) in g.iter().enumerate() {
                product[i + j] = &product[i + j] + self.mul(x, y, at)?;
            }
        }
        Ok(product)
    }
}

//! Places of F: that a certificate's place is one, and valuations, signs and residues there.

use crate::arithmetic::{Ring, Scalar};
use crate::evidence::{Evidence, require};
use crate::failure::Result;
use crate::syntax::{Node, PlaceName};

/// Stands for the valuation of zero. It is above all others, and can be doubled.
const INFINITE: i64 = i64::MAX / 4;

/// A place of K: a prime of R, or `None` for infinity.
pub(crate) struct Prime<R: Ring>(pub Option<R::Elem>);

/// How a place of K behaves in F.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// F is K.
    Base,
    Inert,
    Ramified,
    /// There are two places above it: this is the one where θ vanishes, or is positive.
    Split,
}

pub(crate) struct Place<R: Ring> {
    pub prime: Prime<R>,
    pub kind: Kind,
    /// Over L, a generator of the local ring above the prime. Over K, it is 1.
    pub theta: Scalar<R>,
    /// The place, for messages.
    pub name: String,
}

impl<R: Ring> Prime<R> {
    /// The valuation of an element of K, at a place that is not real.
    pub fn valuation(&self, x: &Scalar<R>) -> i64 {
        let ring = x.ring();
        let order = |y| match &self.0 {
            Some(p) => ring.remove(y, p).0,
            None => -i64::try_from(ring.size(y)).unwrap_or(INFINITE),
        };
        if x.is_zero() { INFINITE } else { order(&x.a) - order(&x.d) }
    }

    /// The residue of an integral element of K, and the m for which R/m is the residue field.
    fn residue(&self, x: &Scalar<R>) -> (R::Elem, R::Elem) {
        let ring = x.ring();
        let Some(p) = &self.0 else {
            return (ring.div_rem(&x.a, &x.d).0, ring.variable().unwrap_or_default());
        };
        let ((up, a), (down, d)) = (ring.remove(&x.a, p), ring.remove(&x.d, p));
        let a = if up > down { R::Elem::default() } else { a };
        (ring.mul_mod(&a, &ring.inverse_mod(&d, p), p), p.clone())
    }

    /// Whether the separable x² - trace·x + norm is irreducible over a residue field. That depends
    /// on the quadratic character of its discriminant, or in characteristic 2 on the absolute trace
    /// of norm/trace². `down` carries that element to K, and is told which of the two it is.
    fn is_irreducible(
        &self,
        trace: &Scalar<R>,
        norm: &Scalar<R>,
        down: impl Fn(Scalar<R>, bool) -> Scalar<R>,
    ) -> bool {
        let ring = trace.ring();
        if self.valuation(&trace.field.whole(ring.integer("2"))) > 0 {
            let (c, p) = self.residue(&down(norm * trace.inverse().pow(2), true));
            !ring.is_artin_schreier_mod(&c, &p)
        } else {
            let (d, p) = self.residue(&down(Scalar::discriminant(trace, norm), false));
            !ring.is_square_mod(&d, &p)
        }
    }

    /// How θ shows this prime to behave in L, if it shows that.
    fn behaviour(&self, theta: &Scalar<R>) -> Option<Kind> {
        let (trace, norm) = (theta.trace(), theta.norm());
        if self.is_real(theta) {
            return (norm.a < R::Elem::default()).then_some(Kind::Split);
        }
        let separable = || self.valuation(&Scalar::discriminant(&trace, &norm)) == 0;
        match (self.valuation(&trace), self.valuation(&norm)) {
            (0, 1..) => Some(Kind::Split),
            (1.., 1) => Some(Kind::Ramified),
            (0.., 0) if separable() && self.is_irreducible(&trace, &norm, |x, _| x) => {
                Some(Kind::Inert)
            }
            _ => None,
        }
    }

    fn is_real(&self, any: &Scalar<R>) -> bool {
        self.0.is_none() && any.ring().variable().is_none()
    }
}

impl<R: Ring> Place<R> {
    /// Reads a place and verifies that it is one.
    pub fn read(evidence: &Evidence<R>, node: &Node) -> Result<Self> {
        let (problem, field) = (evidence.problem, evidence.field());
        let keys = node.object(&["prime", "element"][..field.degree()])?;
        let (prime, theta) = problem.place(&PlaceName::from_node(node)?)?;
        let mut name = problem.spell_prime(prime.as_ref());
        evidence.record(keys.need("prime")?, name.clone());
        name = crate::spelling::abridge(&name);
        require(
            prime.iter().all(|p| field.ring.is_prime(p)),
            node,
            format_args!("{name} is not prime"),
        )?;
        let prime = Prime(prime);
        if field.extension.is_none() {
            return Ok(Self { prime, kind: Kind::Base, theta: field.one(), name });
        }
        let (element, theta) = (keys.need("element")?, theta.unwrap_or(field.zero()));
        evidence.record(element, theta.spell());
        let kind = prime.behaviour(&theta);
        require(kind.is_some(), node, format_args!("the element defines no place above {name}"))?;
        if kind == Some(Kind::Split) {
            name = format!("({name}, {})", crate::spelling::abridge(&theta.spell()));
        }
        Ok(Self { prime, kind: kind.unwrap_or(Kind::Base), theta, name })
    }

    pub fn is_real(&self) -> bool {
        self.prime.is_real(&self.theta)
    }

    /// The number of places of F above the same place of K.
    pub fn places_above_prime(&self) -> usize {
        if self.kind == Kind::Split { 2 } else { 1 }
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.prime.0 == other.prime.0
            && (self.kind != Kind::Split || self.is_positive(&other.theta))
    }

    /// The a and b in K with x = a + b·θ.
    fn coordinates(&self, x: &Scalar<R>) -> (Scalar<R>, Scalar<R>) {
        if x.is_in_base() {
            return (x.clone(), x.field.zero());
        }
        let [top, bottom] =
            [x, &self.theta].map(|y| y.with(y.b.clone(), R::Elem::default(), y.d.clone()));
        let b = top * bottom.inverse();
        (x - &b * &self.theta, b)
    }

    /// The normalised valuation, at a place that is not real.
    pub fn valuation(&self, x: &Scalar<R>) -> i64 {
        let (a, b) = self.coordinates(x);
        let (a, b) = (self.prime.valuation(&a), self.prime.valuation(&b));
        match self.kind {
            Kind::Ramified => self.prime.valuation(&x.norm()),
            // Then x has valuation b at the other place, and the two add up to that of the norm.
            Kind::Split if a > b => self.prime.valuation(&x.norm()) - b,
            _ => a.min(b),
        }
    }

    /// At a real place, whether x > 0; at any other, whether its valuation is.
    pub fn is_positive(&self, x: &Scalar<R>) -> bool {
        if !self.is_real() {
            return self.valuation(x) > 0;
        }
        // Conjugates of one sign share it with their trace. Otherwise x - x' = b·(θ - θ') has it.
        let (zero, norm) = (R::Elem::default(), x * x.conjugate());
        (if norm.a > zero { x.trace() } else { self.coordinates(x).1 }).a > zero
    }

    /// Whether x² - trace·x + norm, integral and separable here, is irreducible over the residue field.
    pub fn is_irreducible(&self, trace: &Scalar<R>, norm: &Scalar<R>) -> bool {
        self.prime.is_irreducible(trace, norm, |x, additive| {
            if self.kind == Kind::Inert {
                return if additive { x.trace() } else { x.norm() };
            }
            // An element of K with the same residue. If x has a pole at the other place, then
            // x·x'/(x + x') is one.
            let (a, b) = self.coordinates(&x);
            if self.prime.valuation(&b) < 0 { x.norm() * x.trace().inverse() } else { a }
        })
    }
}

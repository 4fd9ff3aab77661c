//! The problem's field F, which is K or L = K(s), and its elements.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use super::Ring;

pub(crate) struct Field<R: Ring> {
    pub ring: R,
    pub extension: Option<Extension<R>>,
}

/// L = K(σ), where σ = scale·s is integral: σ² = trace·σ - norm.
pub(crate) struct Extension<R: Ring> {
    pub symbol: String,
    pub scale: R::Elem,
    pub trace: R::Elem,
    pub norm: R::Elem,
}

/// The element (a + b·σ)/d, not always in lowest terms. Over K, b is zero.
pub(crate) struct Scalar<R: Ring> {
    pub field: Rc<Field<R>>,
    pub a: R::Elem,
    pub b: R::Elem,
    /// Monic or positive.
    pub d: R::Elem,
}

impl<R: Ring> Field<R> {
    /// The degree of F over K.
    pub fn degree(&self) -> usize {
        1 + usize::from(self.extension.is_some())
    }

    /// An element of R as an element of F.
    pub fn whole(self: &Rc<Self>, a: R::Elem) -> Scalar<R> {
        Scalar { field: self.clone(), a, b: R::Elem::default(), d: self.ring.one().clone() }
    }

    pub fn zero(self: &Rc<Self>) -> Scalar<R> {
        self.whole(R::Elem::default())
    }

    pub fn one(self: &Rc<Self>) -> Scalar<R> {
        self.whole(self.ring.one().clone())
    }

    /// 1 if the condition holds, and 0 if not.
    pub fn indicator(self: &Rc<Self>, condition: bool) -> Scalar<R> {
        if condition { self.one() } else { self.zero() }
    }

    /// The coordinates of σ·(a + b·σ), over L.
    pub(super) fn times_sigma(&self, a: &R::Elem, b: &R::Elem) -> Option<[R::Elem; 2]> {
        let (ring, sigma) = (&self.ring, self.extension.as_ref()?);
        Some([ring.neg(&ring.mul(b, &sigma.norm)), ring.add(a, &ring.mul(b, &sigma.trace))])
    }
}

impl<R: Ring> Scalar<R> {
    pub fn ring(&self) -> &R {
        &self.field.ring
    }

    /// (a + b·σ)/d in the same field.
    pub fn with(&self, a: R::Elem, b: R::Elem, d: R::Elem) -> Self {
        Self { field: self.field.clone(), a, b, d }
    }

    pub fn is_zero(&self) -> bool {
        self.ring().is_zero(&self.a) && self.is_in_base()
    }

    /// Whether the element lies in K.
    pub fn is_in_base(&self) -> bool {
        self.ring().is_zero(&self.b)
    }

    /// The element as one of R, if it is one.
    pub fn to_whole(&self) -> Option<R::Elem> {
        self.ring().divide(&self.a, &self.d).filter(|_| self.is_in_base())
    }

    /// The greatest degree or logarithm among a, b and d.
    pub fn size(&self) -> usize {
        [&self.a, &self.b, &self.d].map(|x| self.ring().size(x)).into_iter().fold(0, usize::max)
    }

    /// The memory that the element takes.
    pub fn words(&self) -> usize {
        [&self.a, &self.b, &self.d].into_iter().map(|x| self.ring().words(x)).sum()
    }

    /// The same element in lowest terms.
    pub fn reduced(self) -> Self {
        let [mut a, mut b, mut d] = [self.a, self.b, self.d];
        cancel(&self.field.ring, &mut [&mut a, &mut b], &mut d);
        Self { field: self.field, a, b, d }
    }

    pub fn conjugate(&self) -> Self {
        let ring = self.ring();
        let shift = self.field.extension.as_ref().map(|sigma| ring.mul(&self.b, &sigma.trace));
        self.with(ring.add(&self.a, &shift.unwrap_or_default()), ring.neg(&self.b), self.d.clone())
    }

    /// The trace from F to K.
    pub fn trace(&self) -> Self {
        if self.field.extension.is_some() { self + self.conjugate() } else { self.clone() }
    }

    /// The norm from F to K.
    pub fn norm(&self) -> Self {
        if self.field.extension.is_some() { self * self.conjugate() } else { self.clone() }
    }

    /// The discriminant of x² - trace·x + norm.
    pub fn discriminant(trace: &Self, norm: &Self) -> Self {
        trace * trace - trace.field.whole(trace.ring().integer("4")) * norm
    }

    /// The inverse of a non-zero element.
    pub fn inverse(&self) -> Self {
        let ring = self.ring();
        let numerator = self.with(self.a.clone(), self.b.clone(), ring.one().clone());
        let cofactor = if self.is_in_base() { self.field.one() } else { numerator.conjugate() };
        let norm = (numerator * &cofactor).a;
        let unit = ring.normaliser(&norm);
        let scale = self.with(ring.mul(&self.d, &unit), R::Elem::default(), ring.mul(&norm, &unit));
        cofactor * scale
    }

    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(self.field.one(), |power, _| power * self)
    }

    /// The sum or difference, over the least common denominator.
    fn sum(&self, other: &Self, operation: fn(&R, &R::Elem, &R::Elem) -> R::Elem) -> Self {
        let ring = self.ring();
        let d = ring.lcm(&self.d, &other.d);
        let (left, right) = (ring.div_rem(&d, &self.d).0, ring.div_rem(&d, &other.d).0);
        let part = |x, y| operation(ring, &ring.mul(x, &left), &ring.mul(y, &right));
        self.with(part(&self.a, &other.a), part(&self.b, &other.b), d)
    }

    fn product(&self, other: &Self) -> Self {
        let ring = self.ring();
        let [mut a, mut b] = [&self.a, &self.b].map(|x| ring.mul(x, &other.a));
        if !other.is_in_base()
            && let Some([x, y]) = self.field.times_sigma(&self.a, &self.b)
        {
            (a, b) = (ring.add(&a, &ring.mul(&x, &other.b)), ring.add(&b, &ring.mul(&y, &other.b)));
        }
        self.with(a, b, ring.mul(&self.d, &other.d))
    }
}

/// Divides numerators and their denominator by their greatest common divisor.
pub(super) fn cancel<R: Ring>(ring: &R, numerators: &mut [&mut R::Elem], d: &mut R::Elem) {
    let mut common = d.clone();
    for x in numerators.iter() {
        if common != *ring.one() {
            common = ring.gcd(x, &common);
        }
    }
    if common != *ring.one() {
        numerators.iter_mut().for_each(|x| **x = ring.div_rem(x, &common).0);
        *d = ring.div_rem(d, &common).0;
    }
}

impl<R: Ring> Clone for Scalar<R> {
    fn clone(&self) -> Self {
        self.with(self.a.clone(), self.b.clone(), self.d.clone())
    }
}

impl<R: Ring> Neg for &Scalar<R> {
    type Output = Scalar<R>;

    fn neg(self) -> Scalar<R> {
        self.with(self.ring().neg(&self.a), self.ring().neg(&self.b), self.d.clone())
    }
}

/// Defines an operator for scalars and references to them alike.
macro_rules! operator {
    ($name:ident, $method:ident, $body:expr) => {
        operator!($name, $method, $body, Scalar<R>);
        operator!($name, $method, $body, &Scalar<R>);
    };
    ($name:ident, $method:ident, $body:expr, $left:ty) => {
        impl<R: Ring, Right: std::borrow::Borrow<Scalar<R>>> $name<Right> for $left {
            type Output = Scalar<R>;

            fn $method(self, other: Right) -> Scalar<R> {
                $body(&self, other.borrow())
            }
        }
    };
}

operator!(Add, add, |x, y| Scalar::sum(x, y, R::add));
operator!(Sub, sub, |x, y| Scalar::sum(x, y, R::sub));
operator!(Mul, mul, Scalar::product);

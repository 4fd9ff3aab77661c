//! Maximal orders of quaternion algebras, as maximal lattices of the norm form.

use super::frame::Frame;
use super::survey::Survey;
use crate::answer::Order;
use crate::error::{Error, Result};
use crate::forms::maximise::{LocalBasis, Stuck, assemble, generators, try_maximise};
use crate::global::atlas::{Atlas, Support};
use crate::global::ideal::Ideal;
use crate::global::infinity::GlobalRing;
use crate::linear::lattice::Lattice;
use crate::run::Run;

/// A maximal order that contains a survey's frame.
#[derive(Clone)]
pub struct MaximalOrder<R: GlobalRing> {
    /// The order as a lattice over R, in the frame's coordinates.
    pub lattice: Lattice<R>,
    /// The primes at which the algebra ramifies.
    pub ramified: Vec<Ideal<R>>,
}

/// What came of the work above a composite.
enum Composite<R: GlobalRing> {
    /// The order is self-dual there, whatever the primes are.
    Done(Vec<LocalBasis<R>>),
    /// A proper divisor turned up.
    Divisor(R::El),
    NeedsPrimes,
}

impl<R: GlobalRing> MaximalOrder<R> {
    /// For a complete atlas; [`Survey::order`] is the way to call this.
    pub(super) fn new(atlas: &mut Atlas<R>, survey: &mut Survey<R>, run: &mut Run) -> Result<Self> {
        if !survey.hint.is_empty() {
            return Self::from_hint(atlas, survey, run);
        }
        let Support { mut primes, composites } = survey.support(atlas, run)?.clone();
        // What divides the discriminant of the field is known by now, and comes out of the composites.
        let mut pending: Vec<_> = composites.into_iter().map(|m| (m, atlas.ring().one())).collect();
        let mut locals = Vec::new();
        while let Some((n, divisor)) = pending.pop() {
            let support = atlas.support(&n, &[divisor], run)?;
            primes.extend(support.primes);
            for m in support.composites {
                match above_composite(&survey.frame, &m, run)? {
                    Composite::Done(found) => locals.extend(found),
                    Composite::Divisor(divisor) => pending.push((m, divisor)),
                    Composite::NeedsPrimes => primes.extend(atlas.factor(&m, run)?),
                }
            }
        }
        let ramified = above_primes(atlas, &mut survey.frame, primes, &mut locals, run)?;
        Ok(Self { lattice: assemble(survey.frame.order(), 4, &locals), ramified })
    }

    /// Takes the user's order, after checking that it is a maximal one. Only its discriminant is
    /// factored, and for B(p, ∞) that is the square of a prime.
    fn from_hint(atlas: &mut Atlas<R>, survey: &mut Survey<R>, run: &mut Run) -> Result<Self> {
        let name = survey.name;
        let invalid = |cause: &str| Error::Invalid(format!("{name}.order: {cause}"));
        let (frame, r) = (&mut survey.frame, atlas.ring().clone());
        let o = frame.order().clone();
        let coordinates = atlas.ground().express(&frame.basis, &survey.hint).unwrap_or_default();
        let coordinates = coordinates.iter().map(|x| frame.chart.vector(x));
        let vectors: Vec<_> = coordinates.flat_map(|x| generators(&o, &x.num, &x.den)).collect();
        let lattice = Lattice::containing_standard(&r, 4 * o.degree(), &vectors);
        let rows: Vec<_> = lattice.rows.iter().map(|row| o.unflatten(row)).collect();
        let (values, square) = (frame.form.restrict(&o, &rows).upper, r.square(&lattice.den));
        if values.iter().flatten().flatten().any(|c| r.try_div(c, &square).is_none()) {
            return Err(invalid("the elements lie in no order: a norm or a trace is not integral"));
        }
        let index = lattice.volume(&r).1;
        let discriminant = r.normalise(&r.div_exact(&frame.volume, &r.square(&index)));
        let primes = atlas.factor(&discriminant, run)?;
        let ramified = above_primes(atlas, frame, primes, &mut Vec::new(), run)?;
        let order = Self { lattice, ramified };
        if order.relative_discriminant(&r) != discriminant {
            return Err(invalid(
                "the elements do not span a maximal order; correct or remove them",
            ));
        }
        Ok(order)
    }

    /// The norm to R of the discriminant over the integers of F.
    fn relative_discriminant(&self, r: &R) -> R::El {
        r.square(
            &self.ramified.iter().fold(r.one(), |product, ideal| r.mul(&product, &ideal.norm())),
        )
    }

    /// The order in the problem's own coordinates.
    pub fn evidence(&self, survey: &Survey<R>) -> Result<Order<R>> {
        let (a, frame) = (&survey.quaternion, &survey.frame);
        let (ground, r, o) = (a.ground(), a.ground().ring(), frame.order());
        let inverse = ground.express(&frame.basis, &a.basis());
        let inverse = inverse.ok_or_else(|| Error::internal("a frame is no basis"))?;
        // The order contains `scale` times the standard lattice.
        let scale = inverse.iter().fold(r.one(), |scale, x| r.lcm(&scale, &x.den));
        let elements =
            self.lattice.rows.iter().map(|row| frame.element(&o.unflatten(row), &self.lattice.den));
        let vectors: Vec<_> =
            elements.map(|x| (o.flatten(&x.num), r.mul(&x.den, &scale))).collect();
        let lattice =
            Lattice::containing_standard(r, vectors.len(), &vectors).scaled(r, &scale, &r.one());
        let discriminant = r.mul(&self.relative_discriminant(r), &r.pow(&o.discriminant(), 4));
        Ok(Order { lattice, discriminant: r.normalise(&discriminant) })
    }
}

/// Adds the maximal orders above the primes to `locals`, and returns the ramified ideals in order.
fn above_primes<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    frame: &mut Frame<R>,
    mut primes: Vec<R::El>,
    locals: &mut Vec<LocalBasis<R>>,
    run: &mut Run,
) -> Result<Vec<Ideal<R>>> {
    primes.sort_by(|a, b| atlas.ring().compare(a, b));
    let mut ramified = Vec::new();
    for p in &primes {
        for ideal in atlas.ideals_above(p, &frame.determinant, run) {
            let local = frame.local(&ideal, run)?;
            locals.push(local.clone());
            if !local.self_dual {
                ramified.push(ideal);
            }
        }
    }
    Ok(ramified)
}

fn above_composite<R: GlobalRing>(
    frame: &Frame<R>,
    m: &R::El,
    run: &mut Run,
) -> Result<Composite<R>> {
    let (o, r) = (frame.order(), &frame.order().base);
    let (mut ideals, mut locals) = (vec![Ideal::composite(o, m)], Vec::new());
    while let Some(ideal) = ideals.pop() {
        let bound = ideal.valuation_bound(&frame.volume).max(1);
        match try_maximise(&ideal, &frame.form, bound, run)? {
            Ok(local) => locals.push(local),
            Err(Stuck::NeedsPrimes) => return Ok(Composite::NeedsPrimes),
            Err(Stuck::ZeroDivisor(x)) => match ideal.split_by(&x) {
                Some(factors) => ideals.extend(factors),
                None => {
                    let mut gcds = [&o.norm(&x), &x[0], &x[1]].map(|c| r.gcd(c, m)).into_iter();
                    let divisor = gcds.find(|g| g != m && !r.is_one(g));
                    return Ok(divisor.map_or(Composite::NeedsPrimes, Composite::Divisor));
                }
            },
        }
    }
    Ok(Composite::Done(locals))
}

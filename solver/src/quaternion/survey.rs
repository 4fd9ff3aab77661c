//! Where a quaternion algebra ramifies.

use super::frame::{Frame, basis_with_unit};
use super::norm::Quaternion;
use super::order::MaximalOrder;
use crate::answer::{Given, Local, Ramification};
use crate::arith::ring::Ring;
use crate::error::{Error, Result};
use crate::global::atlas::{Atlas, Site, Support};
use crate::global::ground::Vector;
use crate::global::infinity::{self, GlobalRing, Infinity};
use crate::global::place::Prime;
use crate::linear::fraction_free;
use crate::run::Run;

/// A quaternion algebra with what has been learnt about it locally.
pub struct Survey<R: GlobalRing> {
    /// The algebra.
    pub quaternion: Quaternion<R>,
    /// What the problem calls it.
    pub name: &'static str,
    /// Whether its basis may be far from reduced.
    pub is_table: bool,
    /// Generators of a maximal order, if the user gave them.
    pub hint: Vec<Vector<R>>,
    /// A basis in the finite chart.
    pub frame: Frame<R>,
    infinite: Option<Frame<R>>,
    support: Option<Support<R::El>>,
    order: Option<MaximalOrder<R>>,
}

impl<R: GlobalRing> Survey<R> {
    /// Begins the survey; nothing is factored yet.
    pub fn new(atlas: &Atlas<R>, given: &Given<R>, name: &'static str) -> Result<Self> {
        let quaternion = Quaternion::new(&given.algebra);
        let mut start = basis_with_unit(&quaternion);
        if !given.order.is_empty() {
            let elements = [&start[..1], &given.order].concat();
            let rows: Vec<_> = elements.iter().map(|x| x.num.clone()).collect();
            let independent = fraction_free::independent_rows(&atlas.ground().order, &rows);
            start = independent.into_iter().map(|k| elements[k].clone()).collect();
            if start.len() < 4 {
                return Err(Error::Invalid(format!(
                    "{name}.order: the elements do not span the algebra"
                )));
            }
        }
        let frame = Frame::new(&quaternion, &start, &atlas.finite, None);
        let (is_table, hint) = (given.is_table, given.order.clone());
        Ok(Self {
            quaternion,
            name,
            is_table,
            hint,
            frame,
            infinite: None,
            support: None,
            order: None,
        })
    }

    fn frame_at(&mut self, atlas: &Atlas<R>, site: &Site<R>) -> (&Quaternion<R>, &mut Frame<R>) {
        let a = &self.quaternion;
        let frame = match (site, atlas.ring().infinity()) {
            (Site::Pole(_), Infinity::Pole(graded)) => self.infinite.get_or_insert_with(|| {
                Frame::new(a, &basis_with_unit(a), &atlas.infinite, Some(&graded.variable()))
            }),
            _ => &mut self.frame,
        };
        (a, frame)
    }

    /// Whether the algebra ramifies at the place.
    pub fn ramifies(&mut self, atlas: &Atlas<R>, site: &Site<R>, run: &mut Run) -> Result<bool> {
        match site {
            Site::Real(_) => Ok(self.local(atlas, site, run)?.ramified),
            Site::Finite(ideal) | Site::Pole(ideal) => {
                Ok(!self.frame_at(atlas, site).1.local(ideal, run)?.self_dual)
            }
        }
    }

    /// The evidence at the place.
    pub fn local(&mut self, atlas: &Atlas<R>, site: &Site<R>, run: &mut Run) -> Result<Local<R>> {
        let (a, frame) = self.frame_at(atlas, site);
        let (witness, ramified) = match site {
            Site::Finite(ideal) | Site::Pole(ideal) => {
                (frame.witness(a, Some(ideal), run)?, !frame.local(ideal, run)?.self_dual)
            }
            Site::Real(larger) => {
                let (w, f) = (frame.witness(a, None, run)?, a.ground());
                let discriminant = f.sub(&f.square(&w.trace), &f.mul(&f.int(4), &w.norm));
                let negative = |x| infinity::is_negative(&f.order, x, *larger);
                let ramified = negative(&discriminant.num) && negative(&w.square.num);
                (w, ramified)
            }
        };
        Ok(Local { place: atlas.place(site), witness, ramified })
    }

    /// The divisors of the frame's determinant, as far as they are cheap to find.
    pub fn support(&mut self, atlas: &mut Atlas<R>, run: &mut Run) -> Result<&Support<R::El>> {
        let support = match self.support.take() {
            Some(support) => support,
            None => {
                let (o, form) = (self.frame.order(), &self.frame.form);
                let values = (1..4).map(|k| &form.upper[k][k]);
                let helpers: Vec<_> = values.flat_map(|x| [o.base.content(x), o.norm(x)]).collect();
                atlas.support(&self.frame.volume, &helpers, run)?
            }
        };
        Ok(self.support.insert(support))
    }

    /// Completes the atlas, and drops what was learnt in a chart that is then out of date.
    pub(super) fn settle(&mut self, atlas: &mut Atlas<R>, run: &mut Run) -> Result<()> {
        atlas.complete(run)?;
        if !self.frame.chart.agrees_with(&atlas.finite) {
            self.frame = Frame::new(&self.quaternion, &self.frame.basis, &atlas.finite, None);
            self.support = None;
        }
        Ok(())
    }

    /// A maximal order. This is where hard factoring may be needed.
    pub fn order(&mut self, atlas: &mut Atlas<R>, run: &mut Run) -> Result<MaximalOrder<R>> {
        if let Some(order) = &self.order {
            return Ok(order.clone());
        }
        self.settle(atlas, run)?;
        let order = MaximalOrder::new(atlas, self, run)?;
        Ok(self.order.insert(order).clone())
    }

    /// All ramified places: the finite ones, then those above infinity.
    pub fn ramified_sites(&mut self, atlas: &mut Atlas<R>, run: &mut Run) -> Result<Vec<Site<R>>> {
        let mut sites: Vec<_> =
            self.order(atlas, run)?.ramified.into_iter().map(Site::Finite).collect();
        for site in &atlas.infinite_sites {
            if self.ramifies(atlas, site, run)? {
                sites.push(site.clone());
            }
        }
        Ok(sites)
    }

    /// The evidence that, beside the maximal order, proves the list of ramified places.
    pub fn ramification(&mut self, atlas: &mut Atlas<R>, run: &mut Run) -> Result<Ramification<R>> {
        let finite = self.order(atlas, run)?.ramified.into_iter().map(Site::Finite);
        let sites = finite.chain(atlas.infinite_sites.iter().cloned());
        let locals = sites.map(|site| self.local(atlas, &site, run)).collect::<Result<_>>()?;
        let mut places = Vec::new();
        for p in atlas.ramified.clone() {
            let sites = atlas.sites_above(&Prime::Finite(p), run);
            places.extend(sites.iter().map(|site| atlas.place(site)));
        }
        let model = &atlas.finite.ground;
        let generator = || atlas.finite.scalar_back(&model.integral(model.order.generator()));
        Ok(Ramification { locals, integers: (model.degree() == 2).then(|| (generator(), places)) })
    }
}

//! A quaternion algebra with given ramified places.

use super::cyclic::{CANDIDATES, second_slot};
use crate::answer::PlaceName;
use crate::arith::ring::Ring;
use crate::error::{Error, Result};
use crate::global::atlas::{Atlas, Site};
use crate::global::ground::Scalar;
use crate::global::infinity::GlobalRing;
use crate::global::local_root::local_root;
use crate::global::place::Prime;
use crate::global::sampler::Sampler;
use crate::run::Run;

/// Tries for a tiny first slot, which works with probability 2^−(number of places).
const TINY_TRIES: usize = 24;

/// The places that the user named, in a complete atlas.
pub fn resolve<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    names: &[PlaceName<R>],
    spell: &dyn Fn(&Scalar<R>) -> String,
    run: &mut Run,
) -> Result<Vec<Site<R>>> {
    let mut sites: Vec<Site<R>> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let invalid = |cause: String| Error::Invalid(format!("places[{index}]: {cause}"));
        let (prime, shown) = match &name.prime {
            Prime::Infinity => (Prime::Infinity, "infinity".to_owned()),
            Prime::Finite(p) => {
                let shown = spell(&atlas.ground().embed(p.clone()));
                if atlas.ring().size(p) <= 1 || !atlas.ring().is_prime(p) {
                    return Err(invalid(format!("{shown} is not a prime")));
                }
                (Prime::Finite(atlas.ring().normalise(p)), shown)
            }
        };
        let above = atlas.sites_above(&prime, run);
        if above.is_empty() {
            return Err(invalid(
                "the place at infinity is complex, and no algebra ramifies there".into(),
            ));
        }
        let matches =
            |site: &&Site<R>| name.element.as_ref().is_none_or(|g| atlas.is_positive(site, g));
        let [site] = above.iter().filter(matches).collect::<Vec<_>>()[..] else {
            let elements = above.iter().filter_map(|site| atlas.place(site).element);
            let choices: Vec<_> = elements.map(|theta| format!("\"{}\"", spell(&theta))).collect();
            return Err(invalid(match above.len() {
                1 => format!(
                    "\"element\" is not positive, or does not vanish, at the only place above {shown}; leave it out"
                ),
                _ => format!(
                    "two places lie above {shown}; single one out with \"element\": {}",
                    choices.join(" or ")
                ),
            }));
        };
        if let Some(earlier) = sites.iter().position(|other| other == site) {
            return Err(invalid(format!("this is the same place as places[{earlier}]")));
        }
        sites.push(site.clone());
    }
    if sites.len() % 2 == 1 {
        let cause =
            "a quaternion algebra ramifies at an even number of places, infinite ones included";
        return Err(Error::Invalid(format!("places: the list has {}, but {cause}", sites.len())));
    }
    Ok(sites)
}

/// A symbol \[a, b\] that ramifies exactly at the places, which are distinct and even in number.
///
/// a is drawn until it gives a field at each of them, which an element of their product does.
pub fn symbol<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    wanted: &[Site<R>],
    run: &mut Run,
) -> Result<[Scalar<R>; 2]> {
    let (ground, chart) = (atlas.ground().clone(), atlas.finite.clone());
    let is_even = ground.is_zero(&ground.int(2));
    if wanted.is_empty() {
        return Ok([ground.int((!is_even).into()), ground.one()]);
    }
    let (small, product) = (Sampler::new(atlas, &[], run)?, Sampler::new(atlas, wanted, run)?);
    'draws: for attempt in 0..CANDIDATES {
        run.tick()?;
        let mut draw = |sampler: &Sampler<R>, attempt| {
            chart.scalar_back(&chart.ground.integral(sampler.draw(attempt, &mut run.rng)))
        };
        let a = match attempt.checked_sub(TINY_TRIES) {
            None => draw(&small, attempt / 4),
            Some(n) if is_even => {
                let poles = ground.inv(&draw(&product, n)).unwrap_or_else(|| ground.zero());
                ground.add(&poles, &draw(&small, n))
            }
            Some(n) => draw(&product, n),
        };
        let f = if is_even { [ground.one(), a.clone()] } else { [ground.zero(), ground.neg(&a)] };
        for site in wanted {
            if local_root(atlas, site, &f, run)?.is_some() {
                continue 'draws;
            }
        }
        if is_even
            || atlas
                .support(&chart.ground.order.norm(&chart.scalar(&a).num), &[], run)?
                .composites
                .is_empty()
        {
            return Ok([a, second_slot(atlas, &f, wanted, run)?]);
        }
    }
    Err(Error::Limit("no quadratic extension is a field at all these places".into()))
}

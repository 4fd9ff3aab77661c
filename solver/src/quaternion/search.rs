//! The search for a place that proves a "no".

use super::survey::Survey;
use crate::error::{Error, Result};
use crate::global::atlas::{Atlas, Site};
use crate::global::infinity::GlobalRing;
use crate::parallel;
use crate::run::Run;

/// The size of a discriminant, in bits or degree, from which small primes are tried before it is
/// factored. Below it factoring costs little more, and gives them first anyway.
const LARGE: usize = 400;

/// A place of F, with whether each of the algebras ramifies there.
pub type Finding<R> = (Site<R>, Vec<bool>);

/// The first thing that `test` makes of the places above one place of K, over all those where one
/// of the algebras may ramify.
///
/// They are tried in the order of what they cost to find, so that an easy "no" never waits for a hard
/// factorisation. If nothing comes of it, the maximal orders have been found along the way.
pub fn search<R: GlobalRing, T>(
    atlas: &mut Atlas<R>,
    surveys: &mut [&mut Survey<R>],
    run: &mut Run,
    mut test: impl FnMut(&Atlas<R>, Vec<Finding<R>>, &mut Run) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut examine =
        |atlas: &Atlas<R>, surveys: &mut [&mut Survey<R>], sites: Vec<Site<R>>, run: &mut Run| {
            let mut findings = Vec::new();
            for site in sites {
                let ramified = surveys.iter_mut().map(|survey| survey.ramifies(atlas, &site, run));
                let ramified = ramified.collect::<Result<_>>()?;
                findings.push((site, ramified));
            }
            test(atlas, findings, run)
        };
    run.stage("easy places")?;
    if let Some(found) = examine(atlas, surveys, atlas.infinite_sites.clone(), run)? {
        return Ok(Some(found));
    }
    let (r, mut unfactored) = (atlas.ring().clone(), None);
    for effort in [Effort::SmallPrimes, Effort::Cheap, Effort::Any] {
        if effort == Effort::Any {
            run.stage("maximal orders")?;
            surveys.iter_mut().try_for_each(|survey| survey.settle(atlas, run))?;
        }
        for k in 0..surveys.len() {
            let survey = &mut *surveys[k];
            let primes = match effort {
                Effort::Any => match survey.order(atlas, run) {
                    Ok(order) => order.ramified.into_iter().map(|ideal| ideal.p).collect(),
                    // The other algebra may still give the answer.
                    Err(error @ Error::Unfactored(_)) if run.tick().is_ok() => {
                        unfactored.get_or_insert(error);
                        continue;
                    }
                    Err(error) => return Err(error),
                },
                _ if !survey.hint.is_empty() => continue,
                Effort::Cheap => survey.support(atlas, run)?.primes.clone(),
                Effort::SmallPrimes if r.size(&survey.frame.volume) < LARGE => continue,
                Effort::SmallPrimes => r.small_prime_divisors(&survey.frame.volume, run),
            };
            // Short primes are taken one by one, as any may end the search; the long ones together.
            let hint = survey.frame.determinant.clone();
            let primes: Vec<_> = primes.into_iter().filter(|p| !atlas.is_pending(p)).collect();
            for group in primes.chunk_by(|p, _| parallel::is_long(&r, p)) {
                let above: Vec<_> =
                    group.iter().map(|p| atlas.ideals_above(p, &hint, run)).collect();
                surveys[k].frame.find_locals(&above.concat(), run)?;
                for ideals in above {
                    let sites = ideals.into_iter().map(Site::Finite).collect();
                    if let Some(found) = examine(atlas, surveys, sites, run)? {
                        return Ok(Some(found));
                    }
                }
            }
        }
    }
    unfactored.map_or(Ok(None), Err)
}

/// How hard the search tries to find the primes of a discriminant.
#[derive(Clone, Copy, PartialEq)]
enum Effort {
    SmallPrimes,
    Cheap,
    Any,
}

/// A place where exactly one of the algebras (one or two) ramifies, if there is any.
pub fn distinguish<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    surveys: &mut [&mut Survey<R>],
    run: &mut Run,
) -> Result<Option<Site<R>>> {
    let differs = |(_, ramified): &Finding<R>| ramified.iter().filter(|&&bit| bit).count() == 1;
    search(atlas, surveys, run, |_, findings, _| {
        Ok(findings.into_iter().find(differs).map(|(site, _)| site))
    })
}

//! Whether a quaternion algebra over L comes from K, read off its ramification.

use super::construct;
use super::search::search;
use super::survey::Survey;
use crate::error::{Error, Result};
use crate::global::atlas::{Atlas, Site};
use crate::global::ground::Scalar;
use crate::global::infinity::GlobalRing;
use crate::global::place::Prime;
use crate::run::Run;

/// The places above a place of K, if A ramifies at exactly one of them. An algebra from K has none:
/// it behaves alike at conjugate places, and a quadratic extension of a local field splits it.
pub fn obstruction<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    a: &mut Survey<R>,
    run: &mut Run,
) -> Result<Option<Vec<Site<R>>>> {
    search(atlas, &mut [a], run, |_, findings, _| {
        let count = findings.iter().filter(|(_, ramified)| ramified[0]).count();
        Ok((count == 1).then(|| findings.into_iter().map(|(site, _)| site).collect()))
    })
}

/// A symbol over K that has these ramified places over L, when there is no [`obstruction`].
pub fn symbol<R: GlobalRing>(
    atlas: &mut Atlas<R>,
    ramified: &[Site<R>],
    run: &mut Run,
) -> Result<[Scalar<R>; 2]> {
    let mut primes: Vec<_> = ramified.iter().map(Site::prime).collect();
    primes.dedup();
    if primes.len() % 2 == 1 {
        // A place that does not split in L mends the parity, and leaves no trace there.
        let r = atlas.ring().clone();
        let mut candidates = [Prime::Infinity].into_iter().chain(r.primes().map(Prime::Finite));
        let unsplit = candidates.find(|prime| atlas.sites_above(prime, run).len() < 2);
        primes.push(unsplit.ok_or_else(|| Error::internal("every prime splits"))?);
    }
    let mut base = atlas.of_base(run)?;
    let sites: Vec<_> = primes.iter().flat_map(|prime| base.sites_above(prime, run)).collect();
    let symbol = construct::symbol(&mut base, &sites, run)?;
    atlas.learn_primes(&base);
    Ok(symbol)
}

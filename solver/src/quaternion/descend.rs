//! Whether a quaternion algebra over L comes from K, read off its ramification.

use super::construct;
use crate::error::{Error, Result};
use crate::global::atlas::{Atlas, Site};
use crate::global::ground::Scalar;
use crate::global::infinity::GlobalRing;
use crate::global::place::Prime;
use crate::run::Run;

/// A place of K above which an odd number of the ramified places lie. An algebra from K has none: it
/// behaves alike at conjugate places, and a quadratic extension of a local field splits it.
pub fn obstruction<R: GlobalRing>(ramified: &[Site<R>]) -> Option<Prime<R::El>> {
    let count =
        |prime: &Prime<R::El>| ramified.iter().filter(|site| site.prime() == *prime).count();
    ramified.iter().map(Site::prime).find(|prime| count(prime) == 1)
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

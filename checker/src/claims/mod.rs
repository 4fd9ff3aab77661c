//! The claims of format 1. Each has one function that verifies its evidence.

pub(crate) mod conic;
mod constructed;
mod descent;
mod embedding;
mod involution;
mod isomorphic;
mod not_isomorphic;
mod order;
mod ramification;

use crate::arithmetic::Ring;
use crate::evidence::Evidence;
use crate::failure::{Failure, Result};

/// What a certificate with a given claim holds.
pub(crate) struct Claim {
    pub name: &'static str,
    /// The keys of the problem besides `field`, sorted.
    pub problem: &'static [&'static str],
    /// The keys that the evidence may have.
    pub evidence: &'static [&'static str],
    /// The claim in words.
    pub statement: &'static str,
}

const fn claim(
    name: &'static str,
    problem: &'static [&str],
    evidence: &'static [&str],
    statement: &'static str,
) -> Claim {
    Claim { name, problem, evidence, statement }
}

const MAP: &[&str] = &["images", "idempotent", "orders", "ramification", "involution", "descended"];
const LOCAL: &[&str] = &["place", "witnesses"];
const DIFFERENCE: &[&str] = &["place", "witnesses", "dimensions"];
const ROOT: &[&str] = &["place", "witnesses", "root"];
const ORDER: &[&str] = &["orders", "ramification"];
const SYMBOL: &[&str] = &["algebra", "orders", "ramification"];

pub(crate) const CLAIMS: [Claim; 13] = [
    claim("isomorphic", &["A", "B"], MAP, "`images` is an isomorphism from A to B"),
    claim("not-isomorphic", &["A", "B"], DIFFERENCE, "A and B are not isomorphic"),
    claim("split", &["A"], MAP, "`images` is an isomorphism from A to a matrix algebra"),
    claim("not-split", &["A"], LOCAL, "A is not isomorphic to a matrix algebra"),
    claim("point", &["conic"], &["point", "parametrisation"], "`point` lies on the conic"),
    claim("no-point", &["conic"], LOCAL, "the conic has no point over the field"),
    claim("order", &["A"], ORDER, "`orders` holds an order of A and its discriminant"),
    claim("ramification", &["A"], ORDER, "A ramifies exactly at the places in `ramified`"),
    claim("constructed", &["places"], SYMBOL, "`algebra` ramifies exactly at the places"),
    claim("descends", &["A"], &["algebra", "images"], "A comes from `algebra` over the base"),
    claim("no-descent", &["A"], &["locals"], "A comes from no algebra over the base"),
    claim("embeds", &["A", "polynomial"], &["element"], "`element` has this minimal polynomial"),
    claim("no-embedding", &["A", "polynomial"], ROOT, "nothing in A has this minimal polynomial"),
];

impl Claim {
    /// Verifies the evidence, for a problem that has this claim's keys.
    pub fn verify<R: Ring>(&self, evidence: &Evidence<R>) -> Result<()> {
        match self.name {
            "isomorphic" => isomorphic::isomorphic(evidence),
            "not-isomorphic" => not_isomorphic::not_isomorphic(evidence),
            "split" => isomorphic::split(evidence),
            "not-split" => not_isomorphic::not_split(evidence),
            "point" => conic::point(evidence),
            "no-point" => conic::no_point(evidence),
            "order" => order::order(evidence),
            "ramification" => ramification::ramification(evidence),
            "constructed" => constructed::constructed(evidence),
            "descends" => descent::descends(evidence),
            "no-descent" => descent::no_descent(evidence),
            "embeds" => embedding::embeds(evidence),
            "no-embedding" => embedding::no_embedding(evidence),
            other => Err(Failure::invalid(format!("unknown claim {other}"))),
        }
    }
}

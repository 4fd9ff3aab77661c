//! Exact arithmetic in R = Z or Fq[t], its fraction field K, and a quadratic extension L of K.

mod elimination;
mod field;
mod integers;
mod irreducible;
mod kronecker;
mod ledger;
mod matrix;
mod polynomials;
mod primality;
mod prime_field;
mod ring;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use elimination::Echelon;
pub(crate) use field::{Extension, Field, Scalar};
pub(crate) use integers::Integers;
pub(crate) use ledger::Ledger;
pub(crate) use matrix::Matrix;
pub(crate) use polynomials::Polynomials;
pub(crate) use primality::prime_power;
pub(crate) use prime_field::{Big, Bit, PrimeField, Word};
pub(crate) use ring::Ring;

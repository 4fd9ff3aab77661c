//! The independent checker of quatcert certificates.
//!
//! [`check`] verifies a certificate from its bytes alone, in exact arithmetic that shares no code
//! with the solver. It uses no randomness and no floating point, and never factors.
//!
//! ```
//! use quatcert_check::{FailureKind, check};
//!
//! let certificate = br#"{
//!     "format": "quatcert/1",
//!     "problem": {"field": {"base": "QQ"}, "conic": [1, 0, 0, 1, 0, -25]},
//!     "claim": "point",
//!     "point": [3, 4, 1]
//! }"#;
//! assert_eq!(check(certificate, None)?.claim(), "point");
//!
//! let other = br#"{"field": {"base": "QQ"}, "conic": [1, 0, 0, 1, 0, -3]}"#;
//! assert_eq!(check(certificate, Some(other)).unwrap_err().kind(), FailureKind::Rejected);
//! # Ok::<(), quatcert_check::Failure>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs, clippy::cast_possible_truncation, clippy::float_arithmetic)]

mod algebra;
mod arithmetic;
mod certificate;
mod claims;
mod evaluate;
mod evidence;
mod failure;
mod ground;
mod place;
mod problem;
mod show;
mod spelling;
#[doc(hidden)]
pub mod syntax;
mod verdict;
mod witness;

use std::rc::Rc;

use arithmetic::Ledger;
use certificate::Certificate;
pub use failure::{Failure, FailureKind};
use syntax::{Dialect, Json};
pub use verdict::Verdict;

/// Verifies a certificate, and that it is about this problem if one is given.
///
/// # Errors
///
/// [`Failure::kind`] tells a false or unproved claim from malformed input and from a limit.
pub fn check(certificate: &[u8], problem: Option<&[u8]>) -> Result<Verdict, Failure> {
    let ledger = Ledger::for_input(certificate.len() + problem.map_or(0, <[u8]>::len));
    certificate::check(certificate, problem, ledger)
}

/// [`check`] with other limits on work and memory, so that tests can reach them.
#[doc(hidden)]
pub fn check_within(certificate: &[u8], work: u64, words: usize) -> Result<Verdict, Failure> {
    certificate::check(certificate, None, Ledger::new(work, words))
}

/// The claim and the problem of a certificate as they were understood, in lines for a person to
/// read. The evidence is not verified.
///
/// # Errors
///
/// Fails if the outline of the certificate or its problem is invalid or over a limit.
pub fn statement(certificate: &[u8]) -> Result<String, Failure> {
    let json = Json::parse(certificate, Dialect::Certificate)?;
    show::statement(&Certificate::new(&json)?, &Rc::new(Ledger::for_input(certificate.len())))
}

/// The names of all the claims that a certificate can make.
pub fn claims() -> impl Iterator<Item = &'static str> {
    claims::CLAIMS.iter().map(|claim| claim.name)
}

//! The checker of quatcert certificates.

#![forbid(unsafe_code)]

mod failure;
#[doc(hidden)]
pub mod syntax;
mod verdict;

pub use failure::{Failure, FailureKind};
pub use verdict::Verdict;

/// Verifies a certificate, and that it is about this problem if one is given.
pub fn check(certificate: &[u8], problem: Option<&[u8]>) -> Result<Verdict, Failure> {
    syntax::Json::parse(certificate, syntax::Dialect::Certificate)?;
    problem.map(syntax::Problem::read).transpose()?;
    Err(Failure::new(FailureKind::Rejected, "no claim can be verified yet"))
}

//! What an accepted certificate proves.

use std::fmt;

use crate::problem::Keys;
use crate::spelling::abridge;
use crate::syntax::{Json, Problem};

/// The statement that a certificate was found to prove. `Display` gives the verdict line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub(crate) claim: &'static str,
    pub(crate) field: String,
    pub(crate) problem_digest: String,
    pub(crate) certificate_digest: String,
    pub(crate) findings: Vec<String>,
    pub(crate) assumptions: Vec<String>,
}

impl Verdict {
    /// The claim, as the certificate names it: `isomorphic`, `not-split`, and so on.
    pub fn claim(&self) -> &str {
        self.claim
    }

    /// The field, such as `QQ[s]/(s^2-2)`.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// SHA-256 of the canonical problem, in lower-case hexadecimal.
    pub fn problem_digest(&self) -> &str {
        &self.problem_digest
    }

    /// SHA-256 of the canonical certificate, in lower-case hexadecimal.
    pub fn certificate_digest(&self) -> &str {
        &self.certificate_digest
    }

    /// What was proved besides the claim, in words: the decisive place, or that orders are maximal.
    pub fn findings(&self) -> &[String] {
        &self.findings
    }

    /// What the proof takes for granted: that certain large probable primes are prime.
    pub fn assumptions(&self) -> &[String] {
        &self.assumptions
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "VERIFIED {} over {}", self.claim, abridge(&self.field))?;
        self.findings.iter().try_for_each(|finding| write!(f, "; {finding}"))?;
        write!(f, "; problem sha256:{}", self.problem_digest)?;
        write!(f, "; certificate sha256:{}", self.certificate_digest)?;
        self.assumptions.iter().try_for_each(|assumption| write!(f, "; assuming {assumption}"))
    }
}

/// The field of a canonical problem on one line, such as `GF(9)(t)[s]/(s^2+w*t) with w^2+1=0`.
pub(crate) fn field_name(canonical: &Keys, written: &Problem) -> String {
    let part = |key| match canonical.get("field") {
        Some(Json::Object(field)) => field.get(key).and_then(Json::as_text),
        _ => None,
    };
    let mut name = part("base").unwrap_or_default().to_string();
    if let Some((f, extension)) = written.field.extension.as_ref().zip(part("extension")) {
        name += &format!("[{}]/({extension})", f.symbol);
    }
    name + &part("modulus").map_or(String::new(), |modulus| format!(" with {modulus}=0"))
}

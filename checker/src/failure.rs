//! The one error type: why a certificate was not accepted.

use std::fmt;

/// The three ways in which a check can end without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The claim is false or unproved, or is not the one that was asked for.
    Rejected,
    /// The input is malformed, or does not describe a field, an algebra or a conic.
    Invalid,
    /// The input is over a stated limit. Nothing is said about the claim.
    Limit,
}

impl FailureKind {
    /// The exit code of `quatcert-check` for this kind: 1, 2 or 3.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Rejected => 1,
            Self::Invalid => 2,
            Self::Limit => 3,
        }
    }
}

/// Why a certificate was not accepted. `Display` names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    kind: FailureKind,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// Whether the certificate is wrong, malformed or too large.
    pub fn kind(&self) -> FailureKind {
        self.kind
    }

    pub(crate) fn new(kind: FailureKind, message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self { kind, message }
    }

    pub(crate) fn invalid(message: impl fmt::Display) -> Self {
        Self::new(FailureKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl fmt::Display) -> Self {
        Self::new(FailureKind::Limit, message)
    }

    /// Puts the name of a place in the file before the message.
    pub(crate) fn at(self, place: &str) -> Self {
        Self::new(self.kind, format_args!("{place}: {}", self.message))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}

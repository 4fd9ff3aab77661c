//! Arithmetic: the ring interfaces, Z, Fq[t], and their quotients and quadratic extensions.

pub mod extension;
pub mod integers;
pub mod quotient;
pub mod ring;

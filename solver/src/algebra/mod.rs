//! Algebras given by structure constants.

pub mod constants;
mod derived;
#[cfg(test)]
pub mod examples;
pub mod finite;
pub mod table;
pub mod tensor;
#[cfg(test)]
mod tests;
mod trace;

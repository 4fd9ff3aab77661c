//! Algebras given by structure constants.

pub mod table;

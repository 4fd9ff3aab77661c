//! Linear algebra and lattices. Vectors are rows, and maps act on the right.

pub mod elimination;
pub mod fraction_free;
pub mod lattice;
pub mod lll;
pub mod matrix;
mod popov;
pub mod reduce;
#[cfg(test)]
mod tests;

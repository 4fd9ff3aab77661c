//! The solver.

pub mod algebra;
pub mod answer;
pub mod arith;
pub mod error;
pub mod global;
pub mod linear;
pub mod run;
#[cfg(test)]
mod testing;

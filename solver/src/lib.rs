//! The solver.

pub mod algebra;
pub mod answer;
pub mod arith;
pub mod error;
pub mod forms;
pub mod global;
pub mod linear;
pub mod quaternion;
pub mod run;
pub mod tasks;
#[cfg(test)]
mod testing;

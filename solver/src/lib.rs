//! The solver.

pub mod algebra;
pub mod answer;
mod api;
pub mod arith;
mod certificate;
pub mod corestriction;
pub mod error;
pub mod export;
pub mod forms;
pub mod global;
pub mod linear;
pub mod orders;
pub mod parts;
mod problem;
pub mod quaternion;
pub mod run;
pub mod tasks;
#[cfg(test)]
mod testing;

pub use api::{Event, Observer, Options, Solution, Task, solve};
pub use error::{Error, Result};
pub use problem::random;
pub use quatcert_check::Verdict;
pub use tasks::Method;

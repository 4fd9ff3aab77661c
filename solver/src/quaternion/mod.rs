//! Quaternion algebras over K and L, studied through their norm forms.

pub mod conic;
pub mod construct;
pub mod cyclic;
pub mod descend;
pub mod frame;
pub mod gauge;
pub mod idempotent;
pub mod inseparable;
pub mod norm;
pub mod order;
pub mod search;
pub mod shrink;
pub mod survey;
#[cfg(test)]
mod tests;
pub mod transfer;

//! Global fields and their places.

pub mod ground;
pub mod place;

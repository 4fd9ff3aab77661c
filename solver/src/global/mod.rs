//! Global fields and their places.

pub mod atlas;
pub mod chart;
pub mod ground;
pub mod ideal;
pub mod infinity;
pub mod local_root;
pub mod place;
pub mod residue;
pub mod sampler;

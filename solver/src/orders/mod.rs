//! Maximal orders in central simple algebras of any degree, and the splittings and isomorphisms
//! that they give. `docs/algebras.md` describes the methods.

mod embedding;
mod fractions;
mod function;
mod idealiser;
mod invariant;
mod maximal;
mod mean;
mod norm;
mod places;
mod product;
mod rational;
mod solve;
mod splitting;
mod table;
#[cfg(test)]
mod tests;

pub use self::maximal::Maximal;
pub use self::solve::{
    discriminant, isomorphism, local_indices, maximal_order, maximal_order_at_infinity, split,
};
pub use self::splitting::Splitting;

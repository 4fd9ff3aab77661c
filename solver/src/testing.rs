//! Support for the seeded property tests.

/// The number of rounds of a property test: `n` times the environment's `QUATCERT_EFFORT`.
pub fn rounds(n: usize) -> usize {
    let effort = std::env::var("QUATCERT_EFFORT").ok().and_then(|v| v.parse().ok());
    n * effort.unwrap_or(1)
}

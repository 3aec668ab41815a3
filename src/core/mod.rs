//! The mathematics. It knows no terminal, clipboard or output format.
//!
//! Text becomes n in `expression`, and n becomes primes in `factor`. A `role` turns the primes into
//! a `list` of `row`s, which `ordered` keeps in order without storing it. `range` does many n
//! at once, and counts or finds their triples on the `lattice` of Euclid's parameters.

pub mod expression;
pub mod factor;
pub mod lattice;
pub mod list;
mod ordered;
pub mod range;
pub mod role;
pub mod row;
pub mod support;
#[cfg(test)]
mod tests;

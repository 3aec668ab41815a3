//! Euclid's parameters k > l > 0, as points of a lattice. They give the triples of a whole range
//! with no factoring: `total` counts them, and `walk` visits them.

mod coprime;
mod moebius;
mod rows;
pub mod total;
pub mod walk;

pub use rows::{Lattice, LatticeRef};

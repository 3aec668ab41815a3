//! Euclid's parameters u > v > 0, as the points of a lattice. They give the triples of a whole
//! range with no factoring.
//!
//! A *measure* is the value of a triple that a role compares with n, such as its hypotenuse or its
//! area.
//!
//! Start at `interface`, which has the [`Lattice`] trait that each measure implements. `total` counts
//! the triples up to a measure, with `moebius`. `walk` visits them, with `coprime`. `conic` visits only
//! those that solve an equation, with `quadratic` and `square_sieve`.

pub mod conic;
mod coprime;
mod interface;
mod moebius;
pub mod quadratic;
pub mod square_sieve;
pub mod total;
pub mod walk;

pub use interface::{Lattice, LatticeRef, Parity};

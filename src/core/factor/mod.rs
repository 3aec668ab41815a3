//! From n to its primes, with a file for each method. `pipeline` says which is tried when.

mod algebra;
mod curve;
mod ecm;
pub mod factorization;
mod fermat;
mod modular;
mod monitor;
mod pipeline;
mod power;
mod primality;
mod rho;
pub mod segment;
mod sieve;
mod small_sieve;
mod state;
mod trial;
pub mod two_squares;

pub use monitor::{Monitor, Progress};
pub use pipeline::{Factorizer, factor};

//! Finds the primes of n.
//!
//! Start at `pipeline`, which says which method is tried when. It keeps the parts found so far in a
//! `state`, reports to a `monitor`, and returns a `factorization`.
//!
//! Each method has a file: `trial`, `algebra`, `power`, `fermat`, `primality`, `rho`, `ecm` with
//! `curve`, and `sieve` with `small_sieve`. Rho, the curves and the primality test share the
//! arithmetic in `modular`.
//!
//! Three files stand apart: `segment` factors machine words, one or many at a time, `word_divisors`
//! lists a word's divisors, and `two_squares` writes a prime as a² + b².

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
pub mod word_divisors;

pub use monitor::{Monitor, Progress};
pub use pipeline::{Factorizer, factor};
pub use primality::is_prime;

/// Parses and factors a text, for the tests of every module.
#[cfg(test)]
pub fn factored(text: impl ToString) -> factorization::Factorization {
    factor(&text.to_string().parse().unwrap())
}

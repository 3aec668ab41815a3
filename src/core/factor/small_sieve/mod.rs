//! A self-initialising quadratic sieve in machine words, for numbers just too large for curves.
//!
//! rusqsieve is tuned for 60 digits and more. Below about 45 its set-up costs more than all of this
//! does. This one runs on one thread, with one block and one large prime, and stops paying there.
//!
//! Start at `run`. It builds the factor `base`, sieves one `polynomial` after another, and collects
//! `relations` until they give a factor.

mod base;
mod polynomial;
mod relations;
mod run;

pub use run::{MAX_BITS, find_factor};

//! Answers "which n" without a scan, in the roles whose count is a formula.
//!
//! The *signature* of n is its exponent of 2, and its other exponents in two classes: those of the
//! primes ≡ 1 and ≡ 3 (mod 4). Which primes have them makes no difference to a count, so each
//! signature is counted once, for its least n.
//!
//! Start at `enumerate`, which lists the signatures. `histogram` finds how many n have each, with
//! `prime_counts`. `extremes` finds the records, and the n with the most.

mod enumerate;
pub mod extremes;
pub mod histogram;
mod prime_counts;

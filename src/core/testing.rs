//! Helpers for the tests of every module.

use num_bigint::BigUint;

use super::factorization::Factorization;

pub fn factored(text: impl ToString) -> Factorization {
    super::factor::factor(&text.to_string().parse().unwrap())
}

/// A random number of exactly `bits` bits.
pub fn random_bits(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    (1..bits).fold(BigUint::from(1u8), |value, _| value * 2u8 + u8::from(rng.bool()))
}

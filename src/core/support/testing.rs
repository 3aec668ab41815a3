//! Helpers for the tests of every module.

use num_bigint::BigUint;

pub fn random_prime(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    prime_after(&random_bits(rng, bits))
}

pub fn prime_after(value: &BigUint) -> BigUint {
    num_prime::nt_funcs::next_prime(value, None).unwrap()
}

/// A random number of exactly `bits` bits.
pub fn random_bits(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    (1..bits).fold(BigUint::from(1u8), |value, _| value * 2u8 + u8::from(rng.bool()))
}

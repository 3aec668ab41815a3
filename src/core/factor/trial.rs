//! Trial division by the primes below 2^15: microseconds for a word, milliseconds at the limit.

use num_bigint::BigUint;

use crate::core::support::arithmetic::{SMALL_PRIMES, divide_out, remainder};

/// Divides the small primes out of `rest`, and returns them with their exponents.
/// What is left is 1, a prime, or free of small primes.
pub fn divide_small_primes(rest: &mut BigUint) -> Vec<(BigUint, u32)> {
    let mut found = Vec::new();
    // Four primes fit in a word, so one long division serves them all.
    for primes in SMALL_PRIMES.chunks(4) {
        if primes[0] > 2 && *rest < BigUint::from(primes[0] * primes[0]) {
            break;
        }
        let word = remainder(rest, primes.iter().product());
        for &prime in primes.iter().filter(|&&prime| word.is_multiple_of(prime)) {
            let prime = BigUint::from(prime);
            let exponent = divide_out(rest, &prime);
            found.push((prime, exponent));
        }
    }
    found
}

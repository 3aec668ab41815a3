//! Perfect powers, which rho, curves and the sieve all handle badly or not at all.

use num_bigint::BigUint;
use num_modular::ModularPow;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES, remainder};

/// An exact root of `value`, which must have no small prime factor.
pub fn exact_root(value: &BigUint) -> Option<BigUint> {
    let exponents = SMALL_PRIMES.iter().take_while(|&&k| k * SMALL_PRIME_BITS < value.bits());
    exponents.filter(|&&k| may_be_power(value, k)).find_map(|&k| {
        let root = value.nth_root(k as u32);
        (root.pow(k as u32) == *value).then_some(root)
    })
}

/// Modulo a prime ≡ 1 (mod k), only one residue in k is a k-th power. That is far cheaper
/// to check than a root is to take.
fn may_be_power(value: &BigUint, k: u64) -> bool {
    let moduli = (1..).map(|i| 2 * i * k + 1).filter(|&q| machine_prime::is_prime(q));
    moduli.take(4).all(|q| remainder(value, q).powm((q - 1) / k, &q) <= 1)
}

//! Perfect powers, which rho, curves and the sieve all handle badly or not at all.

use num_bigint::BigUint;
use num_modular::ModularPow;
use num_traits::One;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES, remainder};

/// Returns a root of `value` if it is a perfect power. It must have no small prime factor.
pub fn exact_root(value: &BigUint) -> Option<BigUint> {
    let mut exponents = SMALL_PRIMES.iter().take_while(|&&k| k * SMALL_PRIME_BITS < value.bits());
    exponents.find_map(|&k| root(value, k))
}

/// Writes two different numbers as aⁿ and bⁿ with n as large as possible, and returns a, b and n.
pub fn common_root(mut a: BigUint, mut b: BigUint) -> (BigUint, BigUint, u32) {
    let mut n = 1;
    let max_exponent = |value: &BigUint| if value.is_one() { u64::MAX } else { value.bits() };
    // A larger prime exponent would leave only a − b as a factor.
    for &k in SMALL_PRIMES.iter() {
        if k >= max_exponent(&a).min(max_exponent(&b)) {
            break;
        }
        while let Some(roots) = root(&a, k).and_then(|a| Some((a, root(&b, k)?))) {
            (a, b) = roots;
            n *= k as u32;
        }
    }
    (a, b, n)
}

/// Returns the k-th root of `value`, if it is exact.
fn root(value: &BigUint, k: u64) -> Option<BigUint> {
    let root = may_be_power(value, k).then(|| value.nth_root(k as u32))?;
    (root.pow(k as u32) == *value).then_some(root)
}

/// Rules out most values that are not k-th powers, far more cheaply than taking a root. Modulo a
/// prime ≡ 1 (mod k), only one residue in k is a k-th power.
fn may_be_power(value: &BigUint, k: u64) -> bool {
    let moduli = (1..).map(|i| 2 * i * k + 1).filter(|&q| machine_prime::is_prime(q));
    moduli.take(4).all(|q| remainder(value, q).powm((q - 1) / k, &q) <= 1)
}

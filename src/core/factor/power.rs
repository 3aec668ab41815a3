//! Perfect powers, which rho, curves and the sieve all handle badly or not at all.

use num_bigint::BigUint;
use num_modular::ModularPow;
use num_traits::One;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES, remainder};

/// An exact root of `value`, which must have no small prime factor.
pub fn exact_root(value: &BigUint) -> Option<BigUint> {
    let mut exponents = SMALL_PRIMES.iter().take_while(|&&k| k * SMALL_PRIME_BITS < value.bits());
    exponents.find_map(|&k| root(value, k))
}

/// The least a and b, with the n, for which the two are aⁿ and bⁿ. They must differ.
pub fn common_root(mut a: BigUint, mut b: BigUint) -> (BigUint, BigUint, u32) {
    let mut n = 1;
    let max = |value: &BigUint| if value.is_one() { u64::MAX } else { value.bits() };
    // A larger prime exponent would leave only a − b as a factor.
    for &k in SMALL_PRIMES.iter() {
        if k >= max(&a).min(max(&b)) {
            break;
        }
        while let Some(roots) = root(&a, k).and_then(|a| Some((a, root(&b, k)?))) {
            (a, b) = roots;
            n = n * k as u32;
        }
    }
    (a, b, n)
}

fn root(value: &BigUint, k: u64) -> Option<BigUint> {
    let root = may_be_power(value, k).then(|| value.nth_root(k as u32))?;
    (root.pow(k as u32) == *value).then_some(root)
}

/// Modulo a prime ≡ 1 (mod k), only one residue in k is a k-th power. That is far cheaper
/// to check than a root is to take.
fn may_be_power(value: &BigUint, k: u64) -> bool {
    let moduli = (1..).map(|i| 2 * i * k + 1).filter(|&q| machine_prime::is_prime(q));
    moduli.take(4).all(|q| remainder(value, q).powm((q - 1) / k, &q) <= 1)
}

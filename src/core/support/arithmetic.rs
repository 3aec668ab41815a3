//! Small pieces of integer arithmetic that several parts of the core share.

use std::sync::LazyLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The size of the small primes. It covers every prime of every factorial and primorial within the
/// digit limit.
pub const SMALL_PRIME_BITS: u64 = 15;

/// The primes below 2^[`SMALL_PRIME_BITS`], rising.
pub static SMALL_PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| primes_up_to(1 << SMALL_PRIME_BITS).collect());

pub fn primes_up_to(limit: u64) -> impl Iterator<Item = u64> {
    primal_sieve::Primes::all().map(|prime| prime as u64).take_while(move |&prime| prime <= limit)
}

pub fn remainder(value: &BigUint, modulus: u64) -> u64 {
    (value % modulus).to_u64().expect("a remainder is below its modulus")
}

/// Divides `value` by `base` (above 1) as often as it goes, and returns how often.
pub fn divide_out(value: &mut BigUint, base: &BigUint) -> u32 {
    let (quotient, rest) = value.div_rem(base);
    if !rest.is_zero() || quotient.is_zero() {
        return 0;
    }
    *value = quotient;
    // Squaring the base keeps the number of divisions logarithmic in the exponent.
    let exponent = 1 + 2 * divide_out(value, &(base * base));
    let (quotient, rest) = value.div_rem(base);
    if !rest.is_zero() {
        return exponent;
    }
    *value = quotient;
    exponent + 1
}

/// Returns the greatest common divisor. num-bigint's works a bit at a time, so this first divides
/// the longer operand down.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (small, large) = if a < b { (a, b) } else { (b, a) };
    match u64::try_from(small) {
        Ok(0) => large.clone(),
        Ok(word) => word.gcd(&remainder(large, word)).into(),
        Err(_) => small.gcd(&(large % small)),
    }
}

/// Returns |a − b|.
pub fn distance(a: &BigUint, b: &BigUint) -> BigUint {
    if a < b { b - a } else { a - b }
}

pub fn exact_sqrt(value: &BigUint) -> Option<BigUint> {
    Some(value.sqrt()).filter(|root| root * root == *value)
}

/// Whether a machine word is a perfect square. Its residues rule out nearly all that are not.
#[inline]
pub fn is_square(value: u64) -> bool {
    /// Returns a bit for each square modulo `modulus`.
    const fn squares(modulus: u64) -> u64 {
        let mut bits = 0;
        let mut root = 0;
        while root < modulus {
            bits |= 1 << (root * root % modulus);
            root += 1;
        }
        bits
    }
    let may_be = (const { squares(64) } >> (value % 64))
        & (const { squares(63) } >> (value % 63))
        & (const { squares(55) } >> (value % 55));
    may_be & 1 == 1 && value.isqrt().pow(2) == value
}

/// Returns a − b, or 0 if that is negative.
pub fn saturating_difference(a: &BigUint, b: &BigUint) -> BigUint {
    if a < b { BigUint::ZERO } else { a - b }
}

/// Returns ⌊scale · part/whole⌋, for a part no larger than the whole.
pub fn ratio(part: &BigUint, whole: &BigUint, scale: u64) -> u64 {
    (part * scale / whole).to_u64().unwrap_or(scale)
}

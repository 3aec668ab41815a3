//! Whether two of Euclid's parameters are coprime.

use std::sync::LazyLock;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

/// A gcd would take most of a walk's time, so small numbers have their odd primes in a table: a
/// bit for each of the first 64, and the one larger prime that there is room for.
#[inline]
pub fn are_coprime(l: u64, odd: u64) -> bool {
    static PRIMES_OF: LazyLock<Vec<(u64, u64)>> = LazyLock::new(|| {
        let mut table = vec![(0, 0); 1 << SMALL_PRIME_BITS];
        for (index, &prime) in SMALL_PRIMES[1..].iter().enumerate() {
            for (small, large) in table.iter_mut().step_by(prime as usize) {
                *small |= 1u64.checked_shl(index as u32).unwrap_or(0);
                *large = if index >= 64 { prime } else { *large };
            }
        }
        table
    });
    match (PRIMES_OF.get(l as usize), PRIMES_OF.get(odd as usize)) {
        (Some(a), Some(b)) => a.0 & b.0 == 0 && (a.1 != b.1 || a.1 == 0),
        _ => num_integer::gcd(l, odd) == 1,
    }
}

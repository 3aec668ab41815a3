//! Whether two of Euclid's parameters are coprime.

use std::sync::LazyLock;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

/// Whether `v` and the odd number `odd` have no common factor. A gcd would take most of a walk's
/// time, so small numbers are looked up in a table.
#[inline(always)]
pub fn are_coprime(v: u64, odd: u64) -> bool {
    let table = &ODD_PRIMES_OF[..];
    let smaller = v.min(odd);
    let mut other = v.max(odd);
    if other >= table.len() as u64 {
        other %= smaller;
        if other == 0 {
            return smaller == 1;
        }
    }
    match (table.get(smaller as usize), table.get(other as usize)) {
        (Some(a), Some(b)) => a.small & b.small == 0 && (a.large != b.large || a.large == 0),
        _ => num_integer::gcd(smaller, other) == 1,
    }
}

/// The odd primes of a number below 2^[`SMALL_PRIME_BITS`].
#[derive(Clone, Copy, Default)]
struct OddPrimes {
    /// A bit for each of the first 64 odd primes.
    small: u64,
    /// A larger prime, or 0. A number this small cannot have two.
    large: u64,
}

static ODD_PRIMES_OF: LazyLock<Vec<OddPrimes>> = LazyLock::new(|| {
    let mut table = vec![OddPrimes::default(); 1 << SMALL_PRIME_BITS];
    for (index, &prime) in SMALL_PRIMES[1..].iter().enumerate() {
        for entry in table.iter_mut().step_by(prime as usize) {
            if index < 64 {
                entry.small |= 1 << index;
            } else {
                entry.large = prime;
            }
        }
    }
    table
});

//! The Möbius function μ, by a sieve.

use std::sync::LazyLock;

use crate::core::support::arithmetic::primes_up_to;
use crate::core::support::interval::Interval;

/// Returns each odd square-free d among `numbers`, with μ(d). They must be below 2^32.
pub fn odd_square_free(numbers: Interval) -> impl Iterator<Item = (u64, i128)> {
    static ODD_PRIMES: LazyLock<Vec<u64>> =
        LazyLock::new(|| primes_up_to(1 << 16).skip(1).collect());
    // The product of each number's small primes, each negated; 0 if a square divides it.
    let mut products = vec![1i64; numbers.len() as usize];
    let multiples =
        |step: u64| (numbers.first.next_multiple_of(step)..numbers.last + 1).step_by(step as usize);
    for &prime in ODD_PRIMES.iter().take_while(|&&prime| prime * prime <= numbers.last) {
        for d in multiples(prime) {
            products[(d - numbers.first) as usize] *= -(prime as i64);
        }
        for d in multiples(prime * prime) {
            products[(d - numbers.first) as usize] = 0;
        }
    }
    numbers.iter().zip(products).filter(|&(d, product)| d % 2 == 1 && product != 0).map(
        |(d, product)| {
            let has_large_prime = product.unsigned_abs() != d;
            (d, i128::from(if has_large_prime { -product.signum() } else { product.signum() }))
        },
    )
}

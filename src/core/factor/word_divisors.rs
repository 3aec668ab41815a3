//! The divisors of a machine word, all at once and in no particular order.

use super::segment::WordFactors;

/// Returns the divisors of `number` up to `max`.
pub fn divisors_up_to(number: u64, max: u64) -> Vec<u64> {
    divisors_with_largest_primes(number, max).into_iter().map(|(divisor, _)| divisor).collect()
}

pub fn divisors_of(number: u64) -> Vec<u64> {
    divisors_up_to(number, number)
}

/// Returns the divisors of `number` up to `max`, each with its largest prime.
pub fn divisors_with_largest_primes(number: u64, max: u64) -> Vec<(u64, u64)> {
    let mut divisors = vec![(1, 1)];
    for (prime, exponent) in WordFactors::of(number).powers() {
        for index in 0..divisors.len() {
            let divisor = divisors[index].0;
            let multiples = (1..=exponent).map(|exponent| divisor * prime.pow(exponent));
            divisors.extend(
                multiples.take_while(|&multiple| multiple <= max).map(|multiple| (multiple, prime)),
            );
        }
    }
    divisors
}

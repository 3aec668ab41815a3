//! The factor base: the small primes modulo which a multiple of n is a square.

use num_bigint::BigUint;
use num_modular::ModularSymbols;

use crate::core::support::arithmetic::{SMALL_PRIMES, remainder};

/// The small numbers by which n may be multiplied.
const MULTIPLIERS: [u64; 16] = [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37];

pub struct FactorBase {
    /// n times a small number that makes the base rich in small primes.
    pub multiple: BigUint,
    /// The odd primes modulo which the multiple is a square, in rising order.
    pub primes: Vec<u32>,
    /// A square root of the multiple, modulo each.
    pub roots: Vec<u32>,
}

impl FactorBase {
    /// Builds a base of `size` primes. n must have no small prime factor.
    pub fn new(n: &BigUint, size: usize) -> Self {
        let multiple = n * multiplier(n);
        let with_root = |&prime: &u64| {
            let residue = remainder(&multiple, prime);
            (residue.jacobi(&prime) != -1)
                .then(|| (prime as u32, square_root(residue as u32, prime as u32)))
        };
        let (primes, roots) = SMALL_PRIMES[1..].iter().filter_map(with_root).take(size).unzip();
        Self { multiple, primes, roots }
    }
}

/// Picks the multiplier by Knuth and Schroeppel's rule: the one with which small primes are
/// expected to make up the most of a value's logarithm. It affects only speed.
fn multiplier(n: &BigUint) -> u64 {
    let symbols: Vec<_> = SMALL_PRIMES[1..30]
        .iter()
        .map(|&prime| (prime, remainder(n, prime).jacobi(&prime)))
        .collect();
    let score = |k: u64| {
        let of_two = match k * remainder(n, 8) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        let of_odd = symbols.iter().map(|&(prime, symbol)| {
            let roots = 1 + symbol * k.jacobi(&prime);
            f64::from(roots) * (prime as f64).log2() / (prime - 1) as f64
        });
        of_two + of_odd.sum::<f64>() - (k as f64).log2() / 2.0
    };
    MULTIPLIERS
        .map(|k| (k, score(k)))
        .into_iter()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(1, |(k, _)| k)
}

/// Finds a square root modulo a prime by counting up, which for primes this small is as quick as
/// anything cleverer.
fn square_root(residue: u32, prime: u32) -> u32 {
    let mut root = 0;
    let mut square = 0;
    while square != residue {
        square += 2 * root + 1;
        square = square.min(square.wrapping_sub(prime));
        root += 1;
    }
    root
}

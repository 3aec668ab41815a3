//! Finds the few j for which a quadratic in j may be a square, 64 at a time.
//!
//! A square is a square modulo every prime, and about half of the residues are not. So each prime
//! leaves half of the j, in a pattern that repeats. All of them leave about one j in 100,000, unless the
//! quadratic is itself a square.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The odd primes whose pattern, from any start, fits 128 bits.
const PRIMES: [u64; 17] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

pub struct SquareSieve {
    /// For each prime p, a bit for each j below 64p. It is set if the value is a square modulo p.
    patterns: [Vec<u64>; PRIMES.len()],
}

impl SquareSieve {
    /// Prepares for the quadratic with these coefficients of j², j and 1.
    pub fn new(coefficients: &[BigInt; 3]) -> Self {
        Self { patterns: PRIMES.map(|prime| pattern(coefficients, prime)) }
    }

    /// Returns the j of a range that no prime rules out, rising.
    pub fn survivors(&self, range: Range<u64>) -> Vec<u64> {
        let first_word = range.start / 64;
        let mut words = vec![u64::MAX; (range.end.div_ceil(64) - first_word) as usize];
        for pattern in &self.patterns {
            let (before, from) = pattern.split_at((first_word % pattern.len() as u64) as usize);
            let rotated = [from, before].concat();
            for period in words.chunks_mut(pattern.len()) {
                for (word, mask) in period.iter_mut().zip(&rotated) {
                    *word &= mask;
                }
            }
        }
        let mut survivors = Vec::new();
        for (index, mut word) in (first_word..).zip(words) {
            while word != 0 {
                survivors.push(64 * index + u64::from(word.trailing_zeros()));
                word &= word - 1;
            }
        }
        survivors.retain(|j| range.contains(j));
        survivors
    }
}

fn pattern(coefficients: &[BigInt; 3], prime: u64) -> Vec<u64> {
    let residue = |value: &BigInt| value.mod_floor(&prime.into()).to_u64().expect("it is small");
    let [a, b, c] = coefficients.each_ref().map(residue);
    let mut squares = 0u64;
    for root in 0..=prime / 2 {
        squares |= 1 << (root * root % prime);
    }
    let mut period = 0u128;
    for j in 0..prime {
        period |= u128::from(squares >> ((a * j * j + b * j + c) % prime) & 1) << j;
    }
    let mut repeated = 0;
    for start in (0..128).step_by(prime as usize) {
        repeated |= period << start;
    }
    (0..prime).map(|word| (repeated >> (64 * word % prime)) as u64).collect()
}

//! Congruences u² ≡ (a product of small primes), and the factor that enough of them give.

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;
use num_traits::One;

use crate::core::support::arithmetic::{distance, gcd};

/// The columns for −1 and 2. Those of the base's primes follow.
pub const SIGN: u16 = 0;
pub const TWO: u16 = 1;
pub const FIRST_ODD: u16 = 2;

/// The congruence `root`² ≡ (the product of the columns' primes) · `large`² (mod n).
#[derive(Clone)]
pub struct Relation {
    pub root: BigUint,
    pub columns: Vec<u16>,
    pub large: u64,
}

#[derive(Default)]
pub struct Relations {
    /// The relations that are ready for the linear algebra.
    pub full: Vec<Relation>,
    /// The relations that wait for a second with the same large prime, by that prime.
    partial: HashMap<u64, Relation>,
    /// The roots so far, since two polynomials can give the same one.
    seen: HashSet<u128>,
}

impl Relations {
    /// Records a sieved value: the `columns` of its small primes, and the `rest` that the base left
    /// of it.
    pub fn add(&mut self, root: u128, columns: &[u16], rest: u64) {
        if !self.seen.insert(root) {
            return;
        }
        let relation = Relation { root: root.into(), columns: columns.to_vec(), large: rest };
        match self.partial.get(&rest) {
            _ if rest == 1 => self.full.push(relation),
            Some(other) => self.full.push(Relation {
                root: &other.root * root,
                columns: [&other.columns, columns].concat(),
                large: rest,
            }),
            None => _ = self.partial.insert(rest, relation),
        }
    }

    /// Finds sets of relations whose product is a square, by Gaussian elimination. Each splits n
    /// about half the time.
    pub fn find_factor(&self, n: &BigUint, primes: &[u32]) -> Option<BigUint> {
        let columns = primes.len() + usize::from(FIRST_ODD);
        let mut pivots: Vec<Option<Vec<u64>>> = vec![None; columns];
        for (index, relation) in self.full.iter().enumerate() {
            // The parities of its exponents, largest prime first, and then which relations it is
            // the product of.
            let mut row = vec![0u64; (columns + self.full.len()).div_ceil(64)];
            let bits = relation.columns.iter().map(|&column| columns - 1 - usize::from(column));
            for bit in bits.chain([columns + index]) {
                row[bit / 64] ^= 1 << (bit % 64);
            }
            let first_bit = |row: &[u64]| {
                row.iter()
                    .position(|&word| word != 0)
                    .map(|at| 64 * at + row[at].trailing_zeros() as usize)
            };
            while let Some(Some(pivot)) = pivots.get(first_bit(&row)?) {
                for (word, other) in row.iter_mut().zip(pivot) {
                    *word ^= other;
                }
            }
            if let Some(pivot) = pivots.get_mut(first_bit(&row)?) {
                *pivot = Some(row);
                continue;
            }
            let set = (0..=index)
                .filter(|index| row[(columns + index) / 64] >> ((columns + index) % 64) & 1 == 1);
            if let Some(factor) = split(n, primes, set.map(|index| &self.full[index])) {
                return Some(factor);
            }
        }
        None
    }
}

/// Turns relations whose product is a square into x² ≡ y² (mod n), and returns gcd(x − y, n) if
/// that is a proper factor.
fn split<'a>(
    n: &BigUint,
    primes: &[u32],
    square: impl Iterator<Item = &'a Relation>,
) -> Option<BigUint> {
    let mut x = BigUint::one();
    let mut y = BigUint::one();
    let mut exponents = vec![0; primes.len() + usize::from(FIRST_ODD)];
    for relation in square {
        x = x * &relation.root % n;
        y *= relation.large;
        for &column in relation.columns.iter() {
            exponents[usize::from(column)] += 1;
        }
    }
    for (prime, exponent) in [1, 2].iter().chain(primes).zip(exponents) {
        y *= BigUint::from(*prime).pow(exponent / 2);
    }
    Some(gcd(&distance(&x, &(y % n)), n)).filter(|factor| !factor.is_one() && factor != n)
}

//! The polynomials g(x) = ((Ax + B)² − kn)/A, whose values are sieved.
//!
//! A is a product of s primes of the base. It has 2^(s−1) values of B, and going from one to the
//! next moves every root by an amount that is worked out once for that A.

use ethnum::{I256, U256};
use num_modular::ModularUnaryOps;

use super::base::FactorBase;
use crate::core::support::word::Word;

/// The polynomials that share one A, positioned on one of them.
pub struct Family {
    /// The indices in the base of A's primes.
    pub factors: Vec<usize>,
    /// kn.
    multiple: I256,
    a: i128,
    b: i128,
    /// (B² − kn)/A.
    c: i128,
    /// One number for each prime of A. B is their sum, with any signs.
    terms: Vec<i128>,
    /// For each term and each prime, how far the roots move when the term changes its sign.
    moves: Vec<Vec<u32>>,
    /// For each prime, the two places in the sieve, below the prime, at which it divides g.
    pub roots: [Vec<u32>; 2],
    /// How many values of B have been passed.
    index: u32,
}

impl Family {
    /// Starts on the first B for the A with these `factors`. The sieve's first place is x =
    /// −`half_width`.
    pub fn new(base: &FactorBase, factors: Vec<usize>, half_width: u32) -> Self {
        let a: u128 = factors.iter().map(|&place| u128::from(base.primes[place])).product();
        let term = |&place: &usize| {
            let prime = u128::from(base.primes[place]);
            let inverse =
                ((a / prime % prime) as u32).invm(&base.primes[place]).expect("A's primes differ");
            (a / prime * (u128::from(base.roots[place] * inverse) % prime)) as i128
        };
        let terms: Vec<i128> = factors.iter().map(term).collect();
        let mut moves = vec![Vec::new(); terms.len()];
        let mut roots = [Vec::new(), Vec::new()];
        for (&prime, &root) in base.primes.iter().zip(&base.roots) {
            // A's own primes get roots that mean nothing, and are tried on every value.
            let inverse = reduced(a, prime).invm(&prime).unwrap_or(0);
            let mut shift = 0;
            for (moves, &term) in moves.iter_mut().zip(&terms) {
                let step = reduced(term as u128, prime) * inverse % prime;
                moves.push(2 * step % prime);
                shift += prime - step;
            }
            let scaled = root * inverse % prime;
            roots[0].push((half_width + shift + scaled) % prime);
            roots[1].push((half_width + shift + prime - scaled) % prime);
        }
        let multiple = U256::narrowed(base.multiple.clone()).as_i256();
        let mut family = Self {
            factors,
            multiple,
            a: a as i128,
            b: terms.iter().sum(),
            c: 0,
            terms,
            moves,
            roots,
            index: 0,
        };
        family.set_c();
        family
    }

    /// Moves on to the next B, by a Gray code. Returns whether there is one.
    pub fn advance(&mut self, base: &FactorBase) -> bool {
        self.index += 1;
        let term = self.index.trailing_zeros() as usize;
        if term + 1 >= self.terms.len() {
            return false;
        }
        let is_taken_off = self.index >> (term + 1) & 1 == 0;
        self.b += if is_taken_off { -2 } else { 2 } * self.terms[term];
        self.set_c();
        for roots in &mut self.roots {
            for ((root, &step), &prime) in roots.iter_mut().zip(&self.moves[term]).zip(&base.primes)
            {
                let moved = *root + if is_taken_off { step } else { prime - step };
                *root = moved.min(moved.wrapping_sub(prime));
            }
        }
        true
    }

    /// Returns Ax + B and g(x).
    pub fn at(&self, x: i128) -> (i128, i128) {
        let linear = self.a * x + self.b;
        (linear, (linear + self.b) * x + self.c)
    }

    fn set_c(&mut self) {
        self.c = ((I256::from(self.b) * self.b - self.multiple) / self.a).as_i128();
    }
}

/// Returns `value` modulo `prime`, in 64 bits if it fits: a division of 128 bits is several times
/// as slow.
fn reduced(value: u128, prime: u32) -> u32 {
    u64::try_from(value).map_or_else(
        |_| (value % u128::from(prime)) as u32,
        |value| (value % u64::from(prime)) as u32,
    )
}

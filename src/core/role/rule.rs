//! How n's exponents give a list's length and its blocks.
//!
//! A row splits some number into two factors, and each prime of n has a number of choices of how it
//! is split. Swapping the factors gives the same row and equal factors give none, so a list has
//! half as many rows as there are combinations. In a primitive row each prime goes whole to one
//! factor.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::core::factor::factorization::{Factorization, Power};
use crate::core::factor::segment::WordFactors;
use crate::core::ordered::block::Block;
use crate::core::row::triple_set::TripleSet;

/// The three kinds of prime that a rule can treat differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PrimeClass {
    Two,
    OneModFour,
    /// A part that is not yet factored counts as this too.
    ThreeModFour,
}

/// A formula for a count. Both functions take a prime's class and its exponent in n. They are asked
/// about 2 even for an odd n.
pub struct CountRule {
    /// Returns in how many ways the prime can be split, or 0 if it leaves no rows at all.
    pub choices: fn(PrimeClass, u32) -> u32,
    /// Whether the prime leaves no primitive rows.
    pub forbids_primitive: fn(PrimeClass, u32) -> bool,
}

impl CountRule {
    /// Returns the number of choices that one prime has in a set of triples.
    #[inline(always)]
    fn term(&self, prime: PrimeClass, exponent: u32, triple_set: TripleSet) -> u32 {
        match triple_set {
            TripleSet::All => (self.choices)(prime, exponent),
            TripleSet::Primitive if (self.forbids_primitive)(prime, exponent) => 0,
            TripleSet::Primitive => (self.choices)(prime, exponent).min(2),
        }
    }

    /// Returns each power of n, with its number of choices.
    pub fn terms<'a>(
        &self,
        n: &'a Factorization,
        triple_set: TripleSet,
    ) -> impl Iterator<Item = (&'a Power, u32)> {
        let class = |power: &Power| {
            if power.splits() {
                PrimeClass::OneModFour
            } else if power.base.is_even() {
                PrimeClass::Two
            } else {
                PrimeClass::ThreeModFour
            }
        };
        n.powers_and_two()
            .map(move |power| (power, self.term(class(power), power.exponent, triple_set)))
    }

    /// Returns the number of rows.
    pub fn count(&self, n: &Factorization, triple_set: TripleSet) -> BigUint {
        self.terms(n, triple_set).map(|(_, term)| term).product::<BigUint>() / 2u8
    }

    /// Returns [`CountRule::count`] for both sets of triples, computed in machine words.
    #[inline(always)]
    pub fn count_word(&self, n: &WordFactors) -> [u64; 2] {
        let terms = |prime: PrimeClass, exponent: u32| {
            TripleSet::BOTH.map(|triple_set| u64::from(self.term(prime, exponent, triple_set)))
        };
        let [mut all, mut primitive] = terms(PrimeClass::Two, n.twos());
        for &(prime, exponent) in n.odd_powers() {
            let [term, primitive_term] = terms(
                if prime % 4 == 1 { PrimeClass::OneModFour } else { PrimeClass::ThreeModFour },
                exponent,
            );
            all *= term;
            primitive *= primitive_term;
        }
        [all / 2, primitive / 2]
    }

    /// Returns the power in n that leaves it no rows, if there is one.
    pub fn obstacle<'a>(&self, n: &'a Factorization, triple_set: TripleSet) -> Option<&'a Power> {
        self.terms(n, triple_set).find(|&(_, term)| term == 0).map(|(power, _)| power)
    }

    /// Returns the blocks of the number that is split. There are none if there is an obstacle.
    pub fn blocks(&self, n: &Factorization, triple_set: TripleSet) -> Vec<Block> {
        if self.obstacle(n, triple_set).is_some() {
            return Vec::new();
        }
        let block = |(power, term): (&Power, u32)| match triple_set {
            TripleSet::All => Block { base: power.base.clone(), exponent: term - 1 },
            TripleSet::Primitive => Block { base: power.base.pow(term - 1), exponent: 1 },
        };
        self.terms(n, TripleSet::All).filter(|&(_, term)| term > 1).map(block).collect()
    }
}

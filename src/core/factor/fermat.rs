//! A short run of Fermat's method: n = a² − b², for an a just above √n.
//!
//! At any size of n, it finds two factors that agree in about the first half of their digits.

use num_bigint::BigUint;

use crate::core::support::arithmetic::{exact_sqrt, remainder};

/// How many values of a are tried.
const STEPS: u64 = 500;
/// Few residues modulo these are squares, so hardly any step takes a root.
const MODULI: [u64; 6] = [64, 63, 55, 52, 17, 19];

/// Returns a factor of `n`, if it has two that are very close.
pub fn find_factor(n: &BigUint) -> Option<BigUint> {
    let first = (n - 1u8).sqrt() + 1u8;
    let filters = MODULI.map(|modulus| SquareFilter::new(modulus, &first, n));
    for step in 0..STEPS {
        if filters.iter().all(|filter| filter.passes(step)) {
            let a = &first + step;
            if let Some(b) = exact_sqrt(&(a.pow(2) - n)) {
                return Some(a + b);
            }
        }
    }
    None
}

/// Tests whether a² − n is a square modulo one small number.
struct SquareFilter {
    modulus: u64,
    /// Bit r is set if r is a square.
    squares: u64,
    /// The residue of the first a.
    first: u64,
    minus_n: u64,
}

impl SquareFilter {
    fn new(modulus: u64, first: &BigUint, n: &BigUint) -> Self {
        let mut squares = 0;
        for root in 0..modulus {
            squares |= 1 << (root * root % modulus);
        }
        Self {
            modulus,
            squares,
            first: remainder(first, modulus),
            minus_n: modulus - remainder(n, modulus),
        }
    }

    /// Whether the a that is `step` above the first passes.
    fn passes(&self, step: u64) -> bool {
        let residue = ((self.first + step).pow(2) + self.minus_n) % self.modulus;
        self.squares >> residue & 1 == 1
    }
}

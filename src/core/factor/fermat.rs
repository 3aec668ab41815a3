//! A short run of Fermat's method: n = a² − b², for an a just above √n.
//!
//! At any size of n, it finds two factors that agree in about the first half of their digits.

use num_bigint::BigUint;

use crate::core::support::arithmetic::{exact_sqrt, remainder};

const STEPS: u64 = 500;
/// Few residues modulo these are squares, so hardly any step takes a root.
const MODULI: [u64; 6] = [64, 63, 55, 52, 17, 19];

pub fn find_factor(n: &BigUint) -> Option<BigUint> {
    let first = (n - 1u8).sqrt() + 1u8;
    let filters = MODULI.map(|modulus| {
        let squares =
            (0..modulus).fold(0u64, |squares, root| squares | 1 << (root * root % modulus));
        (modulus, squares, remainder(&first, modulus), modulus - remainder(n, modulus))
    });
    let may_be_square = |step: &u64| {
        filters.iter().all(|(modulus, squares, first, minus_n)| {
            squares >> (((first + step).pow(2) + minus_n) % modulus) & 1 == 1
        })
    };
    (0..STEPS).filter(may_be_square).find_map(|step| {
        let a = &first + step;
        exact_sqrt(&(a.pow(2) - n)).map(|b| a + b)
    })
}

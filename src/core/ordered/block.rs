//! A number, as the powers that its divisors are made of.

use num_bigint::BigUint;

/// A power that contributes base^0 to base^exponent to a divisor. The blocks of a number are
/// pairwise coprime.
#[derive(Clone)]
pub struct Block {
    pub base: BigUint,
    pub exponent: u32,
}

/// Multiplies the blocks out.
pub fn number(blocks: &[Block]) -> BigUint {
    blocks.iter().map(|block| block.base.pow(block.exponent)).product()
}

pub fn divisor_count(blocks: &[Block]) -> BigUint {
    blocks.iter().map(|block| block.exponent + 1).product()
}

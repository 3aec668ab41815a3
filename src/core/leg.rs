//! Rows for n as a leg: the paper's method.
//!
//! Both families write some number as a·b with a < b. The row is then b − a and b + a, halved if
//! n is odd: y and z where the number is m², and l and k where it is n or n/4.

use num_bigint::BigUint;
use num_integer::Integer;

use super::counts::{Family, Role};
use super::divisors::{Block, Divisors};
use super::factorization::Factorization;
use super::list::Column;
use super::word::Word;

pub struct LegRows {
    pub divisors: Divisors,
    pub family: Family,
    /// 1 for an odd n, else 0.
    halving: u32,
}

impl LegRows {
    pub fn new(factorization: &Factorization, family: Family) -> Self {
        let shares = factorization.shares(Role::Leg, family).into_iter();
        let blocks = shares.map(|share| Block { base: share.power.base.pow(share.step), exponent: share.steps });
        Self { divisors: Divisors::new(blocks.collect()), family, halving: u32::from(factorization.n().is_odd()) }
    }

    /// The row of the divisor `a` of `number`: y and z, or k and l.
    #[inline]
    pub fn sides<W: Word>(&self, number: &W, a: &W) -> [W; 2] {
        let b = number.clone() / a;
        let (difference, sum) = ((b.clone() - a) >> self.halving, (b + a) >> self.halving);
        if self.family == Family::Pairs { [sum, difference] } else { [difference, sum] }
    }

    /// The divisor, to within 1, at which `column` would hold `value` if every number were one.
    pub fn divisor_near(&self, column: Column, value: &BigUint) -> BigUint {
        let (number, whole) = (self.divisors.number(), value << self.halving);
        let (square, four_times) = (&whole * &whole, number * 4u8);
        match column {
            Column::Y | Column::L => ((square + four_times).sqrt() - whole) / 2u8,
            Column::Z | Column::K if square > four_times => (whole - (square - four_times).sqrt()) / 2u8,
            Column::Z | Column::K => number.sqrt(),
            _ if self.family == Family::Pairs => (value >> (1 - self.halving)).sqrt(),
            _ => value.clone(),
        }
    }
}

/// The paper's d for a triple's sides y, z, or for a pair k, l.
pub fn divisor_of(n: &BigUint, family: Family, [first, second]: [&BigUint; 2]) -> BigUint {
    let whole = if family == Family::Pairs { (first - second).pow(2) } else { second - first };
    whole >> u8::from(n.is_even())
}

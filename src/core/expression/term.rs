//! The operators. Each refuses a result that would be too large before computing it.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::CEILING;
use super::error::Cause;
use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

pub struct Term {
    pub value: BigInt,
    /// The operands it was multiplied or divided from, less those that trial division finds.
    pub parts: Vec<BigUint>,
}

impl Term {
    /// A term with no multiplicative structure to remember.
    pub fn plain(value: BigInt) -> Result<Self, Cause> {
        let parts = match value.bits() > SMALL_PRIME_BITS {
            true => vec![value.magnitude().clone()],
            false => Vec::new(),
        };
        Self::checked(value, parts)
    }

    /// The ceiling itself passes, so that `10^10000 - 1` can be written.
    fn checked(value: BigInt, parts: Vec<BigUint>) -> Result<Self, Cause> {
        if *value.magnitude() > *CEILING {
            return Err(Cause::TooManyDigits);
        }
        Ok(Self { value, parts })
    }

    pub fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub fn plus(self, other: Self) -> Result<Self, Cause> {
        Self::plain(self.value + other.value)
    }

    pub fn times(mut self, other: Self) -> Result<Self, Cause> {
        self.parts.extend(other.parts);
        Self::checked(self.value * other.value, self.parts)
    }

    pub fn over(mut self, other: Self) -> Result<Self, Cause> {
        if other.value.is_zero() {
            return Err(Cause::DivisionByZero);
        }
        let (value, rest) = self.value.div_rem(&other.value);
        if !rest.is_zero() {
            return Err(Cause::NotWhole);
        }
        self.parts.extend(other.parts);
        Ok(Self { value, parts: self.parts })
    }

    /// `120 = 2^3 * 3 * 5`: a line of output, pasted back.
    pub fn equals(mut self, other: Self) -> Result<Self, Cause> {
        self.parts.extend(other.parts);
        if self.value == other.value { Ok(self) } else { Err(Cause::SidesDiffer) }
    }

    pub fn power(self, exponent: &BigInt) -> Result<Self, Cause> {
        if self.value.is_zero() {
            return match exponent.sign() {
                num_bigint::Sign::Plus => Ok(self),
                num_bigint::Sign::NoSign => Err(Cause::ZeroToZero),
                num_bigint::Sign::Minus => Err(Cause::DivisionByZero),
            };
        }
        if self.value.magnitude().is_one() {
            return Self::plain(self.value.pow(u32::from(exponent.is_odd())));
        }
        if exponent.is_negative() {
            return Err(Cause::NotWhole);
        }
        match exponent.to_u32() {
            Some(exponent) if u64::from(exponent) * (self.value.bits() - 1) <= CEILING.bits() => {
                Self::checked(self.value.pow(exponent), self.parts)
            }
            _ => Err(Cause::TooManyDigits),
        }
    }

    /// n! for a step of 1, n!! for a step of 2.
    pub fn factorial(self, step: usize) -> Result<Self, Cause> {
        Self::product((1..=self.small_operand()?).rev().step_by(step))
    }

    pub fn primorial(self) -> Result<Self, Cause> {
        let limit = self.small_operand()?;
        Self::product(SMALL_PRIMES.iter().copied().take_while(|&prime| prime <= limit))
    }

    fn small_operand(&self) -> Result<u64, Cause> {
        if self.value.is_negative() {
            return Err(Cause::NegativeFactorial);
        }
        let small = self.value.to_u64().filter(|_| self.value.bits() <= SMALL_PRIME_BITS);
        small.ok_or(Cause::TooManyDigits)
    }

    fn product(mut factors: impl Iterator<Item = u64>) -> Result<Self, Cause> {
        let one = Self { value: BigInt::one(), parts: Vec::new() };
        factors.try_fold(one, |term, factor| Self::checked(term.value * factor, term.parts))
    }
}

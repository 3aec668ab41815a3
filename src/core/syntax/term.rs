//! The operators. Each refuses a result that would be too large before computing it.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::Cause;
use super::hint::Hint;
use super::limits::VALUE_LIMIT;
use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

/// The value of part of an expression. It is a fraction, since `1.2 × 10³` is whole only in the
/// end.
#[derive(Clone)]
pub struct Term {
    /// The numerator.
    pub value: BigInt,
    /// Positive, and 1 for any whole number. It is not otherwise reduced: a gcd is slow.
    pub denominator: BigInt,
    /// The hints of the operands that it was multiplied or divided from.
    pub hints: Vec<Hint>,
}

impl Term {
    /// Returns the term for an integer that was written as such.
    pub fn whole(value: BigInt) -> Result<Self, Cause> {
        // Trial division finds the primes of a smaller one.
        let hint =
            (value.bits() > SMALL_PRIME_BITS).then(|| Hint::Value(value.magnitude().clone()));
        Self::checked(value, BigInt::one(), hint.into_iter().collect::<Vec<_>>())
    }

    /// Builds a term, or refuses one that is too large. [`VALUE_LIMIT`] itself passes, so that
    /// `10^10000 - 1` can be written.
    fn checked(
        mut value: BigInt,
        mut denominator: BigInt,
        hints: Vec<Hint>,
    ) -> Result<Self, Cause> {
        if !denominator.is_one()
            && let (quotient, rest) = value.div_rem(&denominator)
            && rest.is_zero()
        {
            value = quotient;
            denominator = BigInt::one();
        }
        if value.magnitude().max(denominator.magnitude()) > &*VALUE_LIMIT {
            return Err(Cause::TooManyDigits);
        }
        Ok(Self { value, denominator, hints })
    }

    pub fn is_whole(&self) -> bool {
        self.denominator.is_one()
    }

    /// Returns it in lowest terms.
    pub fn reduced(self) -> Self {
        let gcd = self.value.gcd(&self.denominator);
        Self { value: self.value / &gcd, denominator: self.denominator / gcd, ..self }
    }

    pub fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub fn plus(self, other: Self) -> Result<Self, Cause> {
        let a = self.value * &other.denominator;
        let b = other.value * &self.denominator;
        let sum = &a + &b;
        let is_difference = a.sign() != b.sign();
        let a = a.into_parts().1;
        let b = b.into_parts().1;
        let hint = if is_difference { Hint::Difference(a, b) } else { Hint::Sum(a, b) };
        let hints: Vec<_> = (sum.bits() > SMALL_PRIME_BITS).then_some(hint).into_iter().collect();
        Self::checked(sum, self.denominator * other.denominator, hints)
    }

    pub fn times(mut self, other: Self) -> Result<Self, Cause> {
        self.hints.extend(other.hints);
        Self::checked(self.value * other.value, self.denominator * other.denominator, self.hints)
    }

    /// Divides by `other`.
    pub fn over(self, other: Self) -> Result<Self, Cause> {
        self.times(other.inverted()?)
    }

    fn inverted(self) -> Result<Self, Cause> {
        if self.value.is_zero() {
            return Err(Cause::DivisionByZero);
        }
        Ok(Self {
            value: self.denominator * self.value.signum(),
            denominator: self.value.abs(),
            hints: self.hints,
        })
    }

    /// Checks that both sides of `=` are equal, and keeps the hints of both. So `120 = 2^3 * 3 * 5`
    /// can be pasted back.
    pub fn equals(mut self, other: Self) -> Result<Self, Cause> {
        self.hints.extend(other.hints);
        let is_equal = &self.value * other.denominator == other.value * &self.denominator;
        if is_equal { Ok(self) } else { Err(Cause::SidesDiffer) }
    }

    pub fn power(self, exponent: &Self) -> Result<Self, Cause> {
        let exponent = exponent.integer()?;
        let base = match exponent.sign() {
            Sign::NoSign if self.value.is_zero() => return Err(Cause::ZeroToZero),
            Sign::Minus => self.inverted()?,
            _ => self,
        };
        let bits = base.value.bits().max(base.denominator.bits());
        let exponent = match exponent.magnitude().to_u32() {
            // 0, 1 and −1 take any exponent.
            _ if bits <= 1 => 2 - u32::from(exponent.is_odd()),
            Some(exponent) if u64::from(exponent) * (bits - 1) <= VALUE_LIMIT.bits() => exponent,
            _ => return Err(Cause::TooManyDigits),
        };
        Self::checked(base.value.pow(exponent), base.denominator.pow(exponent), base.hints)
    }

    /// Returns n! for a step of 1, and n!! for a step of 2.
    pub fn factorial(self, step: usize) -> Result<Self, Cause> {
        Self::product((1..=self.small_operand()?).rev().step_by(step))
    }

    pub fn primorial(self) -> Result<Self, Cause> {
        let limit = self.small_operand()?;
        Self::product(SMALL_PRIMES.iter().copied().take_while(|&prime| prime <= limit))
    }

    fn integer(&self) -> Result<&BigInt, Cause> {
        if self.is_whole() { Ok(&self.value) } else { Err(Cause::NeedsWhole) }
    }

    /// Returns the operand of a factorial or a primorial, if it is small enough for the result to
    /// have a chance to fit.
    fn small_operand(&self) -> Result<u64, Cause> {
        if self.integer()?.is_negative() {
            return Err(Cause::NegativeFactorial);
        }
        let small = self.value.to_u64().filter(|_| self.value.bits() <= SMALL_PRIME_BITS);
        small.ok_or(Cause::TooManyDigits)
    }

    fn product(mut factors: impl Iterator<Item = u64>) -> Result<Self, Cause> {
        let one = Self::whole(BigInt::one())?;
        factors.try_fold(one, |term, factor| {
            Self::checked(term.value * factor, term.denominator, term.hints)
        })
    }
}

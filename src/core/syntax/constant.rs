//! The value of a part of an expression that has no names. Each operation refuses a result that would
//! be too large, before it computes it.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::Cause;
use super::fraction::{Fault, Fraction, Function, Operator};
use super::hint::Hint;
use super::limits::VALUE_LIMIT;
use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

/// A fraction with up to this many bits is put in lowest terms. A longer gcd is slow.
const MAX_REDUCED_BITS: u64 = 4096;

/// A number that is the same for every row. It is a fraction, since `1.2 × 10³` is whole only in the
/// end.
#[derive(Clone)]
pub struct Constant {
    /// Its denominator is 1 if it is whole.
    pub value: Fraction<BigInt>,
    /// The numerator and the denominator, if both fit.
    pub narrow: Option<[i128; 2]>,
    /// The hints of the operands that it was multiplied or divided from.
    pub hints: Vec<Hint>,
}

impl Constant {
    /// Returns the constant for an integer that was written as such.
    pub fn whole(value: BigInt) -> Result<Self, Cause> {
        // Trial division finds the primes of a smaller one.
        let hint =
            (value.bits() > SMALL_PRIME_BITS).then(|| Hint::Value(value.magnitude().clone()));
        Self::checked(Fraction::whole(value), hint.into_iter().collect())
    }

    /// Refuses a value that is too large. [`VALUE_LIMIT`] itself passes, so that `10^10000 - 1` can be
    /// written.
    fn checked(value: Fraction<BigInt>, hints: Vec<Hint>) -> Result<Self, Cause> {
        let value = if value.numerator.bits() + value.denominator.bits() <= MAX_REDUCED_BITS {
            value.reduced()
        } else {
            value.to_whole().map_or(value, Fraction::whole)
        };
        if value.numerator.magnitude().max(value.denominator.magnitude()) > &*VALUE_LIMIT {
            return Err(Cause::TooManyDigits);
        }
        let narrow = value.numerator.to_i128().zip(value.denominator.to_i128()).map(Into::into);
        Ok(Self { value, narrow, hints })
    }

    pub fn is_whole(&self) -> bool {
        self.value.denominator.is_one()
    }

    pub fn is_zero(&self) -> bool {
        self.value.numerator.is_zero()
    }

    /// Returns its value, if that is a whole number which fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.value.numerator.to_i64().filter(|_| self.is_whole())
    }

    /// Returns why an operation on these two has no value, if it has none.
    pub fn why_undefined(&self, operator: Operator, other: &Self) -> Option<Cause> {
        match operator {
            Operator::Over | Operator::Remainder if other.is_zero() => Some(Cause::DivisionByZero),
            Operator::Power if self.is_zero() && other.is_zero() => Some(Cause::ZeroToZero),
            Operator::Power if self.is_zero() && other.value.numerator.is_negative() => {
                Some(Cause::DivisionByZero)
            }
            _ => None,
        }
    }

    pub fn apply(mut self, operator: Operator, other: Self) -> Result<Self, Cause> {
        if let Some(cause) = self.why_undefined(operator, &other) {
            return Err(cause);
        }
        match operator {
            Operator::Plus | Operator::Minus => self.hints = self.hints_of_sum(operator, &other),
            Operator::Power => {}
            _ => self.hints.extend(other.hints),
        }
        let value = self.value.apply(operator, other.value, VALUE_LIMIT.bits());
        Self::checked(value.map_err(|fault| cause_of(fault, Cause::GcdOfFraction))?, self.hints)
    }

    /// Returns what the terms of a sum or a difference say of its factors.
    fn hints_of_sum(&self, operator: Operator, other: &Self) -> Vec<Hint> {
        let (a_sign, a) = (&self.value.numerator * &other.value.denominator).into_parts();
        let (b_sign, b) = (&other.value.numerator * &self.value.denominator).into_parts();
        if a.bits().max(b.bits()) < SMALL_PRIME_BITS {
            return Vec::new();
        }
        let is_difference = (a_sign == b_sign) == (operator == Operator::Minus);
        vec![if is_difference { Hint::Difference(a, b) } else { Hint::Sum(a, b) }]
    }

    pub fn call(self, function: Function) -> Result<Self, Cause> {
        let value = self.value.call(function);
        Self::checked(value.map_err(|fault| cause_of(fault, Cause::NegativeRoot))?, self.hints)
    }

    /// Checks that both sides of `=` are equal, and keeps the hints of both. So `120 = 2^3 * 3 * 5`
    /// can be pasted back.
    pub fn equals(mut self, other: Self) -> Result<Self, Cause> {
        self.hints.extend(other.hints);
        let is_equal = self.value.compare(&other.value).is_ok_and(|order| order.is_eq());
        if is_equal { Ok(self) } else { Err(Cause::SidesDiffer) }
    }

    /// Returns n! for a step of 1, and n!! for a step of 2.
    pub fn factorial(&self, step: usize) -> Result<Self, Cause> {
        Self::product((1..=self.small_operand()?).rev().step_by(step))
    }

    pub fn primorial(&self) -> Result<Self, Cause> {
        let limit = self.small_operand()?;
        Self::product(SMALL_PRIMES.iter().copied().take_while(|&prime| prime <= limit))
    }

    /// Returns the operand of a factorial or a primorial, if it is small enough for the result to
    /// have a chance to fit.
    fn small_operand(&self) -> Result<u64, Cause> {
        let operand = self.value.to_whole().ok_or(Cause::NeedsWhole)?;
        if operand.is_negative() {
            return Err(Cause::NegativeFactorial);
        }
        operand.to_u64().filter(|_| operand.bits() <= SMALL_PRIME_BITS).ok_or(Cause::TooManyDigits)
    }

    fn product(factors: impl Iterator<Item = u64>) -> Result<Self, Cause> {
        let mut product = BigInt::one();
        for factor in factors {
            product *= factor;
            if *product.magnitude() > *VALUE_LIMIT {
                return Err(Cause::TooManyDigits);
            }
        }
        Self::checked(Fraction::whole(product), Vec::new())
    }
}

fn cause_of(fault: Fault, if_undefined: Cause) -> Cause {
    match fault {
        Fault::Undefined => if_undefined,
        Fault::FractionalExponent => Cause::NeedsWhole,
        Fault::Overflow | Fault::TooLarge | Fault::Stopped => Cause::TooManyDigits,
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        let [own, other] = [&self.value, &other.value];
        own.numerator == other.numerator && own.denominator == other.denominator
    }
}

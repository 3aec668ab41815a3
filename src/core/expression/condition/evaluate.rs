//! Runs a parsed condition on the values of one triple, in one integer type.

use num_bigint::BigInt;

use super::fraction::{Exact, Fault, Fraction};
use super::tree::{Comparison, Constant, Operator, Test, Value};
use crate::core::factor::is_prime;
use crate::core::list::limit::Limit;
use crate::core::row::column::Column;
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::stop::StopFlag;

pub struct Evaluator<'a, F> {
    /// Returns the value that a name stands for; `None` if that does not fit the integer type.
    pub value_of: F,
    /// The most bits that any value on the way may have.
    pub max_bits: u64,
    pub stop: &'a StopFlag,
}

impl<T: Exact, F: Fn(Column) -> Option<T>> Evaluator<'_, F> {
    /// Whether the triple passes a test. A comparison or a function of a value that is undefined is
    /// false, so the fault is never [`Fault::Undefined`].
    pub fn passes(&self, test: &Test) -> Result<bool, Fault> {
        let outcome = match test {
            Test::Any(tests) => self.has_one_that_is(true, tests),
            Test::All(tests) => self.has_one_that_is(false, tests).map(|has_false| !has_false),
            Test::Not(test) => self.passes(test).map(|passes| !passes),
            Test::Compare(first, rest) => self.compare(first, rest),
            Test::Prime(value) => self.is_prime(value),
            Test::Square(value) => self.is_square(value),
        };
        if matches!(outcome, Err(Fault::Undefined)) { Ok(false) } else { outcome }
    }

    fn has_one_that_is(&self, wanted: bool, tests: &[Test]) -> Result<bool, Fault> {
        for test in tests {
            if self.passes(test)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn compare(&self, first: &Value, rest: &[(Comparison, Value)]) -> Result<bool, Fault> {
        let mut left = self.value(first)?;
        for (comparison, right) in rest {
            let right = self.value(right)?;
            if !comparison.holds(left.compare(&right)?) {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    /// Returns a value if it is a whole number from 0 up.
    fn natural(&self, value: &Value) -> Result<Option<T>, Fault> {
        Ok(self.value(value)?.to_whole().filter(|whole| !whole.is_negative()))
    }

    fn is_prime(&self, value: &Value) -> Result<bool, Fault> {
        let Some(value) = self.natural(value)? else { return Ok(false) };
        if let Some(word) = value.to_u64() {
            return Ok(machine_prime::is_prime(word));
        }
        let value: BigInt = value.into();
        is_prime(value.magnitude(), self.stop).map_err(|stopped| Fault::Refused(stopped.into()))
    }

    fn is_square(&self, value: &Value) -> Result<bool, Fault> {
        let Some(value) = self.natural(value)? else { return Ok(false) };
        if let Some(word) = value.to_u64() {
            return Ok(word.isqrt().pow(2) == word);
        }
        let value: BigInt = value.into();
        Ok(exact_sqrt(value.magnitude()).is_some())
    }

    /// Most values are names and numbers, which this reads without a call.
    #[inline(always)]
    fn value(&self, value: &Value) -> Result<Fraction<T>, Fault> {
        match value {
            Value::Constant(constant) => converted(constant).ok_or(Fault::Overflow),
            Value::Name(column) => {
                (self.value_of)(*column).map(Fraction::whole).ok_or(Fault::Overflow)
            }
            Value::Negated(value) => self.signed(value, |_| true),
            Value::Abs(value) => self.signed(value, T::is_negative),
            Value::Chain(first, rest) => self.chain(first, rest),
        }
    }

    /// Returns a value, negated if `negates` is true of its numerator.
    fn signed(&self, value: &Value, negates: fn(&T) -> bool) -> Result<Fraction<T>, Fault> {
        let value = self.value(value)?;
        if negates(&value.numerator) { value.negated() } else { Ok(value) }
    }

    fn chain(&self, first: &Value, rest: &[(Operator, Value)]) -> Result<Fraction<T>, Fault> {
        let mut left = self.value(first)?;
        for (operator, right) in rest {
            let right = self.value(right)?;
            left = match operator {
                Operator::Plus => left.plus(right),
                Operator::Minus => left.plus(right.negated()?),
                Operator::Times => left.times(right),
                Operator::Over => left.times(right.inverted()?),
                Operator::Remainder => left.remainder(right),
                Operator::Power => left.power(&right, self.max_bits),
            }?;
            if left.bits() > self.max_bits {
                return Err(Fault::Refused(Limit::ConditionValue.into()));
            }
            // Long arithmetic can take a while, even on one triple.
            if left.bits() > 0 {
                self.stop.check().map_err(|stopped| Fault::Refused(stopped.into()))?;
            }
        }
        Ok(left)
    }
}

#[inline(always)]
fn converted<T: Exact>(Constant { term, narrow }: &Constant) -> Option<Fraction<T>> {
    let [numerator, denominator] = match *narrow {
        Some([numerator, denominator]) => [T::from_i128(numerator)?, T::from_i128(denominator)?],
        None => [T::from_long(&term.value)?, T::from_long(&term.denominator)?],
    };
    Some(Fraction { numerator, denominator })
}

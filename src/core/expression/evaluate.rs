//! The exact evaluator: it runs a tree on the values of one row, in one integer type.

use std::marker::PhantomData;

use num_bigint::BigInt;
use num_traits::Signed;

use super::fraction::{Exact, Fault, Fraction};
use super::record::Record;
use super::tree::{Comparison, Constant, Operator, Property, Test, Value};
use crate::core::factor::is_prime;
use crate::core::list::limit::Limit;
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::{ANGLE_UNITS, Column};

pub struct Evaluator<'a, T> {
    record: Record<'a>,
    stop: &'a StopFlag,
    integers: PhantomData<T>,
}

impl<'a, T: Exact> Evaluator<'a, T> {
    pub fn new(record: Record<'a>, stop: &'a StopFlag) -> Self {
        Self { record, stop, integers: PhantomData }
    }

    /// Whether the row passes a test. A comparison or a function of a value that is undefined is
    /// false, so the fault is never [`Fault::Undefined`].
    pub fn passes(&self, test: &Test) -> Result<bool, Fault> {
        let outcome = match test {
            Test::Any(tests) => self.has_one_that_is(true, tests),
            Test::All(tests) => self.has_one_that_is(false, tests).map(|has_false| !has_false),
            Test::Not(test) => self.passes(test).map(|passes| !passes),
            Test::Compare(first, rest) => self.compare(first, rest),
            Test::Is(property, value) => self.has(*property, value),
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

    fn has(&self, property: Property, value: &Value) -> Result<bool, Fault> {
        let Some(value) = self.value(value)?.to_whole() else { return Ok(false) };
        if let Some(word) = value.to_i64() {
            return Ok(property.holds(word));
        }
        let value: BigInt = value.into();
        match property {
            Property::Cube => Ok(value.cbrt().pow(3) == value),
            _ if value.is_negative() => Ok(false),
            Property::Square => Ok(exact_sqrt(value.magnitude()).is_some()),
            Property::Prime => is_prime(value.magnitude(), self.stop)
                .map_err(|stopped| Fault::Refused(stopped.into())),
        }
    }

    #[inline(always)]
    fn named(&self, column: Column) -> Result<Fraction<T>, Fault> {
        let numerator = match self.record.word(column) {
            Some(word) => T::from_i128(word),
            None if T::IS_BOUNDED => None,
            None => T::from_long(&self.record.long(column).ok_or(Fault::Undefined)?),
        };
        let denominator = T::from_u32(if column == Column::Angle { ANGLE_UNITS } else { 1 });
        let (numerator, denominator) = numerator.zip(denominator).ok_or(Fault::Overflow)?;
        Ok(Fraction { numerator, denominator })
    }

    /// Returns the most bits that any value on the way may have.
    fn max_bits(&self) -> u64 {
        if T::IS_BOUNDED { u128::BITS.into() } else { self.record.max_bits() }
    }

    /// Most values are names and numbers, which this reads without a call.
    #[inline(always)]
    pub fn value(&self, value: &Value) -> Result<Fraction<T>, Fault> {
        match value {
            Value::Constant(constant) => converted(constant).ok_or(Fault::Overflow),
            Value::Name(column) => self.named(*column),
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
                Operator::Power => left.power(&right, self.max_bits()),
            }?;
            if !T::IS_BOUNDED {
                if left.bits() > self.max_bits() {
                    left = left.reduced();
                }
                if left.bits() > self.max_bits() {
                    return Err(Fault::Refused(Limit::ValueSize.into()));
                }
                // Long arithmetic can take a while, even on one row.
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

//! The exact evaluator: it runs a tree on the values of one row, in one integer type.

use std::cmp::Ordering;
use std::marker::PhantomData;

use num_bigint::BigInt;
use num_traits::Signed;

use super::angle;
use super::record::Record;
use crate::core::factor::is_prime;
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::{ANGLE_UNITS, Column};
use crate::core::syntax::fraction::{Exact, Fault, Fraction, Function, Operator};
use crate::core::syntax::tree::{Comparison, Constant, Property, Test, Value};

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
        let mut left = (first, self.value(first)?);
        for (comparison, right) in rest {
            let right = (right, self.value(right)?);
            let order = match (left.0, right.0) {
                (Value::UnroundedAngle, Value::UnroundedAngle) => Ordering::Equal,
                (Value::UnroundedAngle, _) => self.compare_angle(&left.1, &right.1)?,
                (_, Value::UnroundedAngle) => self.compare_angle(&right.1, &left.1)?.reverse(),
                _ => left.1.compare(&right.1)?,
            };
            if !comparison.holds(order) {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    /// Compares the angle with a number, exactly. `rough` is the angle to 15 digits, which settles all
    /// but a near tie.
    fn compare_angle(&self, rough: &Fraction<T>, number: &Fraction<T>) -> Result<Ordering, Fault> {
        const TIE: i64 = 1 << 40;
        let times = |a: &T, b: &T| a.checked_mul(b).ok_or(Fault::Overflow);
        let own = times(&rough.numerator, &number.denominator)?;
        let other = times(&number.numerator, &rough.denominator)?;
        let margin = own.clone() / T::from_i64(TIE).ok_or(Fault::Overflow)? + T::one();
        if other.is_negative() || (own.clone() - other.clone()).abs() > margin {
            return Ok(own.cmp(&other));
        }
        let [x, y] = self.legs()?;
        let Fraction { numerator, denominator } = number.clone();
        angle::compare(
            &x,
            &y,
            Fraction { numerator: numerator.into(), denominator: denominator.into() },
            self.stop,
        )
    }

    fn legs(&self) -> Result<[BigInt; 2], Fault> {
        let legs = self.record.long(Column::X).zip(self.record.long(Column::Y));
        legs.map(Into::into).ok_or(Fault::Undefined)
    }

    fn unrounded_angle(&self) -> Result<Fraction<T>, Fault> {
        let short_legs = self.record.word(Column::X).zip(self.record.word(Column::Y));
        if let Some(angle) = short_legs.and_then(|(x, y)| angle::of_short_legs(x, y)) {
            return Ok(angle);
        }
        if T::IS_BOUNDED {
            return Err(Fault::Overflow);
        }
        let [x, y] = self.legs()?;
        converted_long(&angle::of_legs(&x, &y, self.stop)?).ok_or(Fault::Overflow)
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
            Property::Prime => is_prime(value.magnitude(), self.stop).map_err(|_| Fault::Stopped),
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
            Value::UnroundedAngle => self.unrounded_angle(),
            Value::Outcome(test) => self.outcome(test),
            Value::Call(function, value) => self.call(*function, value),
            Value::Chain(first, rest) => self.chain(first, rest),
        }
    }

    fn outcome(&self, test: &Test) -> Result<Fraction<T>, Fault> {
        Ok(Fraction::whole(if self.passes(test)? { T::one() } else { T::zero() }))
    }

    fn call(&self, function: Function, value: &Value) -> Result<Fraction<T>, Fault> {
        self.value(value)?.call(function)
    }

    fn chain(&self, first: &Value, rest: &[(Operator, Value)]) -> Result<Fraction<T>, Fault> {
        let mut left = self.value(first)?;
        for (operator, right) in rest {
            let right = self.value(right)?;
            left = left.apply(*operator, right, self.max_bits())?;
            if !T::IS_BOUNDED {
                if left.bits() > self.max_bits() {
                    left = left.reduced();
                }
                if left.bits() > self.max_bits() {
                    return Err(Fault::TooLarge);
                }
                // Long arithmetic can take a while, even on one row.
                self.stop.check().map_err(|_| Fault::Stopped)?;
            }
        }
        Ok(left)
    }
}

#[inline(always)]
fn converted<T: Exact>(constant: &Constant) -> Option<Fraction<T>> {
    let Some([numerator, denominator]) = constant.narrow else {
        return converted_long(&constant.value);
    };
    Some(Fraction { numerator: T::from_i128(numerator)?, denominator: T::from_i128(denominator)? })
}

fn converted_long<T: Exact>(value: &Fraction<BigInt>) -> Option<Fraction<T>> {
    Some(Fraction {
        numerator: T::from_long(&value.numerator)?,
        denominator: T::from_long(&value.denominator)?,
    })
}

//! The fast evaluator: it runs each operation of a tree over many rows at once, in plain `i64`.
//!
//! A *lane* is one row's place in a vector. Each vector has a bound on the size of its values, so
//! one check proves that an operation overflows in no lane. Where that fails, or the tree has
//! something that is not done here, the result is `None`, and the exact evaluator takes over.

use num_traits::ToPrimitive;

use crate::core::syntax::column::Column;
use crate::core::syntax::fraction::{Function, Operator};
use crate::core::syntax::tree::{Comparison, Test, Value};

/// One integer for each row.
#[derive(Clone)]
pub struct Lanes {
    pub values: Vec<i64>,
    /// No value is further from 0.
    pub bound: i64,
}

/// One fraction for each row. A denominator is never negative, and 0 means undefined.
struct Fractions {
    numerators: Lanes,
    /// `None` if all are 1.
    denominators: Option<Lanes>,
}

/// Evaluates trees for some rows.
pub struct LaneEvaluator<F> {
    pub len: usize,
    /// Returns the values of a name, if they fit.
    pub column: F,
}

impl Lanes {
    fn repeated(value: i64, len: usize) -> Option<Self> {
        Some(Self { values: vec![value; len], bound: value.checked_abs()? })
    }

    /// Applies `operation` in each lane. Its results must be within `bound`.
    #[inline]
    fn map(mut self, bound: i64, operation: impl Fn(i64) -> i64) -> Self {
        for value in &mut self.values {
            *value = operation(*value);
        }
        Self { bound, ..self }
    }

    /// Like [`Lanes::map`], with a second operand.
    #[inline]
    fn combine(mut self, other: &Self, bound: i64, operation: impl Fn(i64, i64) -> i64) -> Self {
        for (value, &operand) in self.values.iter_mut().zip(&other.values) {
            *value = operation(*value, operand);
        }
        Self { bound, ..self }
    }

    /// Multiplies by `other`, for which `None` means 1.
    fn times(self, other: Option<&Self>) -> Option<Self> {
        let Some(other) = other else { return Some(self) };
        let bound = self.bound.checked_mul(other.bound)?;
        Some(self.combine(other, bound, |a, b| a * b))
    }

    /// Returns the remainders, which have the sign of the divisor; 0 where that is 0.
    fn remainder(self, divisor: &Self) -> Self {
        self.combine(divisor, divisor.bound, |a, b| {
            // Most values are small and positive, and then a far quicker division will do.
            if let (Ok(a), Ok(b @ 1..)) = (u32::try_from(a), u32::try_from(b)) {
                return (a % b).into();
            }
            if b == 0 { 0 } else { num_integer::mod_floor(a, b) }
        })
    }
}

/// Multiplies two denominators, for which `None` means 1.
fn product(a: Option<Lanes>, b: Option<&Lanes>) -> Option<Option<Lanes>> {
    match a {
        Some(a) => a.times(b).map(Some),
        None => Some(b.cloned()),
    }
}

impl Fractions {
    fn map(self, operation: impl Fn(i64) -> i64) -> Self {
        let bound = self.numerators.bound;
        Self { numerators: self.numerators.map(bound, operation), ..self }
    }

    /// Puts both over one denominator, and returns this one and the numerators of the other.
    fn aligned(self, other: Self) -> Option<(Self, Lanes)> {
        let others = other.numerators.times(self.denominators.as_ref())?;
        let numerators = self.numerators.times(other.denominators.as_ref())?;
        let denominators = product(self.denominators, other.denominators.as_ref())?;
        Some((Self { numerators, denominators }, others))
    }

    fn add(self, other: Self, operation: impl Fn(i64, i64) -> i64) -> Option<Self> {
        let (own, others) = self.aligned(other)?;
        let bound = own.numerators.bound.checked_add(others.bound)?;
        Some(Self { numerators: own.numerators.combine(&others, bound, operation), ..own })
    }

    fn times(self, other: &Self) -> Option<Self> {
        Some(Self {
            numerators: self.numerators.times(Some(&other.numerators))?,
            denominators: product(self.denominators, other.denominators.as_ref())?,
        })
    }

    fn inverted(self) -> Option<Self> {
        let bound = self.numerators.bound;
        let signs = self.numerators.clone().map(1, i64::signum);
        let mut denominators = self.numerators.map(bound, i64::abs);
        if let Some(old) = &self.denominators {
            // What was undefined stays so.
            denominators = denominators.combine(old, bound, |new, old| new * old.signum());
        }
        let numerators = signs.times(self.denominators.as_ref())?;
        Some(Self { numerators, denominators: Some(denominators) })
    }

    fn remainder(self, divisor: Self) -> Option<Self> {
        let (Self { numerators, mut denominators }, divisors) = self.aligned(divisor)?;
        let numerators = numerators.remainder(&divisors);
        if divisors.values.contains(&0) {
            let are_defined = divisors.map(1, |divisor| (divisor != 0).into());
            denominators = product(denominators, Some(&are_defined))?;
        }
        Some(Self { numerators, denominators })
    }

    fn power(self, exponent: &Value) -> Option<Self> {
        let exponent =
            exponent.as_constant()?.to_i64()?.to_i8().filter(|&exponent| exponent != 0)?;
        let base = if exponent < 0 { self.inverted()? } else { self };
        let mut power =
            Self { numerators: base.numerators.clone(), denominators: base.denominators.clone() };
        for _ in 1..exponent.unsigned_abs() {
            power = power.times(&base)?;
        }
        Some(power)
    }
}

/// Clears each flag whose lane is not as wanted.
#[inline]
fn keep_if(flags: &mut [bool], lanes: &Lanes, is_wanted: impl Fn(i64) -> bool) {
    for (flag, &value) in flags.iter_mut().zip(&lanes.values) {
        *flag &= is_wanted(value);
    }
}

/// Whether any flag is set. It looks at them all, which is faster than to stop at the first.
pub fn any(flags: &[bool]) -> bool {
    flags.iter().fold(false, |any, &flag| any | flag)
}

impl<F: Fn(Column) -> Option<Lanes>> LaneEvaluator<F> {
    /// Clears the flag of each row that fails a test.
    pub fn narrow(&self, test: &Test, flags: &mut [bool]) -> Option<()> {
        if !any(flags) {
            return Some(());
        }
        match test {
            Test::All(tests) => tests.iter().try_for_each(|test| self.narrow(test, flags))?,
            Test::Not(test) => self.exclude(test, flags)?,
            Test::Any(tests) => {
                let mut failing = flags.to_vec();
                tests.iter().try_for_each(|test| self.exclude(test, &mut failing))?;
                subtract(flags, &failing);
            }
            Test::Compare(first, rest) => {
                let mut left = first;
                for (comparison, right) in rest {
                    self.compare(left, *comparison, right, flags)?;
                    left = right;
                }
            }
            Test::Is(property, value) => {
                let Fractions { numerators, denominators } = self.fractions(value)?;
                for (lane, (flag, &value)) in flags.iter_mut().zip(&numerators.values).enumerate() {
                    *flag = *flag
                        && match denominators.as_ref().map_or(1, |lanes| lanes.values[lane]) {
                            0 => false,
                            1 => property.holds(value),
                            divisor => value % divisor == 0 && property.holds(value / divisor),
                        };
                }
            }
        }
        Some(())
    }

    /// Clears the flag of each row that passes a test.
    pub fn exclude(&self, test: &Test, flags: &mut [bool]) -> Option<()> {
        let mut passing = flags.to_vec();
        self.narrow(test, &mut passing)?;
        subtract(flags, &passing);
        Some(())
    }

    fn compare(
        &self,
        left: &Value,
        sign: Comparison,
        right: &Value,
        flags: &mut [bool],
    ) -> Option<()> {
        let difference = self.fractions(left)?.add(self.fractions(right)?, |a, b| a - b)?;
        let lanes = &difference.numerators;
        match sign {
            Comparison::Equal => keep_if(flags, lanes, |value| value == 0),
            Comparison::NotEqual => keep_if(flags, lanes, |value| value != 0),
            Comparison::Less => keep_if(flags, lanes, |value| value < 0),
            Comparison::AtMost => keep_if(flags, lanes, |value| value <= 0),
            Comparison::Greater => keep_if(flags, lanes, |value| value > 0),
            Comparison::AtLeast => keep_if(flags, lanes, |value| value >= 0),
        }
        if let Some(denominators) = &difference.denominators {
            keep_if(flags, denominators, |denominator| denominator != 0);
        }
        Some(())
    }

    /// Returns the sum of a value over the rows, if it is a whole number for each.
    pub fn sum(&self, value: &Value) -> Option<i128> {
        let Fractions { numerators, denominators } = self.fractions(value)?;
        let Some(denominators) = denominators else {
            return Some(numerators.values.iter().map(|&value| i128::from(value)).sum());
        };
        let mut sum = 0;
        for (&value, &divisor) in numerators.values.iter().zip(&denominators.values) {
            if value.checked_rem(divisor)? != 0 {
                return None;
            }
            sum += i128::from(value / divisor);
        }
        Some(sum)
    }

    fn fractions(&self, value: &Value) -> Option<Fractions> {
        Some(match value {
            Value::Constant(constant) => {
                let [numerator, denominator] = constant.narrow?;
                let repeated = |value: i128| Lanes::repeated(value.try_into().ok()?, self.len);
                let denominators =
                    if denominator == 1 { None } else { Some(repeated(denominator)?) };
                Fractions { numerators: repeated(numerator)?, denominators }
            }
            Value::Name(name) => {
                Fractions { numerators: (self.column)(*name)?, denominators: None }
            }
            Value::Outcome(test) => {
                let mut flags = vec![true; self.len];
                self.narrow(test, &mut flags)?;
                let values = flags.into_iter().map(i64::from).collect();
                Fractions { numerators: Lanes { values, bound: 1 }, denominators: None }
            }
            Value::Call(Function::Negate, value) => self.fractions(value)?.map(|value| -value),
            Value::Call(Function::Abs, value) => self.fractions(value)?.map(i64::abs),
            Value::Call(Function::Floor | Function::Round(_) | Function::Isqrt, _)
            | Value::UnroundedAngle => {
                return None;
            }
            Value::Chain(first, rest) => {
                let mut left = self.fractions(first)?;
                for (operator, right) in rest {
                    left = match operator {
                        Operator::Plus => left.add(self.fractions(right)?, |a, b| a + b),
                        Operator::Minus => left.add(self.fractions(right)?, |a, b| a - b),
                        Operator::Times => left.times(&self.fractions(right)?),
                        Operator::Over => left.times(&self.fractions(right)?.inverted()?),
                        Operator::Remainder => left.remainder(self.fractions(right)?),
                        Operator::Power => left.power(right),
                        Operator::Gcd | Operator::Min | Operator::Max => None,
                    }?;
                }
                left
            }
        })
    }
}

fn subtract(flags: &mut [bool], others: &[bool]) {
    for (flag, &other) in flags.iter_mut().zip(others) {
        *flag &= !other;
    }
}

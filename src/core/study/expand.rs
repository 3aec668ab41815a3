//! Multiplies an expression out to quotients of polynomials, within a limit on the work.

use num_bigint::{BigInt, Sign};

use super::polynomial::{LONG, Polynomial, SHORT};
use crate::core::syntax::column::Column;
use crate::core::syntax::fraction::{Function, Operator};
use crate::core::syntax::tree::Value;

const MAX_DEGREE: u32 = 16;
/// The most values that `abs`, `min` and `max` may leave to choose from.
const MAX_CASES: usize = 64;
/// The work that one study may take, in products of two machine words. It is a few milliseconds, and
/// enough for a constant of the greatest length.
const MAX_WORK: u64 = 1 << 21;
/// What any operation on polynomials costs, beside its products.
const OPERATION_WORK: u64 = 256;

/// One polynomial over another.
#[derive(Clone, PartialEq)]
pub struct Quotient {
    pub numerator: Polynomial,
    denominator: Polynomial,
    /// Whether every divisor on the way had a known sign. The value then exists for every triangle, and
    /// has the sign of the numerator.
    pub has_known_sign: bool,
}

/// Multiplies out the expressions of one condition.
pub struct Expander<'a> {
    /// Returns the value of a name, if that is a quotient.
    name: &'a dyn Fn(Column) -> Option<Quotient>,
    work_left: u64,
}

impl Quotient {
    /// `denominator` must be positive.
    pub fn new(numerator: Polynomial, denominator: impl Into<BigInt>) -> Self {
        Self { numerator, denominator: Polynomial::constant(denominator), has_known_sign: true }
    }

    fn negated(self) -> Self {
        Self { numerator: self.numerator.negated(), ..self }
    }

    fn inverted(self) -> Option<Self> {
        let Self { numerator, denominator, has_known_sign } = self;
        if numerator.is_zero() {
            return None;
        }
        let sign = numerator.clone().without_positive_factors().sign();
        let [numerator, denominator] = match sign {
            Some(Sign::Minus) => [denominator.negated(), numerator.negated()],
            _ => [denominator, numerator],
        };
        Some(Self { numerator, denominator, has_known_sign: has_known_sign && sign.is_some() })
    }
}

/// Multiplies out a value in up to two letters, which become the unknowns [`SHORT`] and [`LONG`]. Returns a
/// polynomial and the positive number that it is over; `None` if the value is no such thing, or too large.
pub fn in_letters(value: &Value, letters: &[Column]) -> Option<(Polynomial, BigInt)> {
    let name = |column: Column| {
        let (_, unknown) = letters.iter().zip([SHORT, LONG]).find(|(own, _)| **own == column)?;
        Some(Quotient::new(Polynomial::unknown(unknown), 1))
    };
    let value = Some(value).filter(|value| value.is_polynomial())?;
    let Quotient { numerator, denominator, .. } = Expander::new(&name).cases(value)?.pop()?;
    Some((numerator, denominator.constant_term()))
}

impl<'a> Expander<'a> {
    pub fn new(name: &'a dyn Fn(Column) -> Option<Quotient>) -> Self {
        Self { name, work_left: MAX_WORK }
    }

    /// Takes some work off what is left; `None` if that is used up.
    pub fn spend(&mut self, work: u64) -> Option<()> {
        self.work_left = self.work_left.saturating_sub(OPERATION_WORK + work);
        (self.work_left > 0).then_some(())
    }

    /// Returns quotients of which `left` − `right` equals one wherever it has a value; `None` if it is
    /// no such thing, or too large.
    pub fn difference(&mut self, left: &Value, right: &Value) -> Option<Vec<Quotient>> {
        let (left, right) = (self.cases(left)?, self.cases(right)?);
        self.combined(left, Operator::Minus, right)
    }

    /// Does the same for one value. abs(y − x) has the cases y − x and x − y.
    pub fn cases(&mut self, value: &Value) -> Option<Vec<Quotient>> {
        match value {
            Value::Constant(constant) => {
                let numerator = Polynomial::constant(constant.value.numerator.clone());
                Some(vec![Quotient::new(numerator, constant.value.denominator.clone())])
            }
            Value::Name(column) => Some(vec![(self.name)(*column)?]),
            Value::Call(Function::Negate, value) => {
                Some(self.cases(value)?.into_iter().map(Quotient::negated).collect())
            }
            Value::Call(Function::Abs, value) => {
                let own = self.cases(value)?;
                let negated = own.iter().cloned().map(Quotient::negated).collect();
                self.combined(own, Operator::Max, negated)
            }
            Value::Chain(first, rest) => {
                let mut left = self.cases(first)?;
                for (operator, operand) in rest {
                    left = if *operator == Operator::Power {
                        let exponent = operand.as_constant()?.to_i64()?;
                        left.into_iter()
                            .map(|base| self.power(base, exponent))
                            .collect::<Option<_>>()?
                    } else {
                        let right = self.cases(operand)?;
                        self.combined(left, *operator, right)?
                    };
                }
                Some(left)
            }
            Value::Call(Function::Floor | Function::Round(_) | Function::Isqrt, _)
            | Value::UnroundedAngle
            | Value::Outcome(_) => None,
        }
    }

    fn combined(
        &mut self,
        left: Vec<Quotient>,
        operator: Operator,
        right: Vec<Quotient>,
    ) -> Option<Vec<Quotient>> {
        let mut results = Vec::new();
        if matches!(operator, Operator::Min | Operator::Max) {
            results.extend(left.into_iter().chain(right));
        } else {
            for a in &left {
                for b in &right {
                    results.push(self.apply(a, operator, b.clone())?);
                }
            }
        }
        (results.len() <= MAX_CASES).then_some(results)
    }

    fn apply(&mut self, a: &Quotient, operator: Operator, b: Quotient) -> Option<Quotient> {
        match operator {
            Operator::Plus => self.sum(a, b),
            Operator::Minus => self.sum(a, b.negated()),
            Operator::Times => self.product(a, &b),
            Operator::Over => self.product(a, &b.inverted()?),
            _ => None,
        }
    }

    fn sum(&mut self, a: &Quotient, b: Quotient) -> Option<Quotient> {
        let has_known_sign = a.has_known_sign && b.has_known_sign;
        if a.denominator == b.denominator {
            self.spend(a.numerator.size())?;
            return Some(Quotient {
                numerator: b.numerator.plus(&a.numerator),
                has_known_sign,
                ..b
            });
        }
        let first = self.times(&a.numerator, &b.denominator)?;
        let numerator = first.plus(&self.times(&b.numerator, &a.denominator)?);
        let denominator = self.times(&a.denominator, &b.denominator)?;
        Some(Quotient { numerator, denominator, has_known_sign })
    }

    fn product(&mut self, a: &Quotient, b: &Quotient) -> Option<Quotient> {
        Some(Quotient {
            numerator: self.times(&a.numerator, &b.numerator)?,
            denominator: self.times(&a.denominator, &b.denominator)?,
            has_known_sign: a.has_known_sign && b.has_known_sign,
        })
    }

    fn power(&mut self, base: Quotient, exponent: i64) -> Option<Quotient> {
        let base = if exponent < 0 { base.inverted()? } else { base };
        // A power of 0 has no value where its base is 0.
        let further_factors = exponent.unsigned_abs().checked_sub(1)?;
        let mut power = base.clone();
        for _ in 0..further_factors {
            power = self.product(&power, &base)?;
        }
        Some(power)
    }

    fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        /// What a product of two terms costs, beside that of their coefficients.
        const TERM_WORK: u64 = 32;
        self.spend(a.size() * b.size() + TERM_WORK * (a.terms().len() * b.terms().len()) as u64)?;
        (a.degree() + b.degree() <= MAX_DEGREE).then(|| a.times(b))
    }
}

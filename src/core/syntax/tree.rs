//! A parsed condition or expression. A run of operators of one level is a list, so the tree is
//! only as deep as the text is nested.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Roots;

use super::column::Column;
pub use super::constant::Constant;
use super::fraction::{Function, Operator};
use super::hint::Hint;
use crate::core::support::arithmetic::is_square;

/// A part of a condition that is true or false.
#[derive(Clone, PartialEq)]
pub enum Test {
    Any(Vec<Test>),
    All(Vec<Test>),
    Not(Box<Test>),
    /// A chain such as `5 <= x < y`, in which each value is compared with the one before.
    Compare(Value, Vec<(Comparison, Value)>),
    /// Whether a value is a whole number with this property.
    Is(Property, Value),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Prime,
    Square,
    Cube,
}

/// A part of a condition that is a number.
#[derive(Clone, PartialEq)]
pub enum Value {
    Constant(Box<Constant>),
    Name(Column),
    /// The angle opposite x before it is rounded for a cell.
    UnroundedAngle,
    Call(Function, Box<Value>),
    /// A first operand, and the operators that are applied to it from left to right.
    Chain(Box<Value>, Vec<(Operator, Value)>),
    /// 1 if a test holds, and otherwise 0. It is only ever the whole of a column or of a key.
    Outcome(Box<Test>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Value {
    /// Returns the constant for an integer, which must be within the limit on digits.
    pub fn whole(value: BigInt) -> Self {
        Self::Constant(Constant::whole(value).expect("it is within the limit").into())
    }

    /// Whether it only adds and multiplies its names, and so has a value whatever they are.
    pub fn is_polynomial(&self) -> bool {
        let is_step = |(operator, operand): &(Operator, Self)| match operator {
            Operator::Plus | Operator::Minus | Operator::Times => operand.is_polynomial(),
            Operator::Over => operand.as_constant().is_some(),
            Operator::Power => operand.as_constant().and_then(Constant::to_i64) > Some(0),
            _ => false,
        };
        match self {
            Self::Constant(_) | Self::Name(_) => true,
            Self::Call(Function::Negate, value) => value.is_polynomial(),
            Self::Chain(first, rest) => first.is_polynomial() && rest.iter().all(is_step),
            _ => false,
        }
    }

    /// Returns its value, if that is the same for every triple.
    pub fn as_constant(&self) -> Option<&Constant> {
        if let Self::Constant(constant) = self { Some(constant) } else { None }
    }

    /// Returns the values that it is computed from.
    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Constant(_) | Self::Name(_) | Self::UnroundedAngle => Vec::new(),
            Self::Call(_, value) => vec![value],
            Self::Outcome(test) => test.values(),
            Self::Chain(first, rest) => {
                [&**first].into_iter().chain(rest.iter().map(|(_, value)| value)).collect()
            }
        }
    }

    /// Returns it with each name replaced by a value.
    pub fn substituted(&self, value_of: &dyn Fn(Column) -> Self) -> Self {
        match self {
            Self::Name(name) => value_of(*name),
            Self::Constant(_) | Self::UnroundedAngle => self.clone(),
            Self::Outcome(test) => Self::Outcome(test.substituted(value_of).into()),
            Self::Call(function, value) => {
                Self::Call(*function, value.substituted(value_of).into())
            }
            Self::Chain(first, rest) => {
                let rest =
                    rest.iter().map(|(operator, own)| (*operator, own.substituted(value_of)));
                Self::Chain(first.substituted(value_of).into(), rest.collect())
            }
        }
    }

    /// Returns what the way in which its numbers were written says of their factors.
    pub fn hints(&self) -> Vec<Hint> {
        match self {
            Self::Constant(constant) => constant.hints.clone(),
            _ => self.operands().into_iter().flat_map(Self::hints).collect(),
        }
    }

    /// Returns the k for which multiplying the sides by g multiplies it by g^k, if there plainly is
    /// one. `of_n` is that k for n.
    fn degree(&self, of_n: i64) -> Option<i64> {
        match self {
            Self::Constant(_)
            | Self::UnroundedAngle
            | Self::Name(Column::U | Column::V | Column::Angle) => Some(0),
            Self::Name(Column::N) => Some(of_n),
            Self::Name(Column::Area) => Some(2),
            Self::Name(Column::D) | Self::Outcome(_) => None,
            Self::Name(_) => Some(1),
            Self::Call(Function::Negate | Function::Abs, value) => value.degree(of_n),
            Self::Call(Function::Floor | Function::Round(_) | Function::Isqrt, _) => None,
            Self::Chain(first, rest) => {
                let mut left = first.degree(of_n)?;
                for (operator, operand) in rest {
                    let right = operand.degree(of_n)?;
                    left = match operator {
                        Operator::Times => left.checked_add(right)?,
                        Operator::Over => left.checked_sub(right)?,
                        Operator::Power => left.checked_mul(operand.as_constant()?.to_i64()?)?,
                        Operator::Gcd => return None,
                        _ if left == right => left,
                        _ => return None,
                    };
                }
                Some(left)
            }
        }
    }

    /// Returns the value that results from applying one more operator to this one.
    pub fn followed_by(self, operator: Operator, operand: Self) -> Self {
        match self {
            Self::Chain(first, mut rest) => {
                rest.push((operator, operand));
                Self::Chain(first, rest)
            }
            first => Self::Chain(Box::new(first), vec![(operator, operand)]),
        }
    }
}

impl Test {
    /// Returns the parts that must all hold for it to, with each link of a chain as one.
    pub fn conjuncts(&self) -> Vec<Self> {
        match self {
            Self::All(tests) => tests.iter().flat_map(Self::conjuncts).collect(),
            Self::Compare(first, rest) => {
                let lefts = [first].into_iter().chain(rest.iter().map(|(_, value)| value));
                let link = |(left, right): (&Value, &(Comparison, Value))| {
                    Self::Compare(left.clone(), vec![right.clone()])
                };
                lefts.zip(rest).map(link).collect()
            }
            test => vec![test.clone()],
        }
    }

    /// Returns it with each name replaced by a value.
    pub fn substituted(&self, value_of: &dyn Fn(Column) -> Value) -> Self {
        let each = |tests: &[Self]| tests.iter().map(|test| test.substituted(value_of)).collect();
        match self {
            Self::Any(tests) => Self::Any(each(tests)),
            Self::All(tests) => Self::All(each(tests)),
            Self::Not(test) => Self::Not(test.substituted(value_of).into()),
            Self::Compare(first, rest) => {
                let rest = rest.iter().map(|(sign, own)| (*sign, own.substituted(value_of)));
                Self::Compare(first.substituted(value_of), rest.collect())
            }
            Self::Is(property, value) => Self::Is(*property, value.substituted(value_of)),
        }
    }

    /// Returns the values that it compares or tests.
    pub fn values(&self) -> Vec<&Value> {
        match self {
            Self::Any(tests) | Self::All(tests) => tests.iter().flat_map(Self::values).collect(),
            Self::Not(test) => test.values(),
            Self::Compare(first, rest) => {
                [first].into_iter().chain(rest.iter().map(|(_, value)| value)).collect()
            }
            Self::Is(_, value) => vec![value],
        }
    }

    /// Whether it has the same outcome for every multiple of a triple, as `z % x = 0` has. `of_n` is
    /// the degree of n. It may miss some tests that do.
    pub fn is_scale_free(&self, of_n: i64) -> bool {
        match self {
            Self::Any(tests) | Self::All(tests) => {
                tests.iter().all(|test| test.is_scale_free(of_n))
            }
            Self::Not(test) => test.is_scale_free(of_n),
            Self::Compare(first, rest) => {
                let values = rest.iter().map(|(_, value)| value).chain([first]);
                let is_zero = |value: &Value| value.as_constant().is_some_and(Constant::is_zero);
                let degrees: Vec<_> = values
                    .filter(|value| !is_zero(value))
                    .map(|value| value.degree(of_n))
                    .collect();
                degrees.iter().all(|degree| degree.is_some() && *degree == degrees[0])
            }
            Self::Is(_, value) => value.degree(of_n) == Some(0),
        }
    }
}

impl Property {
    /// Whether a machine integer has it.
    #[inline]
    pub fn holds(self, value: i64) -> bool {
        let magnitude = value.unsigned_abs();
        match self {
            Self::Cube => magnitude.cbrt().pow(3) == magnitude,
            _ if value < 0 => false,
            Self::Square => is_square(magnitude),
            Self::Prime => machine_prime::is_prime(magnitude),
        }
    }
}

impl Comparison {
    /// Returns the one that is true of two values exactly if this is false.
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }

    /// Returns the one that says the same when its sides change places.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
        }
    }

    /// Whether it is true of two values that are in this order.
    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

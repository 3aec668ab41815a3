//! A parsed condition. A run of operators of one level is a list, so the tree is only as deep as
//! the text is nested.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::core::expression::term::Term;
use crate::core::row::column::Column;

/// The values that a condition can name.
pub const NAMES: [Column; 10] = [
    Column::X,
    Column::Y,
    Column::Z,
    Column::Gcd,
    Column::Perimeter,
    Column::Area,
    Column::Inradius,
    Column::U,
    Column::V,
    Column::N,
];

/// A part of a condition that is true or false.
pub enum Test {
    Any(Vec<Test>),
    All(Vec<Test>),
    Not(Box<Test>),
    /// A chain such as `5 <= x < y`, in which each value is compared with the one before.
    Compare(Value, Vec<(Comparison, Value)>),
    Prime(Value),
    Square(Value),
}

/// A part of a condition that is a number.
pub enum Value {
    Constant(Box<Constant>),
    Name(Column),
    Negated(Box<Value>),
    Abs(Box<Value>),
    /// A first operand, and the operators that are applied to it from left to right.
    Chain(Box<Value>, Vec<(Operator, Value)>),
}

/// A number that is the same for every triple.
pub struct Constant {
    pub term: Term,
    /// Its numerator and denominator, if both fit.
    pub narrow: Option<[i128; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Remainder,
    Power,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Value {
    pub fn constant(mut term: Term) -> Self {
        term.hints = Vec::new();
        let [numerator, denominator] = [&term.value, &term.denominator].map(BigInt::to_i128);
        let narrow = numerator.zip(denominator).map(<[i128; 2]>::from);
        Self::Constant(Box::new(Constant { term, narrow }))
    }

    /// Returns its value, if that is the same for every triple.
    pub fn as_constant(&self) -> Option<&Term> {
        if let Self::Constant(constant) = self { Some(&constant.term) } else { None }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Constant(constant) => Self::constant(constant.term.negated()),
            other => Self::Negated(Box::new(other)),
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

impl Comparison {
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

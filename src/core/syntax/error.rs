//! Why a text is not a number.

use std::fmt;

use super::limits::{
    MAX_DEPTH, MAX_DIGITS, MAX_GROWN_DIGITS, MAX_HEADING_CHARS, MAX_SIDE_DIGITS, MAX_TEXT_BYTES,
};
use crate::core::support::phrase::grouped;

/// Text that has no value, or two. Its message names the cause and the place.
///
/// ```
/// let error = "7/2".parse::<cathetus::Number>().unwrap_err();
/// assert_eq!(error.to_string(), "not a whole number (at character 2)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub(crate) cause: Cause,
    /// The index of the character at fault, counted from 0, if one is.
    pub(crate) place: Option<usize>,
}

/// What is wrong with a text. The message of each variant is shown to the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("empty: type a number")]
    Empty,
    #[error("unfinished")]
    Unfinished,
    #[error("unexpected character {0:?}")]
    Unexpected(char),
    #[error("unclosed bracket")]
    UnclosedBracket,
    #[error("several numbers, with no operator between them")]
    SeveralNumbers,
    #[error("{0:?} is not a thousands separator here")]
    BadSeparator(char),
    #[error("could be {0} or {1}")]
    TwoValues(String, String),
    #[error("has two readings: add brackets")]
    NeedsBrackets,
    #[error("not a whole number")]
    NotWhole,
    #[error("an exponent, a factorial or a primorial needs a whole number")]
    NeedsWhole,
    #[error("there is no such function")]
    UnknownFunction,
    #[error(
        "a square root is seldom exact: isqrt() rounds it down, and square() tests for a square"
    )]
    SquareRoot,
    #[error("a negative number has no square root")]
    NegativeRoot,
    #[error("gcd() needs whole numbers")]
    GcdOfFraction,
    #[error("round() takes a whole number of places from 0 to {0} here, as in round(y/x, 2)")]
    BadPlaces(u8),
    #[error("{0} needs two numbers or more, as in {0}(x, y)")]
    NeedsSeveral(String),
    #[error(
        "this comma could group digits or separate two values: remove it, or put a space after it"
    )]
    AmbiguousComma,
    #[error("a comma does not join conditions: write and")]
    CommaForAnd,
    #[error("a heading is a word, or up to {MAX_HEADING_CHARS} visible characters in quotes")]
    BadHeading,
    #[error("another column has this heading")]
    RepeatedHeading,
    #[error("a range, not one number")]
    Range,
    #[error("the range needs an end")]
    NoEnd,
    #[error("the range runs backwards")]
    Backwards,
    #[error("division by zero")]
    DivisionByZero,
    #[error("0^0 has no agreed value")]
    ZeroToZero,
    #[error("a negative number has no factorial or primorial")]
    NegativeFactorial,
    #[error("the two sides of = differ")]
    SidesDiffer,
    #[error("n must be at least 1")]
    NotPositive,
    #[error("a side must be at least 1")]
    ZeroSide,
    #[error("must not be negative")]
    Negative,
    #[error("over {} digits", grouped(MAX_DIGITS))]
    TooManyDigits,
    #[error("a side has over {} digits", grouped(MAX_SIDE_DIGITS))]
    SideTooLong,
    #[error("over {} KiB of text", MAX_TEXT_BYTES / 1024)]
    TooLong,
    #[error("over {MAX_DEPTH} nested brackets")]
    TooDeep,
    #[error("powers and factorials of over {} digits in all", grouped(MAX_GROWN_DIGITS))]
    TooMuchWork,
    #[error("a number alone is no condition: compare it, as in y - x = 1")]
    NeedsComparison,
    #[error("expected a number here, not a condition")]
    NeedsNumber,
    #[error("expected an operator, such as *, or the word and")]
    NeedsOperator,
    #[error("only a number can have a factorial or a primorial")]
    NeedsConstant,
    #[error("{0} needs brackets, as in {0}(z)")]
    NeedsArgument(String),
    #[error(
        "angle is rounded in a cell and equals no number, so it cannot be tested for equality: use < or >"
    )]
    RoundedAngle,
    #[error(
        "{0} may mean one {0} or all, and so goes only with =: for all, write as in a, b <= 100"
    )]
    OneOrAll(&'static str),
    #[error("this could start a new condition or multiply: put a comma or * before it")]
    NewConditionOrFactor,
    #[error("a question is not in English: write it as in a + b + c = 1000, or primitive, c < 100")]
    English,
    #[error(
        "it is no sum or difference of two squares that equals a number, in just two letters, as x^2 - y^2 = 45 is"
    )]
    NotTwoSquares,
    #[error(
        "it completes to two squares that are equal or add up to 0, which leaves no number to factor"
    )]
    NothingToFactor,
    #[error(
        "e after a number could be the unknown or a power of ten: write 2*e, or use another letter"
    )]
    LetterOrExponent,
    #[error("over {0} expressions")]
    TooManyExpressions(usize),
    #[error("{word} is not a name: try {known}")]
    UnknownName { word: String, known: String },
}

impl Cause {
    /// Returns the error with this cause at the character with index `place`.
    pub fn at(self, place: usize) -> ParseError {
        ParseError { cause: self, place: Some(place) }
    }

    /// Returns the error with this cause, for the text as a whole.
    pub fn overall(self) -> ParseError {
        ParseError { cause: self, place: None }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some(place) => write!(out, "{} (at character {})", self.cause, place + 1),
            None => self.cause.fmt(out),
        }
    }
}

impl std::error::Error for ParseError {}

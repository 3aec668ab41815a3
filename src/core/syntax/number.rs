//! A parsed n, and the functions that parse a text into one integer.

use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::error::{Cause, ParseError};
use super::fraction::Fraction;
use super::grammar;
use super::hint::Hint;
use super::limits::{DigitBudget, VALUE_LIMIT};

/// An integer from 1 up to 10,000 digits, parsed from a number or an expression.
///
/// It remembers how it was written, which can save [`factor`](crate::factor) most of its work.
///
/// ```
/// let n: cathetus::Number = "2^10 - 1,000".parse()?;
/// assert_eq!(n.value().to_string(), "24");
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Number {
    value: BigUint,
    hints: Vec<Hint>,
}

impl Number {
    /// The integer itself.
    ///
    /// ```
    /// let n: cathetus::Number = "5!".parse()?;
    /// assert_eq!(*n.value(), 120u32.into());
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// Wraps a value that is already known to be within the limits.
    pub(crate) fn from_value(value: BigUint) -> Self {
        Self::with_hints(value, Vec::new())
    }

    pub(crate) fn with_hints(value: BigUint, hints: Vec<Hint>) -> Self {
        Self { value, hints }
    }

    /// Estimates how much memory it takes.
    pub(crate) fn bytes(&self) -> u64 {
        let bits = |hint: &Hint| match hint {
            Hint::Value(value) => value.bits(),
            Hint::Sum(a, b) | Hint::Difference(a, b) => a.bits() + b.bits(),
        };
        self.value.bits() / 8
            + self.hints.iter().map(|hint| size_of::<Hint>() as u64 + bits(hint) / 8).sum::<u64>()
    }

    pub(crate) fn hints(&self) -> &[Hint] {
        &self.hints
    }
}

impl FromStr for Number {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse_n(text, &mut DigitBudget::default())
    }
}

/// Parses n, which is at least 1. The numbers of one line share a `budget`.
pub fn parse_n(text: &str, budget: &mut DigitBudget) -> Result<Number, ParseError> {
    let mut number = parse(text, None, Cause::NotPositive, budget)?;
    if number.value.is_zero() {
        return Err(Cause::NotPositive.overall());
    }
    number.hints.sort();
    number.hints.dedup();
    Ok(number)
}

/// Parses a count or a position: like n, but 0 is allowed.
pub fn parse_whole(text: &str) -> Result<BigUint, ParseError> {
    parse_with_n(text, None)
}

/// Parses a count or a position in which the letter n may stand for a value.
pub fn parse_with_n(text: &str, n: Option<&BigUint>) -> Result<BigUint, ParseError> {
    parse(text, n, Cause::Negative, &mut DigitBudget::default()).map(|number| number.value)
}

/// Parses a value that need not be whole, such as `22.5` or `45/2`.
pub fn parse_fraction(text: &str) -> Result<Fraction<BigInt>, ParseError> {
    Ok(grammar::number(text, None, &mut DigitBudget::default())?.0.value)
}

/// Parses an integer from 0 up. `if_negative` is the cause to give for one below that.
pub(super) fn parse(
    text: &str,
    n: Option<&BigUint>,
    if_negative: Cause,
    budget: &mut DigitBudget,
) -> Result<Number, ParseError> {
    let (constant, place) = grammar::number(text, n, budget)?;
    if !constant.is_whole() {
        return Err(ParseError { cause: Cause::NotWhole, place });
    }
    match constant.value.numerator.to_biguint() {
        None => Err(if_negative.overall()),
        Some(value) if value >= *VALUE_LIMIT => Err(Cause::TooManyDigits.overall()),
        Some(value) => Ok(Number { value, hints: constant.hints }),
    }
}

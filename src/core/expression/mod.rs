//! From what a person types or pastes to an exact integer.

mod error;
mod grammar;
mod literal;
mod scanner;
mod term;

use std::str::FromStr;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_traits::Zero;

pub use error::{Cause, ParseError};
pub use scanner::is_invisible;

pub const MAX_DIGITS: usize = 10_000;
pub const MAX_TEXT_BYTES: usize = 64 * 1024;

/// The least value with too many digits.
pub static CEILING: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10u8).pow(MAX_DIGITS as u32));

/// An integer from 1 up to 10,000 digits, parsed from a number or an expression.
///
/// It remembers the parts of a product, so that [`factor`](crate::factor) need not find them.
///
/// ```
/// let n: cathetus::Number = "2^10 - 1,000".parse()?;
/// assert_eq!(n.value().to_string(), "24");
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Number {
    value: BigUint,
    parts: Vec<BigUint>,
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

    /// For a value that is already known to be within the limits.
    pub(crate) fn from_value(value: BigUint) -> Self {
        Self { value, parts: Vec::new() }
    }

    /// Numbers that may share a factor with the value.
    pub(crate) fn parts(&self) -> &[BigUint] {
        &self.parts
    }
}

impl FromStr for Number {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut number = parse(text, Cause::NotPositive)?;
        if number.value.is_zero() {
            return Err(Cause::NotPositive.overall());
        }
        number.parts.sort();
        number.parts.dedup();
        number.parts.retain(|part| *part != number.value);
        Ok(number)
    }
}

/// Parses a count, a position or a value to look for: like n, but 0 is allowed.
pub fn parse_whole(text: &str) -> Result<BigUint, ParseError> {
    parse(text, Cause::Negative).map(|number| number.value)
}

fn parse(text: &str, if_negative: Cause) -> Result<Number, ParseError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Cause::TooLong.overall());
    }
    let term = grammar::evaluate(text)?;
    match term.value.to_biguint() {
        None => Err(if_negative.overall()),
        Some(value) if value >= *CEILING => Err(Cause::TooManyDigits.overall()),
        Some(value) => Ok(Number { value, parts: term.parts }),
    }
}

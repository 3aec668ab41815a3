//! Parses a range of n, such as `1..100`.

use num_bigint::BigUint;
use num_traits::One;

use super::error::{Cause, ParseError};
use super::limits::DigitBudget;
use super::number::{Number, parse_n};
use super::symbol::DASHES;

/// A range of n of any size, which includes both ends.
#[derive(Clone, Debug)]
pub struct NumberRange {
    pub first: Number,
    pub last: BigUint,
    /// Whether it was written from 0, and starts at 1 because n cannot be 0.
    pub is_from_zero: bool,
}

/// Returns the texts of the two ends of `1..100`, `1…100` or `1 to 100`.
pub fn split_range(text: &str) -> Option<(&str, &str)> {
    let marks = ["...", "..", "…", " to ", " To ", " TO "];
    marks.into_iter().find_map(|mark| text.split_once(mark))
}

/// Parses a range, or returns `None` if the text is not written as one. With no start, it starts at
/// 1.
pub fn parse_range(
    text: &str,
    budget: &mut DigitBudget,
) -> Option<Result<NumberRange, ParseError>> {
    let Some((first, last)) = split_range(text) else {
        // The user is in the middle of typing "1 to 9".
        let is_unfinished = [" t", " to"].iter().any(|start| text.ends_with(start));
        return is_unfinished.then(|| Err(Cause::NoEnd.overall()));
    };
    Some(range_of(first, last, text.chars().count() - last.chars().count(), budget))
}

/// Parses the two ends. `offset` is the index of the character at which `last` starts, for errors.
fn range_of(
    first: &str,
    last: &str,
    offset: usize,
    budget: &mut DigitBudget,
) -> Result<NumberRange, ParseError> {
    let is_from_zero = first.contains('0') && first.trim().bytes().all(|byte| byte == b'0');
    let first = if is_from_zero || first.trim().is_empty() {
        Number::from_value(One::one())
    } else {
        parse_n(first, budget)?
    };
    let last = parse_n(last, budget).map_err(|ParseError { cause, place }| match cause {
        Cause::Empty => Cause::NoEnd.overall(),
        _ => ParseError { cause, place: place.map(|place| place + offset) },
    })?;
    if first.value() > last.value() {
        return Err(Cause::Backwards.overall());
    }
    Ok(NumberRange { first, last: last.value().clone(), is_from_zero })
}

/// Returns the range that an invalid n was probably meant to be: `1..100` for `1-100`.
pub fn range_meant_by(text: &str) -> Option<String> {
    let (first, last) = text.split_once(DASHES)?;
    let range = format!("{}..{}", first.trim(), last.trim());
    let is_range = !first.trim().is_empty()
        && text.parse::<Number>().is_err()
        && parse_range(&range, &mut DigitBudget::default())?.is_ok();
    is_range.then_some(range)
}

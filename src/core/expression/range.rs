//! Text that holds a range of n.

use num_bigint::BigUint;
use num_traits::One;

use super::error::{Cause, ParseError};
use super::limits::DigitBudget;
use super::number::{Number, parse_n};
use super::symbol::DASHES;

/// It includes both ends.
#[derive(Clone, Debug)]
pub struct NumberRange {
    pub first: Number,
    pub last: BigUint,
    /// Whether it was written from 0, which is no n.
    pub is_from_zero: bool,
}

/// The texts of the two ends of `1..100`, `1…100` or `1 to 100`.
pub fn split_range(text: &str) -> Option<(&str, &str)> {
    let marks = ["...", "..", "…", " to ", " To ", " TO "];
    marks.into_iter().find_map(|mark| text.split_once(mark))
}

/// `None` if the text is not written as a range. With no start, it starts at 1.
pub fn parse_range(
    text: &str,
    budget: &mut DigitBudget,
) -> Option<Result<NumberRange, ParseError>> {
    let Some((first, last)) = split_range(text) else {
        // The word is on its way.
        let is_unfinished = [" t", " to"].iter().any(|start| text.ends_with(start));
        return is_unfinished.then(|| Err(Cause::NoEnd.overall()));
    };
    Some(range_of(first, last, text.chars().count() - last.chars().count(), budget))
}

/// `offset` is the place at which the last end starts.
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

/// `1..100`, for a text such as `1-100`, which is no n.
pub fn range_meant_by(text: &str) -> Option<String> {
    let (first, last) = text.split_once(DASHES)?;
    let range = format!("{}..{}", first.trim(), last.trim());
    let is_range = !first.trim().is_empty()
        && text.parse::<Number>().is_err()
        && parse_range(&range, &mut DigitBudget::default())?.is_ok();
    is_range.then_some(range)
}

//! Text that holds two or three sides of a triangle.

use num_bigint::BigUint;
use num_traits::Zero;

use super::error::{Cause, ParseError};
use super::limits::MAX_DIGITS;
use super::number::parse_whole;

/// The other sides of a triple have up to twice the digits of n, and must be read back too.
const MAX_SIDE_DIGITS: usize = 2 * MAX_DIGITS + 1;

pub fn parse_side(text: &str) -> Result<BigUint, ParseError> {
    let digits = text.trim();
    let is_plain = digits.len() <= MAX_SIDE_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit());
    let side = is_plain.then(|| digits.parse().ok()).flatten().map_or_else(|| parse_whole(text), Ok)?;
    if side.is_zero() { Err(Cause::ZeroSide.overall()) } else { Ok(side) }
}

/// The sides in `9, 40, 41`, `9 40` or `(9, 40, 41)`. Of several tuples, a line each, the first.
pub fn sides(text: &str) -> Option<Vec<BigUint>> {
    let text = text.trim();
    let text = if text.starts_with('(') { text.lines().next()? } else { text };
    let text = text.trim_end_matches(['.', ',', ';', ' ']);
    let inner = text.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
    inner.and_then(split).or_else(|| split(text))
}

/// The strongest separator goes first, as the weaker ones may group a side's digits.
fn split(text: &str) -> Option<Vec<BigUint>> {
    let ways: [Vec<&str>; 5] = [
        text.split([';', '\t', '\r', '\n']).collect(),
        text.split(", ").collect(),
        text.split(',').collect(),
        text.split(' ').collect(),
        text.split([',', ' ']).collect(),
    ];
    ways.into_iter().find_map(|parts| {
        let parts: Vec<&str> = parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect();
        // A leading zero belongs to a group of digits.
        let is_grouping = |part: &&str| part.starts_with('0') && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_plausible = (2..=3).contains(&parts.len()) && !parts.iter().any(is_grouping);
        is_plausible.then(|| parts.into_iter().map(|part| parse_side(part).ok()).collect())?
    })
}

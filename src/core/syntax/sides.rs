//! Parses the two or three sides of a triangle, in the many ways that people write them.

use num_bigint::BigUint;
use num_traits::Zero;

use super::error::{Cause, ParseError};
use super::limits::{DigitBudget, MAX_SIDE_DIGITS};
use super::number::parse;
use super::symbol::{DASHES, from_full_width};

/// Words that may stand between the sides. Any other word may do so before `=` or `:`.
const WORDS: [&str; 7] = ["and", "leg", "legs", "side", "sides", "hyp", "hypotenuse"];

/// Parses one side, which is at least 1. In plain digits it may be longer than n.
pub fn parse_side(text: &str) -> Result<BigUint, ParseError> {
    side(text, &mut DigitBudget::default())
}

fn side(text: &str, budget: &mut DigitBudget) -> Result<BigUint, ParseError> {
    let digits = text.trim();
    let is_plain = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let side = match digits.trim_start_matches('0').len() {
        len if is_plain && len > MAX_SIDE_DIGITS => return Err(Cause::SideTooLong.overall()),
        _ if is_plain => digits.parse().expect("they are digits"),
        _ => parse(text, None, Cause::Negative, budget)?.value().clone(),
    };
    if side.is_zero() { Err(Cause::ZeroSide.overall()) } else { Ok(side) }
}

/// Returns the sides in `9, 40, 41`, `9 40`, `(9, 40, 41)`, `9-40-41`, `a = 9 and b = 40` or `9² +
/// 40² = 41²`. Of several tuples, a line each, it takes the first.
pub fn sides(text: &str) -> Option<Vec<BigUint>> {
    let text: String = text.chars().map(from_full_width).collect();
    let text = text.trim();
    let text = if text.starts_with('(') { text.split(['\r', '\n']).next()? } else { text };
    let text = text.trim_end_matches(['.', ',', ';', ' ']);
    // As in (a, b, c) = (3, 4, 5).
    let text = text.split_once('=').filter(|(names, _)| names.ends_with(") ")).map_or(
        text,
        |(names, values)| if names.contains(char::is_numeric) { text } else { values.trim() },
    );
    let inner =
        text.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
    let read = |text: &str| {
        equation(text).or_else(|| split(text)).or_else(|| split(&without_words(text)?))
    };
    inner.and_then(read).or_else(|| read(text))
}

/// Whether the text is an equation such as `3² + 4² = 5²`. That is a valid number too: the square
/// of a side.
pub fn is_equation(text: &str) -> bool {
    equation(text).is_some()
}

/// Splits the text by the first separator that gives valid sides. Semicolons go before commas and
/// spaces, which may group a side's digits.
fn split(text: &str) -> Option<Vec<BigUint>> {
    let ways: [(Vec<&str>, usize); 7] = [
        (text.split([';', '\t', '\r', '\n']).collect(), 2),
        (text.split(", ").collect(), 2),
        (text.split(',').collect(), 2),
        (text.split(' ').collect(), 2),
        (text.split([',', ' ']).collect(), 2),
        (text.split(':').collect(), 2),
        // One dash is more likely a difference or a range.
        (text.split(DASHES).collect(), 3),
    ];
    ways.into_iter().find_map(|(parts, fewest)| {
        let parts: Vec<&str> =
            parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect();
        // A leading zero belongs to a group of digits.
        let is_grouping =
            |part: &&str| part.starts_with('0') && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_plausible = (fewest..=3).contains(&parts.len()) && !parts.iter().any(is_grouping);
        if is_plausible { all_sides(&parts) } else { None }
    })
}

/// Parses every part as a side; `None` if any fails.
fn all_sides(parts: &[&str]) -> Option<Vec<BigUint>> {
    let mut budget = DigitBudget::default();
    parts.iter().map(|part| side(part, &mut budget).ok()).collect()
}

/// Replaces each name of a side, each "and" and each comma before a space with a semicolon. Returns
/// `None` if the text has no such word.
fn without_words(text: &str) -> Option<String> {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(char::is_alphabetic) {
        let len = rest[start..].find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len() - start);
        let (word, after) = rest[start..].split_at(len);
        plain += &rest[..start];
        let after_sign = after.trim_start().strip_prefix(['=', ':']);
        let is_label = after_sign.is_some() || WORDS.contains(&word.to_lowercase().as_str());
        plain += if is_label { ";" } else { word };
        rest = after_sign.unwrap_or(after);
    }
    plain += rest;
    (plain != text).then(|| plain.replace(", ", ";").replace(",;", ";"))
}

/// Reads an equation of three squares, in any arrangement that makes the largest the sum of the
/// others.
fn equation(text: &str) -> Option<Vec<BigUint>> {
    let (left, right) = text.trim_matches(['$', ' ']).split_once('=')?;
    // Each base, and whether it is on the left once every term is added.
    let mut terms: Vec<(&str, bool)> = Vec::new();
    for (half, is_left) in [(left, true), (right, false)] {
        for sum_term in half.split('+') {
            for (index, term) in sum_term.split(DASHES).enumerate() {
                let squared = ["²", "^2", "**2", "^{2}"]
                    .iter()
                    .find_map(|power| term.trim().strip_suffix(power))?;
                terms.push((squared, is_left == (index == 0)));
            }
        }
    }
    if terms.len() != 3 {
        return None;
    }
    let sides = all_sides(&terms.iter().map(|&(base, _)| base).collect::<Vec<_>>())?;
    let alone =
        (0..3).find(|&index| terms.iter().filter(|term| term.1 == terms[index].1).count() == 1)?;
    (sides.iter().max() == Some(&sides[alone])).then_some(sides)
}

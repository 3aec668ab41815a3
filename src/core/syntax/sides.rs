//! Parses the two or three sides of a triangle, in the many ways that people write them.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::error::{Cause, ParseError};
use super::grammar;
use super::label::Label;
use super::limits::{DigitBudget, MAX_SIDE_DIGITS};
use super::number::{parse, parse_whole};
use super::symbol::{DASHES, from_full_width};

/// Words that may stand between the sides. Any other word may do so before `=` or `:`.
const WORDS: [&str; 7] = ["and", "leg", "legs", "side", "sides", "hyp", "hypotenuse"];
/// The most decimals that a side may have.
const MAX_PLACES: u32 = 30;

/// One side as it was given, which is above 0.
#[derive(Clone, Debug)]
pub struct Side {
    /// Its length times 10^`places`.
    pub digits: BigUint,
    /// How many decimals it has.
    pub places: u32,
    pub label: Label,
}

/// Parses one side, of some type that has a label.
pub(super) type SideParser<S> = fn(&str, &mut DigitBudget) -> Result<S, ParseError>;

impl AsMut<Label> for Side {
    fn as_mut(&mut self) -> &mut Label {
        &mut self.label
    }
}

impl Side {
    /// Parses a whole side. In plain digits it may be longer than n.
    pub fn whole(text: &str, budget: &mut DigitBudget) -> Result<Self, ParseError> {
        let (label, value) = Label::split(text);
        let value = value.trim();
        let is_plain = !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
        let digits: BigUint = match value.trim_start_matches('0').len() {
            len if is_plain && len > MAX_SIDE_DIGITS => return Err(Cause::SideTooLong.overall()),
            _ if is_plain => value.parse().expect("they are digits"),
            _ => parse(text, None, Cause::Negative, budget)?.value().clone(),
        };
        if digits.is_zero() {
            return Err(Cause::ZeroSide.overall());
        }
        Ok(Self { digits, places: 0, label })
    }

    /// Parses a side that may have decimals.
    pub fn decimal(text: &str, budget: &mut DigitBudget) -> Result<Self, ParseError> {
        let error = match Self::whole(text, budget) {
            Err(error) if error.cause == Cause::NotWhole => error,
            outcome => return outcome,
        };
        let value = grammar::number(text, None, budget)?.0.value;
        let numerator = value.numerator.to_biguint().ok_or(error.clone())?;
        let denominator = value.denominator.to_u128().ok_or(error.clone())?;
        let places = (1..=MAX_PLACES).find(|&places| 10u128.pow(places) % denominator == 0);
        let places = places.ok_or(error)?;
        let digits = numerator * (10u128.pow(places) / denominator);
        Ok(Self { digits, places, label: Label::split(text).0 })
    }
}

/// Returns the sides in `9, 40, 41`, `9 40`, `(9, 40, 41)`, `9-40-41`, `a = 9 and b = 40` or `9² +
/// 40² = 41²`. Of several tuples, a line each, it takes the first.
pub fn sides(text: &str) -> Option<Vec<Side>> {
    read(text, Side::whole)
}

/// Like [`sides`], for a text in which they have decimals. `1,234.5` is one number.
pub fn decimal_sides(text: &str) -> Option<Vec<Side>> {
    let is_one_number = parse_whole(text).err().is_none_or(|error| error.cause == Cause::NotWhole);
    if is_one_number { None } else { read(text, Side::decimal) }
}

/// Returns the sides in a text, whether they are whole or have decimals.
pub fn whole_or_decimal_sides(text: &str) -> Option<Vec<Side>> {
    sides(text).or_else(|| decimal_sides(text))
}

/// Splits a text into two or three parts that are all sides.
pub(super) fn read<S: AsMut<Label>>(text: &str, side: SideParser<S>) -> Option<Vec<S>> {
    let text: String = text.chars().map(from_full_width).collect();
    let text = text.trim();
    let text = if text.starts_with('(') { text.split(['\r', '\n']).next()? } else { text };
    let text = text.trim_end_matches(['.', ',', ';', ' ']);
    // As in (a, b, c) = (3, 4, 5).
    let are_names =
        |names: &str| names.trim_end().ends_with(')') && !names.contains(char::is_numeric);
    let (names, text) =
        text.split_once('=').filter(|(names, _)| are_names(names)).unwrap_or(("", text));
    let text = text.trim();
    let inner =
        text.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
    let read = |text: &str| {
        equation(text, side)
            .or_else(|| split(text, side))
            .or_else(|| split(&split_at_words(text, true)?, side))
            // A word that no value follows, as in `5 leg 13 hypotenuse`, leaves all of them in doubt.
            .or_else(|| split(&split_at_words(text, false)?, side))
    };
    let mut sides = inner.and_then(read).or_else(|| read(text))?;
    let names: Vec<&str> = names.rsplit('(').next()?.split([',', ';']).collect();
    if names.len() == sides.len() {
        for (side, name) in sides.iter_mut().zip(names) {
            *side.as_mut() = Label::of(name);
        }
    }
    Some(sides)
}

/// Whether the text is an equation such as `3² + 4² = 5²`. That is a valid number too: the square
/// of a side.
pub fn is_equation(text: &str) -> bool {
    equation(text, Side::whole).is_some()
}

/// Splits the text by the first separator that gives valid sides. Semicolons go before commas and
/// spaces, which may group a side's digits.
fn split<S>(text: &str, side: SideParser<S>) -> Option<Vec<S>> {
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
        if is_plausible { all_sides(&parts, side) } else { None }
    })
}

/// Parses every part as a side; `None` if any fails.
fn all_sides<S>(parts: &[&str], side: SideParser<S>) -> Option<Vec<S>> {
    let mut budget = DigitBudget::default();
    parts.iter().map(|part| side(part, &mut budget).ok()).collect()
}

/// Puts a semicolon in place of each "and" and each comma before a space, and before each name of a
/// side. That name becomes a label, or is left out. Returns `None` if the text has no such word.
fn split_at_words(text: &str, keeps_labels: bool) -> Option<String> {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(char::is_alphabetic) {
        let len = rest[start..].find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len() - start);
        let (word, after) = rest[start..].split_at(len);
        plain += &rest[..start];
        let after_sign = after.trim_start().strip_prefix(['=', ':']);
        rest = after_sign.unwrap_or(after);
        if after_sign.is_none() && !WORDS.contains(&word.to_lowercase().as_str()) {
            plain += word;
        } else if !keeps_labels || word.eq_ignore_ascii_case("and") {
            plain.push(';');
        } else {
            // The words of `leg a = 3` are one label.
            if plain.ends_with('=') {
                plain.pop();
                plain.push('_');
            } else if !plain.is_empty() {
                plain.push(';');
            }
            plain += word;
            plain.push('=');
            rest = rest.trim_start();
        }
    }
    plain += rest;
    (plain != text).then(|| plain.replace(", ", ";").replace(",;", ";"))
}

/// Reads an equation of three squares, in any arrangement that makes one the sum of the others. That
/// one is labelled as the hypotenuse.
fn equation<S: AsMut<Label>>(text: &str, side: SideParser<S>) -> Option<Vec<S>> {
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
    let mut sides = all_sides(&terms.iter().map(|&(base, _)| base).collect::<Vec<_>>(), side)?;
    let alone =
        (0..3).find(|&index| terms.iter().filter(|term| term.1 == terms[index].1).count() == 1)?;
    *sides[alone].as_mut() = Label::Hypotenuse;
    Some(sides)
}

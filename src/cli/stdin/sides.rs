//! Reads the two or three sides of a triangle, from a line, some cells or the arguments of `solve`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::delimiter::tuples;
use super::parse::ValueParser;
use crate::core::row::solve::solve;
use crate::core::syntax::{Cause, parse_side, sides};
use crate::text::echo::quoted;

const EXPECTED: &str = "expected two or three sides, each a whole number from 1";
/// Sides with more digits than this are refused without a look at whether they are a scaled triple.
const MAX_DECIMAL_LEN: usize = 40;

const BRACKETS_GUESS: &str =
    "each group in brackets is taken as a triple, and the rest is left out";

#[derive(Default)]
pub struct SideParser {
    guess: Option<&'static str>,
}

impl ValueParser for SideParser {
    type Value = Vec<BigUint>;

    fn parse_line(&mut self, line: &str, _: Option<char>) -> Result<Vec<Vec<BigUint>>, String> {
        let found =
            tuples(line).filter(|found| found.iter().all(|inside| inside.contains([',', ';'])));
        let triples: Result<Vec<_>, _> =
            found.unwrap_or(vec![line]).into_iter().map(parse_joined).collect();
        let is_plain = triples.as_ref().is_ok_and(|triples| triples.len() == 1);
        let triples = triples.or_else(|cause| bracketed_sides(line).ok_or(cause))?;
        self.guess = (!is_plain).then_some(BRACKETS_GUESS);
        Ok(triples)
    }

    fn take_guess(&mut self) -> Option<&'static str> {
        self.guess.take()
    }

    fn parse_cells(&mut self, cells: &[&str]) -> Result<Vec<BigUint>, String> {
        parse_sides(cells)
    }
}

/// Returns the sides in each innermost pair of brackets, whatever labels or bullets surround them;
/// `None` if any has none, or a number multiplies it, as in `2 × (3, 4, 5)`.
pub fn bracketed_sides(line: &str) -> Option<Vec<Vec<BigUint>>> {
    let mut found = Vec::new();
    let mut rest = line;
    while let Some((before, after)) = rest.split_once([')', ']', '}']) {
        if let Some((outside, inside)) = before.rsplit_once(['(', '[', '{']) {
            let is_multiplied = outside.ends_with(char::is_numeric)
                || has_factor(outside.chars().rev())
                || has_factor(after.chars());
            found.push(sides(inside).filter(|_| !is_multiplied)?);
        }
        rest = after;
    }
    (!found.is_empty()).then_some(found)
}

/// Whether these characters start with a sign that multiplies or divides, and then a digit.
fn has_factor(chars: impl Iterator<Item = char>) -> bool {
    let mut chars = chars.filter(|&c| c != ' ');
    chars.next().is_some_and(|sign| "×·*x/".contains(sign))
        && chars.next().is_some_and(char::is_numeric)
}

/// Reads sides that are given one to a text, or else all in one.
pub fn parse_sides(texts: &[&str]) -> Result<Vec<BigUint>, String> {
    if !(2..=3).contains(&texts.len()) {
        return parse_joined(&texts.join(" "));
    }
    let mut found = Vec::new();
    for text in texts {
        match parse_side(text) {
            Ok(side) => found.push(side),
            Err(error) => {
                return Err(format!(
                    "{}: {error}{}",
                    quoted(text),
                    scaled_triple_tip(&texts.join(" "))
                ));
            }
        }
    }
    Ok(found)
}

fn parse_joined(text: &str) -> Result<Vec<BigUint>, String> {
    if let Some(found) = sides(text) {
        return Ok(found);
    }
    for digits in text.split(|c: char| !c.is_ascii_digit()) {
        if let Err(error) = parse_side(digits)
            && error.cause == Cause::SideTooLong
        {
            return Err(format!("{}: {error}", quoted(text)));
        }
    }
    Err(format!("{}: {EXPECTED}{}", quoted(text), scaled_triple_tip(text)))
}

/// Returns `; these are 0.5 × (3, 4, 5)` for the decimals `1.5 2 2.5`, and nothing for any that are
/// no scaled triple.
fn scaled_triple_tip(text: &str) -> String {
    let mut decimals = Vec::new();
    for word in text.split([' ', '\t', ',', ';', '(', ')']).filter(|word| !word.is_empty()) {
        decimals.push(word.split_once('.').unwrap_or((word, "")));
    }
    let places = decimals.iter().map(|(_, fraction)| fraction.len()).max().unwrap_or(0);
    let mut scaled = Vec::new();
    for (whole, fraction) in decimals {
        let digits = format!("{whole}{fraction:0<places$}");
        match digits.parse::<BigUint>() {
            Ok(side) if digits.len() <= MAX_DECIMAL_LEN && !side.is_zero() => scaled.push(side),
            _ => return String::new(),
        }
    }
    if places == 0 || !(2..=3).contains(&scaled.len()) {
        return String::new();
    }
    let Ok(triple) = solve(&scaled) else { return String::new() };
    let triple = triple.sorted();
    let gcd = triple.gcd();
    let (whole, fraction) = gcd.div_rem(&BigUint::from(10u8).pow(places as u32));
    let factor = format!("{whole}.{:0>places$}", fraction.to_string());
    let factor = factor.trim_end_matches('0').trim_end_matches('.');
    let [x, y, z] = triple.sides().map(|side| side / &gcd);
    format!("; these are {factor} × ({x}, {y}, {z})")
}

//! Reads the two or three sides of a triangle, from a line, some cells or the arguments of `solve`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::delimiter::tuples;
use super::parse::ValueParser;
use crate::core::expression::{Cause, parse_side, sides};
use crate::core::row::solve::solve;
use crate::text::echo::quoted;

const EXPECTED: &str = "expected two or three sides, each a whole number from 1";
/// Sides with more digits than this are refused without a look at whether they are a scaled triple.
const MAX_DECIMAL_LEN: usize = 40;

pub struct SideParser;

impl ValueParser for SideParser {
    type Value = Vec<BigUint>;

    fn parse_line(&mut self, line: &str, _: Option<char>) -> Result<Vec<Vec<BigUint>>, String> {
        let found =
            tuples(line).filter(|found| found.iter().all(|inside| inside.contains([',', ';'])));
        found.unwrap_or(vec![line]).into_iter().map(parse_joined).collect()
    }

    fn parse_cells(&mut self, cells: &[&str]) -> Result<Vec<BigUint>, String> {
        parse_sides(cells)
    }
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

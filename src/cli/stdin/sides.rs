//! Reads the two or three sides of a triangle, from a line, some cells or the arguments of `solve`.

use super::delimiter::tuples;
use super::parse::ValueParser;
use crate::core::row::solve::{Verdict, solve};
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::{Cause, DigitBudget, Label, Side, decimal_sides, sides};
use crate::text::charset::Charset;
use crate::text::echo::quoted;
use crate::text::fit::Formatter;

const EXPECTED: &str = "expected two or three sides, each a whole number from 1";

const BRACKETS_GUESS: &str =
    "each group in brackets is taken as a triple, and the rest is left out";

#[derive(Default)]
pub struct SideParser {
    /// What the headings say of the wanted columns.
    labels: Vec<Label>,
    guess: Option<&'static str>,
}

impl ValueParser for SideParser {
    type Value = Vec<Side>;

    fn parse_line(&mut self, line: &str, _: Option<char>) -> Result<Vec<Vec<Side>>, String> {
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

    fn take_headings(&mut self, headings: &[&str]) -> Result<(), String> {
        self.labels = headings.iter().map(|heading| Label::of(heading)).collect();
        Ok(())
    }

    fn parse_cells(&mut self, cells: &[Option<&str>]) -> Result<Vec<Side>, String> {
        let texts: Vec<&str> = cells.iter().flatten().copied().collect();
        let filled = self.labels.iter().zip(cells).filter(|(_, cell)| cell.is_some());
        let labels: Vec<Label> = filled.map(|(&label, _)| label).collect();
        parse_sides(&texts, &labels)
    }
}

/// Returns the sides in each innermost pair of brackets, whatever labels or bullets surround them;
/// `None` if any has none, or a number multiplies it, as in `2 × (3, 4, 5)`.
pub fn bracketed_sides(line: &str) -> Option<Vec<Vec<Side>>> {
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

/// Reads sides that are given one to a text, or else all in one. `headings` label those that have no
/// label of their own.
pub fn parse_sides(texts: &[&str], headings: &[Label]) -> Result<Vec<Side>, String> {
    if !(2..=3).contains(&texts.len()) {
        return parse_joined(&texts.join(" "));
    }
    let labelled = |mut sides: Vec<Side>| {
        for (side, &heading) in sides.iter_mut().zip(headings) {
            if !side.label.tells_of_side() {
                side.label = heading;
            }
        }
        sides
    };
    let mut found = Vec::new();
    for text in texts {
        match Side::whole(text, &mut DigitBudget::default()) {
            Ok(side) => found.push(side),
            Err(error) => {
                let decimal = |text: &&str| Side::decimal(text, &mut DigitBudget::default()).ok();
                let decimals: Option<Vec<Side>> = texts.iter().map(decimal).collect();
                let tip = decimals_tip(decimals.map(labelled));
                return Err(format!("{}: {error}{tip}", quoted(text)));
            }
        }
    }
    Ok(labelled(found))
}

fn parse_joined(text: &str) -> Result<Vec<Side>, String> {
    if let Some(found) = sides(text) {
        return Ok(found);
    }
    for digits in text.split(|c: char| !c.is_ascii_digit()) {
        if let Err(error) = Side::whole(digits, &mut DigitBudget::default())
            && error.cause == Cause::SideTooLong
        {
            return Err(format!("{}: {error}", quoted(text)));
        }
    }
    Err(format!("{}: {EXPECTED}{}", quoted(text), decimals_tip(decimal_sides(text))))
}

/// Returns what can be said of sides with decimals, to append to their refusal.
pub fn decimals_tip(sides: Option<Vec<Side>>) -> String {
    match sides.as_deref().map(solve) {
        Some(Verdict::Scaled { answer, more, .. }) => in_full(phrase!["; ", answer, more]),
        Some(Verdict::NoTriple(mismatch)) => in_full(phrase!["; ", mismatch.arithmetic]),
        _ => String::new(),
    }
}

/// Writes a phrase with every digit.
pub fn in_full(phrase: Phrase) -> String {
    Formatter::new(Charset::Unicode).whole(&phrase.into()).text()
}

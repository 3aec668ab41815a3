//! Sets an explanation as on a blackboard: a formula on each line, with its reason beside it or else
//! under it. A formula is broken only if it is longer than a line. A number of over three lines is
//! written out once, at the end.

use std::cmp::Reverse;
use std::sync::Arc;

use super::cut::cut;
use super::fit::{Formatter, Line};
use super::sentence::{GAP, Sentence, Tone};
use crate::core::support::phrase::{LONG_FROM, Phrase, Piece, phrase, scientific, whole_count};
use crate::core::support::step::Step;

const INDENT: usize = 2;
/// The most lines that a number takes where it belongs.
const MAX_NUMBER_LINES: usize = 3;
/// The width by which reasons and long numbers are placed in a text that is not wrapped.
const UNWRAPPED_WIDTH: usize = 100;

/// A derivation under a heading, and then a row as its example.
#[derive(Default)]
pub struct Section {
    pub heading: Phrase,
    pub steps: Vec<Step>,
    /// Which row the example is, and its steps.
    pub example: Option<(Phrase, Vec<Step>)>,
}

impl Section {
    pub fn new(heading: Phrase, steps: Vec<Step>) -> Self {
        Self { heading, steps, example: None }
    }
}

/// The lines that have been written so far.
pub struct Blackboard {
    formatter: Formatter,
    /// `None` if no line is to be wrapped.
    max_width: Option<usize>,
    lines: Vec<Line>,
    /// The numbers for the end, each with all that it has been called.
    long_numbers: Vec<(Vec<Phrase>, Arc<str>)>,
}

impl Blackboard {
    pub fn new(formatter: Formatter, max_width: Option<usize>) -> Self {
        let formatter = formatter.keeping_formulas();
        Self { formatter, max_width, lines: Vec::new(), long_numbers: Vec::new() }
    }

    /// Writes a section, and returns the index of its first line. One with no heading is left out.
    pub fn write(&mut self, section: &Section) -> usize {
        if section.heading.is_empty() {
            return 0;
        }
        let start = self.write_heading(&section.heading);
        self.write_steps(&section.steps, INDENT);
        if let Some((title, steps)) = &section.example {
            self.write_line(&title.into(), INDENT);
            self.write_steps(steps, 2 * INDENT);
        }
        start
    }

    /// Writes the long numbers, and returns every line.
    pub fn finish(mut self) -> Vec<Line> {
        let long_numbers = std::mem::take(&mut self.long_numbers);
        for (names, digits) in long_numbers {
            self.write_heading(&phrase!["The ", digit_count(&digits), " of ", Phrase::list(names)]);
            self.write_line(&Piece::Number(digits).into(), 0);
        }
        self.lines
    }

    fn width(&self) -> usize {
        self.max_width.unwrap_or(UNWRAPPED_WIDTH)
    }

    fn write_heading(&mut self, heading: &Phrase) -> usize {
        if !self.lines.is_empty() {
            self.lines.push(Line::default());
        }
        let start = self.lines.len();
        let heading = self.without_long_numbers(heading);
        self.write_line(&Sentence::toned(Tone::Strong, heading), 0);
        start
    }

    /// Writes some steps, with as many reasons as can be in one column.
    fn write_steps(&mut self, steps: &[Step], indent: usize) {
        let steps: Vec<[Phrase; 2]> =
            steps.iter().map(|step| self.formula_and_reason(step)).collect();
        let width = |text: &Phrase| self.formatter.whole(&text.into()).width();
        let widths: Vec<[usize; 2]> = steps.iter().map(|step| step.each_ref().map(width)).collect();
        let room = self.width().saturating_sub(indent + GAP.len());
        let is_beside = |[formula, reason]: [usize; 2], column: usize| {
            (1..=column).contains(&formula) && reason > 0 && column + reason <= room
        };
        let count_beside =
            |column: usize| widths.iter().filter(|&&step| is_beside(step, column)).count();
        let columns = widths.iter().map(|&[formula, _]| formula);
        let column =
            columns.max_by_key(|&column| (count_beside(column), Reverse(column))).unwrap_or(0);

        for ([formula, reason], &own) in steps.iter().zip(&widths) {
            let faint = Sentence::toned(Tone::Faint, reason);
            if is_beside(own, column) {
                let padding = " ".repeat(column - own[0] + GAP.len());
                self.write_line(&Sentence::plain(phrase![formula, padding]).and(faint), indent);
            } else if formula.is_empty() {
                self.write_line(&reason.into(), indent);
            } else {
                let spare = self.width().checked_sub(own[0]);
                self.write_line(&formula.into(), spare.map_or(indent, |spare| spare.min(indent)));
                if !reason.is_empty() {
                    self.write_line(&faint, indent + INDENT);
                }
            }
        }
    }

    /// Returns a step's formula with its result, and its reason with the length of a long result.
    fn formula_and_reason(&mut self, step: &Step) -> [Phrase; 2] {
        let formula = self.without_long_numbers(&step.formula);
        let Some(result) = &step.result else { return [formula, step.reason.clone()] };
        let in_place = phrase![formula, " = ", Piece::Number(Arc::clone(result))];
        let digits = result.replace(',', "");
        if digits.len() < LONG_FROM || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return [in_place, step.reason.clone()];
        }
        let mut remarks = vec![step.reason.clone(), digit_count(result)];
        remarks.retain(|remark| !remark.is_empty());
        if !self.is_long(result) {
            return [in_place, Phrase::list(remarks)];
        }
        self.put_off(formula.clone(), result);
        remarks.push(phrase!["written at the end"]);
        [phrase![formula, " ≈ ", scientific(&digits)], Phrase::list(remarks)]
    }

    fn is_long(&self, digits: &str) -> bool {
        digits.len() > MAX_NUMBER_LINES * self.width()
    }

    /// Cuts each long number within a formula, and puts it off under that name.
    fn without_long_numbers(&mut self, formula: &Phrase) -> Phrase {
        let mut short = formula.clone();
        for piece in &mut short.0 {
            match piece {
                Piece::Number(digits) | Piece::ProbablePrime(digits) if self.is_long(digits) => {
                    let name = cut(digits, LONG_FROM);
                    self.put_off(phrase![name], digits);
                    *digits = name.into();
                }
                Piece::Product(factors) => {
                    *factors =
                        factors.iter().map(|factor| self.without_long_numbers(factor)).collect();
                }
                _ => {}
            }
        }
        short
    }

    /// Keeps a number for the end.
    fn put_off(&mut self, name: Phrase, digits: &Arc<str>) {
        match self.long_numbers.iter_mut().find(|(_, known)| known == digits) {
            Some((names, _)) => names.push(name),
            None => self.long_numbers.push((vec![name], Arc::clone(digits))),
        }
    }

    /// Writes a text. Its indent gives way before a formula in it is broken.
    fn write_line(&mut self, text: &Sentence, indent: usize) {
        let width = self.max_width.unwrap_or(usize::MAX);
        let lengths = self.formatter.formula_lengths(text).into_iter();
        let widest = lengths.filter(|&length| length <= width).max().unwrap_or(0);
        let indent = indent.min(width - widest).min(width / 4);
        for mut line in self.formatter.wrap(text, width - indent) {
            line.0.insert(0, (" ".repeat(indent), Tone::Plain));
            self.lines.push(line);
        }
    }
}

/// Writes `2568 digits`, for a number that may have commas.
fn digit_count(number: &str) -> Phrase {
    phrase![whole_count(number.bytes().filter(u8::is_ascii_digit).count()), " digits"]
}

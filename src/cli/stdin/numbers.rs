//! Reads numbers and ranges from the lines of a list or the cells of a table.
//!
//! A line of a list is one number, or several with spaces between them. Failing that, it is split
//! by the first of [`LIST_SEPARATORS`] that leaves only numbers, and that separator then holds for
//! every later line.

use super::delimiter::{DRAWN_BARS, LIST_SEPARATORS, tuples};
use super::parse::ValueParser;
use crate::cli::input::item::{Item, parse_item, triple_note};
use crate::core::expression::{DigitBudget, Number};
use crate::text::echo::quoted;

const OPENING_BRACKETS: [char; 3] = ['[', '{', '('];
const CLOSING_BRACKETS: [char; 3] = [']', '}', ')'];
/// A spreadsheet shows a long number in E notation with this many decimals, and saves what it
/// shows.
const ROUNDED_DECIMALS: usize = 5;

/// A first column that counts up for this many lines, or for all if they are fewer, is taken to be
/// an index.
const INDEXED_LINES: u64 = 3;

const INDEX_NOTE: &str = "the first column counts up by one, and is read as part of the input; if \
    it is an index, use --column 2";
const COMMA_NOTE: &str = "a comma separates numbers on one line, and may group digits on another; \
    check how they were read";
const ROUNDING_NOTE: &str =
    "a number in E notation is read as written, but a spreadsheet may have rounded it";
const TUPLE_NOTE: &str = "every number of every tuple is read; to read one from each, use --column";

#[derive(Default)]
pub struct NumberParser {
    /// What has separated two numbers on some line.
    separator: Option<&'static str>,
    /// Whether a comma has grouped digits, after which a bare one separates no numbers.
    has_grouping_comma: bool,
    has_separating_comma: bool,
    /// Whether the first line started with `[1] `, so that each starts with its index, as R prints
    /// a vector.
    has_index_labels: bool,
    line_count: u64,
    /// How many lines, from the first, have started with a number that counts up by one and is
    /// followed by another.
    indexed_lines: u64,
    /// The first number of the last of those.
    last_index: u64,
    /// The notes that have yet to be taken.
    pending_notes: Vec<String>,
    /// The notes that are given only once, and have been.
    given_notes: Vec<&'static str>,
}

impl ValueParser for NumberParser {
    type Value = Item;

    #[inline]
    fn parse_plain_line(&mut self, line: &str) -> Option<Item> {
        let item = Item::from_digits(line)?;
        self.line_count += 1;
        Some(item)
    }

    fn parse_line(&mut self, line: &str, declared: Option<char>) -> Result<Vec<Item>, String> {
        self.line_count += 1;
        if let Some(declared) = declared.filter(|_| self.separator.is_none()) {
            self.separator =
                [",", ";", "|"].into_iter().find(|separator| separator.starts_with(declared));
        }
        let line = line.replace(DRAWN_BARS, "|");
        let line = self.without_index_label(&line);
        self.note_columns(line);
        // A spreadsheet writes the empty cells beside a column.
        let line = line.trim_matches([',', ';', '\t', ' ']);
        let items = self.split_line(line)?;
        if line.contains(',') {
            self.note_commas(line, items.len());
        }
        Ok(items)
    }

    fn parse_cells(&mut self, cells: &[&str]) -> Result<Item, String> {
        self.item(cells[0], &mut DigitBudget::default())
    }

    fn finish(&mut self) {
        if self.line_count > 1 && self.indexed_lines == self.line_count {
            self.note_once(INDEX_NOTE);
        }
    }

    fn take_note(&mut self) -> Option<String> {
        self.pending_notes.pop()
    }
}

impl NumberParser {
    fn note_once(&mut self, note: &'static str) {
        if !self.given_notes.contains(&note) {
            self.given_notes.push(note);
            self.pending_notes.push(note.to_owned());
        }
    }

    fn without_index_label<'a>(&mut self, line: &'a str) -> &'a str {
        if self.line_count == 1 && line.trim_start().starts_with("[1] ") {
            self.has_index_labels = true;
            self.separator = Some(" ");
        }
        match line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once("] ")) {
            Some((index, rest)) if self.has_index_labels && index.parse::<u64>().is_ok() => rest,
            _ => line,
        }
    }

    /// Notes if the first lines look like the rows of a table with no header.
    fn note_columns(&mut self, line: &str) {
        const BETWEEN_CELLS: [char; 4] = [' ', '\t', ',', ';'];
        let index = match line.trim().split_once(BETWEEN_CELLS) {
            Some((first, rest))
                if rest.trim_start_matches(BETWEEN_CELLS).starts_with(char::is_numeric) =>
            {
                first.parse::<u64>().ok()
            }
            _ => None,
        };
        if let Some(index) = index
            && self.indexed_lines + 1 == self.line_count
            && (self.line_count == 1 || index.checked_sub(self.last_index) == Some(1))
        {
            self.indexed_lines += 1;
            self.last_index = index;
        }
        if self.indexed_lines == INDEXED_LINES {
            self.note_once(INDEX_NOTE);
        }
        if self.line_count == 2
            && line.trim_start().starts_with('(')
            && line.contains(',')
            && tuples(line).is_some()
        {
            self.note_once(TUPLE_NOTE);
        }
    }

    fn split_line(&mut self, line: &str) -> Result<Vec<Item>, String> {
        if let Some(separator) = self.separator.filter(|separator| line.contains(separator)) {
            return self.separated_items(line, separator);
        }
        if line.starts_with(['[', '{'])
            && let Some(items) = self.choose_separator(line)
        {
            return Ok(items);
        }
        let cause = match self.spaced_items(line, &mut DigitBudget::default()) {
            Ok(items) => return Ok(items),
            Err(cause) => cause,
        };
        if let Some(items) = self.choose_separator(line) {
            return Ok(items);
        }
        // A list that runs over several lines has a bracket on one side only.
        if let Ok(items) =
            self.spaced_items(without_unmatched_brackets(line), &mut DigitBudget::default())
        {
            return Ok(items);
        }
        let has_cells = line.contains([',', ';', '\t', '|'])
            && line.contains(char::is_numeric)
            && !cause.contains("--column");
        Err(if has_cells {
            cause + "; if these are columns, choose one with --column"
        } else {
            cause
        })
    }

    /// Records what the commas did on a line that gave `item_count` items, and notes if they did
    /// otherwise before.
    fn note_commas(&mut self, line: &str, item_count: usize) {
        let could_be_grouped =
            item_count > 1 && self.separator == Some(",") && line.parse::<Number>().is_ok();
        let was_separating = self.has_separating_comma;
        if item_count == 1 {
            self.has_grouping_comma = true;
            self.pending_notes.extend(triple_note(line));
        } else if line.contains(", ") || self.separator == Some(",") {
            self.has_separating_comma = true;
        }
        if self.has_grouping_comma && self.has_separating_comma
            || was_separating && could_be_grouped
        {
            self.note_once(COMMA_NOTE);
        }
    }

    /// Takes the first separator that splits the line into numbers as the list's own, and returns
    /// those.
    fn choose_separator(&mut self, line: &str) -> Option<Vec<Item>> {
        let is_bracketed = line.starts_with(['[', '{']);
        // In many countries, 12,5 is a decimal.
        let may_be_decimal = line.split_once(',').is_some_and(|(_, after)| after.len() <= 2);
        for separator in LIST_SEPARATORS {
            let is_allowed = match separator {
                "," => {
                    is_bracketed
                        || !self.has_grouping_comma && !may_be_decimal && !has_ambiguous_tuple(line)
                }
                " " => is_bracketed,
                _ => true,
            };
            // A leading zero belongs to a group of digits.
            let is_grouped =
                separator != ";" && line.contains(&format!("{separator}0")) && !line.contains("0x");
            if is_allowed
                && line.contains(separator)
                && !is_grouped
                && let Ok(items) = self.separated_items(line, separator)
            {
                self.separator = Some(separator);

                return Some(items);
            }
        }
        None
    }

    fn separated_items(&mut self, line: &str, separator: &str) -> Result<Vec<Item>, String> {
        let mut items = Vec::new();
        let mut budget = DigitBudget::default();
        for cell in line.split(separator).map(without_unmatched_brackets) {
            if !cell.is_empty() {
                items.extend(self.spaced_items(cell, &mut budget)?);
            }
        }
        Ok(items)
    }

    /// Reads one item, or several with spaces between them. Text that could be either is refused.
    fn spaced_items(&mut self, text: &str, budget: &mut DigitBudget) -> Result<Vec<Item>, String> {
        let words: Vec<&str> = text.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
        // A spreadsheet may put quotes around a range too.
        let quoted_range = text
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|rest| rest.contains(".."));
        let whole_text = quoted_range.unwrap_or(text);
        if words.len() <= 1 {
            return Ok(vec![self.item(whole_text, budget)?]);
        }
        let mut budget_if_whole = budget.clone();
        let whole = self.item(whole_text, &mut budget_if_whole);
        // After a space, a leading zero belongs to a group of digits.
        if whole.is_ok() && words[1..].iter().any(|word| word.starts_with('0')) {
            *budget = budget_if_whole;
            return Ok(vec![whole?]);
        }
        let several: Result<Vec<Item>, String> =
            words.iter().map(|word| self.item(word, budget)).collect();
        let are_all_numeric = words.iter().all(|word| word.contains(|c: char| c.is_ascii_digit()));
        match (whole, several) {
            (Ok(whole), Ok(_)) => Err(format!(
                "{}: could be the one number {} or {} numbers; write one on each line, or choose \
                 a column with --column",
                quoted(text),
                quoted(&whole.into_range().first.value().to_string()),
                words.len(),
            )),
            (Ok(whole), Err(_)) => {
                *budget = budget_if_whole;
                Ok(vec![whole])
            }
            (Err(_), Ok(several)) => Ok(several),
            (Err(_), Err(cause)) if are_all_numeric => Err(cause),
            (Err(cause), Err(_)) => Err(cause),
        }
    }

    /// Reads one number or range. It refuses what is an expression too, but in a file more likely
    /// something else.
    fn item(&mut self, text: &str, budget: &mut DigitBudget) -> Result<Item, String> {
        if let Some(item) = Item::from_digits(text) {
            return Ok(item);
        }
        if is_date(text) {
            return Err(format!(
                "{}: it looks like a date; for arithmetic, put spaces around the signs",
                quoted(text)
            ));
        }
        if has_ambiguous_tuple(text) {
            return Err(format!(
                "{}: could be a tuple or one number; choose from a tuple with --column, or remove \
                 the brackets",
                quoted(text)
            ));
        }
        let range = parse_item(text, budget)?;
        if may_be_rounded(text) {
            self.note_once(ROUNDING_NOTE);
        }
        Ok(Item::Range(range))
    }
}

/// Removes the brackets of a list from around one of its numbers. Those of an expression are
/// matched, and stay.
fn without_unmatched_brackets(text: &str) -> &str {
    let mut text = text.trim_matches([' ', ',']);
    loop {
        let opened = text.matches(OPENING_BRACKETS).count();
        let closed = text.matches(CLOSING_BRACKETS).count();
        text = match (text.strip_prefix(OPENING_BRACKETS), text.strip_suffix(CLOSING_BRACKETS)) {
            (Some(rest), _) if opened > closed => rest.trim_start(),
            (_, Some(rest)) if opened < closed => rest.trim_end(),
            _ => return text,
        };
    }
}

/// Whether a text is made of tuples, and one of them, like `(119,169)`, is also a number with
/// grouped digits.
fn has_ambiguous_tuple(text: &str) -> bool {
    let is_ambiguous = |inside: &&str| {
        inside.contains(',')
            && inside.bytes().all(|byte| byte.is_ascii_digit() || byte == b',')
            && inside.parse::<Number>().is_ok()
    };
    text.contains('(') && tuples(text).is_some_and(|found| found.iter().any(is_ambiguous))
}

/// Whether a text is a date such as `2024-03-05`, `2024/3/5` or `05/03/2024`, or a month such as
/// `2024-03`.
fn is_date(text: &str) -> bool {
    let is_year = |part: &str| {
        part.len() == 4 && part.parse().is_ok_and(|year: u32| (1500..3000).contains(&year))
    };
    let is_day =
        |part: &str| part.len() <= 2 && part.parse().is_ok_and(|day: u32| (1..=31).contains(&day));
    let text = text.trim_matches(['"', '\'', ' ']);
    ['-', '/'].into_iter().any(|mark| match text.split(mark).collect::<Vec<_>>()[..] {
        [first, middle, last] => {
            is_day(middle) && (is_year(first) && is_day(last) || is_day(first) && is_year(last))
        }
        [year, month] => is_year(year) && is_day(month) && month.starts_with('0'),
        _ => false,
    })
}

/// Whether a number is written as a spreadsheet rounds a long one, as in `6.00851E+11`.
fn may_be_rounded(text: &str) -> bool {
    let Some((mantissa, _)) = text.split_once(['e', 'E']) else { return false };
    let Some((_, decimals)) = mantissa.split_once(['.', ',']) else { return false };
    decimals.len() >= ROUNDED_DECIMALS && decimals.bytes().all(|byte| byte.is_ascii_digit())
}

//! Reads numbers and ranges from the lines of a list or the cells of a table.
//!
//! A line of a list is one number, or several with spaces between them. Failing that, it is split
//! by the first of [`LIST_SEPARATORS`] that leaves only numbers, and that separator then holds for
//! every later line.

use super::delimiter::{DRAWN_BARS, LIST_SEPARATORS, tuples};
use super::parse::ValueParser;
use crate::cli::item::{Item, RoleOfN, contradiction, parse_item, triple_note};
use crate::core::syntax::{DigitBudget, Label, Number};
use crate::text::echo::quoted;

const OPENING_BRACKETS: [char; 3] = ['[', '{', '('];
const CLOSING_BRACKETS: [char; 3] = [']', '}', ')'];
/// A spreadsheet shows a long number in E notation with this many decimals, and saves what it
/// shows.
const ROUNDED_DECIMALS: usize = 5;

// What reading a line may take beside the layout.
const SEVERAL_GUESS: &str = "every number on a line is taken; to take one from each, use --column";
const GROUPING_GUESS: &str =
    "commas are taken to group digits; if they separate columns, use --column";
const LABEL_GUESS: &str = "a label before a number is left out";
const ROUNDING_GUESS: &str =
    "E notation is taken as written, but a spreadsheet may have rounded it";

#[derive(Default)]
pub struct NumberParser {
    /// The role in which the command takes n, if it has one.
    role: Option<RoleOfN>,
    /// Whether `--column` chose the column, whatever its heading says.
    is_column_chosen: bool,
    /// What has separated two numbers on some line.
    separator: Option<&'static str>,
    /// Whether a comma has grouped digits, after which a bare one separates no numbers.
    has_grouping_comma: bool,
    guess: Option<&'static str>,
    note: Option<String>,
}

impl ValueParser for NumberParser {
    type Value = Item;

    #[inline]
    fn parse_plain_line(&mut self, line: &str) -> Option<Item> {
        Item::from_digits(line)
    }

    fn parse_line(&mut self, line: &str, declared: Option<char>) -> Result<Vec<Item>, String> {
        if let Some(declared) = declared.filter(|_| self.separator.is_none()) {
            self.separator =
                [",", ";", "|", " "].into_iter().find(|separator| separator.starts_with(declared));
        }
        let line = line.replace(DRAWN_BARS, "|");
        // A spreadsheet writes the empty cells beside a column.
        let line = line.trim_matches([',', ';', '\t', ' ']);
        let items = self.split_line(line)?;

        if items.len() > 1 {
            if let Some((label, _)) =
                line.split_once(": ").filter(|(label, _)| label.ends_with(char::is_numeric))
            {
                return Err(format!(
                    "{}: {} could be a label or the number; choose a column with --column",
                    quoted(line),
                    quoted(label)
                ));
            }
            self.guess = self.guess.or(Some(SEVERAL_GUESS));
        } else if line.contains(',') {
            self.has_grouping_comma = true;
            self.note = triple_note(line);
            // In quotes, a comma separates nothing.
            self.guess = self
                .guess
                .or((!line.starts_with('"') && self.note.is_none()).then_some(GROUPING_GUESS));
        } else if line.starts_with(char::is_alphabetic) || line.contains(':') {
            self.guess = self.guess.or(Some(LABEL_GUESS));
        }
        Ok(items)
    }

    fn take_headings(&mut self, headings: &[&str]) -> Result<(), String> {
        let Some(heading) = headings.first() else { return Ok(()) };
        let label = Label::of(heading);
        let contradiction = self.role.and_then(|role_of_n| contradiction(label, role_of_n.role));
        // As a heading, `side` says no more than that these are lengths.
        let Some(cause) = contradiction.filter(|_| label != Label::Side) else { return Ok(()) };
        let cause = format!("{}: {cause}", quoted(heading));
        if !self.is_column_chosen && label.is_binding() {
            return Err(cause);
        }
        self.note = Some(cause);
        Ok(())
    }

    fn parse_cells(&mut self, cells: &[Option<&str>]) -> Result<Item, String> {
        self.item(cells[0].unwrap_or_default(), &mut DigitBudget::default())
    }

    fn take_guess(&mut self) -> Option<&'static str> {
        self.guess.take()
    }

    fn take_note(&mut self) -> Option<String> {
        self.note.take()
    }
}

impl NumberParser {
    pub fn new(role: Option<RoleOfN>, is_column_chosen: bool) -> Self {
        Self { role, is_column_chosen, ..Self::default() }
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
            let is_group = |cell: &str| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
            let is_grouped = separator != ";" && line.split(separator).skip(1).any(is_group);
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
        let are_all_digits =
            words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        let may_be_groups = words[1..].iter().all(|word| word.len() == 3) || !are_all_digits;
        match (whole, several) {
            (_, Ok(several)) if !may_be_groups => Ok(several),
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
        let range = parse_item(text, self.role, budget)?;
        if may_be_rounded(text) {
            self.guess = Some(ROUNDING_GUESS);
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

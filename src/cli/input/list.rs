//! Input that is no table: each line has a number, an expression, a range, or several of those.

use super::item::{note_if_triple, parse_item};
use crate::cli::failure::remark;
use crate::core::expression::{NumberRange, Work};
use crate::text::echo::quoted;

const SEPARATORS: [&str; 5] = [";", "|", ", ", ",", " "];
const BRACKETS: [char; 6] = ['[', ']', '{', '}', '(', ')'];
/// So many lines that count up are no chance.
const INDEXED_LINES: u64 = 3;

#[derive(Default)]
pub struct List {
    /// What has parted two numbers on some line, and so does on all.
    pub separator: Option<&'static str>,
    /// Whether a line was read that has a bracket on one side only.
    pub has_stray_bracket: bool,
    /// Whether a comma has grouped digits, and so parts no numbers.
    has_grouping_comma: bool,
    lines: u64,
    /// The first number of the last line, for as long as the lines count up by one.
    index: Option<u64>,
}

impl List {
    pub fn items(&mut self, line: &str) -> Result<Vec<NumberRange>, String> {
        self.note_indices(line);
        let items = self.read(line)?;
        self.has_stray_bracket |= without_stray_brackets(line) != line.trim_matches([' ', ',']);
        Ok(items)
    }

    fn read(&mut self, line: &str) -> Result<Vec<NumberRange>, String> {
        // A spreadsheet writes the empty cells beside a column.
        let line = line.trim_matches([',', ';', '\t', ' ']);
        if let Some(separator) = self.separator.filter(|separator| line.contains(separator)) {
            return parted(line, separator);
        }
        if line.starts_with(['[', '{'])
            && let Some(items) = self.first_list(line, true)
        {
            return Ok(items);
        }
        let cause = match spaced(line, &mut Work::default()) {
            Ok(items) => {
                if items.len() == 1 && line.contains(',') {
                    self.has_grouping_comma = true;
                    note_if_triple(line);
                }
                return Ok(items);
            }
            Err(cause) => cause,
        };
        // A list that runs over several lines has a bracket on one side only.
        let unbracketed = || spaced(without_stray_brackets(line), &mut Work::default()).ok();
        let has_cells = line.contains([',', ';', '\t', '|']) && line.contains(char::is_numeric);
        let tip = if has_cells { "; if these are columns, choose one with --column" } else { "" };
        self.first_list(line, false).or_else(unbracketed).ok_or(cause + tip)
    }

    /// Whether a line can be read, which changes nothing.
    pub fn can_read(line: &str) -> bool {
        spaced(line.trim_matches([',', ';', '\t', ' ']), &mut Work::default()).is_ok()
    }

    /// Takes the first separator that parts the line into numbers.
    fn first_list(&mut self, line: &str, is_bracketed: bool) -> Option<Vec<NumberRange>> {
        // As 12,5 is where a comma is the decimal mark.
        let may_be_decimal = line.split_once(',').is_some_and(|(_, after)| after.len() <= 2);
        let may_part = |separator: &str| match separator {
            "," => is_bracketed || !self.has_grouping_comma && !may_be_decimal,
            " " => is_bracketed,
            _ => true,
        };
        for separator in SEPARATORS.into_iter().filter(|separator| line.contains(separator) && may_part(separator)) {
            // A leading zero belongs to a group of digits.
            let is_grouped = separator != ";" && line.contains(&format!("{separator}0")) && !line.contains("0x");
            if !is_grouped && let Ok(items) = parted(line, separator) {
                self.separator = Some(separator);
                return Some(items);
            }
        }
        None
    }

    /// A first column that counts up is more likely an index than numbers to read.
    fn note_indices(&mut self, line: &str) {
        self.lines += 1;
        if self.lines > INDEXED_LINES {
            return;
        }
        let first_cell = line.trim().split_once([' ', '\t', ',', ';']);
        let has_value = |rest: &str| rest.trim_start_matches([' ', '\t', ',', ';']).starts_with(char::is_numeric);
        let index = first_cell.filter(|(_, rest)| has_value(rest)).and_then(|(first, _)| first.parse::<u64>().ok());
        let expected = self.index.and_then(|last| last.checked_add(1));
        self.index = index.filter(|&index| self.lines == 1 || Some(index) == expected);
        if self.lines == INDEXED_LINES {
            self.finish();
        }
    }

    pub fn finish(&mut self) {
        if self.index.take().is_some() && self.lines > 1 {
            remark(
                "the first column counts up by one, and is read as part of the input; if it is an index, use --column 2",
            );
        }
    }
}

fn parted(line: &str, separator: &str) -> Result<Vec<NumberRange>, String> {
    let (mut items, mut work) = (Vec::new(), Work::default());
    for cell in line.split(separator).map(without_stray_brackets).filter(|cell| !cell.is_empty()) {
        items.extend(spaced(cell, &mut work)?);
    }
    Ok(items)
}

/// Those of an expression are matched, and stay.
fn without_stray_brackets(text: &str) -> &str {
    let mut text = text.trim_matches([' ', ',']);
    loop {
        let [opened, closed] = [['[', '{', '('], [']', '}', ')']].map(|brackets| text.matches(brackets).count());
        text = match (text.strip_prefix(BRACKETS), text.strip_suffix(BRACKETS)) {
            (Some(rest), _) if opened > closed => rest.trim_start(),
            (_, Some(rest)) if opened < closed => rest.trim_end(),
            _ => return text,
        };
    }
}

/// One item, or several parted by spaces. Text that could be either is refused.
fn spaced(text: &str, work: &mut Work) -> Result<Vec<NumberRange>, String> {
    let words: Vec<&str> = text.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    // A spreadsheet may put quotes round a range too.
    let range = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|rest| rest.contains(".."));
    if words.len() <= 1 {
        return Ok(vec![parse_item(range.unwrap_or(text), work)?]);
    }
    let mut work_for_whole = work.clone();
    let whole = parse_item(range.unwrap_or(text), &mut work_for_whole);
    // After a space, a leading zero belongs to a group of digits.
    let is_grouped = whole.is_ok() && words.iter().skip(1).any(|word| word.starts_with('0'));
    let several = (!is_grouped).then(|| words.iter().map(|word| parse_item(word, work)).collect());
    match (whole, several) {
        (Ok(whole), Some(Ok(_))) => {
            let (one, many) = (quoted(&whole.first.value().to_string()), words.len());
            let ways = "write one on each line, or choose a column with --column";
            Err(format!("{}: could be the one number {one} or {many} numbers; {ways}", quoted(text)))
        }
        (Ok(whole), _) => {
            *work = work_for_whole;
            Ok(vec![whole])
        }
        (Err(_), Some(Ok(several))) => Ok(several),
        (Err(_), Some(Err(cause))) if words.iter().all(|word| word.contains(|c: char| c.is_ascii_digit())) => {
            Err(cause)
        }
        (Err(cause), _) => Err(cause),
    }
}

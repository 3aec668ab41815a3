//! The third stage: applies a [`Layout`] to every line.
//!
//! Each line is data, structure or an error. Structure is a blank line, the header, a rule, a code
//! fence, `sep=;`, a comment, or a title or a total. The last two get a note.

use super::cells::{CellSplitter, QuoteError, tuple_cells};
use super::decode::Line;
use super::delimiter::{Delimiter, tuples};
use super::detect::JSON_REFUSAL;
use super::layout::{Arrangement, Layout, TableLayout};
use super::structure::{
    declared_delimiter, has_word, is_blank, is_fence, is_json_object, is_rule, starts_with_hash,
    without_trailing_comment,
};
use super::table::Structure;
use crate::cli::failure::Failure;
use crate::core::expression::Cause;
use crate::text::echo::quoted;

/// What a line gives to the command.
#[derive(Debug, PartialEq, Eq)]
pub enum Record<V> {
    Value(V),
    /// The line cannot be read, for this cause. The lines after it still can.
    Error(String),
    /// Something that the user should know, but that does not fail the command.
    Note(String),
}

/// Turns text into the values that a command needs. An error names the text and the cause.
pub trait ValueParser {
    type Value;

    /// Reads a line of a list quickly, if it is just one value in plain digits, as most are.
    /// Returns `None` for a line that needs [`ValueParser::parse_line`].
    fn parse_plain_line(&mut self, _line: &str) -> Option<Self::Value> {
        None
    }

    /// Reads a line of a list. `separator` is the one that the input declared, if it did.
    fn parse_line(
        &mut self,
        line: &str,
        separator: Option<char>,
    ) -> Result<Vec<Self::Value>, String>;

    /// Reads the wanted cells of a table's row, of which there is at least one.
    fn parse_cells(&mut self, cells: &[&str]) -> Result<Self::Value, String>;

    /// Is called after the last line, which may leave a note.
    fn finish(&mut self) {}

    /// Returns a note about the text that was last read, if it gave cause for one.
    fn take_note(&mut self) -> Option<String> {
        None
    }
}

/// Gives `visit` the records of every line. It fails if the rest cannot be read, or as soon as
/// `visit` fails.
pub fn parse<P: ValueParser>(
    layout: &Layout,
    mut lines: impl Iterator<Item = Line>,
    values: P,
    visit: impl FnMut(u64, Record<P::Value>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut parser = Parser {
        values,
        visit,
        fence_count: 0,
        open_brackets: 0,
        is_set_apart: false,
        has_rows: false,
        has_commented_digits: false,
    };
    let is_list = matches!(layout.shape, Arrangement::List { .. });
    let mut splitter = None;
    let mut last_line = 0;
    while let Some(Line { number, text }) = lines.next() {
        last_line = number;
        let Some(text) = text else {
            parser.emit(number, Record::Error(Cause::TooLong.to_string()))?;
            continue;
        };
        if is_list
            && number >= layout.first_row
            && let Some(value) = parser.values.parse_plain_line(&text)
        {
            parser.emit(number, Record::Value(value))?;
            continue;
        }
        if parser.skips_around_code(number, &text)? {
            continue;
        }
        match &layout.shape {
            shape if number < layout.first_row => parser.line_above_rows(number, &text, shape)?,
            Arrangement::List { separator } => parser.list_line(number, &text, *separator)?,
            Arrangement::Table(table) => {
                let splitter = splitter.get_or_insert_with(|| CellSplitter::new(table.delimiter));
                parser.table_line(table, splitter, number, &text, &mut lines)?;
            }
        }
    }
    parser.finish(last_line)
}

struct Parser<P, F> {
    values: P,
    visit: F,
    fence_count: u64,
    /// How many more brackets the lines of a list have opened than closed.
    open_brackets: i64,
    /// Whether a blank line or a rule has come since the last row.
    is_set_apart: bool,
    /// Whether any line has given a value or an error.
    has_rows: bool,
    has_commented_digits: bool,
}

impl<P: ValueParser, F: FnMut(u64, Record<P::Value>) -> Result<(), Failure>> Parser<P, F> {
    fn emit(&mut self, number: u64, record: Record<P::Value>) -> Result<(), Failure> {
        if !matches!(record, Record::Note(_)) {
            self.has_rows = true;
            self.is_set_apart = false;
        }
        (self.visit)(number, record)
    }

    fn emit_value_notes(&mut self, number: u64) -> Result<(), Failure> {
        while let Some(note) = self.values.take_note() {
            self.emit(number, Record::Note(note))?;
        }
        Ok(())
    }

    fn note_skipped(&mut self, number: u64, text: &str) -> Result<(), Failure> {
        self.emit(
            number,
            Record::Note(format!("skipped as a header, a title or a total: {}", quoted(text))),
        )
    }

    fn skip_comment(&mut self, text: &str) {
        self.has_commented_digits |= starts_with_hash(text) && text.contains(char::is_numeric);
    }

    /// Skips a code fence, or the prose after a block of code. Returns whether the line was one of
    /// those.
    fn skips_around_code(&mut self, number: u64, text: &str) -> Result<bool, Failure> {
        if is_fence(text) {
            self.fence_count += 1;
            return Ok(true);
        }
        let is_after_code = self.fence_count > 0 && self.fence_count.is_multiple_of(2);
        if is_after_code && has_word(text) {
            self.note_skipped(number, text)?;
            return Ok(true);
        }
        Ok(false)
    }

    fn line_above_rows(
        &mut self,
        number: u64,
        text: &str,
        shape: &Arrangement,
    ) -> Result<(), Failure> {
        let is_header = match shape {
            Arrangement::Table(table) => table.header_line.is_some_and(|header| number >= header),
            Arrangement::List { .. } => false,
        };
        if is_header || is_rule(text) || declared_delimiter(text).is_some() {
            return Ok(());
        }
        if is_blank(text) {
            self.count_brackets(text);
        } else if starts_with_hash(text) {
            self.skip_comment(text);
        } else {
            self.note_skipped(number, text)?;
        }
        Ok(())
    }

    fn list_line(
        &mut self,
        number: u64,
        text: &str,
        separator: Option<char>,
    ) -> Result<(), Failure> {
        if starts_with_hash(text) {
            self.skip_comment(text);
            return Ok(());
        }
        let text = without_trailing_comment(text);
        if is_blank(text) || is_rule(text) {
            self.count_brackets(text);
            return Ok(());
        }
        if is_json_object(text) {
            return Err(refusal(number, JSON_REFUSAL));
        }
        match self.values.parse_line(text, separator) {
            Ok(values) => {
                self.count_brackets(text);
                self.emit_value_notes(number)?;
                for value in values {
                    self.emit(number, Record::Value(value))?;
                }
                Ok(())
            }
            Err(cause) => self.emit(number, Record::Error(cause)),
        }
    }

    fn count_brackets(&mut self, text: &str) {
        for byte in text.bytes() {
            match byte {
                b'[' | b'{' | b'(' => self.open_brackets += 1,
                b']' | b'}' | b')' => self.open_brackets -= 1,
                _ => {}
            }
        }
    }

    /// Reads the row that starts on this line, and takes from `next_lines` those that it runs on
    /// to.
    fn table_line(
        &mut self,
        table: &TableLayout,
        splitter: &mut CellSplitter,
        number: u64,
        text: &str,
        next_lines: &mut dyn Iterator<Item = Line>,
    ) -> Result<(), Failure> {
        let is_latex_comment =
            table.delimiter == Delimiter::Latex && text.trim_start().starts_with('%');
        // A quote in a sentence of a comment opens no cell.
        let is_spaced_comment =
            table.delimiter.is_whitespace() && text.trim_start().starts_with("# ");
        if text.trim().is_empty() || is_latex_comment || is_spaced_comment {
            self.skip_comment(text);
            self.is_set_apart = true;
            return Ok(());
        }
        if table.delimiter == Delimiter::Tuples && !starts_with_hash(text) {
            let text = without_trailing_comment(text);
            self.count_brackets(text);
            if is_blank(text) {
                return Ok(());
            }
            for inside in tuples(text).unwrap_or(vec![text]) {
                self.table_row(table, splitter, number, inside, &tuple_cells(inside))?;
            }
            return Ok(());
        }
        match splitter.split(text, next_lines) {
            Ok(cells) => self.table_row(table, splitter, number, text, &cells),
            Err(error @ QuoteError::Unclosed) => Err(refusal(number, error)),
            Err(error) => self.emit(number, Record::Error(error.to_string())),
        }
    }

    fn table_row(
        &mut self,
        table: &TableLayout,
        splitter: &mut CellSplitter,
        number: u64,
        text: &str,
        cells: &[String],
    ) -> Result<(), Failure> {
        if let Some(structure) = table.structure_despite_numbers(text, cells) {
            return self.skip_structure(structure, number, text);
        }
        let cause = match self.read_cells(table, text, cells) {
            Ok(value) => return self.emit_row(table, number, cells, value),
            Err(cause) => cause,
        };
        // A comment after the last cell may have the delimiter in it.
        let uncommented = without_trailing_comment(text);
        let comment = &text[uncommented.len()..];
        if (comment.starts_with("# ") || !comment.is_empty() && table.delimiter.is_whitespace())
            && let Some(fewer_cells) = splitter.split_whole(uncommented)
            && fewer_cells.len() == table.width
            && let Ok(value) = self.read_cells(table, text, &fewer_cells)
        {
            return self.emit_row(table, number, &fewer_cells, value);
        }
        match table.structure_instead_of_error(text, cells, self.is_set_apart) {
            Some(structure) => self.skip_structure(structure, number, text),
            None => self.emit(number, Record::Error(cause)),
        }
    }

    fn read_cells(
        &mut self,
        table: &TableLayout,
        text: &str,
        cells: &[String],
    ) -> Result<P::Value, String> {
        self.values.parse_cells(&table.wanted_cells(text, cells)?)
    }

    fn emit_row(
        &mut self,
        table: &TableLayout,
        number: u64,
        cells: &[String],
        value: P::Value,
    ) -> Result<(), Failure> {
        table.check_choice(cells).map_err(|cause| refusal(number, cause))?;
        self.emit_value_notes(number)?;
        self.emit(number, Record::Value(value))
    }

    fn skip_structure(
        &mut self,
        structure: Structure,
        number: u64,
        text: &str,
    ) -> Result<(), Failure> {
        self.skip_comment(text);
        // The rule under a header does not set the first row apart from the table.
        self.is_set_apart |= self.has_rows;
        if structure == Structure::Noted { self.note_skipped(number, text) } else { Ok(()) }
    }

    fn finish(mut self, last_line: u64) -> Result<(), Failure> {
        self.values.finish();
        self.emit_value_notes(last_line)?;
        if self.open_brackets > 0 {
            return Err(Failure::input(
                "a bracket is never closed, so the list may have been cut short",
            ));
        }
        if self.has_commented_digits && !self.has_rows {
            return Err(Failure::input(
                "no numbers were found: every line with digits is a comment, as it starts with #",
            ));
        }
        Ok(())
    }
}

/// An error that ends the input at this line.
fn refusal(number: u64, cause: impl std::fmt::Display) -> Failure {
    Failure::Input(format!("line {number}: {cause}"))
}

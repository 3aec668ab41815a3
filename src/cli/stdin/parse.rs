//! The third stage: applies a [`Layout`] to every line.
//!
//! Each line is data, structure or an error. Structure is a blank line, the header, a rule, a code
//! fence, `sep=;`, a comment, a title or a total. The loop in [`parse`] accounts for every
//! line, whatever is made of it.

use super::cells::{CellSplitter, QuoteError, tuple_cells, with_empty_cells};
use super::decode::Line;
use super::delimiter::{Delimiter, tuples};
use super::layout::{Form, Layout, TableLayout};
use super::notes::Notetaker;
use super::structure::{
    JSON_REFUSAL, declared_delimiter, has_word, is_blank, is_fence, is_json_object, is_rule,
    is_summary, is_total_label, starts_with_hash, without_constructor, without_numbering,
    without_trailing_comment,
};
use crate::cli::failure::Failure;
use crate::core::syntax::Cause;

const TOTAL_GUESS: &str = "a row with a cell such as \"Total\" is taken as data";

/// What a line gives to the command.
#[derive(Debug, PartialEq, Eq)]
pub enum Reading<V> {
    Value(V),
    /// The line cannot be read, for this cause. The lines after it still can.
    Error(String),
    /// Something that the user should know, but that does not fail the command. It names its
    /// own line, if it has one.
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

    /// Learns the headings of the wanted columns, before any row. An error refuses the whole input.
    fn take_headings(&mut self, headings: &[&str]) -> Result<(), String>;

    /// Reads the wanted cells of a table's row, of which at least one is not empty.
    fn parse_cells(&mut self, cells: &[Option<&str>]) -> Result<Self::Value, String>;

    /// Says what had to be guessed to read the last text, if anything.
    fn take_guess(&mut self) -> Option<&'static str>;

    /// Returns a note about the text that was last read, if it gave cause for one.
    fn take_note(&mut self) -> Option<String> {
        None
    }
}

/// Gives `visit` the readings of every line. It fails if the rest cannot be read, or as soon as
/// `visit` fails.
pub fn parse<P: ValueParser>(
    layout: &Layout,
    mut lines: impl Iterator<Item = Line>,
    mut values: P,
    visit: impl FnMut(u64, Reading<P::Value>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    values.take_headings(&layout.headings()).map_err(Failure::Input)?;
    let mut parser = Parser {
        layout,
        values,
        visit,
        notes: Notetaker::new(layout),
        reading_count: 0,
        fence_count: 0,
        open_brackets: 0,
        is_set_apart: false,
        has_commented_digits: false,
    };
    let mut splitter = None;
    let mut last_line = 0;
    while let Some(Line { number, text }) = lines.next() {
        last_line = number;
        let readings_before = parser.reading_count;
        match &text {
            Some(text) => parser.line(number, text, &mut splitter, &mut lines)?,
            None => parser.emit(number, Reading::Error(Cause::TooLong.to_string()))?,
        }
        if parser.reading_count == readings_before {
            parser.account_for(number, text.as_deref().unwrap_or_default())?;
        }
    }
    parser.finish(last_line)
}

struct Parser<'a, P, F> {
    layout: &'a Layout,
    values: P,
    visit: F,
    notes: Notetaker<'a>,
    /// How many values and errors have been given.
    reading_count: u64,
    fence_count: u64,
    /// How many more brackets the lines of a list have opened than closed.
    open_brackets: i64,
    /// Whether a blank line or a rule has come since the last row.
    is_set_apart: bool,
    has_commented_digits: bool,
}

impl<P: ValueParser, F: FnMut(u64, Reading<P::Value>) -> Result<(), Failure>> Parser<'_, P, F> {
    /// Gives a value or an error, after any notes on how it was read.
    #[inline]
    fn emit(&mut self, number: u64, reading: Reading<P::Value>) -> Result<(), Failure> {
        let guess = self.values.take_guess().filter(|_| matches!(reading, Reading::Value(_)));
        let statement = self.notes.statement(guess);
        self.note(number, statement)?;
        let note = self.values.take_note().map(|note| format!("line {number}: {note}"));
        self.note(number, note)?;
        self.reading_count += 1;
        self.is_set_apart = false;
        (self.visit)(number, reading)
    }

    #[inline]
    fn note(&mut self, number: u64, note: Option<String>) -> Result<(), Failure> {
        note.map_or(Ok(()), |note| (self.visit)(number, Reading::Note(note)))
    }

    /// Accounts for a line that gave no reading.
    fn account_for(&mut self, number: u64, text: &str) -> Result<(), Failure> {
        self.has_commented_digits |= starts_with_hash(text) && text.contains(char::is_numeric);
        if number >= self.layout.first_row {
            let note = self.notes.skipped(number, text, "skipped as a comment, a title or a total");
            return self.note(number, note);
        }
        let is_header = match &self.layout.form {
            Form::Table(table) => table.header_line.is_some_and(|header| number >= header),
            Form::List { has_header, .. } => *has_header && !text.contains(char::is_numeric),
        };
        if !is_header
            && !is_blank(text)
            && !is_rule(text)
            && !is_fence(text)
            && declared_delimiter(text).is_none()
        {
            self.notes.title(number, text);
        }
        Ok(())
    }

    /// Reads the row that starts on this line, if one does.
    #[inline]
    fn line(
        &mut self,
        number: u64,
        text: &str,
        splitter: &mut Option<CellSplitter>,
        next_lines: &mut dyn Iterator<Item = Line>,
    ) -> Result<(), Failure> {
        let is_above_rows = number < self.layout.first_row;
        if matches!(self.layout.form, Form::List { .. })
            && !is_above_rows
            && let Some(value) = self.values.parse_plain_line(text)
        {
            return self.emit(number, Reading::Value(value));
        }
        self.fence_count += u64::from(is_fence(text));
        let is_after_code = self.fence_count > 0 && self.fence_count.is_multiple_of(2);
        if is_fence(text) || is_after_code && has_word(text) {
            return Ok(());
        }
        match &self.layout.form {
            _ if is_above_rows => {
                if is_blank(text) {
                    self.count_brackets(text);
                }
                Ok(())
            }
            &Form::List { separator, is_numbered, .. } => {
                let text = without_numbering(text).filter(|_| is_numbered).unwrap_or(text);
                self.list_line(number, without_constructor(text), separator)
            }
            Form::Table(table) => {
                let splitter = splitter.get_or_insert_with(|| CellSplitter::new(table.delimiter));
                self.table_line(table, splitter, number, text, next_lines)
            }
        }
    }

    fn list_line(
        &mut self,
        number: u64,
        text: &str,
        separator: Option<char>,
    ) -> Result<(), Failure> {
        if starts_with_hash(text) || is_summary(text) {
            return Ok(());
        }
        let text = without_trailing_comment(text);
        // That is how a table of one column writes an empty cell.
        if text.trim() == "\"\"" {
            return self.emit(number, Reading::Error("a value is missing".to_owned()));
        }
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
                for value in values {
                    self.emit(number, Reading::Value(value))?;
                }
                Ok(())
            }
            Err(cause) => self.emit(number, Reading::Error(cause)),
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
        let mut further_lines = Vec::new();
        let cells =
            splitter.split(text, &mut next_lines.inspect(|line| further_lines.push(line.clone())));
        match cells {
            Ok(cells) => {
                if !further_lines.is_empty() {
                    further_lines.insert(0, Line { number, text: Some(text.to_owned()) });
                    self.note_quoted_rows(table, splitter, &further_lines, &cells)?;
                }
                let cells = with_empty_cells(&table.header_ends, table.delimiter, text, cells);
                self.table_row(table, splitter, number, text, &cells)
            }
            Err(error @ QuoteError::Unclosed) => Err(refusal(number, error)),
            Err(error) => self.emit(number, Reading::Error(error.to_string())),
        }
    }

    /// Notes the lines of one row that would be rows of their own, if it were not for its quotes.
    fn note_quoted_rows(
        &mut self,
        table: &TableLayout,
        splitter: &mut CellSplitter,
        lines: &[Line],
        cells: &[String],
    ) -> Result<(), Failure> {
        let mut own = table.numbers_in(cells);
        // A row with no numbers of its own is an error, which names its first line.
        let first = usize::from(own.is_none());
        for Line { number, text } in &lines[first..] {
            let text = text.as_deref().unwrap_or_default();
            let alone = splitter.split_whole(&text.replace('"', "")).unwrap_or_default();
            let Some(numbers) = table.numbers_in(&alone) else { continue };
            let is_valid = self.values.parse_cells(&numbers).is_ok();
            self.values.take_guess();
            if own.take_if(|own| *own == numbers).is_none() && is_valid {
                let note = self.notes.skipped(*number, text, "skipped, as it lies within quotes");
                self.note(*number, note)?;
            }
        }
        Ok(())
    }

    fn table_row(
        &mut self,
        table: &TableLayout,
        splitter: &mut CellSplitter,
        number: u64,
        text: &str,
        cells: &[String],
    ) -> Result<(), Failure> {
        if table.is_structure_despite_numbers(text, cells) {
            return self.skip_structure();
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
        if table.is_structure_instead_of_error(text, cells, self.is_set_apart) {
            return self.skip_structure();
        }
        self.emit(number, Reading::Error(cause))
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
        if cells.iter().any(|cell| is_total_label(cell)) {
            let statement = self.notes.statement(Some(TOTAL_GUESS));
            self.note(number, statement)?;
        }

        self.emit(number, Reading::Value(value))
    }

    fn skip_structure(&mut self) -> Result<(), Failure> {
        // The rule under a header does not set the first row apart from the table.
        self.is_set_apart |= self.reading_count > 0;
        Ok(())
    }

    fn finish(mut self, last_line: u64) -> Result<(), Failure> {
        let statement = self.notes.statement(None);
        self.note(last_line, statement)?;
        self.note(last_line, self.notes.rest())?;
        if self.open_brackets > 0 {
            return Err(Failure::input(
                "a bracket is never closed, so the list may have been cut short",
            ));
        }
        if self.has_commented_digits && self.reading_count == 0 {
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

//! Reads standard input as it comes, and decides once what shape it has.
//!
//! Lines of words are held until the first row shows what they were: a header, titles, or slips.

use std::io::{self, Read};

use super::cells::{SEPARATORS, Splitter};
use super::lines::{Line, Lines};
use super::list::List;
use super::prose::{has_word, is_blank, is_fence, is_json_object, looks_like_number, without_comment};
use super::table::{ColumnChoice, Table, TableRow, Wanted, split_header};
use crate::cli::failure::{Failure, remark};
use crate::cli::output;
use crate::core::expression::{Cause, MAX_TEXT_BYTES, sides};
use crate::text::echo::quoted;

/// More lines of words than this are no titles.
const MOST_HELD: usize = 32;
const UNCLOSED: &str = "a quote is never closed, so the lines after it were not read";

/// What one line holds.
pub enum Record<'a> {
    /// A whole line, with the list that it is part of.
    Line(&'a str, &'a mut List),
    /// The wanted cells of a table's row.
    Cells(Vec<String>),
    Bad(String),
}

/// Takes each record, with the number of its line. Its error ends the input.
pub type Visit<'a> = &'a mut dyn FnMut(u64, Record) -> Result<(), Failure>;

struct Reader<'a> {
    wanted: &'a Wanted,
    visit: Visit<'a>,
    /// `None` until the first row.
    shape: Option<Shape>,
    held: Vec<(u64, String)>,
    /// For as long as the input is no table.
    list: List,
    /// A row whose quoted cell goes on in the next line.
    unfinished: Option<(u64, String)>,
    fences: u32,
    /// Brackets that were opened, less those that were closed.
    depth: i64,
}

enum Shape {
    List,
    Table(Box<Table>),
}

pub fn read(wanted: &Wanted, visit: Visit) -> Result<(), Failure> {
    let mut reader = Reader {
        wanted,
        visit,
        shape: None,
        held: Vec::new(),
        list: List::default(),
        unfinished: None,
        fences: 0,
        depth: 0,
    };
    let (mut lines, mut buffer) = (Lines::default(), vec![0; 1 << 16]);
    loop {
        // The next line may be long in coming.
        output::flush()?;
        let count = match io::stdin().read(&mut buffer) {
            Ok(0) => return reader.line(lines.finish()).and_then(|()| reader.finish()),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            outcome => outcome?,
        };
        lines.take(&buffer[..count]).into_iter().try_for_each(|line| reader.line(line))?;
    }
}

fn refusal(number: u64, cause: impl std::fmt::Display) -> Failure {
    Failure::Input(format!("line {number}: {cause}"))
}

fn pass_over(number: u64, text: &str) {
    remark(format!("line {number}: skipped as a header, a title or a total: {}", quoted(text)));
}

impl Reader<'_> {
    fn line(&mut self, Line { number, text }: Line) -> Result<(), Failure> {
        let Some(text) = text else { return (self.visit)(number, Record::Bad(Cause::TooLong.to_string())) };
        if let Some((number, start)) = self.unfinished.take() {
            return self.row(number, &format!("{start}\n{text}"));
        }
        let text = if text.is_ascii() { text } else { text.replace(['│', '┃', '║'], "|") };
        self.fences += u32::from(is_fence(&text));
        // NumPy writes its header as a comment.
        let is_header = |rest: &&str| self.shape.is_none() && rest.contains([',', ';', '\t']) && !rest.contains(' ');
        let line = text.strip_prefix("# ").filter(is_header).unwrap_or_else(|| without_comment(&text));
        self.depth += line.matches(['[', '{', '(']).count() as i64 - line.matches([']', '}', ')']).count() as i64;
        if is_blank(line) || is_fence(line) {
            return Ok(());
        }
        if is_json_object(line) {
            return Err(refusal(number, "JSON objects cannot be read; give a list of numbers, or use --format csv"));
        }
        if self.shape.is_some() { self.row(number, line) } else { self.before_first_row(number, line) }
    }

    fn before_first_row(&mut self, number: u64, line: &str) -> Result<(), Failure> {
        if let Some(mark) = line.trim_matches(['"', ' ']).strip_prefix("sep=") {
            self.list.separator = [",", ";", "|"].into_iter().find(|known| mark.starts_with(known));
            return Ok(());
        }
        if let Some(table) = self.table_above(number, line)? {
            self.shape = Some(Shape::Table(table.into()));
            return self.row(number, line);
        }
        let is_names = line.split([',', ';', '\t', '|', ' ']).filter(|cell| !cell.is_empty()).count() > 1
            && !line.split([',', ';', '\t', '|', ' ', '=', ':']).any(|cell| looks_like_number(cell.trim_matches('"')));
        let starts_with_word = has_word(line.split(|c: char| c.is_numeric() || c == '\\').next().unwrap_or_default());
        let is_words = !line.contains(char::is_numeric)
            || starts_with_word
            || (is_names || has_word(line)) && !self.can_read(line);
        self.held.push((number, line.to_owned()));
        if is_words && self.held.len() <= MOST_HELD { Ok(()) } else { self.start_without_header(!is_words) }
    }

    /// The table, if `row` is a row under one of the held lines.
    fn table_above(&mut self, number: u64, row: &str) -> Result<Option<Table>, Failure> {
        let headers = self.held.iter().enumerate().rev();
        let headers = headers.filter_map(|(index, (_, line))| Some((index, split_header(line, row, self.wanted)?)));
        // A line of units may stand between the header and the rows.
        let is_header = |(index, (_, names)): &(usize, (_, Vec<String>))| {
            self.wanted.named_in(names).is_some() || index + 1 == self.held.len()
        };
        let mut headers = Vec::from_iter(headers.filter(is_header));
        headers.sort_by_key(|(_, (_, names))| self.wanted.named_in(names).is_none());
        let Some((header, (separator, names))) = headers.into_iter().next() else { return Ok(None) };
        for (index, (number, line)) in self.held.drain(..).enumerate() {
            if index > header || index < header && line.contains(char::is_numeric) {
                pass_over(number, &line);
            }
        }
        Table::new(separator, names, row, self.wanted).map(Some).map_err(|cause| refusal(number, cause))
    }

    fn can_read(&self, line: &str) -> bool {
        match self.wanted {
            Wanted::N(_) => List::can_read(line),
            Wanted::Sides => sides(line).is_some(),
        }
    }

    /// Takes the held lines for titles and rows. `has_row` says that the last is surely a row.
    fn start_without_header(&mut self, has_row: bool) -> Result<(), Failure> {
        let mut held = std::mem::take(&mut self.held);
        let is_named = |line: &str| self.wanted.named_in(&[line.trim_matches(['"', ' ']).to_owned()]).is_some();
        let named = held.iter().position(|(_, line)| is_named(line));
        // Any other header has no digits, and only titles stand before it.
        let header = held.iter().rposition(|(_, line)| !line.contains(char::is_numeric)).filter(|_| has_row);
        let is_title = |index: usize, line: &str| {
            let is_words =
                has_row && index + 1 < held.len() && line.trim_start_matches('"').starts_with(char::is_alphabetic);
            index == 0 && !line.contains(char::is_numeric)
                || header.is_some_and(|header| index <= header)
                || is_words && !self.can_read(line)
        };
        let first_other = (0..held.len()).find(|&index| !is_title(index, &held[index].1)).unwrap_or(held.len());
        let rows = held.split_off(named.map_or(first_other, |header| header + 1));
        for (number, line) in &held {
            pass_over(*number, line);
        }
        let Some((number, first_row)) = rows.first() else { return Ok(()) };
        let header = Vec::from_iter(held.last().map(|(_, line)| line.trim_matches(['"', ' ']).to_owned()));
        self.shape = Some(match self.wanted {
            Wanted::N(Some(ColumnChoice::Number(_))) => {
                let parts =
                    |&separator: &_| Splitter::new(separator).split(first_row).is_some_and(|cells| cells.len() > 1);
                let separator = SEPARATORS.into_iter().find(parts).unwrap_or(SEPARATORS[0]);
                Shape::Table(Table::new(separator, Vec::new(), first_row, self.wanted).map_err(Failure::Input)?.into())
            }
            Wanted::N(Some(ColumnChoice::Name(name))) if self.wanted.named_in(&header).is_none() => {
                let cause = format!("no header above it has a column {}; --column also takes a number", quoted(name));
                return Err(refusal(*number, cause));
            }
            _ => Shape::List,
        });
        rows.iter().try_for_each(|(number, line)| self.row(*number, line))
    }

    fn row(&mut self, number: u64, line: &str) -> Result<(), Failure> {
        let row = match &mut self.shape {
            _ if self.fences >= 2 && self.fences.is_multiple_of(2) && has_word(line) => TableRow::Prose,
            Some(Shape::Table(table)) => table.row(line).map_err(|cause| refusal(number, cause))?,
            _ => return (self.visit)(number, Record::Line(line, &mut self.list)),
        };
        match row {
            TableRow::Cells(cells) => return (self.visit)(number, Record::Cells(cells)),
            TableRow::Bad(cause) => return (self.visit)(number, Record::Bad(cause)),
            TableRow::Unfinished if line.len() > MAX_TEXT_BYTES => return Err(refusal(number, UNCLOSED)),
            TableRow::Unfinished => self.unfinished = Some((number, line.to_owned())),
            TableRow::Prose => pass_over(number, line),
            TableRow::RepeatedHeader => {}
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Failure> {
        if self.shape.is_none() {
            self.start_without_header(false)?;
        }
        self.list.finish();
        if self.depth > 0 && self.list.has_stray_bracket {
            return Err(Failure::input("a bracket is never closed, so the list may have been cut short"));
        }
        self.unfinished.take().map_or(Ok(()), |(number, _)| Err(refusal(number, UNCLOSED)))
    }
}

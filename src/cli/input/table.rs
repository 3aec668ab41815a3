//! Input in columns, and which of them is read.

use std::str::FromStr;

use super::cells::{SEPARATORS, Separator, Splitter};
use super::prose::{has_word, is_summary, looks_like_number};
use crate::core::expression::Number;
use crate::text::echo::quoted;

/// What `--column` says.
#[derive(Clone)]
pub enum ColumnChoice {
    Name(String),
    /// Counted from 1.
    Number(usize),
}

/// What a command reads from each row.
#[derive(Clone)]
pub enum Wanted {
    N(Option<ColumnChoice>),
    Sides,
}

pub struct Table {
    splitter: Splitter,
    /// Empty if there is no header.
    header: Vec<String>,
    chosen: Vec<usize>,
    /// Whether they were chosen for being the only columns with numbers.
    are_the_only_numbers: bool,
}

pub enum TableRow {
    Cells(Vec<String>),
    /// A quoted cell goes on in the next line.
    Unfinished,
    RepeatedHeader,
    Prose,
    Bad(String),
}

impl FromStr for ColumnChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(0) => Err("columns are counted from 1"),
            Ok(number) => Ok(Self::Number(number)),
            Err(_) => Ok(Self::Name(text.trim().to_owned())),
        }
    }
}

impl Wanted {
    /// The wanted columns, if a header names them.
    pub fn named_in(&self, header: &[String]) -> Option<Vec<usize>> {
        let index = |name: &str| {
            let is_alike = |cell: &String| cell.trim_matches(['*', '`', '$']).to_lowercase() == name.to_lowercase();
            header.iter().position(|cell| cell == name).or_else(|| header.iter().position(is_alike))
        };
        match self {
            Self::N(None) => Some(vec![index("n")?]),
            Self::N(Some(ColumnChoice::Name(name))) => Some(vec![index(name)?]),
            Self::N(Some(ColumnChoice::Number(_))) => None,
            Self::Sides => [["x", "y", "z"], ["a", "b", "c"]]
                .into_iter()
                .map(|names| Vec::from_iter(names.into_iter().filter_map(index)))
                .find(|found| found.len() >= 2),
        }
    }
}

/// The separator and the cells of `header`, if `row` is a row under it.
pub fn split_header(header: &str, row: &str, wanted: &Wanted) -> Option<(Separator, Vec<String>)> {
    SEPARATORS.into_iter().find_map(|separator| {
        let mut splitter = Splitter::new(separator);
        let names = splitter.split(header)?;
        // The rest of a row that goes on in the next line is not needed here.
        let cells = splitter.split(row).or_else(|| splitter.split(&format!("{row}\"")))?;
        let fits = match separator {
            Separator::Mark('|') if header.trim_start().starts_with('|') => true,
            Separator::Mark(_) => names.len() > 1 && (cells.len() > 1 || wanted.named_in(&names).is_some()),
            Separator::Spaces | Separator::Gaps => {
                // As `1 000` or `2^2 * 3` under a title of as many words.
                let is_part = |cell: &String| !looks_like_number(cell) || cell.starts_with('0') && cell.len() == 3;
                let is_one_number = cells.iter().any(is_part) && row.parse::<Number>().is_ok();
                names.len() > 1 && cells.len() == names.len() && !is_one_number
            }
        };
        let is_header = !names.iter().any(|name| name.parse::<Number>().is_ok()) || !has_word(row);
        (fits && is_header && cells.iter().any(|cell| looks_like_number(cell))).then_some((separator, names))
    })
}

impl Table {
    /// The error says why no column can be chosen.
    pub fn new(separator: Separator, header: Vec<String>, first_row: &str, wanted: &Wanted) -> Result<Self, String> {
        let mut splitter = Splitter::new(separator);
        let cells = splitter.split(first_row).or_else(|| splitter.split(&format!("{first_row}\""))).unwrap_or_default();
        let numeric = Vec::from_iter((0..cells.len()).filter(|&index| looks_like_number(&cells[index])));
        let mut table = Self { splitter, header, chosen: Vec::new(), are_the_only_numbers: false };
        let all = Vec::from_iter(0..table.header.len());
        table.chosen = match (wanted.named_in(&table.header), wanted) {
            (Some(named), _) => named,
            (None, &Wanted::N(Some(ColumnChoice::Number(number)))) if number <= all.len() || all.is_empty() => {
                vec![number - 1]
            }
            (None, Wanted::N(Some(_))) => {
                return Err(format!("--column names none of the columns, which are {}", table.names(&all)));
            }
            (None, Wanted::N(None)) if numeric.len() != 1 => return Err(table.several(&numeric)),
            (None, Wanted::Sides) if !(2..=3).contains(&numeric.len()) => {
                return Err(format!("the columns are {}; call those of the sides x, y and z", table.names(&all)));
            }
            (None, _) => {
                table.are_the_only_numbers = true;
                numeric
            }
        };
        Ok(table)
    }

    /// The chosen cells. An error ends the input.
    pub fn row(&mut self, line: &str) -> Result<TableRow, String> {
        let Some(mut cells) = self.splitter.split(line) else { return Ok(TableRow::Unfinished) };
        if cells == self.header {
            return Ok(TableRow::RepeatedHeader);
        }
        let (columns, has_marks) = (self.header.len(), matches!(self.splitter.separator, Separator::Mark(_)));
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let is_misfit = columns > 0 && (filled > columns || !has_marks && filled < columns);
        let has_number = cells.iter().any(|cell| looks_like_number(cell) && !has_word(cell));
        let is_prose = has_word(line) && !has_number && (is_misfit || cells.len() < columns);
        if is_prose || cells.first().is_some_and(|label| is_summary(label)) {
            return Ok(TableRow::Prose);
        }
        if is_misfit {
            return Ok(TableRow::Bad(format!("{}: {filled} cells under a header of {columns}", quoted(line))));
        }
        let is_other_number = |&index: &usize| !self.chosen.contains(&index) && looks_like_number(&cells[index]);
        if self.are_the_only_numbers
            && let Some(other) = (0..cells.len()).find(is_other_number)
        {
            return Err(self.several(&[&self.chosen[..], &[other]].concat()));
        }
        cells.resize(cells.len().max(self.chosen.iter().max().map_or(0, |last| last + 1)), String::new());
        let chosen = Vec::from_iter(self.chosen.iter().map(|&index| std::mem::take(&mut cells[index])));
        if chosen.iter().all(String::is_empty) {
            return Ok(TableRow::Bad(format!("{}: nothing in column {}", quoted(line), self.names(&self.chosen))));
        }
        Ok(TableRow::Cells(chosen.into_iter().filter(|cell| !cell.is_empty()).collect()))
    }

    fn several(&self, columns: &[usize]) -> String {
        format!("there are {} columns of numbers, {}; choose one with --column", columns.len(), self.names(columns))
    }

    fn names(&self, columns: &[usize]) -> String {
        let name = |&index: &usize| match self.header.get(index).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => (index + 1).to_string(),
        };
        match &Vec::from_iter(columns.iter().map(name))[..] {
            [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            names => names.concat(),
        }
    }
}

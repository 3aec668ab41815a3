//! What a command wants from the input, and where the input has it.

use std::str::FromStr;

use super::delimiter::Delimiter;
use crate::text::echo::quoted;

/// One column, as `--column` gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ColumnChoice {
    Name(String),
    /// Its place, counted from 1.
    Number(usize),
}

/// What a command reads from each row, and from which columns.
#[derive(Clone, Debug)]
pub struct Wanted {
    /// Whether a row gives the two or three sides of a triangle, and not one n.
    pub is_sides: bool,
    /// What `--column` says. If it is empty, the columns go by their usual names or by which hold
    /// numbers.
    pub columns: Vec<ColumnChoice>,
}

/// How the whole input is laid out. It is decided once, from the first lines.
#[derive(Debug, PartialEq, Eq)]
pub struct Layout {
    /// The number of the first line that can be a row. Text above it is a title or the header.
    pub first_row: u64,
    pub shape: Arrangement,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// Each line has one value, or several.
    List {
        /// What a `sep=` line says separates the values.
        separator: Option<char>,
    },
    Table(TableLayout),
}

/// The columns of a table, and which of them are read.
#[derive(Debug, PartialEq, Eq)]
pub struct TableLayout {
    pub delimiter: Delimiter,
    /// The number of the header's first line, if there is a header.
    pub header_line: Option<u64>,
    /// A name for each column, or none if there is no header. A column of row labels has an empty
    /// one.
    pub header: Vec<String>,
    /// How many cells the header has, or else the first row.
    pub width: usize,
    /// The columns to read, counted from 0.
    pub columns: Vec<usize>,
    /// Whether those were chosen only because no other column held a number.
    pub is_chosen_by_content: bool,
}

impl FromStr for ColumnChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().parse() {
            Ok(0) => Err("columns are counted from 1"),
            Ok(number) => Ok(Self::Number(number)),
            Err(_) => Ok(Self::Name(text.trim().to_owned())),
        }
    }
}

impl Wanted {
    /// Returns the wanted columns if they go by name, and `header` has all those names.
    pub fn named_in(&self, header: &[String]) -> Option<Vec<usize>> {
        if !self.columns.is_empty() {
            let has_name =
                self.columns.iter().any(|choice| matches!(choice, ColumnChoice::Name(_)));
            return if has_name { self.chosen_in(header) } else { None };
        }
        if !self.is_sides {
            return Some(vec![index_of(header, "n")?]);
        }
        for names in [["x", "y", "z"], ["a", "b", "c"]] {
            let found: Vec<usize> =
                names.iter().filter_map(|name| index_of(header, name)).collect();
            if found.len() >= 2 {
                return Some(found);
            }
        }
        None
    }

    /// Returns the columns that `--column` gives; `None` if it gives none, or a name that `header`
    /// lacks.
    pub fn chosen_in(&self, header: &[String]) -> Option<Vec<usize>> {
        let mut indices = Vec::new();
        for choice in &self.columns {
            indices.push(match choice {
                ColumnChoice::Name(name) => index_of(header, name)?,
                ColumnChoice::Number(number) => number - 1,
            });
        }
        (!indices.is_empty()).then_some(indices)
    }
}

/// Finds a column by its exact name, or else whatever its case and the markup around it.
fn index_of(header: &[String], name: &str) -> Option<usize> {
    let is_alike = |cell: &String| {
        cell.trim_matches(['*', '`', '$', '#']).to_lowercase() == name.to_lowercase()
    };
    header.iter().position(|cell| cell == name).or_else(|| header.iter().position(is_alike))
}

impl TableLayout {
    /// Whether the first column has no name, and so holds row labels.
    pub fn has_row_labels(&self) -> bool {
        self.header.first().is_some_and(String::is_empty)
    }

    /// Names some columns for a message, as in `"p" and "q"`. One with no name goes by its number.
    pub fn describe(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let mut names = Vec::new();
        for index in columns {
            names.push(match self.header.get(index) {
                Some(name) if !name.is_empty() => quoted(name),
                _ => (index + 1).to_string(),
            });
        }
        match names.split_last() {
            Some((last, others)) if !others.is_empty() => {
                format!("{} and {last}", others.join(", "))
            }
            _ => names.concat(),
        }
    }

    /// Returns the refusal of a table in which any of these columns could be the wanted one.
    pub fn ambiguity(&self, columns: &[usize]) -> String {
        let names = self.describe(columns.iter().copied());
        format!("there are {} columns of numbers, {names}; choose one with --column", columns.len())
    }
}

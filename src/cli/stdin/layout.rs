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
    pub form: Form,
}

/// Whether the input is a list or a table.
#[derive(Debug, PartialEq, Eq)]
pub enum Form {
    /// Each line has one value, or several.
    List {
        /// What is known to separate the values, as from a `sep=` line.
        separator: Option<char>,
        /// Whether each line starts with its own number, as in `1. 24` or R's `[1] 24 35`.
        is_numbered: bool,
        /// Whether the only line above the rows is the name of the wanted column.
        has_header: bool,
        /// The last line of words above the rows.
        title: Option<String>,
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
    /// Where each name ends in the header's line, if spaces separate them.
    pub header_ends: Vec<usize>,
    /// How many cells the header has, or else the first row.
    pub width: usize,
    /// The columns to read, counted from 0.
    pub columns: Vec<usize>,
    /// Whether those were chosen only because no other column held a number.
    pub is_chosen_by_content: bool,
    /// What is wanted of them: `n is` or `the sides are`.
    pub subject: &'static str,
    /// The other columns of numbers, if sides are wanted.
    pub unused: Vec<usize>,
    /// Whether the header names all that is wanted, with no room for doubt.
    pub is_named: bool,
}

impl Layout {
    /// Whether it could be other than the author meant. A plain list cannot, nor can a table with
    /// punctuation between its cells, whose first line names the wanted columns.
    pub fn is_guess(&self) -> bool {
        match &self.form {
            Form::List { is_numbered, .. } => *is_numbered,
            Form::Table(table) => {
                let has_punctuation =
                    matches!(table.delimiter, Delimiter::Char(_) | Delimiter::Bars);
                !(has_punctuation
                    && table.is_named
                    && table.header_line == Some(1)
                    && self.first_row == 2)
            }
        }
    }

    /// Returns the headings of the wanted columns, if they have any.
    pub fn headings(&self) -> Vec<&str> {
        match &self.form {
            Form::List { title, .. } => title.iter().map(String::as_str).collect(),
            Form::Table(TableLayout { header, columns, .. }) => {
                columns.iter().filter_map(|&column| Some(header.get(column)?.as_str())).collect()
            }
        }
    }

    /// Says how the input is read.
    pub fn description(&self) -> String {
        let table = match &self.form {
            Form::List { is_numbered: true, .. } => {
                return "read as a list, without the numbering of its lines".to_owned();
            }
            Form::List { .. } => return "read as a list".to_owned(),
            Form::Table(table) => table,
        };
        let header = match table.header_line {
            Some(line) if line + 1 == self.first_row => format!("the header on line {line}"),
            Some(line) => format!("the header on lines {line} to {}", self.first_row - 1),
            None => "no header".to_owned(),
        };
        let column = |&index: &usize| match table.header.get(index).filter(|name| !name.is_empty())
        {
            Some(name) => format!("column {}, {}", index + 1, quoted(name)),
            None => format!("column {}", index + 1),
        };
        let columns =
            |indices: &[usize]| indices.iter().map(column).collect::<Vec<_>>().join(" and ");
        let mut text = format!(
            "read as a table {}, with {header}; {} {}",
            table.delimiter.description(),
            table.subject,
            columns(&table.columns)
        );
        if !table.unused.is_empty() {
            text += &format!("; not used: {}", columns(&table.unused));
        }
        text
    }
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
        let bare: Vec<String> = header.iter().map(|name| without_unit(name).to_owned()).collect();
        let by_word: Vec<usize> =
            (0..bare.len()).filter(|&index| is_word_for_side(&bare[index])).collect();
        let by_letter = [["x", "y", "z"], ["a", "b", "c"]].map(|letters| {
            letters.iter().filter_map(|name| index_of(&bare, name)).collect::<Vec<usize>>()
        });
        if let Some(found) = by_letter.iter().find(|found| found.len() == 3) {
            return Some(found.clone());
        }
        if let Some(found) = by_letter.iter().find(|found| found.len() + by_word.len() == 3) {
            return Some([&found[..], &by_word].concat());
        }
        by_letter.into_iter().find(|found| found.len() == 2)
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

/// Removes a unit such as `(cm)` from the end of a name.
fn without_unit(name: &str) -> &str {
    name.split_once(['(', '[']).map_or(name, |(bare, _)| bare.trim_end())
}

/// Whether a column is named like a side, as `hypotenuse`, `leg 1` or `Side_b` is.
fn is_word_for_side(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    words.any(|word| ["hypotenuse", "hyp", "leg", "side"].contains(&word))
}

/// Finds a column by its exact name, or else whatever its case and the markup around it.
fn index_of(header: &[String], name: &str) -> Option<usize> {
    let is_alike = |cell: &String| {
        cell.trim_matches(['*', '`', '$', '#']).to_lowercase() == name.to_lowercase()
    };
    header.iter().position(|cell| cell == name).or_else(|| header.iter().position(is_alike))
}

impl TableLayout {
    /// Starts the layout of a table, of which no column is yet chosen.
    pub fn new(delimiter: Delimiter, header_line: Option<u64>, header: Vec<String>) -> Self {
        Self {
            delimiter,
            header_line,
            width: header.len(),
            header,
            header_ends: Vec::new(),
            columns: Vec::new(),
            is_chosen_by_content: false,
            subject: "n is",
            unused: Vec::new(),
            is_named: false,
        }
    }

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

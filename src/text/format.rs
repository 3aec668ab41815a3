//! The formats that rows can be written in.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::charset::with_ascii_signs;
use super::latex;
use crate::core::expression::Expression;

/// About as many rows as a `tabular` has room for on a page. It cannot run on to the next.
const TABULAR_ROWS: u64 = 45;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Table,
    Tuple,
    Csv,
    Tsv,
    Json,
    Markdown,
    Latex,
    Longtable,
    List,
    Plain,
}

/// What a list is written as: its rows in a format, or its plot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Rows(Format),
    Svg,
}

impl ValueEnum for Form {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Form>> = LazyLock::new(|| {
            Format::value_variants().iter().copied().map(Form::Rows).chain([Form::Svg]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Rows(format) => format.to_possible_value(),
            Self::Svg => Some(PossibleValue::new("svg")),
        }
    }
}

impl Form {
    pub fn format(self) -> Option<Format> {
        if let Self::Rows(format) = self { Some(format) } else { None }
    }

    /// Returns its name for a message. In lower case, it is the value for `--format`.
    pub fn title(self) -> &'static str {
        self.format().map_or("SVG", Format::title)
    }

    pub fn extension(self) -> &'static str {
        self.format().map_or("svg", Format::extension)
    }
}

/// Returns the headings of some columns: as they were chosen, or else each expression in ASCII.
pub fn headings(columns: &[Expression]) -> Vec<String> {
    let heading = |column: &Expression| match column.chosen_heading() {
        Some(chosen) => chosen.to_owned(),
        None => with_ascii_signs(column.text()),
    };
    columns.iter().map(heading).collect()
}

impl Format {
    /// Returns its name for a message. In lower case, it is the value for `--format`.
    pub fn title(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Tuple => "tuple",
            Self::Csv => "CSV",
            Self::Tsv => "TSV",
            Self::Json => "JSON",
            Self::Markdown => "Markdown",
            Self::Latex => "LaTeX",
            Self::Longtable => "longtable",
            Self::List => "list",
            Self::Plain => "plain",
        }
    }

    /// Says what so many rows become in it, as in "copied as *a table*".
    pub fn noun(self, rows: u64) -> &'static str {
        match self {
            Self::Table => "a table",
            Self::Tuple if rows == 1 => "a tuple",
            Self::Tuple => "tuples",
            Self::Longtable => "a longtable",
            Self::List => "a list",
            Self::Plain => "plain text",
            Self::Csv | Self::Tsv | Self::Json | Self::Markdown | Self::Latex => self.title(),
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Table | Self::Tuple | Self::List | Self::Plain => "txt",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Markdown => "md",
            Self::Latex | Self::Longtable => "tex",
        }
    }

    /// Returns the text that goes before a row, between its cells, and after it.
    pub fn punctuation(self, columns: usize) -> [&'static str; 3] {
        match self {
            Self::List if columns == 1 => ["", "", ""],
            Self::List => ["(", ", ", ")"],
            Self::Table => ["", "  ", "\n"],
            Self::Tuple => ["(", ", ", ")\n"],
            Self::Plain => ["", " ", "\n"],
            Self::Csv => ["", ",", "\n"],
            Self::Tsv => ["", "\t", "\n"],
            Self::Json => ["\n  {", "\", ", "\"}"],
            Self::Markdown => ["| ", " | ", " |\n"],
            Self::Latex | Self::Longtable => ["", " & ", " \\\\\n"],
        }
    }

    /// Returns what stands for a cell with no value, in rows of this many cells.
    pub fn empty_cell(self, columns: usize) -> &'static str {
        match self {
            Self::Plain => "-",
            // Readers drop a blank line.
            Self::Csv | Self::Tsv if columns == 1 => "\"\"",
            _ => "",
        }
    }

    /// Writes a heading, which may be the user's text, so that it stays text.
    pub fn escaped(self, heading: &str) -> String {
        let heading = heading.to_owned();
        let with = |escape: fn(char) -> Option<String>| -> String {
            heading.chars().map(|c| escape(c).unwrap_or(c.into())).collect()
        };
        match self {
            Self::Table | Self::Tuple | Self::List | Self::Plain => heading,
            Self::Csv | Self::Tsv => {
                // A spreadsheet takes a cell that starts with a sign for a formula.
                let is_formula =
                    heading.starts_with(['-', '+', '=', '@', '−', '－', '＋', '＝', '＠']);
                let heading = if is_formula { format!("({heading})") } else { heading };
                let is_quoted = heading.contains('"') || self == Self::Csv && heading.contains(',');
                if is_quoted { format!("\"{}\"", heading.replace('"', "\"\"")) } else { heading }
            }
            Self::Json => with(|c| "\"\\".contains(c).then(|| format!("\\{c}"))),
            Self::Markdown => with(|c| "\\`*_^~|<>[]!#$&".contains(c).then(|| format!("\\{c}"))),
            Self::Latex | Self::Longtable => latex::heading(&heading),
        }
    }

    /// Returns the formats for copies: all but the table, which is for terminals only.
    pub fn for_copying() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied().filter(|&format| format != Self::Table)
    }

    /// Returns the format for copies that comes after this one.
    pub fn next_for_copying(self) -> Self {
        Self::for_copying().skip_while(|&format| format != self).nth(1).unwrap_or(Self::Tuple)
    }

    /// Whether the programs that read it take a fraction for something else.
    pub fn misreads_fractions(self) -> bool {
        matches!(self, Self::Plain | Self::Csv | Self::Tsv)
    }

    /// Says what becomes of a fraction, in a format whose readers misread one.
    pub fn fraction_warning(self) -> String {
        let harm = match self {
            Self::Plain => "awk and gnuplot misread fractions",
            _ => "Spreadsheets read fractions as dates",
        };
        format!("{harm}: round(value, places) gives decimals")
    }

    /// Returns a warning, if this many rows do not suit the format.
    pub fn advice(self, rows: u64) -> Option<String> {
        let is_too_long = self == Self::Latex && rows > TABULAR_ROWS;
        let advice = "rows runs off the page: the longtable format does not";
        is_too_long.then(|| format!("a tabular of over {TABULAR_ROWS} {advice}"))
    }
}

//! The formats that rows can be written in.

use clap::ValueEnum;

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
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Table | Self::Tuple => "txt",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Markdown => "md",
            Self::Latex | Self::Longtable => "tex",
        }
    }

    /// Returns the text that goes before a row, between its cells, and after it.
    pub fn punctuation(self) -> [&'static str; 3] {
        match self {
            Self::Table => ["", "  ", "\n"],
            Self::Tuple => ["(", ", ", ")\n"],
            Self::Csv => ["", ",", "\n"],
            Self::Tsv => ["", "\t", "\n"],
            Self::Json => ["\n  {", "\", ", "\"}"],
            Self::Markdown => ["| ", " | ", " |\n"],
            Self::Latex | Self::Longtable => ["", " & ", " \\\\\n"],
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

    /// Returns a warning, if this many rows do not suit the format.
    pub fn advice(self, rows: u64) -> Option<String> {
        let is_too_long = self == Self::Latex && rows > TABULAR_ROWS;
        let advice = "rows runs off the page: the longtable format does not";
        is_too_long.then(|| format!("a tabular of over {TABULAR_ROWS} {advice}"))
    }
}

//! Rows to text, for the clipboard and the command line alike.

use std::io::{self, Write};

use crate::core::support::stop::{Stop, Stopped};
use crate::views::Slice;

/// Each write to a pipe wakes its reader, which costs as much as making 64 KiB of rows.
pub const BUFFER_BYTES: usize = 1 << 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Tuple,
    Csv,
    Tsv,
    Json,
    Markdown,
    Latex,
}

impl Format {
    pub fn title(self) -> &'static str {
        ["table", "tuple", "CSV", "TSV", "JSON", "Markdown", "LaTeX"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["txt", "txt", "csv", "tsv", "json", "md", "tex"][self as usize]
    }

    /// What goes before a row, between its cells, and after it.
    fn punctuation(self) -> [&'static str; 3] {
        match self {
            Self::Table => ["", "  ", "\n"],
            Self::Tuple => ["(", ", ", ")\n"],
            Self::Csv => ["", ",", "\n"],
            Self::Tsv => ["", "\t", "\n"],
            Self::Json => ["\n  {", "\", ", "\"}"],
            Self::Markdown => ["| ", " | ", " |\n"],
            Self::Latex => ["", " & ", " \\\\\n"],
        }
    }
}

impl From<Stopped> for io::Error {
    fn from(_: Stopped) -> Self {
        Self::other("stopped")
    }
}

/// Writes a header, then rows as they come. Nothing reaches `out` before a flush or a full buffer.
pub struct Sheet<W> {
    out: W,
    buffer: Vec<u8>,
    format: Format,
    /// For each column, what precedes its cell and the width to pad it to.
    columns: Vec<(String, usize)>,
    has_rows: bool,
}

impl<W: Write> Sheet<W> {
    /// Only a table heeds `widths`.
    pub fn new(out: W, format: Format, names: &[&str], widths: &[usize]) -> Self {
        let [open, between, _] = format.punctuation();
        let columns = names.iter().enumerate().map(|(index, name)| {
            let lead = if index == 0 { open } else { between };
            match format {
                Format::Json => (format!("{lead}\"{name}\": \""), 0),
                Format::Table => (lead.to_owned(), widths[index].max(name.len())),
                _ => (lead.to_owned(), 0),
            }
        });
        let mut sheet = Self { out, buffer: Vec::new(), format, columns: columns.collect(), has_rows: false };
        sheet.header(names);
        sheet
    }

    fn header(&mut self, names: &[&str]) {
        match self.format {
            Format::Tuple => {}
            Format::Json => self.push("["),
            Format::Table | Format::Csv | Format::Tsv => self.line(names),
            Format::Markdown => {
                self.line(names);
                self.line(&vec!["---:"; names.len()]);
            }
            Format::Latex => {
                self.push(&format!("\\begin{{tabular}}{{{}}}\n", "r".repeat(names.len())));
                let heading = |name: &&str| if name.len() == 1 { format!("${name}$") } else { (*name).to_owned() };
                self.line(&Vec::from_iter(names.iter().map(heading)));
                self.push("\\hline\n");
            }
        }
    }

    #[inline]
    pub fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        if self.format == Format::Json && self.has_rows {
            self.push(",");
        }
        self.has_rows = true;
        self.line(cells);
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        self.out.flush()
    }

    /// `incomplete` marks a list that lacks rows, in a way that its format still allows.
    pub fn finish(mut self, incomplete: bool) -> io::Result<()> {
        const WHY: &str = "n is not fully factored, so rows may be missing";
        if incomplete {
            self.push(&match self.format {
                Format::Json => format!("{}\n  {{\"incomplete\": \"{WHY}\"}}", if self.has_rows { "," } else { "" }),
                Format::Markdown => format!("\nThis list is incomplete: {WHY}.\n"),
                Format::Latex => format!("\\multicolumn{{{}}}{{l}}{{incomplete: {WHY}}} \\\\\n", self.columns.len()),
                _ => format!("# incomplete: {WHY}\n"),
            });
        }
        match self.format {
            Format::Json => self.push(if self.has_rows || incomplete { "\n]\n" } else { "]\n" }),
            Format::Latex => self.push("\\end{tabular}\n"),
            _ => {}
        }
        self.flush()
    }

    #[inline]
    fn line(&mut self, cells: &[impl AsRef<[u8]>]) {
        for ((lead, width), cell) in self.columns.iter().zip(cells) {
            let cell = cell.as_ref();
            append(&mut self.buffer, lead);
            if *width > cell.len() {
                self.buffer.resize(self.buffer.len() + width - cell.len(), b' ');
            }
            self.buffer.extend_from_slice(cell);
        }
        self.push(self.format.punctuation()[2]);
    }

    #[inline]
    fn push(&mut self, text: &str) {
        append(&mut self.buffer, text);
    }
}

/// Punctuation is a byte or two, which a loop moves faster than a call to memcpy.
#[inline]
fn append(buffer: &mut Vec<u8>, text: &str) {
    text.bytes().for_each(|byte| buffer.push(byte));
}

/// Writes a stretch of a list. `incomplete` is as for [`Sheet::finish`].
pub fn write_slice(out: impl Write, slice: &Slice, format: Format, incomplete: bool, stop: &Stop) -> io::Result<()> {
    let names: Vec<_> = slice.list.columns().iter().map(|column| column.name()).collect();
    let widths = if format == Format::Table { slice.widths(stop)? } else { Vec::new() };
    let mut sheet = Sheet::new(out, format, &names, &widths);
    slice.for_each(stop, |cells| sheet.row(cells))?;
    sheet.finish(incomplete)
}

//! Writes rows in a format, for the clipboard and the command line alike.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::format::Format;
use crate::core::engine::Sink;

/// How much is written at once. Each write to a pipe wakes its reader, which costs as much as
/// making 64 KiB of rows.
pub const BUFFER_BYTES: usize = 1 << 19;

/// Writes a header, then rows as they come. Nothing reaches `out` before a flush or a full buffer.
///
/// A table's columns are as wide as the rows before the first flush need. A later row that needs
/// more widens them from there on.
pub struct RowWriter<W> {
    out: W,
    buffer: Vec<u8>,
    format: Format,
    columns: Vec<OutputColumn>,
    /// Whether a table's first rows are in the buffer, not yet aligned.
    is_measuring: bool,
    likely_widths: Vec<usize>,
    /// The text after the last cell of a row.
    row_end: &'static str,
    /// The text between two rows, if any.
    row_separator: &'static str,
    empty_cell: &'static str,
    /// How many rows it has been given.
    pub rows: u64,
    rows_written: u64,
    /// Where the rows start in the buffer, after the header.
    rows_start: usize,
    has_misread_fraction: bool,
}

/// What is known ahead of the widths of a table's columns. Either list may have fewer entries.
#[derive(Default)]
pub struct Widths {
    /// The width that each column has at least.
    pub min: Vec<usize>,
    /// The width that each is given if the rows are too many to be measured before the first is
    /// written.
    pub likely: Vec<usize>,
}

struct OutputColumn {
    /// Its heading, made safe for the format.
    heading: String,
    /// The text before each of its cells.
    lead: String,
    /// The width that its cells are padded to in a table, and 0 in other formats.
    width: usize,
}

impl<W: Write> RowWriter<W> {
    /// Starts a list with these headings.
    pub fn new(out: W, format: Format, headings: &[String], widths: Widths) -> Self {
        let [open, between, row_end] = format.punctuation(headings.len());
        let column = |(index, heading): (usize, &String)| {
            let heading = format.escaped(heading);
            let lead = if index == 0 { open } else { between };
            let lead = if format == Format::Json {
                format!("{lead}\"{heading}\": \"")
            } else {
                lead.to_owned()
            };
            let width = widths.min.get(index).copied().unwrap_or(0).max(heading.width());
            OutputColumn { heading, lead, width: if format == Format::Table { width } else { 0 } }
        };
        let columns = headings.iter().enumerate().map(column).collect();
        let is_measuring = format == Format::Table;
        let row_separator = match format {
            Format::Json => ",",
            Format::List => ", ",
            _ => "",
        };
        let mut writer = Self {
            out,
            buffer: Vec::new(),
            format,
            columns,
            is_measuring,
            likely_widths: widths.likely,
            row_end,
            row_separator,
            empty_cell: format.empty_cell(headings.len()),
            rows: 0,
            rows_written: 0,
            rows_start: 0,
            has_misread_fraction: false,
        };
        if !is_measuring {
            writer.header();
            writer.rows_start = writer.buffer.len();
        }
        writer
    }

    /// Starts plain lines of text, each a row of one cell, with no header.
    pub fn bare(out: W) -> Self {
        Self::new(out, Format::Plain, &[String::new()], Widths::default())
    }

    fn header(&mut self) {
        let names: Vec<_> = self.columns.iter().map(|column| column.heading.clone()).collect();
        match self.format {
            Format::Tuple | Format::List | Format::Plain => {}
            Format::Json => self.push("["),
            Format::Table => {
                // Unlike a cell, a heading may have more bytes than it is wide.
                let padded = |OutputColumn { heading, lead, width }: &OutputColumn| {
                    format!("{lead}{}{heading}", " ".repeat(width - heading.width()))
                };
                let line: String = self.columns.iter().map(padded).collect();
                self.push(&(line + self.row_end));
            }
            Format::Csv | Format::Tsv => self.line(&names),
            Format::Markdown => {
                self.line(&names);
                self.line(&vec!["---:"; names.len()]);
            }
            Format::Latex | Format::Longtable => {
                let is_long = self.format == Format::Longtable;
                self.push(if is_long {
                    "% needs \\usepackage{longtable}\n\\begin{longtable}"
                } else {
                    "\\begin{tabular}"
                });
                self.push(&format!("{{{}}}\n", "r".repeat(names.len())));
                self.line(&names);
                self.push(if is_long { "\\hline\n\\endhead\n" } else { "\\hline\n" });
            }
        }
    }

    #[inline]
    pub fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        if self.rows > 0 {
            self.push(self.row_separator);
        }
        self.rows += 1;
        if self.is_measuring {
            self.measure(cells);
        } else {
            self.line(cells);
        }
        if self.buffer.len() < BUFFER_BYTES {
            return Ok(());
        }
        for (column, likely) in self.columns.iter_mut().zip(std::mem::take(&mut self.likely_widths))
        {
            column.width = column.width.max(likely);
        }
        self.flush()
    }

    /// Holds a row of a table back, with a tab after each cell, and widens the columns for it. It takes
    /// as much of the buffer as it would if it were aligned now.
    fn measure(&mut self, cells: &[impl AsRef<[u8]>]) {
        for (OutputColumn { lead, width, .. }, cell) in self.columns.iter_mut().zip(cells) {
            let cell = cell.as_ref();
            *width = cell.len().max(*width);
            let padding = (lead.len() + *width - cell.len()).saturating_sub(1);
            self.buffer.resize(self.buffer.len() + padding, b' ');
            self.buffer.extend_from_slice(cell);
            self.buffer.push(b'\t');
        }
    }

    /// Whether a cell so far is a fraction, in a format whose readers take that for something else.
    pub fn has_misread_fraction(&self) -> bool {
        self.has_misread_fraction
            || self.format.misreads_fractions() && self.buffer[self.rows_start..].contains(&b'/')
    }

    pub fn has_unwritten_rows(&self) -> bool {
        self.rows > self.rows_written
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.rows_written = self.rows;
        if std::mem::take(&mut self.is_measuring) {
            let measured = std::mem::take(&mut self.buffer);
            self.header();
            let cells: Vec<&[u8]> =
                measured.split(|&byte| byte == b'\t').map(<[u8]>::trim_ascii_start).collect();
            for row in cells[..cells.len() - 1].chunks(self.columns.len()) {
                self.line(row);
            }
        }
        self.has_misread_fraction = self.has_misread_fraction();
        self.rows_start = 0;
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        self.out.flush()
    }

    /// Writes the rows so far as whole lines, without the ending of a finished list.
    pub fn interrupt(mut self) -> io::Result<()> {
        if matches!(self.format, Format::Json | Format::List) {
            self.push("\n");
        }
        self.flush()
    }

    /// Writes the ending of the list. If it is incomplete, the `caveat` is written in a
    /// way that cannot be taken for a row.
    pub fn finish(mut self, caveat: Option<&str>) -> io::Result<()> {
        if self.is_measuring {
            self.flush()?;
        }
        if let Some(why) = caveat {
            let columns = self.columns.len();
            self.push(&match self.format {
                Format::Json => format!(
                    "{}\n  {{\"incomplete\": \"{why}\"}}",
                    if self.rows > 0 { "," } else { "" }
                ),
                Format::Markdown => format!("\nThis list is incomplete: {why}.\n"),
                Format::Latex | Format::Longtable => {
                    format!("\\multicolumn{{{columns}}}{{l}}{{incomplete: {why}}} \\\\\n")
                }
                Format::List => format!("\n# incomplete: {why}"),
                Format::Table | Format::Tuple | Format::Csv | Format::Tsv | Format::Plain => {
                    format!("# incomplete: {why}\n")
                }
            });
        }
        match self.format {
            Format::Json => {
                self.push(if self.rows > 0 || caveat.is_some() { "\n]\n" } else { "]\n" })
            }
            Format::List => self.push("\n"),
            Format::Latex => self.push("\\end{tabular}\n"),
            Format::Longtable => self.push("\\end{longtable}\n"),
            _ => {}
        }
        self.flush()
    }

    #[inline]
    fn line(&mut self, cells: &[impl AsRef<[u8]>]) {
        for (OutputColumn { lead, width, .. }, cell) in self.columns.iter_mut().zip(cells) {
            let cell = cell.as_ref();
            let cell = if cell.is_empty() { self.empty_cell.as_bytes() } else { cell };
            append(&mut self.buffer, lead);
            if *width > 0 {
                *width = cell.len().max(*width);
                self.buffer.resize(self.buffer.len() + *width - cell.len(), b' ');
            }
            self.buffer.extend_from_slice(cell);
        }
        self.push(self.row_end);
    }

    #[inline]
    fn push(&mut self, text: &str) {
        append(&mut self.buffer, text);
    }
}

impl<W: Write> Sink for &mut RowWriter<W> {
    #[inline]
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        RowWriter::row(self, cells)
    }
}

/// Appends a byte or two of punctuation, which a loop does faster than a call to memcpy.
#[inline]
fn append(buffer: &mut Vec<u8>, text: &str) {
    for byte in text.bytes() {
        buffer.push(byte);
    }
}

//! Writes rows in a format, for the clipboard and the command line alike.

use std::io::{self, Write};

use super::format::Format;
use crate::core::support::stop::Stopped;

/// How much is written at once. Each write to a pipe wakes its reader, which costs as much as
/// making 64 KiB of rows.
pub const BUFFER_BYTES: usize = 1 << 19;

impl From<Stopped> for io::Error {
    fn from(_: Stopped) -> Self {
        Self::other("stopped")
    }
}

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
    /// How many rows it has been given.
    pub rows: u64,
    rows_written: u64,
}

struct OutputColumn {
    name: &'static str,
    /// The text before each of its cells.
    lead: String,
    /// The width that its cells are padded to in a table, and 0 in other formats.
    width: usize,
}

impl<W: Write> RowWriter<W> {
    /// Starts a list with these columns. Only a table respects `min_widths`, which may have fewer
    /// entries.
    pub fn new(out: W, format: Format, names: &[&'static str], min_widths: &[usize]) -> Self {
        let [open, between, _] = format.punctuation();
        let column = |(index, &name): (usize, &&'static str)| {
            let lead = if index == 0 { open } else { between };
            let lead = if format == Format::Json {
                format!("{lead}\"{name}\": \"")
            } else {
                lead.to_owned()
            };
            let width = min_widths.get(index).copied().unwrap_or(0).max(name.len());
            OutputColumn { name, lead, width: if format == Format::Table { width } else { 0 } }
        };
        let columns = names.iter().enumerate().map(column).collect();
        let is_measuring = format == Format::Table;
        let mut writer = Self {
            out,
            buffer: Vec::new(),
            format,
            columns,
            is_measuring,
            rows: 0,
            rows_written: 0,
        };
        if !is_measuring {
            writer.header();
        }
        writer
    }

    /// Starts plain lines of text, each a row of one cell, with no header.
    pub fn bare(out: W) -> Self {
        let mut writer = Self::new(out, Format::Tsv, &[""], &[]);
        writer.buffer.clear();
        writer
    }

    fn header(&mut self) {
        let names: Vec<_> = self.columns.iter().map(|column| column.name).collect();
        match self.format {
            Format::Tuple => {}
            Format::Json => self.push("["),
            Format::Table | Format::Csv | Format::Tsv => self.line(&names),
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
                let heading = |name: &&str| {
                    if name.len() == 1 { format!("${name}$") } else { (*name).to_owned() }
                };
                self.line(&names.iter().map(heading).collect::<Vec<_>>());
                self.push(if is_long { "\\hline\n\\endhead\n" } else { "\\hline\n" });
            }
        }
    }

    #[inline]
    pub fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        if self.format == Format::Json && self.rows > 0 {
            self.push(",");
        }
        self.rows += 1;
        self.line(cells);
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub fn has_unwritten_rows(&self) -> bool {
        self.rows > self.rows_written
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.rows_written = self.rows;
        if std::mem::take(&mut self.is_measuring) {
            let measured = std::mem::take(&mut self.buffer);
            self.header();
            for row in measured.split_inclusive(|&byte| byte == b'\n') {
                self.line(
                    &row.split(u8::is_ascii_whitespace)
                        .filter(|cell| !cell.is_empty())
                        .collect::<Vec<_>>(),
                );
            }
        }
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        self.out.flush()
    }

    /// Writes the rows so far as whole lines, without the ending of a finished list.
    #[cfg(unix)]
    pub fn interrupt(mut self) -> io::Result<()> {
        if self.format == Format::Json {
            self.push("\n");
        }
        self.flush()
    }

    /// Writes the ending of the list. If rows may be missing, `incomplete_reason` is written in a
    /// way that cannot be taken for a row.
    pub fn finish(mut self, incomplete_reason: Option<&str>) -> io::Result<()> {
        if self.is_measuring {
            self.flush()?;
        }
        if let Some(incomplete_reason) = incomplete_reason {
            let why = format!("rows may be missing as {incomplete_reason}");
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
                Format::Table | Format::Tuple | Format::Csv | Format::Tsv => {
                    format!("# incomplete: {why}\n")
                }
            });
        }
        match self.format {
            Format::Json => self.push(if self.rows > 0 || incomplete_reason.is_some() {
                "\n]\n"
            } else {
                "]\n"
            }),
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
            append(&mut self.buffer, lead);
            if *width > 0 {
                *width = cell.len().max(*width);
                self.buffer.resize(self.buffer.len() + *width - cell.len(), b' ');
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

/// Appends a byte or two of punctuation, which a loop does faster than a call to memcpy.
#[inline]
fn append(buffer: &mut Vec<u8>, text: &str) {
    for byte in text.bytes() {
        buffer.push(byte);
    }
}

//! The copy worker: it writes rows as text, and delivers that by the first route that works.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::route::{DESKTOP_LIMIT, Route};
use crate::core::list::slice::Slice;
use crate::core::row::column::Column;
use crate::core::support::phrase::{Phrase, counted, phrase};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::text::amount::size;
use crate::text::format::Format;
use crate::text::row_writer::RowWriter;

/// The most digits that a spreadsheet keeps of a number.
const SPREADSHEET_DIGITS: usize = 15;
/// From this many rows on, the size is estimated before they are written.
const ESTIMATED_FROM: u32 = 1000;
/// For a list larger than this, the advice is to save only its first rows.
const MAX_FILE_BYTES: u64 = 10_000_000_000;

pub struct CopyJob {
    pub content: Content,
    /// What the rows are of, as in "4 triples *of n = 12*". It may be empty.
    pub subject: Phrase,
    /// Why rows may be missing, if they may.
    pub incomplete_reason: Option<&'static str>,
    /// The routes to try, in order.
    pub routes: Vec<Route>,
}

pub enum Content {
    Rows(Rows),
    Text(String),
}

/// Some rows of a list, and how to write them.
pub struct Rows {
    pub slice: Slice,
    /// Whether the slice's length is known. If not, it runs on until the list turns out to end.
    pub is_counted: bool,
    pub columns: Vec<Column>,
    /// What one row is called.
    pub noun: String,
    pub format: Format,
    /// The command that writes the same rows to a file, and whether it takes `--limit`.
    pub command: Option<(String, bool)>,
}

/// What to tell the user about a copy.
pub struct CopyOutcome {
    pub message: Phrase,
    pub is_warning: bool,
    /// An escape sequence that has yet to be sent.
    pub for_terminal: Option<String>,
}

#[derive(Default)]
pub struct Copier {
    desktop: Option<arboard::Clipboard>,
}

/// The text of a copy, or only its size if it is too large.
struct Rendering {
    /// `None` if it is too large for every route.
    text: Option<String>,
    /// Its size, or an estimate, if either is known.
    bytes: Option<BigUint>,
    /// What it holds, as in "*4 triples* of n = 12".
    what: Phrase,
    warnings: Vec<String>,
}

impl Copier {
    pub fn copy(&mut self, job: &CopyJob, stop: &StopFlag) -> Result<CopyOutcome, Stopped> {
        let max = job.routes.iter().map(|route| route.limit()).max().unwrap_or(DESKTOP_LIMIT);
        let (Rendering { text, bytes, what, mut warnings }, format) = match &job.content {
            Content::Rows(rows) => {
                (rows.render(job.incomplete_reason, max, stop)?, rows.format.title())
            }
            Content::Text(text) => {
                let what = phrase!["The explanation"];
                (
                    Rendering { text: Some(text.clone()), bytes: None, what, warnings: Vec::new() },
                    "text",
                )
            }
        };
        if let Some(incomplete_reason) = job.incomplete_reason {
            warnings.push(format!("Incomplete: {incomplete_reason}"));
        }
        let mut failures = Vec::new();
        for &route in &job.routes {
            let Some(text) = text.as_ref().filter(|text| text.len() <= route.limit()) else {
                failures.push(too_large(route, bytes.as_ref(), &job.content));
                break;
            };
            match route.deliver(text, &mut self.desktop) {
                Ok(delivery) => {
                    let notes: String =
                        warnings.iter().map(|warning| format!(". {warning}")).collect();
                    let message =
                        phrase![what, job.subject, " as ", format, ": ", delivery.outcome, notes];
                    return Ok(CopyOutcome {
                        message,
                        is_warning: !warnings.is_empty(),
                        for_terminal: delivery.sequence,
                    });
                }
                Err(error) => failures.push(format!("{} failed ({error})", route.name())),
            }
        }
        Ok(CopyOutcome {
            message: phrase!["Not copied: ", failures.join("; ")],
            is_warning: true,
            for_terminal: None,
        })
    }
}

/// Returns the message for a copy that a route cannot take, with the command that writes it to a
/// file.
fn too_large(route: Route, bytes: Option<&BigUint>, content: &Content) -> String {
    let own =
        bytes.map_or("it is larger".to_owned(), |bytes| format!("this is about {}", size(bytes)));
    let sizes = format!("{} takes {}, and {own}", route.name(), size(&route.limit().into()));
    let Content::Rows(Rows {
        command: Some((command, takes_row_flags)),
        slice,
        format,
        is_counted,
        ..
    }) = content
    else {
        return sizes;
    };
    let file = format!("{}.{}", slice.list.kind.plural(), format.extension());
    let is_absurd = bytes.map_or(!is_counted, |bytes| *bytes > MAX_FILE_BYTES.into());
    if is_absurd && *takes_row_flags && !command.contains("--limit") {
        return format!(
            "{sizes}. For a file of its first rows, run: {command} --limit 1e6 > {file}"
        );
    }
    format!("{sizes}. For a file, run: {command} > {file}")
}

impl Rows {
    /// Writes the rows, but gives up if they take more than `limit` bytes.
    fn render(
        &self,
        incomplete_reason: Option<&str>,
        limit: usize,
        stop: &StopFlag,
    ) -> Result<Rendering, Stopped> {
        let mut rendering =
            Rendering { text: None, bytes: None, what: Phrase::default(), warnings: Vec::new() };
        if self.is_counted && self.slice.len >= ESTIMATED_FROM.into() {
            rendering.bytes = Some(&self.slice.len * self.typical_bytes(stop)?);
        }
        if rendering.bytes.as_ref().is_some_and(|bytes| *bytes > (2 * limit).into()) {
            return Ok(rendering);
        }
        let mut out = Capped { bytes: Vec::new(), limit };
        let mut writer = RowWriter::new(&mut out, self.format, &Column::names(&self.columns), &[]);
        let written = self.slice.for_each(&self.columns, stop, |cells| writer.row(cells));
        let rows = writer.rows;
        let is_whole = written.and_then(|()| writer.finish(incomplete_reason)).is_ok();
        stop.check()?;
        if !is_whole {
            return Ok(rendering);
        }
        let mut text = String::from_utf8_lossy(&out.bytes).into_owned();
        // A single line is for pasting into another.
        if text.lines().nth(1).is_none() {
            text.pop();
        }
        let is_rounded = || {
            text.split(|c: char| !c.is_ascii_digit())
                .any(|digits| digits.len() > SPREADSHEET_DIGITS)
        };
        if self.format == Format::Tsv && is_rounded() {
            rendering
                .warnings
                .push(format!("Spreadsheets keep only {SPREADSHEET_DIGITS} digits: paste as text"));
        }
        if let Some(advice) = self.format.advice(rows) {
            rendering.warnings.push(format!("Note that {advice}"));
        }
        Ok(Rendering {
            bytes: Some(text.len().into()),
            text: Some(text),
            what: counted(&rows.into(), &self.noun),
            ..rendering
        })
    }

    /// Estimates the size of one row.
    fn typical_bytes(&self, stop: &StopFlag) -> Result<usize, Stopped> {
        let values =
            self.slice.typical_row(stop)?.map(|row| row.values(&self.columns)).unwrap_or_default();
        let [open, between, close] = self.format.punctuation();
        let name = if self.format == Format::Json { "\"x\": \"".len() } else { 0 };
        let cells: usize =
            values.iter().map(|value| name + value.to_string().len() + between.len()).sum();
        Ok((open.len() + cells + close.len()).saturating_sub(between.len()))
    }
}

/// A buffer that refuses to grow past a limit.
struct Capped {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

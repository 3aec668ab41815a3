//! The clipboard's worker.

use std::io::{self, Write};

use super::route::{DESKTOP_LIMIT, Route};
use crate::core::list::slice::Slice;
use crate::core::row::column::Column;
use crate::core::support::phrase::grouped;
use crate::core::support::stop::{Stop, Stopped};
use crate::text::format::Format;
use crate::text::sheet::Sheet;

/// Spreadsheets round longer numbers.
const SPREADSHEET_DIGITS: usize = 15;

pub struct CopyJob {
    pub content: Content,
    /// As in "4 triples of n = 12 as CSV".
    pub description: String,
    pub is_incomplete: bool,
}

pub enum Content {
    /// With the command that writes the same rows to a file, if there is one.
    Rows(Slice, Format, Option<String>),
    Text(String),
}

pub struct Receipt {
    pub message: String,
    pub is_warning: bool,
    /// An escape sequence that has yet to be sent.
    pub for_terminal: Option<String>,
}

pub struct Copier {
    /// Tried in this order.
    routes: Vec<Route>,
    desktop: Option<arboard::Clipboard>,
}

impl Copier {
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, desktop: None }
    }

    pub fn copy(&mut self, job: &CopyJob, stop: &Stop) -> Result<Receipt, Stopped> {
        let most = self.routes.iter().map(|route| route.limit()).max().unwrap_or(DESKTOP_LIMIT);
        let text = job.render(most, stop);
        stop.check()?;
        let mut failures = Vec::new();
        for &route in &self.routes {
            let Some(text) = text.as_ref().filter(|text| text.len() <= route.limit()) else {
                let tip = match &job.content {
                    Content::Rows(_, _, Some(command)) => format!(". For a file, run: {command}"),
                    _ => String::new(),
                };
                failures.push(format!("over the {} bytes that {} takes{tip}", grouped(route.limit()), route.name()));
                break;
            };
            match route.deliver(text, &mut self.desktop) {
                Ok(delivery) => {
                    let warnings = job.warnings(text);
                    let message = format!("{}: {}{warnings}", job.description, delivery.outcome);
                    return Ok(Receipt { message, is_warning: !warnings.is_empty(), for_terminal: delivery.sequence });
                }
                Err(error) => failures.push(format!("{} failed ({error})", route.name())),
            }
        }
        Ok(Receipt { message: format!("Not copied: {}", failures.join("; ")), is_warning: true, for_terminal: None })
    }
}

impl CopyJob {
    /// `None` if rows would pass `limit` bytes.
    fn render(&self, limit: usize, stop: &Stop) -> Option<String> {
        let (slice, format) = match &self.content {
            Content::Text(text) => return Some(text.clone()),
            Content::Rows(slice, ..) if slice.len() > limit as u64 / 2 => return None,
            Content::Rows(slice, format, _) => (slice, *format),
        };
        let (mut out, columns) = (Capped { bytes: Vec::new(), limit }, slice.list.kind.columns());
        let mut sheet = Sheet::new(&mut out, format, &Column::names(columns), &[]);
        slice
            .for_each(columns, stop, |cells| sheet.row(cells))
            .and_then(|()| sheet.finish(self.is_incomplete.then_some("n is not fully factored")))
            .ok()?;
        let mut text = String::from_utf8(out.bytes).ok()?;
        // A single line is for pasting into another.
        if text.lines().nth(1).is_none() {
            text.pop();
        }
        Some(text)
    }

    fn warnings(&self, text: &str) -> String {
        let mut warnings = Vec::from_iter(self.is_incomplete.then(|| "Incomplete: n is not fully factored".to_owned()));
        if let Content::Rows(slice, format, _) = &self.content {
            let is_rounded =
                || text.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > SPREADSHEET_DIGITS);
            if *format == Format::Tsv && is_rounded() {
                warnings.push(format!("Spreadsheets keep only {SPREADSHEET_DIGITS} digits: paste as text"));
            }
            warnings.extend(format.advice(slice.len()).map(|advice| format!("Note that {advice}")));
        }
        warnings.iter().map(|warning| format!(". {warning}")).collect()
    }
}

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

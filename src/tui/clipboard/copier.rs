//! The copy worker: it writes rows as text, and delivers that by the first route that works.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::route::{DESKTOP_LIMIT, Route};
use crate::core::engine::{Halt, write_cells};
use crate::core::expression::{Expression, Record};
use crate::core::list::limit::{ListError, within_limits};
use crate::core::list::slice::Slice;
use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Phrase, counted, phrase};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::plot::Listing;
use crate::text::amount::size;
use crate::text::format::{Format, headings};
use crate::text::row_writer::{RowWriter, Widths};
use crate::text::summary::limit_phrase;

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
    /// How the rows may differ from the answer, if they may.
    pub caveat: Option<String>,
    /// The routes to try, in order.
    pub routes: Vec<Route>,
}

pub enum Content {
    Rows(Box<Rows>),
    /// The explanation.
    Text(String),
    Command(String),
    /// The plot of a list, as SVG.
    Picture(Box<Listing>),
}

/// Some rows, and how to write them.
pub struct Rows {
    pub source: RowSource,
    pub columns: Vec<Expression>,
    /// The headings of those that the list does not show.
    pub unseen: Vec<String>,
    /// What one row is called.
    pub noun: String,
    pub format: Format,
    /// The command that prints the same rows.
    pub command: Option<String>,
}

pub enum RowSource {
    List {
        slice: Slice,
        /// Whether the slice's length is known. If not, it runs on until the list turns out to end.
        is_counted: bool,
        role: RoleRef,
        n: BigUint,
    },
    Marks(Vec<Mark>),
    /// The one row of a total.
    Total(Vec<String>),
}

/// A triple, with the n and the role under which it was marked.
#[derive(Clone)]
pub struct Mark {
    pub role: RoleRef,
    pub n: BigUint,
    pub triple: Triple,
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
#[derive(Default)]
struct Rendering {
    /// `None` if it is too large for every route.
    text: Option<String>,
    /// Its size, or an estimate, if either is known.
    bytes: Option<BigUint>,
    /// What it holds, as in "*4 triples* of n = 12".
    what: Phrase,
    /// How that is written, as in "as *tuples (x, y, z)*".
    form: String,
    warnings: Vec<String>,
}

impl Rendering {
    fn of_text(what: &str, text: &str) -> Self {
        Self {
            text: Some(text.to_owned()),
            what: phrase![what],
            form: "text".to_owned(),
            ..Self::default()
        }
    }
}

impl CopyOutcome {
    fn refused(why: Phrase) -> Self {
        Self { message: phrase!["Not copied: ", why], is_warning: true, for_terminal: None }
    }
}

impl Copier {
    pub fn copy(&mut self, job: &CopyJob, stop: &StopFlag) -> Result<CopyOutcome, Stopped> {
        let max = job.routes.iter().map(|route| route.limit()).max().unwrap_or(DESKTOP_LIMIT);
        let Rendering { text, bytes, what, form, mut warnings } = match &job.content {
            Content::Rows(rows) => {
                match within_limits(rows.render(job.caveat.as_deref(), max, stop))? {
                    Ok(rendering) => rendering,
                    Err(limit) => return Ok(CopyOutcome::refused(limit_phrase(limit))),
                }
            }
            Content::Text(text) => Rendering::of_text("The explanation", text),
            Content::Command(text) => Rendering::of_text("The command", text),
            Content::Picture(listing) => match listing.svg(stop) {
                Ok((svg, coverage)) => Rendering {
                    bytes: Some(svg.len().into()),
                    text: Some(svg),
                    what: phrase!["The plot"],
                    form: "SVG".to_owned(),
                    warnings: Vec::from_iter(coverage.warning()),
                },
                Err(Halt::Limit(_, limit)) => return Ok(CopyOutcome::refused(limit_phrase(limit))),
                Err(Halt::Io(_) | Halt::Enough) => return Err(Stopped),
            },
        };
        if let Some(caveat) = &job.caveat {
            warnings.push(format!("Incomplete: {caveat}"));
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
                    let message = match &job.content {
                        Content::Command(command) => {
                            phrase![what, ", ", delivery.outcome, ": ", command]
                        }
                        _ => {
                            phrase![what, job.subject, " as ", form, ": ", delivery.outcome, notes]
                        }
                    };
                    return Ok(CopyOutcome {
                        message,
                        is_warning: !warnings.is_empty(),
                        for_terminal: delivery.sequence,
                    });
                }
                Err(error) => failures.push(format!("{} failed ({error})", route.name())),
            }
        }
        if let Content::Command(command) = &job.content {
            failures.push(format!("the command is: {command}"));
        }
        Ok(CopyOutcome::refused(phrase![failures.join("; ")]))
    }
}

/// Returns the message for a copy that a route cannot take, with the command that writes it to a
/// file.
fn too_large(route: Route, bytes: Option<&BigUint>, content: &Content) -> String {
    let own =
        bytes.map_or("it is larger".to_owned(), |bytes| format!("this is about {}", size(bytes)));
    let sizes = format!("{} takes {}, and {own}", route.name(), size(&route.limit().into()));
    let rows = match content {
        Content::Rows(rows) => rows,
        Content::Picture(_) => return format!("{sizes}. Ctrl-S saves it"),
        Content::Text(_) | Content::Command(_) => return sizes,
    };
    let Rows {
        command: Some(command),
        source: RowSource::List { slice, is_counted, .. },
        format,
        ..
    } = &**rows
    else {
        return sizes;
    };
    let file = format!("{}.{}", slice.list.kind.plural(), format.extension());
    let is_absurd = bytes.map_or(!is_counted, |bytes| *bytes > MAX_FILE_BYTES.into());
    if is_absurd && !command.contains("--limit") {
        return format!(
            "{sizes}. For a file of its first rows, run: {command} --limit 1e6 > {file}"
        );
    }
    format!("{sizes}. For a file, press Ctrl-S or run: {command} > {file}")
}

impl Rows {
    /// Writes the rows, but gives up if they take more than `limit` bytes.
    fn render(
        &self,
        caveat: Option<&str>,
        limit: usize,
        stop: &StopFlag,
    ) -> Result<Rendering, ListError> {
        let mut rendering = Rendering::default();
        if let RowSource::List { slice, is_counted: true, role, n } = &self.source
            && slice.len >= ESTIMATED_FROM.into()
            && let Some(row) = slice.typical_row(stop)?
        {
            rendering.bytes = Some(&slice.len * self.bytes_of(Record::Row(*role, n, &row), stop)?);
        }
        if rendering.bytes.as_ref().is_some_and(|bytes| *bytes > (2 * limit).into()) {
            return Ok(rendering);
        }
        let mut out = Capped { bytes: Vec::new(), limit };
        let headings = headings(&self.columns);
        let mut writer = RowWriter::new(&mut out, self.format, &headings, Widths::default());
        let written = match self.write(&mut writer, stop) {
            Err(Halt::Limit(_, limit)) => return Err(limit.into()),
            Err(Halt::Io(error)) => Err(error),
            Ok(()) | Err(Halt::Enough) => Ok(()),
        };
        let rows = writer.rows;
        let has_fraction = writer.has_misread_fraction();
        let is_whole = written.and_then(|()| writer.finish(caveat)).is_ok();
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
        if has_fraction {
            rendering.warnings.push(self.format.fraction_warning());
        }
        if let Some(advice) = self.format.advice(rows) {
            rendering.warnings.push(format!("Note that {advice}"));
        }
        let mut form =
            format!("{} ({})", self.format.noun(rows), Expression::list_text(&self.columns));
        if !self.unseen.is_empty() {
            form += &format!(", though the list does not show {}", self.unseen.join(" or "));
        }
        Ok(Rendering {
            bytes: Some(text.len().into()),
            text: Some(text),
            form,
            what: match self.source {
                RowSource::Total(_) => phrase!["The ", self.noun],
                _ => counted(&rows.into(), &self.noun),
            },
            ..rendering
        })
    }

    fn write(&self, writer: &mut RowWriter<&mut Capped>, stop: &StopFlag) -> Result<(), Halt> {
        let mut cells = vec![Vec::new(); self.columns.len()];
        let mut write = |record: Record| {
            write_cells(&self.columns, record, stop, &mut cells)?;
            Ok(writer.row(&cells)?)
        };
        match &self.source {
            RowSource::List { slice, role, n, .. } => {
                slice.for_each_row(stop, |row| write(Record::Row(*role, n, &row)))
            }
            RowSource::Marks(marks) => marks.iter().try_for_each(|Mark { role, n, triple }| {
                write(Record::Row(*role, n, &Row::Triple(triple.clone())))
            }),
            RowSource::Total(sums) => Ok(writer.row(sums)?),
        }
    }

    /// Estimates the size of one row.
    fn bytes_of(&self, record: Record, stop: &StopFlag) -> Result<usize, ListError> {
        let mut cells = vec![Vec::new(); self.columns.len()];
        write_cells(&self.columns, record, stop, &mut cells)?;
        let [open, between, close] = self.format.punctuation(cells.len());
        let name = if self.format == Format::Json { "\"x\": \"".len() } else { 0 };
        let cells: usize = cells.iter().map(|cell| name + cell.len() + between.len()).sum();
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

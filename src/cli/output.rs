//! Writes a command's rows to stdout.
//!
//! The writer is global, so that the threads in `watch` can flush it: no finished row waits long or
//! is lost on Ctrl-C.

use std::cell::{Cell, RefCell};
use std::io::{self, IsTerminal, Write};
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::failure::print_note;
use super::picture::Picture;
use super::progress;
use crate::core::engine::Sink;
use crate::core::expression::Rational;
use crate::core::support::stop::lock;
use crate::text::format::Format;
use crate::text::row_writer::{RowWriter, Widths};

const FRACTION_NOTE: &str = "a cell is a fraction, which awk, gnuplot and spreadsheets misread, \
    and which looks exact even if it comes from angle: \
    for decimals, write its column as round(value, places)";

/// The writer of the rows. It is `None`, and so no header is written, until some n has had an
/// answer.
static WRITER: Mutex<Option<RowWriter<Stdout>>> = Mutex::new(None);
/// Whether the timer must leave a table's rows in the buffer.
static IS_HELD: AtomicBool = AtomicBool::new(false);

/// The format and the columns of a command's rows. Clones write to the same place.
#[derive(Clone)]
pub struct Output {
    /// `None` for plain lines with no header.
    format: Option<Format>,
    headings: Vec<String>,
    /// What is known ahead of the widths of a table's columns.
    widths: Rc<RefCell<Widths>>,
    /// How many rows were written, once it has finished.
    rows: Rc<Cell<u64>>,
    /// The picture that takes the place of the rows, if one does.
    picture: Option<Rc<RefCell<Picture>>>,
}

impl Output {
    pub fn new(format: Option<Format>, headings: Vec<String>) -> Self {
        // So that a buffer goes in one write. If stdout is no pipe, there is nothing to widen.
        #[cfg(target_os = "linux")]
        rustix::pipe::fcntl_setpipe_size(io::stdout(), 2 * crate::text::row_writer::BUFFER_BYTES)
            .ok();
        Self { format, headings, widths: Rc::default(), rows: Rc::default(), picture: None }
    }

    pub fn of_picture(picture: Picture) -> Self {
        Self { picture: Some(Rc::new(picture.into())), ..Self::new(None, Vec::new()) }
    }

    /// Says that some numbers have failed. Rows leave that to stderr, but a picture travels alone.
    pub fn mark_partial(&self) {
        if let Some(picture) = &self.picture {
            picture.borrow_mut().mark_partial();
        }
    }

    pub fn is_table(&self) -> bool {
        self.format == Some(Format::Table)
    }

    pub fn has_n_first(&self) -> bool {
        self.headings.first().is_some_and(|heading| heading == "n")
    }

    pub fn set_min_widths(&self, widths: Vec<usize>) {
        self.widths.borrow_mut().min = widths;
    }

    /// Sets whether a table's rows wait for the later ones, to be aligned with them.
    pub fn hold(&self, is_held: bool) {
        IS_HELD.store(is_held && self.is_table(), Ordering::Relaxed);
    }

    /// Makes sure that the header is written, even if no row follows.
    pub fn open(&self) {
        match &self.picture {
            Some(picture) => picture.borrow_mut().is_open = true,
            None => _ = lock(&WRITER).get_or_insert_with(|| self.new_writer()),
        }
    }

    #[inline]
    pub fn row(&self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        lock(&WRITER).get_or_insert_with(|| self.new_writer()).row(cells)
    }

    #[cold]
    fn new_writer(&self) -> RowWriter<Stdout> {
        let stdout = Stdout { is_terminal: io::stdout().is_terminal() };
        match self.format {
            Some(format) => RowWriter::new(stdout, format, &self.headings, self.widths.take()),
            None => RowWriter::bare(stdout),
        }
    }

    /// Returns how many rows it wrote. It must have finished.
    pub fn rows(&self) -> u64 {
        self.rows.get()
    }

    pub fn finish(&self) -> io::Result<()> {
        // It stays locked, or a signal could end the process in the middle of the last write.
        let mut slot = lock(&WRITER);
        if let Some(picture) = self.picture.as_ref().filter(|own| own.borrow().is_open) {
            self.rows.set(picture.borrow().scatter.rows());
            let svg = picture.borrow_mut().finish();
            return Stdout { is_terminal: io::stdout().is_terminal() }.write_all(svg.as_bytes());
        }
        let Some(writer) = slot.take() else { return Ok(()) };
        let advice = self.format.and_then(|format| format.advice(writer.rows));
        self.rows.set(writer.rows);
        let has_fraction = writer.has_misread_fraction();
        writer.finish(None)?;
        if has_fraction {
            print_note(FRACTION_NOTE);
        }
        if let Some(advice) = advice {
            print_note(advice);
        }
        Ok(())
    }
}

impl Sink for Output {
    fn open(&mut self) {
        Self::open(self);
    }

    fn is_aligned(&self) -> bool {
        self.is_table()
    }

    fn expect_widths(&mut self, widths: Vec<usize>, is_exact: bool) {
        if is_exact {
            self.set_min_widths(widths);
        } else {
            self.widths.borrow_mut().likely = widths;
        }
    }

    #[inline]
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        Self::row(self, cells)
    }

    #[inline]
    fn takes_values(&self) -> bool {
        self.picture.is_some()
    }

    #[inline]
    fn values(&mut self, values: &[Rational]) {
        if let Some(picture) = &self.picture {
            let mut picture = picture.borrow_mut();
            picture.is_open = true;
            picture.scatter.add(values);
        }
    }
}

/// Writes the rows so far.
pub fn flush() -> io::Result<()> {
    lock(&WRITER)
        .as_mut()
        .filter(|writer| writer.has_unwritten_rows())
        .map_or(Ok(()), RowWriter::flush)
}

/// Writes the rows so far, unless they are held.
pub fn flush_if_due() -> io::Result<()> {
    if IS_HELD.load(Ordering::Relaxed) { Ok(()) } else { flush() }
}

/// Writes the rows so far, and calls `end` before any other row can be started.
pub fn interrupt(end: impl FnOnce()) {
    let mut slot = lock(&WRITER);
    if let Some(writer) = slot.take() {
        writer.interrupt().ok();
    }
    progress::without_progress_line(end);
}

/// Standard output that, on a terminal, erases the line of progress before it writes.
struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let write = || io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
        if self.is_terminal { progress::without_progress_line(write) } else { write() }?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

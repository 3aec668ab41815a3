//! A command's rows on their way to stdout. The watching threads share them, so that no finished
//! row waits long or is lost.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::failure::remark;
use super::progress;
use crate::core::support::stop::lock;
use crate::text::format::Format;
use crate::text::sheet::Sheet;

/// There is none, and so no header, until some n has had an answer.
static SHEET: Mutex<Option<Sheet<Stdout>>> = Mutex::new(None);
static IS_HELD: AtomicBool = AtomicBool::new(false);

pub struct Output {
    /// `None` for plain lines.
    format: Option<Format>,
    names: Vec<&'static str>,
    /// For a table.
    pub least_widths: Vec<usize>,
}

impl Output {
    pub fn new(format: Option<Format>, names: Vec<&'static str>) -> Self {
        // So that a buffer goes in one write. If stdout is no pipe, there is nothing to widen.
        #[cfg(target_os = "linux")]
        rustix::pipe::fcntl_setpipe_size(io::stdout(), 2 * crate::text::sheet::BUFFER_BYTES).ok();
        Self { format, names, least_widths: Vec::new() }
    }

    pub fn is_table(&self) -> bool {
        self.format == Some(Format::Table)
    }

    pub fn has_n_first(&self) -> bool {
        self.names.first() == Some(&"n")
    }

    /// While it holds, a table's rows wait for the later ones, to be aligned with them.
    pub fn hold(&self, is_held: bool) {
        IS_HELD.store(is_held && self.is_table(), Ordering::Relaxed);
    }

    /// Makes sure of the header, even if no row follows.
    pub fn open(&self) {
        lock(&SHEET).get_or_insert_with(|| self.new_sheet());
    }

    #[inline]
    pub fn row(&self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        lock(&SHEET).get_or_insert_with(|| self.new_sheet()).row(cells)
    }

    #[cold]
    fn new_sheet(&self) -> Sheet<Stdout> {
        let stdout = Stdout { is_terminal: io::stdout().is_terminal() };
        match self.format {
            Some(format) => Sheet::new(stdout, format, &self.names, &self.least_widths),
            None => Sheet::bare(stdout),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        // It stays locked, or a signal could end the process in the middle of the last write.
        let mut slot = lock(&SHEET);
        let Some(sheet) = slot.take() else { return Ok(()) };
        let advice = self.format.and_then(|format| format.advice(sheet.rows));
        sheet.finish(None)?;
        if let Some(advice) = advice {
            remark(advice);
        }
        Ok(())
    }
}

/// Writes the rows so far.
pub fn flush() -> io::Result<()> {
    lock(&SHEET).as_mut().filter(|sheet| sheet.has_unwritten_rows()).map_or(Ok(()), Sheet::flush)
}

/// The same, unless the rows are held.
pub fn flush_if_due() -> io::Result<()> {
    if IS_HELD.load(Ordering::Relaxed) { Ok(()) } else { flush() }
}

/// Writes the rows so far, and calls `end` before any other can be begun.
#[cfg(unix)]
pub fn break_off(end: impl FnOnce()) {
    let mut slot = lock(&SHEET);
    if let Some(sheet) = slot.take() {
        sheet.break_off().ok();
    }
    progress::aside(end);
}

/// On a terminal, it keeps clear of the line of progress.
struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let write = || io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
        if self.is_terminal { progress::aside(write) } else { write() }?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! A command's rows on their way to stdout, and its progress through a range.

use std::io::{self, IsTerminal, Stdout};
use std::time::Instant;

use super::failure::remark;
use super::progress::{ProgressLine, REFRESH};
use crate::text::format::Format;
use crate::text::sheet::Sheet;

/// The most numbers between two looks at the clock, which costs as much as counting a few.
const LONGEST_STRIDE: u32 = 256;

pub struct Output {
    /// `None` for plain lines.
    format: Option<Format>,
    names: Vec<&'static str>,
    /// For a table.
    pub least_widths: Vec<usize>,
    /// There is none, and so no header, until some n has had an answer.
    sheet: Option<Sheet<Stdout>>,
    progress: ProgressLine,
    last_flush: Instant,
    rows_flushed: u64,
    until_look: u32,
    /// The range that is being gone through, as its first n and its length.
    pub range: Option<(u64, u64)>,
}

impl Output {
    pub fn new(format: Option<Format>, names: Vec<&'static str>) -> Self {
        // So that a buffer goes in one write. If stdout is no pipe, there is nothing to widen.
        #[cfg(target_os = "linux")]
        rustix::pipe::fcntl_setpipe_size(io::stdout(), 2 * crate::text::sheet::BUFFER_BYTES).ok();
        Self {
            format,
            names,
            least_widths: Vec::new(),
            sheet: None,
            progress: ProgressLine::new(),
            last_flush: Instant::now(),
            rows_flushed: 0,
            until_look: 0,
            range: None,
        }
    }

    pub fn is_table(&self) -> bool {
        self.format == Some(Format::Table)
    }

    pub fn has_n_first(&self) -> bool {
        self.names.first() == Some(&"n")
    }

    /// Makes sure of the header, even if no row follows.
    #[inline]
    pub fn open(&mut self) -> &mut Sheet<Stdout> {
        self.sheet.get_or_insert_with(|| match self.format {
            Some(format) => Sheet::new(io::stdout(), format, &self.names, &self.least_widths),
            None => Sheet::bare(io::stdout()),
        })
    }

    #[inline]
    pub fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        self.open().row(cells)
    }

    /// To be called for each n of a range, so that no row waits long and a closed pipe is noticed.
    #[inline]
    pub fn passed(&mut self, n: u64) -> io::Result<()> {
        if self.until_look > 0 {
            self.until_look -= 1;
            return Ok(());
        }
        self.until_look = LONGEST_STRIDE;
        self.look(Some(n))
    }

    pub fn look(&mut self, n: Option<u64>) -> io::Result<()> {
        if self.last_flush.elapsed() < REFRESH {
            return Ok(());
        }
        let had_rows = self.sheet.as_ref().is_some_and(|sheet| sheet.rows > self.rows_flushed);
        self.flush()?;
        // Rows on the same terminal show the progress themselves, and would run into its line.
        if let Some((n, (first, len))) = n.zip(self.range).filter(|_| !had_rows || !io::stdout().is_terminal()) {
            self.progress.show(&format!("at {n}: {}%", u128::from(n.abs_diff(first)) * 100 / u128::from(len)));
        }
        if has_reader() { Ok(()) } else { Err(io::ErrorKind::BrokenPipe.into()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.last_flush = Instant::now();
        let Some(sheet) = self.sheet.as_mut().filter(|sheet| sheet.rows > self.rows_flushed) else { return Ok(()) };
        if io::stdout().is_terminal() {
            self.progress.wipe();
        }
        self.rows_flushed = sheet.rows;
        sheet.flush()
    }

    /// Before a message on stderr.
    pub fn wipe_progress(&mut self) {
        self.progress.wipe();
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.progress.wipe();
        let Some(sheet) = self.sheet else { return Ok(()) };
        let advice = self.format.and_then(|format| format.advice(sheet.rows));
        sheet.finish(false)?;
        advice.into_iter().for_each(remark);
        Ok(())
    }
}

/// A write would tell, but a total or a sparse list may not write for hours.
#[cfg(unix)]
fn has_reader() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    let stdout = io::stdout();
    let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
    poll(&mut watched, Some(&Timespec::default())).is_err()
        || !watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

#[cfg(not(unix))]
fn has_reader() -> bool {
    true
}

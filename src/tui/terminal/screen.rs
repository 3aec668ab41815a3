//! Takes over the terminal, draws on it, and always restores it.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::{env, fs};

use crossterm::cursor::Show;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::style::Print;
use crossterm::terminal::{self, BeginSynchronizedUpdate, EndSynchronizedUpdate};
use crossterm::{execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Size;
use ratatui::style::Color;
use ratatui::{Frame, Terminal};

/// Whether there is a terminal to draw on and to read keys from.
pub fn is_available() -> bool {
    io::stdout().is_terminal()
        && env::var_os("TERM").is_none_or(|name| name != "dumb")
        && (io::stdin().is_terminal() || cfg!(windows) || fs::File::open("/dev/tty").is_ok())
}

pub struct Screen {
    /// It is never dropped, because its `Drop` prints, and so panics when the terminal is closed.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    has_mouse: bool,
    has_colour: bool,
    /// Whether the terminal is in raw mode, on the alternate screen.
    is_taken: bool,
}

impl Screen {
    pub fn open(has_mouse: bool) -> io::Result<Self> {
        let terminal =
            Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))?;
        let has_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let mut screen =
            Self { terminal: ManuallyDrop::new(terminal), has_mouse, has_colour, is_taken: false };
        screen.take()?;
        Ok(screen)
    }

    pub fn size(&self) -> io::Result<Size> {
        self.terminal.size()
    }

    /// Puts the terminal in the modes that the explorer needs. The next frame is drawn whole.
    pub fn take(&mut self) -> io::Result<()> {
        self.is_taken = true;
        // A shell may have changed the modes since, and crossterm would not know.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        let out = self.terminal.backend_mut();
        execute!(out, terminal::EnterAlternateScreen)?;
        // Old Windows consoles have no bracketed paste, and do well enough without.
        execute!(out, EnableBracketedPaste).ok();
        if self.has_mouse {
            // crossterm would also ask for every motion. These are the buttons and the wheel, as
            // SGR.
            #[cfg(unix)]
            execute!(out, Print("\x1b[?1000h\x1b[?1006h"))?;
            #[cfg(not(unix))]
            execute!(out, crossterm::event::EnableMouseCapture)?;
        }
        let size = self.size()?;
        self.terminal.resize(size.into())
    }

    /// Puts the terminal back as a shell expects it. Each step is tried, even if an earlier one
    /// failed.
    pub fn restore(&mut self) {
        if !std::mem::take(&mut self.is_taken) {
            return;
        }
        let out = self.terminal.backend_mut();
        if self.has_mouse {
            execute!(out, DisableMouseCapture).ok();
        }
        execute!(out, DisableBracketedPaste).ok();
        execute!(out, EndSynchronizedUpdate, terminal::LeaveAlternateScreen, Show).ok();
        terminal::disable_raw_mode().ok();
    }

    pub fn draw(&mut self, view: impl FnOnce(&mut Frame)) -> io::Result<()> {
        if !self.is_taken {
            return Ok(());
        }
        queue!(self.terminal.backend_mut(), BeginSynchronizedUpdate)?;
        self.terminal.draw(|frame| {
            view(frame);
            // Under NO_COLOR, crossterm turns a colour into a reset that wipes reverse and bold.
            if !self.has_colour {
                for cell in frame.buffer_mut().content.iter_mut() {
                    cell.fg = Color::Reset;
                    cell.bg = Color::Reset;
                }
            }
        })?;
        execute!(self.terminal.backend_mut(), EndSynchronizedUpdate)
    }

    /// Writes an escape sequence between two frames.
    pub fn send(&mut self, sequence: &str) -> io::Result<()> {
        execute!(self.terminal.backend_mut(), Print(sequence))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.restore();
    }
}

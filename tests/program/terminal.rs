//! A pseudo-terminal with a program on it, for the tests and the benchmarks.

use std::io::{Read, Write};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use pty_process::blocking::{Pts, Pty};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::termios::{LocalModes, tcgetattr};

use super::process::{MAX_OUTPUT_BYTES, Process};

/// How long a test waits before it fails. Only a hang takes this long.
const HANG_TIMEOUT: Duration = Duration::from_secs(60);
pub const FRAME_END: &str = "\x1b[?2026l";

pub struct Terminal {
    pub process: Process,
    pub pty: Pty,
    /// Kept open, so that the terminal and its modes outlast the program.
    pts: Pts,
    pub parser: vt100::Parser,
    /// Every byte that the program wrote.
    pub output: Vec<u8>,
    last_read: Instant,
}

/// Repeats `attempt` until it gives an answer, and fails after [`HANG_TIMEOUT`].
pub fn eventually<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + HANG_TIMEOUT;
    loop {
        if let Some(answer) = attempt() {
            return answer;
        }
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// The figure on a line of Linux's /proc/PID/status.
pub fn status_figure(pid: u32, name: &str) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    status.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next()?.parse().ok())
}

impl Terminal {
    /// Starts a command on a terminal of 80×24.
    pub fn start(command: Command) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(pty_process::Size::new(24, 80)).unwrap();
        let process = Process::on_terminal(command, &pts);
        let parser = vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0);
        Self { process, pty, pts, parser, output: Vec::new(), last_read: Instant::now() }
    }

    pub fn send(&mut self, keys: &str) {
        self.send_bytes(keys.as_bytes());
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.pty.write_all(bytes).unwrap();
    }

    /// Waits until the program has read all that was sent.
    pub fn wait_until_read(&self) {
        let now = Timespec::default();
        let is_read = || poll(&mut [PollFd::new(&self.pts, PollFlags::IN)], Some(&now)) == Ok(0);
        eventually(|| is_read().then_some(()));
    }

    /// Replaces n, whether or not it is confirmed.
    pub fn paste(&mut self, text: &str) {
        self.send(&format!("\x05\x15\x1b[200~{text}\x1b[201~"));
    }

    pub fn text(&self) -> String {
        self.parser.screen().contents()
    }

    /// Reads once, and returns whether there was output within `time`.
    pub fn read(&mut self, time: Duration) -> bool {
        let timeout = Timespec::try_from(time).unwrap();
        if poll(&mut [PollFd::new(&self.pty, PollFlags::IN)], Some(&timeout)) != Ok(1) {
            return false;
        }
        let mut bytes = [0; 1 << 14];
        let count = self.pty.read(&mut bytes).unwrap_or(0);
        self.last_read = Instant::now();
        self.parser.process(&bytes[..count]);
        self.output.extend(&bytes[..count]);
        assert!(self.output.len() as u64 <= MAX_OUTPUT_BYTES, "the program wrote too much");
        count > 0
    }

    /// Reads until `is_done`, and returns the time of the output that made it true.
    pub fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) -> Instant {
        let deadline = Instant::now() + HANG_TIMEOUT;
        while !is_done(self) {
            assert!(Instant::now() < deadline, "the screen stayed as:\n{}", self.text());
            self.read(Duration::from_millis(100));
        }
        self.last_read
    }

    /// Waits for a whole frame that shows `text` and no work under way.
    pub fn wait_for(&mut self, text: &str) -> Instant {
        self.wait_until(|terminal| {
            let is_whole = terminal.output.ends_with(FRAME_END.as_bytes());
            is_whole && terminal.text().contains(text) && !terminal.text().contains("orking…")
        })
    }

    pub fn wait_for_exit(&mut self) -> ExitStatus {
        let status = eventually(|| {
            self.read(Duration::ZERO);
            self.process.try_wait()
        });
        while self.read(Duration::from_millis(20)) {}
        status
    }

    /// Whether every mode is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let screen = self.parser.screen();
        let modes = tcgetattr(&self.pty).unwrap().local_modes;
        modes.contains(LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG)
            && !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    }

    /// Returns how often each of the program's threads has been switched out, which one that wakes is.
    pub fn context_switches(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for thread in std::fs::read_dir(format!("/proc/{}/task", self.process.id())).unwrap() {
            let status = std::fs::read_to_string(thread.unwrap().path().join("status"));
            let status = status.unwrap_or_default();
            lines.extend(status.lines().filter(|line| line.contains("ctxt_")).map(String::from));
        }
        lines
    }

    /// Returns the CPU time that the program has used, in hundredths of a second.
    pub fn cpu_ticks(&self) -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.process.id())).unwrap();
        stat.rsplit(") ")
            .next()
            .unwrap()
            .split(' ')
            .skip(11)
            .take(2)
            .map(|ticks| ticks.parse::<u64>().unwrap())
            .sum()
    }
}

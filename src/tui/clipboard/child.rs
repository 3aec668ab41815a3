//! Gives text to another program.

use std::io::{self, Write};
use std::process::{Child, Command, Stdio};

/// Runs a command with `text` as its input, and fails unless it succeeds.
pub fn pipe_into(command: &mut Command, text: &str) -> io::Result<()> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let fed = feed(&mut child, text);
    let status = child.wait()?;
    if status.success() { fed } else { Err(io::Error::other(status.to_string())) }
}

/// Writes the child's whole input, and closes it.
pub fn feed(child: &mut Child, text: &str) -> io::Result<()> {
    child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?.write_all(text.as_bytes())
}

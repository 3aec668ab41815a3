//! The terminal itself. Start at `screen`, which takes it over and restores it.
//!
//! `keys` is the thread that reads input: on Unix through our own `decoder`, and on Windows through
//! crossterm, whose events `console` corrects. `signals` handles job control on Unix.

#[cfg(any(windows, test))]
mod console;
#[cfg(unix)]
mod decoder;
#[cfg_attr(unix, path = "keys_unix.rs")]
#[cfg_attr(not(unix), path = "keys_windows.rs")]
pub mod keys;
pub mod screen;
#[cfg(unix)]
pub mod signals;

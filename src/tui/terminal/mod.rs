//! The terminal itself: its screen, its keys and its signals.

#[cfg(any(windows, test))]
mod alt_codes;
#[cfg(unix)]
mod decoder;
#[cfg_attr(unix, path = "keys_unix.rs")]
#[cfg_attr(not(unix), path = "keys_windows.rs")]
pub mod keys;
pub mod screen;
#[cfg(unix)]
pub mod signals;

//! Tests the real program, run as a user would run it. `process` starts it, `terminal` is the
//! pseudo-terminal, `commands` has the helpers that run a command, and each other file has a topic.

mod choosing;
mod claims;
#[cfg(target_os = "linux")]
mod clipboard;
mod commands;
#[cfg(unix)]
mod docs;
#[cfg(target_os = "linux")]
mod explorer;
#[cfg(target_os = "linux")]
mod harness;
#[cfg(target_os = "linux")]
mod keys;
mod language;
mod many;
mod pictures;
#[cfg(unix)]
mod pipes;
mod process;
mod queries;
mod questions;
mod random_table;
mod saved;
#[cfg(target_os = "linux")]
mod shells;
mod sources;
#[cfg(target_os = "linux")]
mod terminal;
mod unknowns;
#[cfg(target_os = "linux")]
mod views;

const PROGRAM: &str = env!("CARGO_BIN_EXE_cathetus");
/// Two primes of 157 and 183 digits, written so that the expression gives neither away.
const HARD: &str = "12*(2^1128-2^607-2^521+1)";

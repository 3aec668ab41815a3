//! The command line: it reads the arguments, and runs a command.
//!
//! Start at `command`, which has a file for each. `invocation` parses the `arguments`, with a flag
//! for each role from `role_flags` and help from `option_help`. `request` resolves them into a
//! query, which `explore` can hand to the explorer.
//!
//! A command gets its numbers from `input`, which may read `stdin`. It parses each `item`, uses
//! `factoring`, and writes rows to `output`, or ends with a `failure`. Meanwhile `watch` flushes the
//! rows, draws the `progress`, and handles Ctrl-C.

mod arguments;
mod command;
mod explore;
mod factoring;
mod failure;
mod input;
mod invocation;
mod item;
mod option_help;
mod output;
mod picture;
mod progress;
mod request;
mod role_flags;
mod stdin;
mod watch;

pub use command::run;
pub use failure::Failure;
pub use invocation::read_arguments;

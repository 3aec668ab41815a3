//! The command line: it reads the arguments, and runs a command.

mod arguments;
mod command;
mod factoring;
mod failure;
mod input;
mod invocation;
mod output;
mod progress;
mod role_flags;
mod stdin;
mod watch;

pub use command::run;
pub use failure::Failure;
pub use input::item::check_for_explorer;
pub use invocation::{Invocation, read_arguments};

//! The command line: it reads the arguments, and runs a command.

mod arguments;
mod command;
mod factoring;
mod failure;
mod input;
mod output;
mod progress;
mod reading;
mod role_flags;
mod stdin;
mod watch;

pub use command::run;
pub use failure::Failure;
pub use input::item::check_for_explorer;
pub use reading::{Invocation, read_arguments};

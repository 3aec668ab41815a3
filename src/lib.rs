//! Every right triangle with a given side, and every way to write a number as a
//! difference or a sum of two squares: exact, in order, and at any size.
//!
//! Parse a [`Number`], [`factor`] it, then ask the [`Factorization`] for [`Counts`] or a [`List`].
//! Values are num-bigint 0.4's `BigUint`.
//! [`List`] has an example of all four steps.

mod cli;
mod core;
mod library;
mod plot;
mod text;
mod tui;

use std::process::ExitCode;

pub use crate::core::factor::factor;
pub use crate::core::factor::factorization::Factorization;
pub use crate::core::list::limit::LimitError;
pub use crate::core::syntax::{Number, ParseError};
pub use crate::library::{Counts, Family, List, Role};

/// The `cathetus` program itself, for its `main` to call.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     cathetus::run()
/// }
/// ```
pub fn run() -> ExitCode {
    start().map_or_else(|failure| failure.report().into(), |()| ExitCode::SUCCESS)
}

fn start() -> Result<(), cli::Failure> {
    if let Some(outcome) = tui::serve_clipboard() {
        return Ok(outcome?);
    }
    let Some(invocation) = cli::read_arguments()? else { return Ok(()) };
    let keys = tui::keys_for_man_page();
    match cli::run(invocation, tui::is_available(), &keys)? {
        Some(start) => Ok(tui::run(start)?),
        None => Ok(()),
    }
}

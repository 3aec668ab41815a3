//! Every right triangle with a given side, and every way to write a number as a
//! difference or a sum of two squares: exact, in order, and at any size.
//!
//! Parse a [`Number`], [`factor`] it, then ask the [`Factorization`] for [`Counts`] or a [`List`].
//! Values are num-bigint 0.4's `BigUint`.
//! [`List`] has an example of all four steps.

mod cli;
mod core;
mod library;
mod text;
mod tui;

use std::process::ExitCode;

use crate::core::engine::Query;
pub use crate::core::expression::{Number, ParseError};
pub use crate::core::factor::factor;
pub use crate::core::factor::factorization::Factorization;
pub use crate::core::list::limit::LimitError;
pub use crate::library::{Counts, Family, List, Role};
use crate::text::charset::Charset;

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
    if !invocation.asks_for_explorer() || !tui::is_available() {
        return cli::run(invocation, &tui::keys_for_man_page());
    }
    let cli::Invocation { arguments, n } = invocation;
    n.as_deref().map_or(Ok(()), cli::check_for_explorer)?;
    let start = tui::Start {
        text: n,
        query: Query::new(arguments.triples.role.role, arguments.triples.triple_set.get()),
        timeout: arguments.timeout,
        charset: if arguments.ascii { Charset::Ascii } else { Charset::of_terminal() },
    };
    Ok(tui::run(start, !arguments.no_mouse)?)
}

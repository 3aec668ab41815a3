//! Reads numbers or sides from standard input, as it arrives and in flat memory.
//!
//! ```text
//! bytes ── decode ──▶ lines ── detect ──▶ a Layout ── parse ──▶ readings and errors
//! ```
//!
//! Start at [`read`], which joins the three stages.
//!
//! - `decode` turns bytes into numbered lines.
//! - `detect` looks at the first lines, once, and returns a `layout`. `header` finds a table's
//!   header for it, and `delimiter` is the one place that chooses what separates cells.
//! - `parse` applies the layout to every line. `cells` splits a row, `table` judges it, and
//!   `structure` recognises the lines that hold no data. `notes` tells the user what was guessed
//!   and what was skipped.
//! - `numbers` and `sides` turn the text of a line or of some cells into the values that a command
//!   needs.

mod cells;
mod decode;
mod delimiter;
mod detect;
mod header;
mod layout;
mod notes;
mod numbers;
mod parse;
mod sides;
mod structure;
mod table;
#[cfg(test)]
mod tests;

use std::io::{self, Read};

pub use layout::{ColumnChoice, Wanted};
pub use numbers::NumberParser;
pub use parse::Reading;
pub use sides::{SideParser, decimals_tip, in_full, parse_sides};

use super::failure::Failure;
use super::output;
use decode::Lines;
use parse::ValueParser;

/// Gives `visit` each reading of standard input, with the number of its line.
///
/// It fails if the rest of the input cannot be read, or as soon as `visit` fails.
pub fn read<P: ValueParser>(
    wanted: &Wanted,
    parser: P,
    visit: impl FnMut(u64, Reading<P::Value>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    read_from(FlushingStdin, wanted, parser, visit)
}

/// Does the work of [`read`] on any source of bytes.
fn read_from<P: ValueParser>(
    source: impl Read,
    wanted: &Wanted,
    parser: P,
    visit: impl FnMut(u64, Reading<P::Value>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut lines = Lines::new(source);
    let outcome = match detect::detect(&mut lines, wanted) {
        Ok((layout, first_lines)) => {
            parse::parse(&layout, first_lines.into_iter().chain(&mut lines), parser, visit)
        }
        Err(cause) => Err(Failure::Input(cause)),
    };
    // A failed read looks like an early end to the stages, so its error comes before theirs.
    lines.into_error().map_or(outcome, |error| Err(error.into()))
}

/// Standard input that writes out the answers so far before each read, which may block for long.
struct FlushingStdin;

impl Read for FlushingStdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        output::flush()?;
        io::stdin().read(buffer)
    }
}

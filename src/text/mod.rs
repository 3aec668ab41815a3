//! Turns numbers, rows and derivations into text, for the command line and the explorer alike.
//!
//! - Rows: `row_writer` writes them in a `format`, with headings for `latex`, and `command` the command line that prints them.
//!   `start` is the view that a command line opens in the explorer.
//! - Words: `summary`, `range_summary` and `statement` say what there is to say of n, a range and a
//!   row, `completeness` of the answer to a question, `two_squares` of such an equation,
//!   and `verdict` of values that are no sides. They build a `sentence`, which is the place to
//!   start reading.
//! - The explanation: `explanation` derives the counts, `example` works a row through, and
//!   `blackboard` sets their steps in lines.
//! - Fitting: `fit` shortens a sentence to a width, and `cut` a number.
//! - Helpers: `charset` falls back to ASCII, `echo` makes users' text safe, and `amount` writes
//!   times and sizes.

pub mod amount;
pub mod blackboard;
pub mod charset;
pub mod command;
pub mod completeness;
pub mod cut;
pub mod echo;
pub mod example;
pub mod explanation;
pub mod fit;
pub mod format;
mod latex;
pub mod range_summary;
pub mod row_writer;
pub mod sentence;
pub mod start;
pub mod statement;
pub mod summary;
pub mod two_squares;
pub mod verdict;

//! The numbers that a command is given: as arguments, in ranges, and on standard input.
//!
//! Bytes become `lines`. The `reader` decides once whether those are a `table` or a `list`. The
//! `feed` gives their items to a command, by way of the `choice` if there is a `--having`.

mod cells;
pub mod choice;
pub mod consumer;
pub mod feed;
pub mod item;
mod lines;
mod list;
mod prose;
pub mod reader;
pub mod table;

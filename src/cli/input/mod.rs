//! The numbers that a command is given: as arguments, in ranges, and on standard input.

pub mod feed;
pub mod item;
mod lines;

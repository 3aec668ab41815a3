//! Gives a command its numbers, from its arguments or from standard input.
//!
//! Start at `feed`, which goes through each item (a number or a range) and hands it to the
//! command's `consumer`.

pub mod consumer;
pub mod feed;

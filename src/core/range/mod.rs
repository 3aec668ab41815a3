//! Many n at once, in machine words and in flat memory.

pub mod hunt;
pub mod words;

//! Helpers that know nothing of triangles.
//!
//! `stop` is the one to read first, as all long work takes its flag. `phrase` carries words with
//! numbers in them, and `word` abstracts over integer types. The rest are small: `arithmetic`,
//! `chunks`, `direction`, `interval` and `parallel`.

pub mod arithmetic;
pub mod chunks;
pub mod cost;
pub mod direction;
pub mod interval;
pub mod parallel;
pub mod phrase;
pub mod step;
pub mod stop;
#[cfg(test)]
pub mod testing;
pub mod word;

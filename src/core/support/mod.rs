//! Helpers that know nothing of triangles.

pub mod arithmetic;
pub mod chunks;
pub mod direction;
pub mod interval;
pub mod parallel;
pub mod phrase;
pub mod stop;
#[cfg(test)]
pub mod testing;
pub mod word;

//! Reads the products of some prime powers in exact order and by position, without storing them.
//!
//! `divisors` orders them by size, and `gaussian` by angle. Either way a product's key (a
//! `logarithm` or an `angle`) is the sum of its factors' keys, so one method serves both.
//!
//! Start at `divisors`, and then `index`. An index uses `split` to divide the `block`s into two
//! sorted `halves`, in which `seek` finds any position. `order` decides near ties exactly. `reader`
//! turns its results into numbers, and `stream` passes many on. `top` reads the first rows with no
//! index, and `budget` and `memo` bound the memory.

pub mod angle;
pub mod block;
mod budget;
pub mod divisors;
pub mod gaussian;
mod halves;
pub mod index;
mod logarithm;
mod memo;
mod order;
mod reader;
mod seek;
mod split;
mod stream;
mod top;

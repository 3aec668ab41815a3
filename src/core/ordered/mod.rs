//! The list that is never stored: all the products of some prime powers, in exact order.
//!
//! `divisors` orders them by size, and `gaussian` by angle. Either way a product's key is the sum
//! of its factors' keys, so one `index` of two sorted `halves` serves both.

pub mod angle;
pub mod block;
mod budget;
mod density;
pub mod divisors;
pub mod gaussian;
mod halves;
pub mod index;
mod logarithm;
mod memo;
mod order;
mod seek;
mod split;
mod top;

//! How much the parser takes. It runs on every key, and a few characters can ask for a huge value.

use std::sync::LazyLock;

use num_bigint::BigUint;

pub const MAX_DIGITS: usize = 10_000;
pub const MAX_TEXT_BYTES: usize = 64 * 1024;
pub const MAX_DEPTH: usize = 200;
/// For the results of all powers, factorials and fractions together.
pub const MAX_GROWN_DIGITS: u64 = 1_000_000;

/// The least value with too many digits.
pub static CEILING: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10u8).pow(MAX_DIGITS as u32));

//! How much the parser takes. It runs on every key, and a few characters can ask for a huge value.

use std::sync::LazyLock;

use num_bigint::BigUint;

pub const MAX_DIGITS: usize = 10_000;
/// The other sides of a triple have up to twice the digits of n, and must be read back too.
pub const MAX_SIDE_DIGITS: usize = 2 * MAX_DIGITS + 1;
pub const MAX_TEXT_BYTES: usize = 64 * 1024;
pub const MAX_DEPTH: usize = 200;
/// For the results of all powers, factorials and fractions together.
pub const MAX_GROWN_DIGITS: u64 = 1_000_000;

/// What has been spent of [`MAX_GROWN_DIGITS`]. The numbers of one text or line share it.
#[derive(Clone, Default)]
pub struct DigitBudget {
    pub(super) spent_bits: u64,
}

/// The least value with too many digits.
pub static VALUE_LIMIT: LazyLock<BigUint> =
    LazyLock::new(|| BigUint::from(10u8).pow(MAX_DIGITS as u32));

//! The parser's limits. It runs on every key, and a few characters can ask for a huge value.

use std::sync::LazyLock;

use num_bigint::BigUint;

/// The most digits that n, or any value on the way to it, may have.
pub const MAX_DIGITS: usize = 10_000;
/// The most digits of a side. The other sides of a triple have up to twice the digits of n, and
/// must be read back too.
pub const MAX_SIDE_DIGITS: usize = 2 * MAX_DIGITS + 1;
pub const MAX_TEXT_BYTES: usize = 64 * 1024;
/// The most brackets that may be open at once.
pub const MAX_DEPTH: usize = 200;
/// The most expressions in one list of them.
pub const MAX_EXPRESSIONS: usize = 100;
pub const MAX_HEADING_CHARS: usize = 100;
/// The most decimals that `round` gives, and the most for a value of the angle, which has 15 digits.
pub const MAX_PLACES: u8 = 100;
pub const MAX_ANGLE_PLACES: u8 = 12;
/// The most digits that the results of all powers, factorials and fractions may have together.
pub const MAX_GROWN_DIGITS: u64 = 1_000_000;
/// The same in bits.
const MAX_GROWN_BITS: u64 = MAX_GROWN_DIGITS * 3_321_928 / 1_000_000;

/// Tracks how much of [`MAX_GROWN_DIGITS`] has been spent. The numbers of one text or line share
/// it.
#[derive(Clone, Default)]
pub struct DigitBudget {
    spent_bits: u64,
}

impl DigitBudget {
    /// Charges it for a result, and returns whether that was within it.
    pub fn spend(&mut self, bits: u64) -> bool {
        self.spent_bits += bits;
        self.spent_bits <= MAX_GROWN_BITS
    }
}

/// 10^[`MAX_DIGITS`]: the smallest value with too many digits.
pub static VALUE_LIMIT: LazyLock<BigUint> =
    LazyLock::new(|| BigUint::from(10u8).pow(MAX_DIGITS as u32));

//! Turns the codes of a product, as an index gives them, back into its two factors.

use super::halves::Codes;
use super::memo::Memo;
use super::split::{Axis, Split, code_count};

/// Caches the values of the halves' entries, which recur from product to product.
pub struct Reader<'a, T> {
    split: &'a Split,
    left: Memo<T>,
    right: Memo<T>,
}

impl<'a, T> Reader<'a, T> {
    /// Sizes the caches for a given number of rows, whose factors have up to `bits` each.
    pub fn new(split: &'a Split, rows: u64, bits: u64) -> Self {
        let memo = |axes: &[Axis]| Memo::new(rows.min(code_count(axes)), bits);
        Self { left: memo(&split.left), right: memo(&split.right), split }
    }

    /// Returns a product's two factors. On a cache miss, the functions compute one from its half's
    /// axes and its code.
    #[inline]
    pub fn factors(
        &mut self,
        [left_code, right_code]: Codes,
        left_value: impl FnOnce(&[Axis], u32) -> T,
        right_value: impl FnOnce(&[Axis], u32) -> T,
    ) -> (&T, &T) {
        let Self { split, left, right } = self;
        (
            left.get(left_code, || left_value(&split.left, left_code)),
            right.get(right_code, || right_value(&split.right, right_code)),
        )
    }
}

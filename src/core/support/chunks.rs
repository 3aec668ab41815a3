//! Splits a range into pieces.

use std::ops::Range;

use super::direction::Direction;
use super::interval::Interval;

/// Splits `range` into pieces of at most these sizes, from either end. The sizes must not run out
/// first.
pub fn chunks(
    mut range: Range<u64>,
    sizes: impl Iterator<Item = u64>,
    direction: Direction,
) -> impl Iterator<Item = Range<u64>> {
    sizes.map_while(move |size| {
        let size = size.min(range.end - range.start);
        let start = if direction.is_backward() { range.end - size } else { range.start };
        range = if direction.is_backward() { range.start..start } else { start + size..range.end };
        (size > 0).then_some(start..start + size)
    })
}

/// Splits `numbers` into blocks, from either end. They start small, so that the first answer is
/// quick. `block_len` gets a block's first number and a size that grows, and returns its length.
pub fn growing_blocks(
    numbers: Interval,
    direction: Direction,
    block_len: impl Fn(u64, u64) -> u64,
) -> impl Iterator<Item = Interval> {
    let mut rest = Some(numbers);
    let mut size: u64 = 32;
    std::iter::from_fn(move || {
        let block = rest?.head(block_len(rest?.start(direction), size), direction);
        rest = rest?.after(block.len(), direction);
        size = size.saturating_mul(4);
        Some(block)
    })
}

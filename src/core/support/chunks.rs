//! Splits a range into pieces.

use std::ops::Range;

use super::direction::Direction;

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

//! Which blocks go into which half, so that the two take the least memory.
//!
//! Whole blocks cannot always be split evenly: 30^5000 has three of equal size. So the largest
//! block straddles the halves. Its exponent is a + stride·b, with a < stride on the left and b on
//! the right; the last b may then take only the first few a.

/// The size of an entry of a half.
const ENTRY_BYTES: u64 = 12;
/// The size of the working state that a seek keeps for each left entry.
const RUN_BYTES: u64 = 16;

/// The exponents stride·j of one block, for each j below `size`.
#[derive(Clone, Copy)]
pub struct Axis {
    pub block: usize,
    pub stride: u32,
    pub size: u32,
}

/// The axes of each half. An entry's *code* has a digit for each axis, least significant first.
#[derive(Clone)]
pub struct Split {
    pub left: Vec<Axis>,
    pub right: Vec<Axis>,
    /// The right codes from this one on have the last b.
    pub right_short: u32,
    /// Those right codes combine only with the left codes below this.
    pub left_short: u32,
}

impl Split {
    /// Finds the split that takes the least memory. `sizes` has each block's number of exponents,
    /// and must not be empty.
    pub fn new(sizes: &[u32]) -> Self {
        let mut axes: Vec<Axis> = sizes
            .iter()
            .enumerate()
            .map(|(block, &size)| Axis { block, stride: 1, size })
            .collect();
        axes.sort_by_key(|axis| std::cmp::Reverse(axis.size));
        let ideal_left = (code_count(&axes) / 2).isqrt();
        let shared_block = axes.remove(0);
        let splits = (1..=shared_block.size)
            .map(|stride| Self::with_stride(&axes, shared_block, stride, ideal_left));
        splits.min_by_key(Self::bytes).expect("a block has an exponent")
    }

    /// Builds the split with this stride. The left half takes each axis that keeps it within its
    /// ideal size.
    fn with_stride(axes: &[Axis], shared_block: Axis, stride: u32, ideal_left: u64) -> Self {
        let mut left = Vec::new();
        let mut right = Vec::new();
        let mut room = ideal_left / u64::from(stride);
        for &axis in axes {
            if room >= axis.size.into() {
                room /= u64::from(axis.size);
                left.push(axis);
            } else {
                right.push(axis);
            }
        }
        // These overflow only in a split that is far too large to be chosen.
        let left_short = (code_count(&left) * u64::from(shared_block.size % stride)) as u32;
        let right_short = (code_count(&right) * u64::from(shared_block.size / stride)) as u32;
        left.push(Axis { size: stride, ..shared_block });
        right.push(Axis { stride, size: shared_block.size.div_ceil(stride), ..shared_block });
        Self { left, right, right_short, left_short }
    }

    /// Returns the memory that the halves and a seek in them take.
    pub fn bytes(&self) -> u64 {
        let left = code_count(&self.left);
        let right = code_count(&self.right);
        ENTRY_BYTES * (left + right) + RUN_BYTES * (left + u64::from(self.left_short))
    }
}

/// Returns how many entries a half with these axes has.
pub fn code_count(axes: &[Axis]) -> u64 {
    axes.iter().map(|axis| u64::from(axis.size)).product()
}

/// Returns each axis, with the exponent that `code` chooses on it.
pub fn decode(axes: &[Axis], mut code: u32) -> impl Iterator<Item = (Axis, u32)> {
    axes.iter().map(move |&axis| {
        let digit = code % axis.size;
        code /= axis.size;
        (axis, digit * axis.stride)
    })
}

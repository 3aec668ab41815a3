//! The top of a list, with no index.
//!
//! It walks every divisor up to the last one wanted and keeps only a window of them. So memory is
//! bounded at any depth, but time grows with the depth; the index takes over where it can.

use std::collections::BinaryHeap;

use num_bigint::BigUint;
use num_traits::One;

use super::Block;
use crate::core::stop::{Stop, Stopped};

/// The `count` least divisors above `floor`, rising. The blocks' bases must rise.
pub fn divisors_after(blocks: &[Block], floor: &BigUint, count: usize, stop: &Stop) -> Result<Vec<BigUint>, Stopped> {
    let mut walk = Walk { floor, count, stop, least: BinaryHeap::with_capacity(count + 1) };
    walk.offer(&BigUint::one());
    walk.multiples(&BigUint::one(), blocks)?;
    Ok(walk.least.into_sorted_vec())
}

struct Walk<'a> {
    floor: &'a BigUint,
    count: usize,
    stop: &'a Stop,
    least: BinaryHeap<BigUint>,
}

impl Walk<'_> {
    /// Returns whether `divisor` is small enough for its multiples to matter.
    fn offer(&mut self, divisor: &BigUint) -> bool {
        if divisor <= self.floor {
            return true;
        }
        if self.least.len() < self.count {
            self.least.push(divisor.clone());
            return true;
        }
        let largest = self.least.peek_mut().filter(|largest| divisor < &**largest);
        largest.map(|mut largest| largest.clone_from(divisor)).is_some()
    }

    /// Small bases go first, so that the window closes in early.
    fn multiples(&mut self, divisor: &BigUint, blocks: &[Block]) -> Result<(), Stopped> {
        self.stop.check()?;
        for (index, block) in blocks.iter().enumerate() {
            let mut multiple = divisor * &block.base;
            if !self.offer(&multiple) {
                break;
            }
            for exponent in 1.. {
                self.multiples(&multiple, &blocks[..index])?;
                if exponent == block.exponent {
                    break;
                }
                multiple *= &block.base;
                if !self.offer(&multiple) {
                    break;
                }
            }
        }
        Ok(())
    }
}

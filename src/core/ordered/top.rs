//! The top of a list, with no index.
//!
//! It walks every divisor up to the last one wanted and keeps only a window of them. So memory is
//! bounded at any depth, but time grows with the depth; the index takes over where it can.

use std::collections::BinaryHeap;

use num_bigint::BigUint;
use num_traits::One;

use super::block::Block;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::support::word::Word;

/// Returns every divisor of a number that has few, in rising order.
pub fn all_divisors<W: Word>(blocks: &[Block]) -> Vec<W> {
    let mut divisors = vec![W::narrowed(BigUint::one())];
    for block in blocks {
        let base = W::narrowed(block.base.clone());
        for index in 0..divisors.len() * block.exponent as usize {
            divisors.push(divisors[index].clone() * &base);
        }
    }
    divisors.sort_unstable();
    divisors
}

/// Returns the `count` smallest divisors above `floor`, in rising order.
pub fn divisors_after(
    blocks: &[Block],
    floor: &BigUint,
    count: usize,
    stop: &StopFlag,
) -> Result<Vec<BigUint>, Stopped> {
    let mut smallest = BinaryHeap::with_capacity(count);
    let mut offer = |divisor: &BigUint| {
        if divisor <= floor {
            return true;
        }
        if smallest.len() < count {
            smallest.push(divisor.clone());
            return true;
        }
        match smallest.peek_mut() {
            Some(mut largest) if *divisor < *largest => {
                largest.clone_from(divisor);
                true
            }
            _ => false,
        }
    };
    walk(blocks, stop, &mut offer)?;
    Ok(smallest.into_sorted_vec())
}

/// Counts the divisors below `value`, but no further than `max`.
pub fn count_below(
    blocks: &[Block],
    value: &BigUint,
    max: u64,
    stop: &StopFlag,
) -> Result<u64, Stopped> {
    let mut count = 0;
    walk(blocks, stop, &mut |divisor| {
        let is_counted = divisor < value && count < max;
        count += u64::from(is_counted);
        is_counted
    })?;
    Ok(count)
}

/// Gives `offer` the divisors, depth first. It returns whether a divisor is small enough for its
/// multiples to matter. The blocks' bases must rise.
fn walk(
    blocks: &[Block],
    stop: &StopFlag,
    offer: &mut impl FnMut(&BigUint) -> bool,
) -> Result<(), Stopped> {
    if offer(&BigUint::one()) { multiples(&BigUint::one(), blocks, stop, offer) } else { Ok(()) }
}

/// Walks the multiples of `divisor` by these blocks. Small bases go first, so that the bound on
/// what is wanted tightens early.
fn multiples(
    divisor: &BigUint,
    blocks: &[Block],
    stop: &StopFlag,
    offer: &mut impl FnMut(&BigUint) -> bool,
) -> Result<(), Stopped> {
    stop.check()?;
    for (index, block) in blocks.iter().enumerate() {
        let mut multiple = divisor * &block.base;
        if !offer(&multiple) {
            break;
        }
        for exponent in 1.. {
            multiples(&multiple, &blocks[..index], stop, offer)?;
            if exponent == block.exponent {
                break;
            }
            multiple *= &block.base;
            if !offer(&multiple) {
                break;
            }
        }
    }
    Ok(())
}

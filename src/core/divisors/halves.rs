//! Two sorted tables, each about the square root of the list's length, whose products are the
//! divisors, each once.
//!
//! Whole blocks cannot always be shared out evenly: 30^5000 has three of equal size. So the
//! largest block straddles the halves. Its exponent is a + stride·b, with a < stride on the left
//! and b on the right; the last b may then take only the first few a.

use std::{panic, thread};

use num_bigint::BigUint;

use super::Block;
use super::logarithm::{Log, Scale};
use crate::core::arithmetic::mixed_digits;
use crate::core::order::{Entry, Order};
use crate::core::stop::{Stop, Stopped};

/// Bytes for an entry, and for the working state that a search keeps for each left entry.
const ENTRY_COST: u64 = 12;
const RUN_COST: u64 = 16;
/// From this many divisors on, a second thread saves more than it costs.
const THREADED_FROM: u64 = 1 << 36;

/// base^(stride·j), for each j below `size`.
struct Axis {
    base: BigUint,
    stride: u32,
    size: u32,
}

pub struct Half {
    axes: Vec<Axis>,
    pub entries: Vec<Entry>,
}

pub struct Halves {
    pub left: Half,
    /// Sorted up to `right_main`, and again from there on.
    pub right: Half,
    pub right_main: usize,
    /// The right entries past `right_main` go only with left codes below this.
    pub left_short: u32,
    pub scale: Scale,
    pub tolerance: u64,
    pub bits: u64,
}

impl Half {
    fn new(axes: Vec<Axis>, scale: Scale, stop: &Stop) -> Result<Self, Stopped> {
        let mut entries = Vec::with_capacity(size(&axes) as usize);
        entries.push(Entry { key: 0, code: 0 });
        for axis in &axes {
            let (log, known) = (Log::of(&axis.base), entries.len());
            for digit in 1..axis.size {
                stop.check()?;
                let (key, start) = (scale.key(log, digit * axis.stride), entries.len());
                entries.extend_from_within(..known);
                for entry in &mut entries[start..] {
                    *entry = Entry { key: entry.key + key, code: entry.code + start as u32 };
                }
            }
        }
        Ok(Self { axes, entries })
    }

    pub fn value(&self, index: u32) -> BigUint {
        decode(&self.axes, self.entries[index as usize].code)
    }
}

fn size(axes: &[Axis]) -> u64 {
    axes.iter().map(|axis| u64::from(axis.size)).product()
}

fn decode(axes: &[Axis], code: u32) -> BigUint {
    let digits = mixed_digits(code, axes.iter().map(|axis| axis.size));
    let powers = axes.iter().zip(digits).filter(|&(_, digit)| digit > 0);
    powers.map(|(axis, digit)| axis.base.pow(digit * axis.stride)).product()
}

impl Halves {
    /// There must be a block, and few enough divisors to seek in.
    pub fn new(blocks: &[Block], bits: u64, stop: &Stop) -> Result<Self, Stopped> {
        let axis = |block: &Block| Axis { base: block.base.clone(), stride: 1, size: block.exponent + 1 };
        let mut axes: Vec<_> = blocks.iter().map(axis).collect();
        axes.sort_by_key(|axis| axis.size);
        let (all, straddler) = (size(&axes), axes.pop().expect("a list with rows has a block"));
        let total = straddler.size;
        // For a given stride, the left half takes each block that keeps it within its ideal size.
        let deal = |stride: u32| {
            let mut room = (all / 2).isqrt() / u64::from(stride);
            move |axis: &Axis| (room >= axis.size.into()).then(|| room /= u64::from(axis.size)).is_some()
        };
        let memory = |&stride: &u32| {
            let mut goes_left = deal(stride);
            let left: u64 = axes.iter().rev().filter(|axis| goes_left(axis)).map(|axis| u64::from(axis.size)).product();
            let entries = left * u64::from(stride) + size(&axes) / left * u64::from(total.div_ceil(stride));
            ENTRY_COST * entries + RUN_COST * left * u64::from(stride + total % stride)
        };
        let stride = (1..=total).min_by_key(memory).unwrap_or(1);
        let (mut left, mut right): (Vec<_>, Vec<_>) = axes.into_iter().rev().partition(deal(stride));
        let (left_size, right_size) = (size(&left), size(&right));
        left.push(Axis { base: straddler.base.clone(), stride: 1, size: stride });
        right.push(Axis { base: straddler.base, stride, size: total.div_ceil(stride) });

        let scale = Scale::new(bits);
        let tolerance = (left.len() + right.len()) as u64 + 2;
        let right_main = (right_size * u64::from(total / stride)) as usize;
        let sorted = |axes, main: usize| {
            let mut half = Half::new(axes, scale, stop)?;
            let exact = &|entry: Entry| decode(&half.axes, entry.code);
            let order = Order { tolerance, bits, exact, stop };
            let main = main.min(half.entries.len());
            let (main, rest) = half.entries.split_at_mut(main);
            order.sort(main).and_then(|()| order.sort(rest))?;
            Ok(half)
        };
        let (left, right) = match all {
            ..THREADED_FROM => (sorted(left, usize::MAX), sorted(right, right_main)),
            _ => thread::scope(|scope| {
                let (left, right) = (scope.spawn(|| sorted(left, usize::MAX)), sorted(right, right_main));
                (left.join().unwrap_or_else(|payload| panic::resume_unwind(payload)), right)
            }),
        };
        Ok(Self {
            left: left?,
            right: right?,
            right_main,
            left_short: left_size as u32 * (total % stride),
            scale,
            tolerance,
            bits,
        })
    }
}

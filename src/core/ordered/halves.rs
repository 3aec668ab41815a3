//! Two sorted tables, each about the square root of the list's length. Every product is one entry
//! of the left times one of the right.

use std::{panic, thread};

use num_bigint::BigUint;

use super::order::{HalfEntry, Keyed, Order};
use super::split::{Axis, Split, code_count, decode};
use crate::core::support::stop::{StopFlag, Stopped};

/// From this many products on, building the halves on two threads saves more than it costs.
const THREADED_FROM: u64 = 1 << 36;

/// Describes some blocks whose powers are multiplied together, and how the products compare.
pub trait Factors: Send + Sync {
    /// How keys wrap around, if they are angles.
    const WRAP: Option<Wrap> = None;

    /// Returns how many exponents, from 0, each block has.
    fn sizes(&self) -> Vec<u32>;
    /// Returns the key of the product in which every exponent is 0.
    fn origin(&self) -> u64;
    /// Returns what a block's power adds to the key, to within 1.
    fn key(&self, block: usize, exponent: u32) -> u64;
    /// Returns an exact value that sorts as the product's true key does. `key` is the estimate of
    /// that.
    fn exact(&self, exponents: &[u32], key: u64) -> BigUint;
    /// Returns the size of the largest exact value.
    fn bits(&self) -> u64;
}

/// How keys that are angles wrap around.
///
/// Each half's keys are taken modulo `period`, but their sums are not. So the right entries below
/// `repeated` come again a period later, and one period of the sums has each product once.
pub struct Wrap {
    pub period: u64,
    pub repeated: u64,
}

/// A product, as its key and the indices of its two factors in the halves.
#[derive(Clone, Copy)]
pub struct Product {
    pub key: u64,
    pub left: u32,
    pub right: u32,
}

/// A product, as the codes of its left and right factors. Those can be read without the halves.
pub type Codes = [u32; 2];

impl Keyed for Product {
    fn key(&self) -> u64 {
        self.key
    }
}

/// The two sorted tables.
pub struct Halves {
    pub split: Split,
    pub left: Vec<HalfEntry>,
    /// Two sorted parts: the main one, and from `right_main` on the split's short codes.
    pub right: Vec<HalfEntry>,
    pub right_main: usize,
}

impl Halves {
    /// Builds and sorts both halves. There must be a block, and few enough products to seek in.
    pub fn new(factors: &impl Factors, split: Split, stop: &StopFlag) -> Result<Self, Stopped> {
        let left = || left_half(factors, &split, stop);
        let right = || right_half(factors, &split, stop);
        let (left, right) = match code_count(&split.left) * code_count(&split.right) {
            ..THREADED_FROM => (left(), right()),
            _ => thread::scope(|scope| {
                let left = scope.spawn(left);
                let right = right();
                (left.join().unwrap_or_else(|payload| panic::resume_unwind(payload)), right)
            }),
        };
        let left = left?;
        let (right, right_main) = right?;
        Ok(Self { split, left, right, right_main })
    }

    pub fn codes(&self, product: Product) -> Codes {
        [self.left[product.left as usize].code, self.right[product.right as usize].code]
    }

    /// Runs `work` with the exact order of the products.
    pub fn with_order<T>(
        &self,
        factors: &impl Factors,
        stop: &StopFlag,
        work: impl FnOnce(&Order<Product>) -> T,
    ) -> T {
        let exact =
            |product: Product| exact_value(factors, &self.split, self.codes(product), product.key);
        work(&order(factors, &self.split, &exact, stop))
    }
}

fn left_half<F: Factors>(
    factors: &F,
    split: &Split,
    stop: &StopFlag,
) -> Result<Vec<HalfEntry>, Stopped> {
    let mut entries = entries(factors, &split.left, factors.origin(), stop)?;
    let exact = |entry: HalfEntry| exact_value(factors, split, [entry.code, 0], entry.key);
    order(factors, split, &exact, stop).sort(&mut entries)?;
    Ok(entries)
}

/// Builds the right half, and returns it with the length of its main part.
fn right_half<F: Factors>(
    factors: &F,
    split: &Split,
    stop: &StopFlag,
) -> Result<(Vec<HalfEntry>, usize), Stopped> {
    let mut main = entries(factors, &split.right, 0, stop)?;
    let mut short = main.split_off(split.right_short as usize);
    let exact = |entry: HalfEntry| {
        exact_value(factors, split, [0, entry.code], factors.origin() + entry.key)
    };
    for part in [&mut main, &mut short] {
        order(factors, split, &exact, stop).sort(part)?;
        if let Some(Wrap { period, repeated }) = F::WRAP {
            let len = part.len();
            let count = part.partition_point(|entry| entry.key < repeated);
            part.reserve_exact(count);
            part.extend_from_within(..count);
            for entry in part[len..].iter_mut() {
                entry.key += period;
            }
            // The entries on either side of the wrap may be near ties.
            let wrap_start = part.partition_point(|entry| entry.key < period - period / 1024);
            let wrap_end = part.partition_point(|entry| entry.key < period + period / 1024);
            order(factors, split, &exact, stop).sort(&mut part[wrap_start..wrap_end])?;
        }
    }
    let main_len = main.len();
    main.reserve_exact(short.len());
    main.append(&mut short);
    Ok((main, main_len))
}

/// Returns an entry for each code of these axes, in the order of the codes.
fn entries<F: Factors>(
    factors: &F,
    axes: &[Axis],
    origin: u64,
    stop: &StopFlag,
) -> Result<Vec<HalfEntry>, Stopped> {
    let mask = F::WRAP.map_or(u64::MAX, |wrap| wrap.period - 1);
    let mut entries = Vec::with_capacity(code_count(axes) as usize);
    entries.push(HalfEntry { key: origin, code: 0 });
    for axis in axes {
        let known = entries.len();
        for digit in 1..axis.size {
            stop.check()?;
            let key = factors.key(axis.block, digit * axis.stride);
            let start = entries.len();
            entries.extend_from_within(..known);
            for entry in &mut entries[start..] {
                *entry =
                    HalfEntry { key: (entry.key + key) & mask, code: entry.code + start as u32 };
            }
        }
    }
    Ok(entries)
}

fn exact_value(factors: &impl Factors, split: &Split, [left, right]: Codes, key: u64) -> BigUint {
    let mut exponents = vec![0; split.left.len() + split.right.len() - 1];
    for (axis, exponent) in decode(&split.left, left).chain(decode(&split.right, right)) {
        exponents[axis.block] += exponent;
    }
    factors.exact(&exponents, key)
}

fn order<'a, T>(
    factors: &impl Factors,
    split: &Split,
    exact: &'a dyn Fn(T) -> BigUint,
    stop: &'a StopFlag,
) -> Order<'a, T> {
    // Each of two keys has a term for each axis, and one for the origin.
    let terms = (split.left.len() + split.right.len() + 1) as u64;
    Order { tolerance: 2 * (terms + 1), bits: factors.bits(), exact, stop }
}

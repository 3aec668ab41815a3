//! The integer types that rows are computed in. One piece of code serves them all, and a list
//! runs in the narrowest that holds its values.

use std::ops::{Add, Div, Mul, Shr, Sub};

use ethnum::U256;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// An unsigned integer type that rows can be computed in.
pub trait Word:
    Clone
    + Ord
    + Send
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + Shr<u32, Output = Self>
{
    /// Converts a value that is known to fit.
    fn narrowed(value: BigUint) -> Self;
    /// Appends the decimal digits to `out`.
    fn push_digits(&self, out: &mut Vec<u8>);
}

/// Rewrites a row's cells with these values.
#[inline]
pub fn fill<W: Word>(cells: &mut [Vec<u8>], values: &[W]) {
    for (cell, value) in cells.iter_mut().zip(values) {
        cell.clear();
        value.push_digits(cell);
    }
}

impl Word for u128 {
    fn narrowed(value: BigUint) -> Self {
        value.to_u128().expect("the list chose a word that fits")
    }

    #[inline]
    fn push_digits(&self, out: &mut Vec<u8>) {
        let mut buffer = itoa::Buffer::new();
        let digits = match u64::try_from(*self) {
            Ok(small) => buffer.format(small),
            Err(_) => buffer.format(*self),
        };
        out.extend_from_slice(digits.as_bytes());
    }
}

impl Word for U256 {
    fn narrowed(value: BigUint) -> Self {
        Self::from_words(
            u128::narrowed(&value >> 128),
            u128::narrowed(value & BigUint::from(u128::MAX)),
        )
    }

    fn push_digits(&self, out: &mut Vec<u8>) {
        const CHUNK: u128 = 10u128.pow(19);
        if let (0, low) = self.into_words() {
            return low.push_digits(out);
        }
        let (head, tail) = self.div_rem(Self::new(CHUNK));
        head.push_digits(out);
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(tail.as_u64());
        out.resize(out.len() + 19 - digits.len(), b'0');
        out.extend_from_slice(digits.as_bytes());
    }
}

impl Word for BigUint {
    fn narrowed(value: BigUint) -> Self {
        value
    }

    fn push_digits(&self, out: &mut Vec<u8>) {
        match self.to_u128() {
            Some(small) => small.push_digits(out),
            None => out.extend_from_slice(self.to_string().as_bytes()),
        }
    }
}

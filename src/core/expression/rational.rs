//! The value of an expression for one row.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::fraction::{Exact, Fraction};
use crate::core::support::word::Word;

/// An exact fraction in lowest terms, or no value. They are ordered by size, with no value last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rational {
    /// A numerator and a denominator that fit these types.
    Short(i64, u32),
    /// A numerator and a denominator, of which at least one does not.
    Long(Box<[BigInt; 2]>),
    /// The result of a division by zero.
    Undefined,
}

impl Rational {
    #[inline]
    pub(super) fn of<T: Exact>(fraction: Fraction<T>) -> Self {
        let Fraction { numerator, denominator } = fraction.reduced();
        match numerator.to_i64().zip(denominator.to_u32()) {
            Some((numerator, denominator)) => Self::Short(numerator, denominator),
            None => Self::Long(Box::new([numerator.into(), denominator.into()])),
        }
    }

    /// Returns its numerator and its denominator.
    pub fn parts(&self) -> Option<[BigInt; 2]> {
        match self {
            Self::Short(numerator, denominator) => {
                Some([(*numerator).into(), (*denominator).into()])
            }
            Self::Long(parts) => Some((**parts).clone()),
            Self::Undefined => None,
        }
    }

    /// Returns an integer that never falls as the value rises, to decide most comparisons quickly.
    #[inline]
    pub fn floor(&self) -> i64 {
        match self {
            Self::Short(numerator, 1) => *numerator,
            Self::Short(numerator, denominator) => numerator.div_euclid((*denominator).into()),
            Self::Long(parts) => {
                let end = if parts[0].is_negative() { i64::MIN } else { i64::MAX };
                parts[0].div_floor(&parts[1]).to_i64().unwrap_or(end)
            }
            Self::Undefined => i64::MAX,
        }
    }

    /// Estimates how much memory it takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        let Self::Long(parts) = self else { return size_of::<Self>() };
        // Each of the three allocations has some overhead.
        size_of::<Self>()
            + 3 * size_of::<BigInt>()
            + 32
            + (parts[0].bits() + parts[1].bits()) as usize / 8
    }

    /// Appends it as `-7` or `24/7`, or nothing if it is undefined.
    pub fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Short(numerator, denominator) => {
                out.extend_from_slice(itoa::Buffer::new().format(*numerator).as_bytes());
                if *denominator != 1 {
                    out.push(b'/');
                    u128::from(*denominator).push_digits(out);
                }
            }
            Self::Long(parts) => {
                out.extend_from_slice(parts[0].to_string().as_bytes());
                if !parts[1].is_one() {
                    out.push(b'/');
                    parts[1].magnitude().push_digits(out);
                }
            }
            Self::Undefined => {}
        }
    }

    /// Like [`Rational::write`], but with a fixed number of decimals if those hold it exactly.
    /// `scale` is 10 to that number.
    pub fn write_decimal(&self, scale: u32, out: &mut Vec<u8>) {
        match *self {
            Self::Short(numerator, denominator) if scale.is_multiple_of(denominator) => {
                let sign = if numerator < 0 { "-" } else { "" };
                let scaled = u128::from(numerator.unsigned_abs()) * u128::from(scale / denominator);
                let (units, decimals) = scaled.div_rem(&scale.into());
                let width = scale.ilog10() as usize;
                out.extend_from_slice(format!("{sign}{units}.{decimals:0width$}").as_bytes());
            }
            _ => self.write(out),
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (&Self::Short(a, b), &Self::Short(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            (Self::Long(own), Self::Long(others)) if own[1] == others[1] => own[0].cmp(&others[0]),
            _ => match (self.parts(), other.parts()) {
                (Some([a, b]), Some([c, d])) => (a * d).cmp(&(c * b)),
                (own, others) => own.is_none().cmp(&others.is_none()),
            },
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

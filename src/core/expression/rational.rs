//! The value of an expression for one row, in a form that a sort can hold by the million.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::core::support::word::Word;
use crate::core::syntax::fraction::{Exact, Fraction};

/// An exact fraction in lowest terms, or no value. They are ordered by size, with no value last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rational {
    /// A numerator and a denominator that fit these types.
    Short(i64, u32),
    /// A numerator over 2 to a power that is too high for that, as in a value of the angle.
    Binary(i64, u8),
    /// Any other fraction.
    Long(Box<Fraction<BigInt>>),
    /// The result of a division by zero.
    Undefined,
}

impl Rational {
    #[inline]
    pub(super) fn of<T: Exact>(fraction: Fraction<T>) -> Self {
        let Fraction { numerator, denominator } = fraction.reduced();
        match numerator.to_i64().zip(denominator.to_u32()) {
            Some((numerator, denominator)) => Self::Short(numerator, denominator),
            None => Self::of_long(numerator, denominator),
        }
    }

    fn of_long<T: Exact>(numerator: T, denominator: T) -> Self {
        match numerator.to_i64().zip(denominator.to_u64().filter(|value| value.is_power_of_two())) {
            Some((numerator, power)) => Self::Binary(numerator, power.ilog2() as u8),
            None => Self::Long(
                Fraction { numerator: numerator.into(), denominator: denominator.into() }.into(),
            ),
        }
    }

    /// Returns its numerator and its denominator, if they fit these types.
    #[inline]
    fn short_parts(&self) -> Option<(i64, u64)> {
        match *self {
            Self::Short(numerator, denominator) => Some((numerator, denominator.into())),
            Self::Binary(numerator, exponent) => Some((numerator, 1 << exponent)),
            Self::Long(_) | Self::Undefined => None,
        }
    }

    /// Returns it in big integers; `None` if it is undefined.
    pub(in crate::core) fn to_fraction(&self) -> Option<Fraction<BigInt>> {
        if let Self::Long(fraction) = self {
            return Some((**fraction).clone());
        }
        let (numerator, denominator) = self.short_parts()?;
        Some(Fraction { numerator: numerator.into(), denominator: denominator.into() })
    }

    /// Returns an integer that never falls as the value rises, to decide most comparisons quickly.
    #[inline]
    pub fn floor(&self) -> i64 {
        match self {
            Self::Short(numerator, 1) => *numerator,
            Self::Short(numerator, denominator) => numerator.div_euclid((*denominator).into()),
            Self::Binary(numerator, exponent) => numerator >> exponent,
            Self::Long(parts) => {
                let end = if parts.numerator.is_negative() { i64::MIN } else { i64::MAX };
                parts.numerator.div_floor(&parts.denominator).to_i64().unwrap_or(end)
            }
            Self::Undefined => i64::MAX,
        }
    }

    /// Returns s and k for which it is about s × 2^k more than `origin`, whatever its size; `None` if either
    /// is undefined. The subtraction is exact, so values with many digits in common are told apart.
    #[inline]
    pub fn approximate_from(&self, origin: &Self) -> Option<(f64, i64)> {
        if let (&Self::Short(own, 1), &Self::Short(other, 1)) = (self, origin)
            && let Some(difference) = own.checked_sub(other)
        {
            return Some((difference as f64, 0));
        }
        if let Some(((a, b), (c, d))) = self.short_parts().zip(origin.short_parts())
            && let Some(top) =
                (i128::from(a) * i128::from(d)).checked_sub(i128::from(c) * i128::from(b))
        {
            return Some((top as f64 / (b as f64 * d as f64), 0));
        }
        let (own, other) = (self.to_fraction()?, origin.to_fraction()?);
        let leading = |value: BigInt| {
            let dropped = value.bits().saturating_sub(u64::BITS.into());
            Some(((value >> dropped).to_f64()?, dropped as i64))
        };
        let (top, up) =
            leading(own.numerator * &other.denominator - other.numerator * &own.denominator)?;
        let (bottom, down) = leading(own.denominator * other.denominator)?;
        Some((top / bottom, up - down))
    }

    /// Returns the greatest integer that is not above it.
    pub fn whole_part(&self) -> Self {
        let floor =
            |own: Fraction<BigInt>| Fraction::whole(own.numerator.div_floor(&own.denominator));
        self.to_fraction().map(floor).map_or(Self::Undefined, Self::of)
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Self::Short(_, 1))
            || matches!(self, Self::Long(own) if own.denominator.is_one())
    }

    /// Estimates how much memory it takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        let Self::Long(parts) = self else { return size_of::<Self>() };
        // Each of the three allocations has some overhead.
        size_of::<Self>()
            + 3 * size_of::<BigInt>()
            + 32
            + (parts.numerator.bits() + parts.denominator.bits()) as usize / 8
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
                out.extend_from_slice(parts.numerator.to_string().as_bytes());
                if !parts.denominator.is_one() {
                    out.push(b'/');
                    parts.denominator.magnitude().push_digits(out);
                }
            }
            Self::Binary(..) => {
                Self::Long(self.to_fraction().expect("it has a value").into()).write(out)
            }
            Self::Undefined => {}
        }
    }

    /// Appends it as a decimal with so many places, which must hold it exactly.
    pub fn write_decimal(&self, places: u8, out: &mut Vec<u8>) {
        let scale = 10u32.checked_pow(places.into());
        let (is_negative, digits) = match (self, scale) {
            (&Self::Short(numerator, denominator), Some(scale)) => {
                let scaled = u128::from(numerator.unsigned_abs()) * u128::from(scale / denominator);
                (numerator < 0, scaled.to_string())
            }
            _ => {
                let Some(Fraction { numerator, denominator }) = self.to_fraction() else { return };
                let scaled = numerator * BigInt::from(10).pow(places.into()) / denominator;
                (scaled.is_negative(), scaled.magnitude().to_string())
            }
        };
        let places = usize::from(places);
        let digits = format!("{digits:0>0$}", places + 1);
        let (units, decimals) = digits.split_at(digits.len() - places);
        let sign = if is_negative { "-" } else { "" };
        let point = if places > 0 { "." } else { "" };
        for part in [sign, units, point, decimals] {
            out.extend_from_slice(part.as_bytes());
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(((a, b), (c, d))) = self.short_parts().zip(other.short_parts()) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let order = match (self, other) {
            (Self::Long(own), Self::Long(others)) => own.compare(others),
            _ => match (self.to_fraction(), other.to_fraction()) {
                (Some(own), Some(others)) => own.compare(&others),
                (own, others) => Ok(own.is_none().cmp(&others.is_none())),
            },
        };
        order.unwrap_or_else(|_| unreachable!("big integers do not overflow"))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

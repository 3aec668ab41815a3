//! Exact fractions over any integer type. In a machine type each operation says when it overflows,
//! so that the caller can start again in a wider one.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive, Signed, ToPrimitive};

/// An integer type that an expression can be evaluated in.
pub trait Exact:
    Clone
    + Integer
    + Roots
    + Signed
    + CheckedAdd
    + CheckedSub
    + CheckedMul
    + FromPrimitive
    + ToPrimitive
    + Into<BigInt>
{
    /// Whether it is a machine type, which can overflow.
    const IS_BOUNDED: bool = true;

    /// Converts a value that does not fit an `i128`, if this type can hold it.
    fn from_long(_value: &BigInt) -> Option<Self> {
        None
    }

    /// Returns how many bits it has, if the type has no bound of its own, and otherwise 0.
    fn unbounded_bits(&self) -> u64 {
        0
    }
}

impl Exact for i64 {}
impl Exact for i128 {}

impl Exact for BigInt {
    const IS_BOUNDED: bool = false;

    fn from_long(value: &BigInt) -> Option<Self> {
        Some(value.clone())
    }

    fn unbounded_bits(&self) -> u64 {
        self.bits()
    }
}

/// Why part of an expression has no value.
#[derive(Clone, Copy)]
pub enum Fault {
    /// It does not fit the integer type.
    Overflow,
    /// It divides by zero, is 0^0, or is a function of a value outside its domain.
    Undefined,
    /// It has more bits than it may.
    TooLarge,
    /// An exponent is not a whole number.
    FractionalExponent,
    Stopped,
}

/// An operation on two numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Remainder,
    Power,
    Gcd,
    Min,
    Max,
}

/// An operation on one number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Negate,
    Abs,
    Floor,
    /// Rounds to this many decimals, with halves away from zero.
    Round(u8),
    /// The square root, rounded down.
    Isqrt,
}

/// A fraction with a positive denominator. It is reduced only on request, as a gcd is slow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction<T> {
    pub numerator: T,
    pub denominator: T,
}

#[inline]
fn product<T: Exact>(a: &T, b: &T) -> Result<T, Fault> {
    a.checked_mul(b).ok_or(Fault::Overflow)
}

impl<T: Exact> Fraction<T> {
    pub fn whole(numerator: T) -> Self {
        Self { numerator, denominator: T::one() }
    }

    /// Applies an operator. A power of over `max_bits` is refused before it is computed.
    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, max_bits: u64) -> Result<Self, Fault> {
        match operator {
            Operator::Plus => self.plus(other),
            Operator::Minus => self.plus(other.negated()?),
            Operator::Times => self.times(other),
            Operator::Over => self.times(other.inverted()?),
            Operator::Remainder => self.remainder(other),
            Operator::Power => self.power(&other, max_bits),
            Operator::Gcd => self.gcd(other),
            Operator::Min => Ok(if self.compare(&other)?.is_le() { self } else { other }),
            Operator::Max => Ok(if self.compare(&other)?.is_ge() { self } else { other }),
        }
    }

    #[inline]
    pub fn call(self, function: Function) -> Result<Self, Fault> {
        let is_negative = self.numerator.is_negative();
        let floor = || self.numerator.div_floor(&self.denominator);
        match function {
            Function::Abs if !is_negative => Ok(self),
            Function::Negate | Function::Abs => self.negated(),
            Function::Floor => Ok(Self::whole(floor())),
            Function::Round(places) => self.rounded(places),
            Function::Isqrt if is_negative => Err(Fault::Undefined),
            Function::Isqrt => Ok(Self::whole(floor().sqrt())),
        }
    }

    fn rounded(self, places: u8) -> Result<Self, Fault> {
        let ten = T::from_u8(10).expect("every type holds it");
        let scale = num_traits::checked_pow(ten, places.into()).ok_or(Fault::Overflow)?;
        let (mut numerator, rest) = product(&self.numerator, &scale)?.div_rem(&self.denominator);
        if rest.abs() >= self.denominator - rest.abs() {
            numerator = numerator + rest.signum();
        }
        Ok(Self { numerator, denominator: scale })
    }

    /// Returns the greatest common divisor, which only whole numbers have.
    fn gcd(self, other: Self) -> Result<Self, Fault> {
        let whole = |value: Self| value.call(Function::Abs)?.to_whole().ok_or(Fault::Undefined);
        Ok(Self::whole(whole(self)?.gcd(&whole(other)?)))
    }

    /// Returns its value if that is a whole number.
    pub fn to_whole(&self) -> Option<T> {
        if self.denominator.is_one() {
            return Some(self.numerator.clone());
        }
        let (quotient, rest) = self.numerator.div_rem(&self.denominator);
        rest.is_zero().then_some(quotient)
    }

    /// Returns it in lowest terms.
    pub fn reduced(self) -> Self {
        if self.denominator.is_one() {
            return self;
        }
        let gcd = self.numerator.mod_floor(&self.denominator).gcd(&self.denominator);
        Self { numerator: self.numerator / gcd.clone(), denominator: self.denominator / gcd }
    }

    /// Returns both numerators over one denominator, and then that.
    #[inline]
    fn aligned(self, other: Self) -> Result<[T; 3], Fault> {
        if self.denominator == other.denominator {
            return Ok([self.numerator, other.numerator, self.denominator]);
        }
        Ok([
            product(&self.numerator, &other.denominator)?,
            product(&other.numerator, &self.denominator)?,
            product(&self.denominator, &other.denominator)?,
        ])
    }

    #[inline]
    pub fn compare(&self, other: &Self) -> Result<Ordering, Fault> {
        if self.denominator == other.denominator {
            return Ok(self.numerator.cmp(&other.numerator));
        }
        let own = product(&self.numerator, &other.denominator)?;
        Ok(own.cmp(&product(&other.numerator, &self.denominator)?))
    }

    #[inline]
    pub fn negated(self) -> Result<Self, Fault> {
        let numerator = T::zero().checked_sub(&self.numerator).ok_or(Fault::Overflow)?;
        Ok(Self { numerator, ..self })
    }

    #[inline]
    fn plus(self, other: Self) -> Result<Self, Fault> {
        let [a, b, denominator] = self.aligned(other)?;
        Ok(Self { numerator: a.checked_add(&b).ok_or(Fault::Overflow)?, denominator })
    }

    #[inline]
    fn times(self, other: Self) -> Result<Self, Fault> {
        Ok(Self {
            numerator: product(&self.numerator, &other.numerator)?,
            denominator: product(&self.denominator, &other.denominator)?,
        })
    }

    fn inverted(self) -> Result<Self, Fault> {
        if self.numerator.is_zero() {
            return Err(Fault::Undefined);
        }
        let sign = self.numerator.signum();
        Ok(Self {
            numerator: product(&self.denominator, &sign)?,
            denominator: product(&self.numerator, &sign)?,
        })
    }

    /// Returns what is left after rounding the quotient down, which has the sign of the divisor.
    fn remainder(self, divisor: Self) -> Result<Self, Fault> {
        if divisor.numerator.is_zero() {
            return Err(Fault::Undefined);
        }
        // The most negative machine integer cannot be divided by −1.
        if divisor.numerator.is_negative() {
            return self.negated()?.remainder(divisor.negated()?)?.negated();
        }
        let [a, b, denominator] = self.aligned(divisor)?;
        Ok(Self { numerator: a.mod_floor(&b), denominator })
    }

    /// Raises it to a whole power.
    fn power(self, exponent: &Self, max_bits: u64) -> Result<Self, Fault> {
        let exponent = exponent.to_whole().ok_or(Fault::FractionalExponent)?;
        if exponent.is_zero() && self.numerator.is_zero() {
            return Err(Fault::Undefined);
        }
        let base = if exponent.is_negative() { self.inverted()? } else { self };
        let base = base.reduced();
        let is_unit_or_zero = base.denominator.is_one()
            && base.numerator.to_i64().is_some_and(|value| (-1..=1).contains(&value));
        let count = match exponent.to_i64() {
            Some(0) => 0,
            _ if is_unit_or_zero => 2 - u64::from(exponent.is_odd()),
            count => count.map_or(u64::MAX, i64::unsigned_abs),
        };
        if count.saturating_mul(base.bits().saturating_sub(1).max(1)) > max_bits {
            return Err(Fault::TooLarge);
        }
        let raised =
            |value: T| num_traits::checked_pow(value, count as usize).ok_or(Fault::Overflow);
        Ok(Self { numerator: raised(base.numerator)?, denominator: raised(base.denominator)? })
    }

    /// Returns the length of its longer part, in a type that has no bound of its own.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.numerator.unbounded_bits().max(self.denominator.unbounded_bits())
    }
}

//! The angle opposite x, in degrees, before it is rounded for a cell.
//!
//! By Niven's theorem the only acute angle with a rational tangent and a rational number of degrees is
//! 45°, which no triple has. So an angle differs from every fraction, and enough bits tell how.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Float, One, Signed, Zero};

use crate::core::support::stop::StopFlag;
use crate::core::syntax::fraction::{Exact, Fault, Fraction};

/// The bits that are computed first. They are more than 15 digits need.
const FIRST_BITS: u64 = 64;
/// The bits beyond those, which absorb the error of up to 2^30 terms.
const GUARD_BITS: u64 = 40;

/// Returns the angle of machine-sized legs to 15 significant digits, if that fits the type.
///
/// It is a float's exact value. The two conversions, the arctangent and the change to degrees each
/// have a relative error of about 2^-53.
#[inline]
pub fn of_short_legs<T: Exact>(x: i128, y: i128) -> Option<Fraction<T>> {
    let (mantissa, exponent, _) = (x as f64).atan2(y as f64).to_degrees().integer_decode();
    let denominator =
        1i128.checked_shl(exponent.unsigned_abs().into()).filter(|&power| power > 0)?;
    Some(Fraction { numerator: T::from_u64(mantissa)?, denominator: T::from_i128(denominator)? })
}

/// Returns the angle of any legs, to more than 15 significant digits.
pub fn of_legs(x: &BigInt, y: &BigInt, stop: &StopFlag) -> Result<Fraction<BigInt>, Fault> {
    let Fraction { numerator, denominator } = smaller_angle(x.min(y), x.max(y), FIRST_BITS, stop)?;
    let numerator = if x < y { numerator } else { &denominator * 90 - numerator };
    Ok(Fraction { numerator, denominator })
}

/// Compares the angle with a number, exactly.
pub fn compare(
    x: &BigInt,
    y: &BigInt,
    number: Fraction<BigInt>,
    stop: &StopFlag,
) -> Result<Ordering, Fault> {
    let Fraction { numerator, denominator } = number;
    if x > y {
        let complement = Fraction { numerator: &denominator * 90 - numerator, denominator };
        return Ok(compare(y, x, complement, stop)?.reverse());
    }
    // The longest sides would take long to tell from 45°.
    if numerator >= &denominator * 45 {
        return Ok(Ordering::Less);
    }
    let mut bits = FIRST_BITS;
    loop {
        let angle = smaller_angle(x, y, bits, stop)?;
        let own = angle.numerator * &denominator;
        let difference = &own - &numerator * angle.denominator;
        if difference.abs() << bits > own {
            return Ok(difference.cmp(&BigInt::ZERO));
        }
        bits *= 2;
    }
}

/// Returns the angle opposite the shorter leg, with a relative error below 2^-`bits`.
///
/// Euler's series gives the arctangent of x/y as xy/z² times a sum in x²/z². For x = y it is π/4.
fn smaller_angle(
    x: &BigInt,
    y: &BigInt,
    bits: u64,
    stop: &StopFlag,
) -> Result<Fraction<BigInt>, Fault> {
    let bits = bits + GUARD_BITS;
    let z_squared = x * x + y * y;
    let own = euler_sum(&(((x * x) << bits) / &z_squared), bits, stop)?;
    let for_equal_legs = euler_sum(&(BigInt::one() << (bits - 1)), bits, stop)?;
    let numerator: BigInt = x * y * own * 90;
    let denominator = z_squared * for_equal_legs;
    // Only the leading bits of the quotient mean anything.
    let shift = (bits + denominator.bits()).saturating_sub(numerator.bits());
    Ok(Fraction {
        numerator: (numerator << shift) / denominator,
        denominator: BigInt::one() << shift,
    })
}

/// Returns 1 + (2/3)s + (2·4)/(3·5)s² + …, for s up to 1/2. Both are in units of 2^-`bits`.
fn euler_sum(s: &BigInt, bits: u64, stop: &StopFlag) -> Result<BigInt, Fault> {
    let mut sum = BigInt::ZERO;
    let mut term = BigInt::one() << bits;
    let mut even = 0u64;
    while !term.is_zero() {
        stop.check().map_err(|_| Fault::Stopped)?;
        sum += &term;
        even += 2;
        term = ((term * s) >> bits) * even / (even + 1);
    }
    Ok(sum)
}

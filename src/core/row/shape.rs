//! The shape of a right triangle, whatever its size.

use num_bigint::BigUint;
use num_traits::One;

use crate::core::ordered::angle::Angle;
use crate::core::support::arithmetic::distance;

/// The fraction rise/run = x/(y + z), which is the tangent of half the angle opposite x. It rises
/// down every list of one n.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub rise: BigUint,
    pub run: BigUint,
}

impl Shape {
    /// Returns the shape with an angle of `part`/`whole` of a right angle, to 26 decimal places.
    pub fn of_angle(part: &BigUint, whole: &BigUint) -> Self {
        let half_angle = (part << (Angle::BITS - 1)) / whole;
        let mut rise = BigUint::ZERO;
        let run = BigUint::one() << Angle::BITS;
        for bit in (0..Angle::BITS.into()).rev() {
            rise.set_bit(bit, true);
            rise.set_bit(bit, BigUint::from(Angle::of(&run, &rise).0) <= half_angle);
        }
        Self { rise, run }
    }

    /// Returns the tangent of half the angle between the two, as a numerator and a denominator.
    pub fn distance(&self, other: &Self) -> (BigUint, BigUint) {
        let apart = distance(&(&self.rise * &other.run), &(&other.rise * &self.run));
        (apart, &self.run * &other.run + &self.rise * &other.rise)
    }
}

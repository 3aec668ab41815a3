//! A Pythagorean triple, and its measures.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::shape::Shape;
use crate::core::factor::factorization::Factorization;
use crate::core::ordered::angle::Angle;
use crate::core::support::arithmetic::{divide_out, gcd};
use crate::core::syntax::column::{ANGLE_UNITS, Column};

/// Whole numbers with x² + y² = z².
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triple {
    pub x: BigUint,
    pub y: BigUint,
    pub z: BigUint,
}

/// Euclid's parameters: coprime, of opposite parity, and with u > v. The triple is its gcd times
/// (u² − v², 2uv, u² + v²), with the legs in either order.
#[derive(Debug, PartialEq, Eq)]
pub struct Euclid {
    pub u: BigUint,
    pub v: BigUint,
    /// Whether x comes from u² − v², and y from 2uv.
    pub x_is_difference: bool,
}

/// A triple as (s² − t², 2st, s² + t²) or (2st, s² − t², s² + t²), with its gcd absorbed into s and
/// t.
///
/// This is the form of Asmaryan's paper, which calls them k and l. In it an odd x is the difference and an even x is twice
/// the product. s and t may be irrational: they are `s_multiple`·√`radicand` and
/// `t_multiple`·√`radicand`.
#[derive(Debug, PartialEq, Eq)]
pub struct AbsorbedForm {
    pub s_multiple: BigUint,
    pub t_multiple: BigUint,
    /// A square-free number.
    pub radicand: BigUint,
    /// Whether x is s² − t².
    pub x_is_difference: bool,
}

/// The most decimals of a degree that [`rounded_degrees`] gets right.
pub const MAX_ANGLE_DECIMALS: u32 = 22;

/// Returns the angle of a right triangle that is between the hypotenuse and the leg `adjacent`, in
/// degrees times 10^`decimals`, rounded.
pub fn rounded_degrees(opposite: &BigUint, adjacent: &BigUint, decimals: u32) -> BigUint {
    let scale = BigUint::from(10u8).pow(decimals) * 90u8;
    let doubled = (scale * Angle::of(adjacent, opposite).0) >> (Angle::BITS - 1);
    (doubled + 1u8) / 2u8
}

/// Returns the angle opposite x, in [`ANGLE_UNITS`] to the degree, rounded; `None` if it is so near
/// half a unit that the error of a float could round it the wrong way.
pub(super) fn quick_angle(x: u128, y: u128) -> Option<u32> {
    let angle = (x as f64).atan2(y as f64).to_degrees() * f64::from(ANGLE_UNITS);
    ((angle.fract() - 0.5).abs() > 1e-4).then_some(angle.round() as u32)
}

impl Triple {
    pub fn sides(&self) -> [&BigUint; 3] {
        [&self.x, &self.y, &self.z]
    }

    /// Returns the same triangle with x < y.
    pub fn sorted(self) -> Self {
        if self.x < self.y { self } else { self.swapped() }
    }

    /// Returns it as n's list has it: with n first if that is a leg, and otherwise with x < y.
    pub fn as_listed(&self, n: &BigUint) -> Self {
        match self.clone().sorted() {
            sorted if sorted.y == *n => sorted.swapped(),
            sorted => sorted,
        }
    }

    pub fn swapped(self) -> Self {
        Self { x: self.y, y: self.x, z: self.z }
    }

    pub fn value(&self, column: Column) -> Option<BigUint> {
        let Self { x, y, z } = self;
        Some(match column {
            Column::X => x.clone(),
            Column::Y => y.clone(),
            Column::Z => z.clone(),
            Column::Gcd => self.gcd(),
            Column::Perimeter => x + y + z,
            Column::Area => x * y / 2u8,
            Column::Inradius => (x + y - z) / 2u8,
            Column::Angle => self.angle_in_units().into(),
            Column::U => self.euclid(&self.gcd()).u,
            Column::V => self.euclid(&self.gcd()).v,
            _ => return None,
        })
    }

    pub fn gcd(&self) -> BigUint {
        // z − y is often far shorter than the sides.
        gcd(&gcd(&(&self.z - &self.y), &self.x), &self.y)
    }

    /// Returns the gcd of the sides, from the factors of the n that it is a row of. At 20,000
    /// digits a real gcd takes longer than a frame.
    pub fn multiple(&self, n: &Factorization) -> BigUint {
        let powers = n.powers_in(&(&self.z - &self.y)).into_iter().map(|(power, in_gap)| {
            let max = in_gap.min(power.exponent);
            let mut rest = &self.y % power.base.pow(max);
            power.base.pow(if rest.is_zero() { max } else { divide_out(&mut rest, &power.base) })
        });
        powers.product()
    }

    /// Returns Euclid's parameters, given the gcd of the sides.
    pub fn euclid(&self, gcd: &BigUint) -> Euclid {
        let x_is_difference = (&self.x / gcd).is_odd();
        let difference = if x_is_difference { &self.x } else { &self.y };
        let root = |twice: BigUint| (twice / gcd / 2u8).sqrt();
        Euclid { u: root(&self.z + difference), v: root(&self.z - difference), x_is_difference }
    }

    /// Returns the paper's form of a triple whose leg x has the factors `n`.
    pub fn absorbed_form(&self, n: &Factorization) -> AbsorbedForm {
        let x_is_difference = self.x.is_odd();
        let difference = if x_is_difference { &self.x } else { &self.y };
        let divisor = (&self.z - &self.y) >> u8::from(!x_is_difference);
        let odd_powers =
            n.powers_in(&divisor).into_iter().filter(|(_, exponent)| exponent.is_odd());
        let radicand: BigUint = odd_powers.map(|(power, _)| &power.base).product();
        let root = |twice: BigUint| (twice / 2u8 / &radicand).sqrt();
        AbsorbedForm {
            s_multiple: root(&self.z + difference),
            t_multiple: root(&self.z - difference),
            radicand,
            x_is_difference,
        }
    }

    pub fn shape(&self) -> Shape {
        Shape { rise: self.x.clone(), run: &self.y + &self.z }
    }

    /// Returns the angle opposite x, in [`ANGLE_UNITS`] to the degree, rounded.
    fn angle_in_units(&self) -> u32 {
        let sides = self.x.to_u128().zip(self.y.to_u128());
        if let Some(angle) = sides.and_then(|(x, y)| quick_angle(x, y)) {
            return angle;
        }
        let angle = rounded_degrees(&self.x, &self.y, ANGLE_UNITS.ilog10());
        angle.try_into().expect("an acute angle fits")
    }

    /// Returns the angle opposite x, in hundredths of a degree, rounded.
    pub fn angle(&self) -> u32 {
        let hundredths = rounded_degrees(&self.x, &self.y, 2);
        hundredths.try_into().expect("an acute angle has at most 9000 hundredths")
    }
}

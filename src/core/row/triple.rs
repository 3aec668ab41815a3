//! A Pythagorean triple, and its measures.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::column::Column;
use super::shape::Shape;
use crate::core::factor::factorization::Factorization;
use crate::core::ordered::angle::Angle;
use crate::core::support::arithmetic::{divide_out, gcd};

/// Whole numbers with x² + y² = z².
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triple {
    pub x: BigUint,
    pub y: BigUint,
    pub z: BigUint,
}

/// Euclid's parameters are u = k√r and v = l√r. One leg is u² − v², and the other 2uv.
#[derive(Debug, PartialEq, Eq)]
pub struct Euclid {
    pub k: BigUint,
    pub l: BigUint,
    pub r: BigUint,
    /// Whether x is the leg u² − v².
    pub x_is_difference: bool,
}

impl Triple {
    pub fn sides(&self) -> [&BigUint; 3] {
        [&self.x, &self.y, &self.z]
    }

    /// Returns the same triangle with x < y.
    pub fn sorted(self) -> Self {
        if self.x < self.y { self } else { Self { x: self.y, y: self.x, z: self.z } }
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

    /// The parameters of its primitive triple, scaled.
    pub fn euclid(&self, n: &Factorization) -> Euclid {
        let multiple = self.multiple(n);
        let odd_leg = if (&self.x / &multiple).is_odd() { &self.x } else { &self.y };
        self.euclid_with(odd_leg, &multiple, n)
    }

    /// The parameters in which `leg` is k² − l², where r is the square-free part of `scale`.
    pub fn euclid_with(&self, leg: &BigUint, scale: &BigUint, n: &Factorization) -> Euclid {
        let odd_powers = n.powers_in(scale).into_iter().filter(|(_, exponent)| exponent.is_odd());
        let r: BigUint = odd_powers.map(|(power, _)| &power.base).product();
        let root = |twice: BigUint| (twice / 2u8 / &r).sqrt();
        Euclid {
            k: root(&self.z + leg),
            l: root(&self.z - leg),
            r,
            x_is_difference: *leg == self.x,
        }
    }

    pub fn shape(&self) -> Shape {
        Shape { rise: self.x.clone(), run: &self.y + &self.z }
    }

    /// Returns the angle opposite x, in hundredths of a degree, rounded.
    pub fn angle(&self) -> u32 {
        let doubled = (Angle::of(&self.y, &self.x).0 * 9000) >> (Angle::BITS - 1);
        doubled.div_ceil(2) as u32
    }
}

//! Approximate values of any size, and the span of some of them.

use crate::core::expression::Rational;

/// The number `value` × 10^`exponent`. The exponent is 0 unless the number is too large or too small
/// for a float.
#[derive(Clone, Copy)]
pub struct Coordinate {
    value: f64,
    exponent: i32,
}

/// The least and the greatest of some coordinates, in units of 10^`exponent`.
#[derive(Clone, Copy)]
pub struct Span {
    pub min: f64,
    pub max: f64,
    pub exponent: i32,
    /// Whether they are all whole, so that no tick should lie between two integers.
    pub is_whole: bool,
}

impl Coordinate {
    /// Returns `None` if the value is undefined.
    pub fn of(value: &Rational) -> Option<Self> {
        let (significand, bits) = value.approximate()?;
        if bits.abs() < f64::MAX_EXP as i64 / 2 {
            return Some((significand * 2f64.powi(bits as i32)).into());
        }
        let digits = bits as f64 * std::f64::consts::LOG10_2;
        Some(Self { value: significand * 10f64.powf(digits.fract()), exponent: digits as i32 })
    }

    /// Returns it in units of 10^`exponent`.
    pub fn in_unit(self, exponent: i32) -> f64 {
        if exponent == self.exponent || self.value == 0.0 {
            self.value
        } else {
            self.value * 10f64.powi(self.exponent - exponent)
        }
    }
}

impl From<f64> for Coordinate {
    fn from(value: f64) -> Self {
        Self { value, exponent: 0 }
    }
}

impl Span {
    pub const EMPTY: Self = Self { min: f64::MAX, max: f64::MIN, exponent: 0, is_whole: true };

    pub fn include(&mut self, coordinate: Coordinate) {
        // 0 is the same in every unit, so only the other values choose one.
        if coordinate.value != 0.0 {
            if self.min >= 0.0 && self.max <= 0.0 {
                self.exponent = coordinate.exponent;
            } else if coordinate.exponent > self.exponent {
                [self.min, self.max] = self.ends().map(|end| end.in_unit(coordinate.exponent));
                self.exponent = coordinate.exponent;
            }
        }
        let value = coordinate.in_unit(self.exponent);
        self.min = self.min.min(value);
        self.max = self.max.max(value);
        self.is_whole &= coordinate.exponent >= 0 && coordinate.value.fract() == 0.0;
    }

    pub fn ends(self) -> [Coordinate; 2] {
        [self.min, self.max].map(|value| Coordinate { value, exponent: self.exponent })
    }
}

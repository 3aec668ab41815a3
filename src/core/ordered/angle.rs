//! Angles in fixed point, computed in integers so that their error is known.

use ethnum::{I256, U256};
use num_bigint::BigUint;

use crate::core::support::word::Word;

/// The size of a direction's longer side while it is worked on. Its square fits 256 bits.
const SIDE_BITS: u32 = 120;

/// An angle in units of 2^-90 of a quarter turn. It is off by less than 2 units.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Angle(pub u128);

impl Angle {
    pub const BITS: u32 = 90;

    /// Returns the angle of re + i·im, which must not be 0.
    pub fn of(re: &BigUint, im: &BigUint) -> Self {
        let bits = re.bits().max(im.bits());
        let scaled = |side: &BigUint| U256::narrowed((side << SIDE_BITS) >> bits).as_i256();
        let mut re = scaled(re);
        let mut im = scaled(im);
        let mut angle = 0;
        // Squaring doubles the angle, which brings up the next bit.
        for _ in 0..Self::BITS {
            (re, im) = (re * re - im * im, re * im * 2);
            let has_turned = re <= I256::ZERO;
            if has_turned {
                (re, im) = (im, -re);
            }
            angle = 2 * angle + u128::from(has_turned);
            let excess = 256 - (re | im).leading_zeros() - SIDE_BITS;
            re >>= excess;
            im >>= excess;
        }
        Self(angle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::testing::random_bits;

    #[test]
    fn angles_add_when_gaussian_integers_multiply() {
        assert_eq!(Angle::of(&1u8.into(), &1u8.into()).0, 1 << 89);
        let mut rng = fastrand::Rng::with_seed(3);
        for bits in 2..400 {
            let [a, b, c, d] = [bits + 1, rng.u64(1..bits), 70, rng.u64(1..69)]
                .map(|bits| random_bits(&mut rng, bits));
            let whole = Angle::of(&(&a * &c - &b * &d), &(&a * &d + &b * &c));
            assert!(whole.0.abs_diff(Angle::of(&a, &b).0 + Angle::of(&c, &d).0) <= 2);
        }
    }
}

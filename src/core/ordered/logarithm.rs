//! Base-2 logarithms in fixed point, computed in integers so that their error is known.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

const FRACTION_BITS: u32 = 62;

/// A base-2 logarithm in units of 2^-62. It is never too high, and less than 2^-60 too low.
#[derive(Clone, Copy)]
pub struct Log(u128);

impl Log {
    pub fn of(value: &BigUint) -> Self {
        let bits = value.bits().max(1);
        let top = if bits > 64 { value >> (bits - 64) } else { value << (64 - bits) };
        let mut mantissa = top.to_u128().expect("only 64 bits were kept");
        let mut log = u128::from(bits - 1);
        // Squaring the mantissa doubles its logarithm, which brings up the next bit.
        for _ in 0..FRACTION_BITS {
            let square = mantissa * mantissa;
            let bit = square >> 127;
            mantissa = square >> (63 + bit);
            log = 2 * log + bit;
        }
        Self(log)
    }
}

/// Turns logarithms into keys below 2^60, for the divisors of a number of a given size.
///
/// A key that is the sum of k others is less than k + 1 too low: each loses less than 1 to the
/// shift, and their logarithms' errors come to less than 1 together.
#[derive(Clone, Copy)]
pub struct Scale {
    shift: u32,
}

impl Scale {
    pub fn new(bits: u64) -> Self {
        Self { shift: bits.max(1).ilog2() + 1 + FRACTION_BITS - 60 }
    }

    /// Returns the key of a base with this logarithm, raised to `exponent`.
    pub fn key(self, log: Log, exponent: u32) -> u64 {
        ((log.0 * u128::from(exponent)) >> self.shift) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::testing::random_bits;

    #[test]
    fn logarithms_are_within_their_stated_error() {
        // ⌊2^62 · log₂ 3⌋ and ⌊2^62 · log₂ 10⌋, from PARI/GP.
        for (value, exact) in [(3u8, 7309349404307464679u128), (10, 15319689349413178110)] {
            assert!((exact - 3..=exact).contains(&Log::of(&value.into()).0));
        }
        let mut rng = fastrand::Rng::with_seed(2);
        for bits in 1..400 {
            let a = random_bits(&mut rng, bits);
            let b = random_bits(&mut rng, 70);
            let sum = Log::of(&a).0 + Log::of(&b).0;
            let whole = Log::of(&(a * b)).0;
            assert!(sum + 8 > whole && whole + 4 > sum);
        }
    }
}

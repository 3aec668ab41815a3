//! Arithmetic modulo an odd number.
//!
//! Up to 1,530 bits it is Montgomery's, on arrays whose length the compiler knows, with no
//! division, comparison or allocation. Past that, num-bigint's products cost more than its
//! allocations.

use num_bigint::BigUint;

use crate::core::support::stop::Stopped;

/// How many bits a ring needs above the modulus n, so that any two values below 8n have a product
/// below 2n.
pub const SPARE_BITS: u64 = 6;

/// Arithmetic modulo an odd n.
///
/// Residues are not fully reduced, so only their `value`s can be compared. Products and fresh
/// residues are below 2n. `add` takes two of those; `sub` takes those or their sums.
pub trait Ring: Sync {
    type Residue: Clone;

    fn modulus(&self) -> &BigUint;
    /// Converts an integer to this ring's form.
    fn residue(&self, value: u64) -> Self::Residue;
    /// Converts a residue back to the integer from 0 to n − 1.
    fn value(&self, a: &Self::Residue) -> BigUint;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;

    #[inline(always)]
    fn square(&self, a: &Self::Residue) -> Self::Residue {
        self.mul(a, a)
    }

    /// Returns the gcd of a residue and the modulus.
    fn common_factor(&self, a: &Self::Residue) -> BigUint {
        crate::core::support::arithmetic::gcd(&self.value(a), self.modulus())
    }

    /// Returns `base` to the power `exponent`. It calls `step` with the number of bits that are
    /// done, which may stop the work.
    fn pow(
        &self,
        base: u64,
        exponent: &BigUint,
        step: impl Fn(u64) -> Result<(), Stopped>,
    ) -> Result<Self::Residue, Stopped> {
        let base = self.residue(base);
        let mut power = self.residue(1);
        for (done, bit) in (0..).zip(bits_from_top(exponent)) {
            step(done)?;
            power = self.square(&power);
            if bit {
                power = self.mul(&power, &base);
            }
        }
        Ok(power)
    }
}

pub fn bits_from_top(value: &BigUint) -> impl Iterator<Item = bool> {
    (0..value.bits()).rev().map(|index| value.bit(index))
}

/// Evaluates `$body` with `$ring` bound to the fastest ring that holds `$modulus`.
macro_rules! with_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        with_ring!($modulus, |$ring| $body, 2, 3, 4, 5, 7, 11, 17, 24)
    };
    ($modulus:expr, |$ring:ident| $body:expr, $($limbs:literal),+) => {{
        use $crate::core::factor::modular::{Montgomery, SPARE_BITS, Unbounded};
        match ($modulus.bits() + SPARE_BITS).div_ceil(64) {
            $(limbs if limbs <= $limbs => {
                let $ring = &Montgomery::<$limbs>::new($modulus);
                $body
            })+
            _ => {
                let $ring = &Unbounded($modulus);
                $body
            }
        }
    }};
}
pub(crate) use with_ring;

/// A ring in Montgomery's form, for a modulus that fits `LIMBS` words with [`SPARE_BITS`] to spare.
pub struct Montgomery<'a, const LIMBS: usize> {
    modulus: &'a BigUint,
    limbs: [u64; LIMBS],
    /// Four times the modulus. It is added before a subtraction, so that the result cannot go below
    /// zero.
    quadruple: [u64; LIMBS],
    /// −1/modulus mod 2^64.
    inverse: u64,
    /// R² mod modulus, where R = 2^(64·LIMBS).
    r_squared: [u64; LIMBS],
}

impl<'a, const LIMBS: usize> Montgomery<'a, LIMBS> {
    pub fn new(modulus: &'a BigUint) -> Self {
        let limbs = Self::limbs_of(modulus);
        Self {
            modulus,
            limbs,
            quadruple: Self::limbs_of(&(modulus << 2)),
            inverse: machine_prime::mul_inv2(limbs[0]).wrapping_neg(),
            r_squared: Self::limbs_of(&((BigUint::from(1u8) << (128 * LIMBS)) % modulus)),
        }
    }

    fn limbs_of(value: &BigUint) -> [u64; LIMBS] {
        let mut digits = value.iter_u64_digits();
        std::array::from_fn(|_| digits.next().unwrap_or(0))
    }

    fn word(value: u64) -> [u64; LIMBS] {
        std::array::from_fn(|index| if index == 0 { value } else { 0 })
    }
}

/// Adds or subtracts limb by limb.
#[inline(always)]
fn with_carry<const LIMBS: usize>(
    a: &[u64; LIMBS],
    b: &[u64; LIMBS],
    operation: impl Fn(u64, u64) -> (u64, bool),
) -> [u64; LIMBS] {
    let mut result = [0; LIMBS];
    let mut carry = false;
    for index in 0..LIMBS {
        let (partial, first) = operation(a[index], b[index]);
        let (limb, second) = operation(partial, u64::from(carry));
        result[index] = limb;
        carry = first | second;
    }
    result
}

/// Returns a·b + c + d as its low and high words, which it cannot overflow.
#[inline(always)]
fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let wide = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (wide as u64, (wide >> 64) as u64)
}

impl<const LIMBS: usize> Ring for Montgomery<'_, LIMBS> {
    type Residue = [u64; LIMBS];

    fn modulus(&self) -> &BigUint {
        self.modulus
    }

    fn residue(&self, value: u64) -> Self::Residue {
        self.mul(&self.r_squared, &Self::word(value))
    }

    fn value(&self, a: &Self::Residue) -> BigUint {
        let limbs = self.mul(a, &Self::word(1));
        BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
            % self.modulus
    }

    #[inline(always)]
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue {
        with_carry(a, b, u64::overflowing_add)
    }

    #[inline(always)]
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue {
        with_carry(&self.add(a, &self.quadruple), b, u64::overflowing_sub)
    }

    #[inline]
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue {
        let mut total = [0; LIMBS];
        for &limb in b {
            let (low, mut carry) = multiply_add(a[0], limb, total[0], 0);
            let cancel = low.wrapping_mul(self.inverse);
            let (_, mut cancel_carry) = multiply_add(cancel, self.limbs[0], low, 0);
            for index in 1..LIMBS {
                let partial;
                (partial, carry) = multiply_add(a[index], limb, total[index], carry);
                (total[index - 1], cancel_carry) =
                    multiply_add(cancel, self.limbs[index], partial, cancel_carry);
            }
            total[LIMBS - 1] = carry + cancel_carry;
        }
        total
    }
}

/// A ring of plain big integers, for a modulus of any size.
pub struct Unbounded<'a>(pub &'a BigUint);

impl Ring for Unbounded<'_> {
    type Residue = BigUint;

    fn modulus(&self) -> &BigUint {
        self.0
    }

    fn residue(&self, value: u64) -> BigUint {
        BigUint::from(value) % self.0
    }

    fn value(&self, a: &BigUint) -> BigUint {
        a.clone()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < *self.0 { sum } else { sum - self.0 }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { a + self.0 - b } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::testing::random_bits;

    #[test]
    fn every_ring_agrees_with_plain_big_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in (1..=26)
            .flat_map(|limbs| [64 * limbs - SPARE_BITS, 64 * limbs - SPARE_BITS + 1, 64 * limbs])
        {
            let all_ones = (BigUint::from(1u8) << bits) - 1u8;
            for n in [random_bits(&mut rng, bits) | BigUint::from(1u8), all_ones] {
                let exponent = random_bits(&mut rng, 90);
                let a = BigUint::from(3u8).modpow(&exponent, &n);
                let b = &n - 1u8;
                let found = with_ring!(&n, |ring| {
                    let x = ring.pow(3, &exponent, |_| Ok(())).unwrap();
                    let minus_one = ring.sub(&ring.residue(0), &ring.residue(1));
                    let y = ring.mul(&minus_one, &ring.residue(1));
                    let largest = ring.sub(&ring.add(&y, &y), &ring.residue(0));
                    [ring.add(&x, &y), ring.sub(&x, &y), ring.mul(&x, &y), ring.square(&largest)]
                        .map(|residue| ring.value(&residue))
                });
                assert_eq!(found, [&a + &b, &a + &n - &b, &a * &b, &b * &b * 4u8].map(|v| v % &n));
            }
        }
    }
}

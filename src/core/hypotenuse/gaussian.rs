//! Gaussian integers, and the two squares of a prime ≡ 1 (mod 4).

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use crate::core::factor::modular::{Ring, with_ring};
use crate::core::factor::primality::jacobi;
use crate::core::factorization::Power;
use crate::core::stop::{Stop, Stopped};

pub type Gaussian = num_complex::Complex<BigInt>;

/// a > b with a² + b² = the base, which must be a prime ≡ 1 (mod 4).
///
/// Cornacchia's method: in Euclid's algorithm on p and a square root of −1 modulo p, they are the
/// first two remainders below √p.
pub fn two_squares<'a>(power: &'a Power, stop: &Stop) -> Result<&'a (BigUint, BigUint), Stopped> {
    if let Some(known) = power.squares.get() {
        return Ok(known);
    }
    let p = &power.base;
    let non_residue = (2..).find(|&a| jacobi(a, p) == -1).expect("half of all residues are not squares");
    let root = with_ring!(p, |ring| ring.value(&ring.pow(non_residue, &(p >> 2), |_| stop.check())?));
    let (limit, mut a, mut b) = (p.sqrt(), p.clone(), root);
    while a > limit {
        stop.check()?;
        (b, a) = (a % &b, b);
    }
    Ok(power.squares.get_or_init(|| (a, b)))
}

/// A point on the unit circle, in units of 2^-61. Each product adds less than 3 to its error.
#[derive(Clone, Copy)]
pub struct Direction {
    re: i64,
    im: i64,
}

impl Direction {
    const BITS: u32 = 61;
    pub const EAST: Self = Self { re: 1 << Self::BITS, im: 0 };

    pub fn of(a: &BigUint, b: &BigUint) -> Self {
        let norm = a * a + b * b;
        let part =
            |side: &BigUint| (((side * side) << (2 * Self::BITS)) / &norm).sqrt().to_i64().expect("it is at most 2^61");
        Self { re: part(a), im: part(b) }
    }

    pub fn times(self, other: Self) -> Self {
        let [a, b, c, d] = [self.re, self.im, other.re, other.im].map(i128::from);
        Self { re: ((a * c - b * d) >> Self::BITS) as i64, im: ((a * d + b * c) >> Self::BITS) as i64 }
    }

    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    pub fn shorter_side(self) -> u64 {
        self.re.unsigned_abs().min(self.im.unsigned_abs())
    }
}

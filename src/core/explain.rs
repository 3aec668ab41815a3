//! What can be said of one triple or pair, exactly.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::arithmetic::divide_out;
use super::counts::Role;
use super::factorization::Factorization;

/// x² + y² = z², where x or z is n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triangle {
    pub x: BigUint,
    pub y: BigUint,
    pub z: BigUint,
}

/// Euclid's parameters are k√r and l√r. The legs are their 2kl and k² − l², in some order.
#[derive(Debug, PartialEq, Eq)]
pub struct Euclid {
    pub k: BigUint,
    pub l: BigUint,
    pub r: BigUint,
}

impl Triangle {
    pub fn of_row(row: &[BigUint]) -> Self {
        Self { x: row[0].clone(), y: row[1].clone(), z: row[2].clone() }
    }

    /// The triple that goes with the pair k, l of n. There is none for k = l.
    pub fn of_pair(k: &BigUint, l: &BigUint) -> Option<Self> {
        let (k_squared, l_squared) = (k * k, l * l);
        (k != l).then(|| Self { x: &k_squared - &l_squared, y: k * l * 2u8, z: k_squared + l_squared })
    }

    /// The gcd of the sides, read off n's factors: at 20,000 digits a real gcd outlasts a frame.
    pub fn multiple(&self, factorization: &Factorization) -> BigUint {
        let gap = &self.z - &self.y;
        let powers = factorization.powers_in(&gap).into_iter().map(|(power, in_gap)| {
            let most = in_gap.min(power.exponent);
            let mut rest = &self.y % power.base.pow(most);
            power.base.pow(if rest.is_zero() { most } else { divide_out(&mut rest, &power.base) })
        });
        powers.product()
    }

    /// The paper's parameters for a leg. For a hypotenuse, those of the primitive triple, scaled.
    pub fn euclid(&self, factorization: &Factorization, role: Role) -> Euclid {
        let (difference_leg, scale) = match role {
            Role::Leg if self.x.is_odd() => (&self.x, &self.z - &self.y),
            Role::Leg => (&self.y, (&self.z - &self.y) / 2u8),
            Role::Hypotenuse => {
                let multiple = self.multiple(factorization);
                (if (&self.x / &multiple).is_odd() { &self.x } else { &self.y }, multiple)
            }
        };
        let odd_powers = factorization.powers_in(&scale).into_iter().filter(|(_, exponent)| exponent.is_odd());
        let r: BigUint = odd_powers.map(|(power, _)| &power.base).product();
        let root = |twice: BigUint| (twice / 2u8 / &r).sqrt();
        Euclid { k: root(&self.z + difference_leg), l: root(&self.z - difference_leg), r }
    }

    pub fn area(&self) -> BigUint {
        &self.x * &self.y / 2u8
    }

    pub fn perimeter(&self) -> BigUint {
        &self.x + &self.y + &self.z
    }

    pub fn inradius(&self) -> BigUint {
        (&self.x + &self.y - &self.z) / 2u8
    }

    /// The smaller angle, to the nearest hundredth of a degree.
    pub fn smaller_angle(&self) -> u32 {
        let tangent = ratio((&self.x).min(&self.y), (&self.x).max(&self.y), ONE as u64);
        (4500 * arctangent(tangent.into()) * 2 / arctangent(ONE)).div_ceil(2) as u32
    }
}

impl Factorization {
    /// Whether the divisor d gives a pair: it is a square or, for an even n, twice a square.
    pub(crate) fn gives_pair(&self, d: &BigUint) -> bool {
        d.is_even() == self.n().is_even()
            && self.powers_in(d).iter().all(|(power, exponent)| exponent.is_odd() == power.base.is_even())
    }
}

const ONE: u128 = 1 << 60;

/// ⌊scale · part/whole⌋, for a part no larger than the whole.
pub fn ratio(part: &BigUint, whole: &BigUint, scale: u64) -> u64 {
    (part * scale / whole).to_u64().unwrap_or(scale)
}

/// Euler's series, in fixed point. For t up to 1, each term is under half the last.
fn arctangent(t: u128) -> u128 {
    let square = t * t / ONE;
    let shrink = square * ONE / (ONE + square);
    let (mut term, mut sum) = (t * ONE / (ONE + square), 0);
    for k in 1..=60 {
        sum += term;
        term = term * shrink / ONE * (2 * k) / (2 * k + 1);
    }
    sum
}

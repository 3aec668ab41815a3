//! The two squares of a prime ≡ 1 (mod 4).

use num_bigint::BigUint;

use super::factorization::Power;
use super::modular::{Ring, with_ring};
use super::primality::jacobi;
use crate::core::support::stop::{StopFlag, Stopped};

/// Returns a > b with a² + b² = the base, which must be a prime ≡ 1 (mod 4).
///
/// Cornacchia's method: in Euclid's algorithm on p and a square root of −1 modulo p, they are the
/// first two remainders below √p.
pub fn two_squares<'a>(
    power: &'a Power,
    stop: &StopFlag,
) -> Result<&'a (BigUint, BigUint), Stopped> {
    if let Some(known) = power.squares.get() {
        return Ok(known);
    }
    let p = &power.base;
    let non_residue =
        (2..).find(|&a| jacobi(a, p) == -1).expect("half of all residues are not squares");
    let root =
        with_ring!(p, |ring| ring.value(&ring.pow(non_residue, &(p >> 2), |_| stop.check())?));
    let limit = p.sqrt();
    let mut a = p.clone();
    let mut b = root;
    while a > limit {
        stop.check()?;
        (b, a) = (a % &b, b);
    }
    Ok(power.squares.get_or_init(|| (a, b)))
}

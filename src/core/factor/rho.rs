//! A short run of Pollard's rho, in Brent's form.
//!
//! It finds a factor p in about √p steps. Past 7 digits curves are quicker, but below that they
//! tend to find every prime at once, and so none.

use num_bigint::BigUint;
use num_traits::One;

use super::modular::{Ring, with_ring};
use super::monitor::Monitor;
use crate::core::support::stop::Stopped;

/// The longest cycle that a walk looks for.
const MAX_LAP: u64 = 1024;

/// Returns a proper factor of `n`, if it has a small one.
pub fn find_factor(n: &BigUint, monitor: &Monitor) -> Result<Option<BigUint>, Stopped> {
    with_ring!(n, |ring| {
        for constant in 1..=8 {
            // A walk that meets every prime in the same lap needs a gcd at each step.
            let mut common = walk(ring, constant, 2 * MAX_LAP, monitor)?;
            if common == *n {
                common = walk(ring, constant, 1, monitor)?;
            }
            if common != *n {
                return Ok((!common.is_one()).then_some(common));
            }
        }
        Ok(None)
    })
}

/// Iterates x² + `constant`, and takes a gcd every `gcd_interval` steps. Returns the first gcd
/// above 1, or 1.
fn walk<R: Ring>(
    ring: &R,
    constant: u64,
    gcd_interval: u64,
    monitor: &Monitor,
) -> Result<BigUint, Stopped> {
    let constant = ring.residue(constant);
    let mut hare = ring.residue(2);
    let mut product = ring.residue(1);
    let mut tortoise = hare.clone();
    for step in 1..=2 * MAX_LAP {
        monitor.stop.check()?;
        hare = ring.add(&ring.square(&hare), &constant);
        product = ring.mul(&product, &ring.sub(&hare, &tortoise));
        if step.is_power_of_two() {
            tortoise = hare.clone();
        }
        if step.is_multiple_of(gcd_interval) {
            let common = ring.common_factor(&product);
            if !common.is_one() {
                return Ok(common);
            }
        }
    }
    Ok(BigUint::one())
}

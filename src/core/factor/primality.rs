//! The Baillie-PSW test: a strong test to base 2, then an extra strong Lucas test.
//!
//! No composite is known to pass. It costs three products a bit, which is many seconds at
//! 10,000 digits, and the crates' versions cannot be stopped midway; this one can.

use num_bigint::BigUint;
use num_modular::ModularSymbols;
use num_traits::{One, Zero};

use super::modular::{Ring, bits_from_top, with_ring};
use super::monitor::Monitor;
use crate::core::support::arithmetic::{SMALL_PRIMES, exact_sqrt, remainder};
use crate::core::support::stop::{StopFlag, Stopped};

/// Whether a number above 2^64 is a probable prime.
pub fn is_prime(n: &BigUint, stop: &StopFlag) -> Result<bool, Stopped> {
    let has_small_factor = SMALL_PRIMES[..32].iter().any(|&prime| remainder(n, prime) == 0);
    if has_small_factor || exact_sqrt(n).is_some() {
        return Ok(false);
    }
    is_probable_prime(n, &Monitor::new(stop.without_progress()))
}

/// Runs the whole test. `n` must be odd, above 2^64 and not a square.
pub fn is_probable_prime(n: &BigUint, monitor: &Monitor) -> Result<bool, Stopped> {
    with_ring!(n, |ring| Ok(passes_base_two(ring, monitor)? && passes_lucas(ring, monitor)?))
}

/// Returns the Jacobi symbol (a/n) for an odd n. It depends on n only modulo 4a.
pub fn jacobi(a: u64, n: &BigUint) -> i8 {
    a.jacobi(&remainder(n, 4 * a))
}

/// Writes `value` as an odd number times 2^k, and returns that number and k.
fn odd_part(value: BigUint) -> (BigUint, u64) {
    let twos = value.trailing_zeros().unwrap_or(0);
    (value >> twos, twos)
}

fn passes_base_two<R: Ring>(ring: &R, monitor: &Monitor) -> Result<bool, Stopped> {
    let work = 3 * ring.modulus().bits();
    let minus_one = ring.modulus() - 1u8;
    let (odd, twos) = odd_part(minus_one.clone());
    let mut power = ring.pow(2, &odd, |done| monitor.stop.report_progress(done, work))?;
    if ring.value(&power).is_one() {
        return Ok(true);
    }
    for squarings in 0..twos {
        monitor.stop.report_progress(odd.bits() + squarings, work)?;
        if ring.value(&power) == minus_one {
            return Ok(true);
        }
        power = ring.square(&power);
    }
    Ok(false)
}

fn passes_lucas<R: Ring>(ring: &R, monitor: &Monitor) -> Result<bool, Stopped> {
    let n = ring.modulus();
    let (p, symbol) = (3..)
        .map(|p| (p, jacobi(p * p - 4, n)))
        .find(|&(_, symbol)| symbol != 1)
        .expect("n is not a square");
    if symbol == 0 {
        return Ok(false);
    }
    let (odd, twos) = odd_part(n + 1u8);
    let two = ring.residue(2);
    let p = ring.residue(p);
    let doubled = |v: &R::Residue| ring.sub(&ring.square(v), &two);
    let step = |done: u64| monitor.stop.report_progress(n.bits() + 2 * done, 3 * n.bits());

    // The ladder holds V(k) and V(k + 1).
    let mut v = two.clone();
    let mut next = p.clone();
    for (done, bit) in (0..).zip(bits_from_top(&odd)) {
        step(done)?;
        let between = ring.sub(&ring.mul(&v, &next), &p);
        (v, next) = if bit { (between, doubled(&next)) } else { (doubled(&v), between) };
    }
    let u_is_zero = ring.value(&ring.mul(&two, &next)) == ring.value(&ring.mul(&p, &v));
    if u_is_zero && [BigUint::from(2u8), n - 2u8].contains(&ring.value(&v)) {
        return Ok(true);
    }
    for doublings in 1..twos {
        step(odd.bits() + doublings)?;
        if ring.value(&v).is_zero() {
            return Ok(true);
        }
        v = doubled(&v);
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::factor::modular::Montgomery;
    use crate::core::support::arithmetic::exact_sqrt;

    /// The composites that fool each half alone are OEIS A001262 and A217719.
    #[test]
    fn each_half_passes_the_primes_and_exactly_its_known_pseudoprimes() {
        let monitor = Monitor::default();
        let mut base_two = Vec::new();
        let mut lucas = Vec::new();
        for small in (7..20_000u64).step_by(2) {
            let n = BigUint::from(small);
            if exact_sqrt(&n).is_some() {
                continue;
            }
            let ring = Montgomery::<2>::new(&n);
            let prime = machine_prime::is_prime(small);
            if passes_base_two(&ring, &monitor).unwrap() != prime {
                base_two.push(small);
            }
            if passes_lucas(&ring, &monitor).unwrap() != prime {
                lucas.push(small);
            }
        }
        assert_eq!(base_two, [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(lucas, [989, 3239, 5777, 10877]);
    }
}

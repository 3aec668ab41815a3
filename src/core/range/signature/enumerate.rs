//! Lists the signatures up to a bound, each as its least n.

use crate::core::factor::segment::WordFactors;
use crate::core::support::arithmetic::SMALL_PRIMES;
use crate::core::support::stop::{StopFlag, Stopped};

/// Returns 0 for an odd number that is 1 (mod 4), and 1 for one that is 3.
#[inline]
pub fn class_of(odd: u64) -> usize {
    (odd >> 1 & 1) as usize
}

/// Gives `visit` the least n of each signature that has an n up to `max`.
pub fn for_each_signature(
    max: u64,
    stop: &StopFlag,
    mut visit: impl FnMut(&WordFactors),
) -> Result<(), Stopped> {
    for_each_odd_signature(max, stop, |odd| {
        let mut n = odd.clone();
        visit(&n);
        while n.n <= max / 2 {
            n.double();
            visit(&n);
        }
    })
}

/// Like [`for_each_signature`], for the odd n. It starts with 1.
pub fn for_each_odd_signature(
    max: u64,
    stop: &StopFlag,
    mut visit: impl FnMut(&WordFactors),
) -> Result<(), Stopped> {
    extend(&WordFactors::of(1), &SMALL_PRIMES[1..], [u32::MAX; 2], max, &mut |n| {
        visit(n);
        stop.check()
    })
}

/// Visits `n`, and its products with powers of `primes`. In the least n of a signature the
/// exponents of a class fall as its primes rise, so `caps` holds each class's highest allowed
/// exponent.
fn extend(
    n: &WordFactors,
    primes: &[u64],
    mut caps: [u32; 2],
    max: u64,
    visit: &mut impl FnMut(&WordFactors) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    visit(n)?;
    for (index, &prime) in primes.iter().enumerate() {
        if caps == [0, 0] || prime > max / n.n {
            break;
        }
        let class = class_of(prime);
        for exponent in 1..=caps[class].min((max / n.n).ilog(prime)) {
            caps[class] = exponent;
            extend(&n.times_power(prime, exponent), &primes[index + 1..], caps, max, visit)?;
        }
        // To go on is to leave this prime out, and so every later one of its class.
        caps[class] = 0;
    }
    Ok(())
}

/// The odd part of a signature: the exponents in each class, from the highest.
#[derive(Clone)]
pub struct Exponents(pub [Vec<u32>; 2]);

impl Exponents {
    /// Reads them off the least n of a signature.
    pub fn of(least: &WordFactors) -> Self {
        let mut classes = [Vec::new(), Vec::new()];
        for &(prime, exponent) in least.odd_powers() {
            classes[class_of(prime)].push(exponent);
        }
        Self(classes)
    }

    /// Returns them with one more exponent in a class.
    pub fn with(&self, class: usize, exponent: u32) -> Self {
        let mut more = self.clone();
        let index = more.0[class].partition_point(|&other| other >= exponent);
        more.0[class].insert(index, exponent);
        more
    }

    /// Returns the least product of powers of `primes` that has these exponents; `None` if that is
    /// no machine word, or the primes are too few.
    pub fn least_product(&self, primes: &[u64]) -> Option<u64> {
        let mut product: u64 = 1;
        for (class, exponents) in self.0.iter().enumerate() {
            let mut own = primes.iter().filter(|&&prime| class_of(prime) == class);
            for &exponent in exponents {
                product = product.checked_mul(own.next()?.checked_pow(exponent)?)?;
            }
        }
        Some(product)
    }
}

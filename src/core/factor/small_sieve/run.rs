//! Sieves one polynomial after another, until there are more relations than primes.

use std::collections::HashSet;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::base::FactorBase;
use super::polynomial::Family;
use super::relations::{FIRST_ODD, Relations, SIGN, TWO};
use crate::core::support::stop::{StopFlag, Stopped};

pub const MAX_BITS: u64 = 152;
/// How many more relations than primes are collected. Each about halves the chance that no set of
/// them splits n.
const SPARE_RELATIONS: usize = 16;
/// The smallest prime that is sieved. Smaller ones take the longest and add the least, so they are
/// only divided out.
const SIEVED_FROM: u32 = 24;
/// A large prime is at most this many times the base's largest.
const LARGE_PRIME_RATIO: u64 = 48;
/// After drawing this many used values of A in a row, the base is taken to have no new ones.
const MAX_REPEATS: usize = 200;

/// Returns the number of primes in the base, and half the width of the sieve, for an n of this
/// size.
fn sizes(bits: u64) -> (usize, u32) {
    match bits {
        ..=80 => (64, 1 << 12),
        81..=90 => (90, 1 << 13),
        91..=100 => (130, 1 << 13),
        101..=110 => (190, 1 << 13),
        111..=120 => (270, 1 << 14),
        121..=130 => (400, 1 << 14),
        131..=140 => (580, 1 << 14),
        141.. => (850, 1 << 14),
    }
}

/// Returns a proper factor of `n`, unless the sieve fails. n must be a composite of 65 to
/// [`MAX_BITS`] bits, with no small prime factor, and not a perfect power.
pub fn find_factor(n: &BigUint, stop: &StopFlag) -> Result<Option<BigUint>, Stopped> {
    let (size, half_width) = sizes(n.bits());
    let base = FactorBase::new(n, size);
    let mut sieve = Sieve::new(&base, half_width);
    let mut relations = Relations::default();
    let ideal_a =
        ((&base.multiple * 2u8).sqrt() / half_width).to_u128().expect("it has half the bits of n");
    let mut rng = fastrand::Rng::with_seed(0);
    let mut used = HashSet::new();
    while relations.full.len() < size + SPARE_RELATIONS {
        stop.report_progress(relations.full.len() as u64, size as u64)?;
        let mut choices =
            std::iter::repeat_with(|| factors_of_a(&base, ideal_a, &mut rng)).take(MAX_REPEATS);
        let Some(factors) = choices.find(|factors| used.insert(factors.clone())) else { break };
        let mut family = Family::new(&base, factors, half_width);
        sieve.collect(&family, &mut relations);
        while relations.full.len() < size + SPARE_RELATIONS && family.advance(&base) {
            sieve.collect(&family, &mut relations);
        }
    }
    Ok(relations.find_factor(n, &base.primes))
}

/// Picks primes whose product is near `ideal`, all but one at random. Returns their indices in the
/// base, in rising order.
fn factors_of_a(base: &FactorBase, ideal: u128, rng: &mut fastrand::Rng) -> Vec<usize> {
    let primes = &base.primes;
    let count = ideal.ilog(primes[primes.len() / 2].min(2000).into()) + 1;
    let place_of = |prime: u128| {
        primes.partition_point(|&other| u128::from(other) < prime).min(primes.len() - 1)
    };
    // Past the primes that may divide the multiplier.
    let first = place_of(41);
    let middle = place_of(num_integer::Roots::nth_root(&ideal, count));
    let near = (middle / 2).max(first)..(middle * 3 / 2 + 16).min(primes.len());
    let mut factors: Vec<_> = near.collect();
    rng.shuffle(&mut factors);
    factors.truncate(count as usize - 1);
    let best =
        place_of(ideal / factors.iter().map(|&place| u128::from(primes[place])).product::<u128>())
            .max(first);
    let last =
        (best..primes.len()).chain((first..best).rev()).find(|place| !factors.contains(place));
    factors.extend(last);
    factors.sort_unstable();
    factors
}

struct Sieve<'a> {
    base: &'a FactorBase,
    /// For each value, the sum of the logarithms of the primes that divide it, added to `start`.
    logs: Vec<u8>,
    /// The first value of each sum, chosen so that the top bit is set when the primes nearly make
    /// up the value.
    start: u8,
    /// The index of the first prime that is sieved.
    first_sieved: usize,
    /// The largest prime outside the base that a relation may have.
    large_bound: u64,
    /// For each prime, its inverse modulo 2^32 and the largest quotient, which test for a multiple
    /// with one multiplication.
    divisibility: Vec<(u32, u32)>,
}

impl<'a> Sieve<'a> {
    fn new(base: &'a FactorBase, half_width: u32) -> Self {
        let large_bound = u64::from(base.primes[base.primes.len() - 1]) * LARGE_PRIME_RATIO;
        let value_bits = base.multiple.bits() as u32 / 2 + half_width.ilog2();
        // Most values are below the largest, and the primes that are not sieved make up some bits.
        let threshold = value_bits - large_bound.ilog2() - 9;
        let divisibility =
            |&prime: &u32| (machine_prime::mul_inv2(prime.into()) as u32, u32::MAX / prime);
        Self {
            base,
            logs: vec![0; 2 * half_width as usize],
            start: 128 - threshold as u8,
            first_sieved: base.primes.partition_point(|&prime| prime < SIEVED_FROM),
            large_bound,
            divisibility: base.primes.iter().map(divisibility).collect(),
        }
    }

    /// Sieves the family's current polynomial, and adds the relations that it gives.
    fn collect(&mut self, family: &Family, relations: &mut Relations) {
        let logs = &mut self.logs[..];
        logs.fill(self.start);
        for place in (self.first_sieved..self.base.primes.len())
            .filter(|place| !family.factors.contains(place))
        {
            let prime = self.base.primes[place];
            let log = (prime + prime / 2).ilog2() as u8;
            let [first, second] = [0, 1].map(|root| family.roots[root][place] as usize);
            let mut low = first.min(second);
            let mut high = first.max(second);
            while high < logs.len() {
                logs[low] = logs[low].wrapping_add(log);
                logs[high] = logs[high].wrapping_add(log);
                low += prime as usize;
                high += prime as usize;
            }
            if let Some(sum) = logs.get_mut(low) {
                *sum = sum.wrapping_add(log);
            }
        }
        let mut columns = Vec::new();
        for (chunk, logs) in self.logs.chunks_exact(64).enumerate() {
            if logs.iter().fold(0, |any, log| any | log) >= 128 {
                for offset in (0..64).filter(|&offset| logs[offset] >= 128) {
                    self.divide(family, (64 * chunk + offset) as u32, &mut columns, relations);
                }
            }
        }
    }

    /// Factors the value at one place of the sieve, and keeps it if little is left.
    fn divide(&self, family: &Family, at: u32, columns: &mut Vec<u16>, relations: &mut Relations) {
        let (root, value) = family.at(i128::from(at) - self.logs.len() as i128 / 2);
        let Some(twos) = (value != 0).then(|| value.trailing_zeros()) else { return };
        columns.clear();
        columns.extend((value < 0).then_some(SIGN).into_iter().chain((0..twos).map(|_| TWO)));
        columns.extend(family.factors.iter().map(|&place| FIRST_ODD + place as u16));
        let mut rest = value.unsigned_abs() >> twos;
        let [firsts, seconds] = &family.roots;
        let candidates =
            self.base.primes.iter().zip(&self.divisibility).zip(firsts.iter().zip(seconds));
        let divisors =
            candidates.enumerate().filter(|&(_, ((prime, &(inverse, max)), (first, second)))| {
                let divides = |root: &u32| (at + prime - root).wrapping_mul(inverse) <= max;
                divides(first) | divides(second)
            });
        for place in divisors.map(|(place, _)| place).chain(family.factors.iter().copied()) {
            let prime = u128::from(self.base.primes[place]);
            while rest.is_multiple_of(prime) {
                rest /= prime;
                columns.push(FIRST_ODD + place as u16);
            }
        }
        if let Some(rest) = rest.to_u64().filter(|&rest| rest <= self.large_bound) {
            relations.add(root.unsigned_abs(), columns, rest);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::testing::random_prime;

    /// On its own, where no curve can cover for it.
    #[test]
    fn it_splits_numbers_of_every_size_that_it_takes() {
        let mut rng = fastrand::Rng::with_seed(4);
        for (bits, parts) in (66..=MAX_BITS)
            .flat_map(|bits| [(bits, 2), (bits, 3)])
            .filter(|(bits, _)| bits % 10 < 3)
        {
            let primes: Vec<_> =
                (0..parts).map(|part| random_prime(&mut rng, (bits + part) / parts)).collect();
            let n: BigUint = primes.iter().product();
            let factor = find_factor(&n, &StopFlag::default()).unwrap().unwrap();
            assert!(primes.contains(&factor) || primes.contains(&(&n / &factor)), "{n}");
        }
    }
}

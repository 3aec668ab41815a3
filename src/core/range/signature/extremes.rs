//! The n with a record count, and those with the most, from their signatures.
//!
//! Both functions return `None` where the caller should scan: if the role's count is no formula, or
//! a scan would be cheaper.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::enumerate::{Exponents, class_of, for_each_signature};
use crate::core::factor::segment::WordFactors;
use crate::core::range::count_spec::CountSpec;
use crate::core::row::counts::Counted;
use crate::core::support::arithmetic::SMALL_PRIMES;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// The most steps of the search for ties, which keeps a search that fails under a second.
const MAX_SEARCH_STEPS: u128 = 1 << 23;
/// What one of those costs, in steps of the lattice.
const STEPS_PER_SEARCH_STEP: u128 = 32;
/// The most ties that are held in memory.
const MAX_TIES: usize = 1 << 20;

/// Whether listing the signatures is possible, and cheaper than a scan.
pub fn pays(spec: CountSpec, numbers: Interval) -> bool {
    // Their number grows more slowly than the fourth root.
    let steps = 1 << (10 + numbers.last.ilog2() / 4);
    spec.role.word_counter().is_some() && steps < spec.scan_cost(numbers)
}

/// Returns those of `numbers` whose count is higher than that of every n from 1 before them.
///
/// Such an n is the least with its count, and so the least of its signature.
pub fn records(spec: CountSpec, numbers: Interval, stop: &StopFlag) -> Result<Counted, Stopped> {
    let mut least_by_count: HashMap<u64, u64> = HashMap::new();
    for_each_signature(numbers.last, stop, |n| {
        let least = least_by_count.entry(spec.by_formula(n).of(spec.counted)).or_insert(n.n);
        *least = n.n.min(*least);
    })?;
    let mut candidates: Vec<(u64, u64)> =
        least_by_count.into_iter().map(|(count, least)| (least, count)).collect();
    candidates.sort_unstable();
    let mut highest = 0;
    let mut records = Vec::new();
    for (n, count) in candidates {
        if count > highest && n >= numbers.first {
            records.push((n, spec.by_formula(&WordFactors::of(n))));
        }
        highest = highest.max(count);
    }
    Ok(records)
}

/// Returns those of `numbers` that tie for the highest count, if that is above 0, in rising order.
///
/// It tries the signatures from the highest count down, until one has an n in the range.
pub fn most(
    spec: CountSpec,
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Option<Counted>, Stopped> {
    let mut signatures: Vec<(Reverse<u64>, u64)> = Vec::new();
    let mut highest = 0;
    for_each_signature(numbers.last, stop, |n| {
        let count = spec.by_formula(n).of(spec.counted);
        // A count that an n of the range is known to beat cannot be the most.
        if count >= highest.max(1) {
            signatures.push((Reverse(count), n.n));
            highest = if n.n >= numbers.first { count } else { highest };
        }
    })?;
    signatures.sort_unstable();
    let steps_left = MAX_SEARCH_STEPS.min(spec.scan_cost(numbers) / STEPS_PER_SEARCH_STEP);
    let mut search = TieSearch { numbers, steps_left, found: Vec::new(), stop };
    let mut ties = Vec::new();
    for same_count in signatures.chunk_by(|a, b| a.0 == b.0) {
        for &(_, least) in same_count {
            let least = WordFactors::of(least);
            let mut exponents = Exponents::of(&least);
            if search.extend(1 << least.twos(), &SMALL_PRIMES[1..], &mut exponents).is_none() {
                return stop.check().map(|()| None);
            }
            let counts = spec.by_formula(&least);
            ties.extend(search.found.drain(..).map(|n| (n, counts)));
            if ties.len() > MAX_TIES {
                return Ok(None);
            }
        }
        if !ties.is_empty() {
            break;
        }
    }
    ties.sort_unstable();
    Ok(Some(ties))
}

/// A search for every n of a range that has a given signature.
struct TieSearch<'a> {
    numbers: Interval,
    steps_left: u128,
    found: Vec<u64>,
    stop: &'a StopFlag,
}

impl TieSearch<'_> {
    /// Finds each way to give the `exponents` to some of the `primes`, as further factors of `n`.
    /// Returns `None` if it gives up: on a stop, or when the steps or the primes run out.
    fn extend(&mut self, n: u64, primes: &[u64], exponents: &mut Exponents) -> Option<()> {
        if exponents.0.iter().all(Vec::is_empty) {
            if n >= self.numbers.first {
                self.found.push(n);
            }
            return (self.found.len() <= MAX_TIES).then_some(());
        }
        let bound = self.numbers.last / n;
        // Near the end of the table, a product could fail for want of primes and not for its size.
        for (index, &prime) in primes[..primes.len().checked_sub(64)?].iter().enumerate() {
            self.steps_left = self.steps_left.checked_sub(1).filter(|_| !self.stop.is_raised())?;
            if exponents.least_product(&primes[index..]).is_none_or(|least| least > bound) {
                return Some(());
            }
            let class = class_of(prime);
            for position in 0..exponents.0[class].len() {
                let exponent = exponents.0[class][position];
                let is_repeat = position > 0 && exponents.0[class][position - 1] == exponent;
                let power = prime.checked_pow(exponent).filter(|&power| power <= bound);
                if let Some(power) = power.filter(|_| !is_repeat) {
                    exponents.0[class].remove(position);
                    self.extend(n * power, &primes[index + 1..], exponents)?;
                    exponents.0[class].insert(position, exponent);
                }
            }
        }
        None
    }
}

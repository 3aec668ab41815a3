//! How many n of a range have each count.
//!
//! Every n is m·q, where q is its largest prime, or has that prime more than once. The walk builds
//! each m from rising primes, and takes all its q at once from the prime counts. Only an m with
//! room for two more primes has to be visited, and there are about N^(3/4)/log N of those.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::enumerate::{Exponents, class_of, for_each_odd_signature};
use super::prime_counts::{PerClass, PrimeCounts};
use crate::core::factor::segment::WordFactors;
use crate::core::range::count_spec::CountSpec;
use crate::core::row::counts::Counts;
use crate::core::support::arithmetic::SMALL_PRIMES;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::in_order;
use crate::core::support::stop::{StopFlag, Stopped};

/// The largest N. The prime counts take 24·√N bytes, and this keeps the whole within 256 MB.
const MAX_N: u64 = 50_000_000_000_000;
/// What it costs to start the threads and to list the signatures, in steps of the lattice.
const SETUP_STEPS: u128 = 1 << 20;

/// The share of the time that goes to counting the primes, which is done on one core.
const PRIME_COUNTS_PERCENT: u64 = 70;

/// How many n have each combination of counts.
pub type Histogram = BTreeMap<Counts, u64>;

/// Estimates the steps of [`histogram`]; `None` if it is not possible.
pub fn cost(spec: CountSpec, numbers: Interval) -> Option<u128> {
    let is_possible = spec.role.word_counter().is_some() && numbers.last <= MAX_N;
    is_possible.then(|| steps(numbers.last) + steps(numbers.first - 1) + SETUP_STEPS)
}

/// Estimates the steps for the n from 1 to `max`, as 2·N^(3/4).
fn steps(max: u64) -> u128 {
    2 * u128::from(max.isqrt()) * u128::from(max.isqrt().isqrt())
}

/// Returns the histogram of a range, in a role whose count is a formula.
pub fn histogram(
    spec: CountSpec,
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Histogram, Stopped> {
    let table = SignatureTable::new(numbers.last, stop)?;
    let [last_steps, before_steps] = [numbers.last, numbers.first - 1].map(|max| steps(max) as u64);
    let whole = 100 * (last_steps + before_steps);
    let mut histogram = from_one(spec, numbers.last, &table, stop, |percent| {
        stop.report_progress(percent * last_steps, whole)
    })?;
    if numbers.first > 1 {
        let before = from_one(spec, numbers.first - 1, &table, stop, |percent| {
            stop.report_progress(100 * last_steps + percent * before_steps, whole)
        })?;
        for (counts, frequency) in before {
            *histogram.entry(counts).or_default() -= frequency;
        }
    }
    histogram.retain(|_, frequency| *frequency > 0);
    Ok(histogram)
}

/// The signatures of odd numbers, numbered from 0, which is that of 1.
struct SignatureTable {
    /// The least n of each.
    least: Vec<u64>,
    /// For each signature and class, the signature with one more prime, by its exponent less 1.
    extended: Vec<[Vec<u32>; 2]>,
}

impl SignatureTable {
    fn new(max: u64, stop: &StopFlag) -> Result<Self, Stopped> {
        let mut least = Vec::new();
        for_each_odd_signature(max, stop, |n| least.push(n.n))?;
        let index_of: HashMap<u64, u32> = least.iter().copied().zip(0..).collect();
        let mut extended = Vec::new();
        for &n in &least {
            stop.check()?;
            let exponents = Exponents::of(&WordFactors::of(n));
            let with = |class: usize, exponent: u32| {
                let least = exponents.with(class, exponent).least_product(&SMALL_PRIMES[1..])?;
                index_of.get(&least).copied()
            };
            extended.push([0, 1].map(|class| (1..).map_while(|e| with(class, e)).collect()));
        }
        Ok(Self { least, extended })
    }
}

/// The n with one exponent of 2, whose least odd prime is one of these, by their index.
struct Job {
    twos: u32,
    primes: Range<usize>,
}

/// Returns the histogram from 1 to `max`. It gives `report` its progress in percent.
fn from_one(
    spec: CountSpec,
    max: u64,
    table: &SignatureTable,
    stop: &StopFlag,
    report: impl Fn(u64) -> Result<(), Stopped>,
) -> Result<Histogram, Stopped> {
    let counts = PrimeCounts::new(max, |done, total| report(PRIME_COUNTS_PERCENT * done / total))?;
    let mut jobs = Vec::new();
    for twos in 0..=max.ilog2() {
        // A small prime has far more below it than a large one, so the jobs grow.
        let end = counts.primes.partition_point(|&p| u64::from(p).pow(2) <= max >> twos);
        let mut start = 0;
        while start == 0 || start < end {
            let next = if twos < 8 { 2 * start + 1 } else { end.max(1) };
            jobs.push(Job { twos, primes: start..next.min(end) });
            start = next;
        }
    }
    // A job's share of the work, for the progress: each factor 2 takes about 40% off it.
    let weight = |twos: u32| 1 + (256 >> (3 * twos / 4).min(9));
    let total: u64 = jobs.iter().map(|job| weight(job.twos)).sum();
    let work = |job: Job| {
        let mut walk = Walk { counts: &counts, table, tally: vec![0; table.least.len()], stop };
        if job.primes.start == 0 {
            walk.tally[0] += 1;
            walk.add_last_primes(0, 1 << job.twos, 2);
        }
        walk.extend(0, 1 << job.twos, job.primes)?;
        let mut part = Histogram::new();
        for (&least, &frequency) in table.least.iter().zip(&walk.tally) {
            if frequency > 0 {
                let counts = spec.by_formula(&WordFactors::of(least << job.twos));
                *part.entry(counts).or_default() += frequency;
            }
        }
        Ok((part, weight(job.twos)))
    };
    let mut histogram = Histogram::new();
    let mut done = 0;
    let ahead = jobs.len();
    in_order(jobs.into_iter(), ahead, work, |result: Result<(Histogram, u64), Stopped>| {
        let (part, weight) = result?;
        for (counts, frequency) in part {
            *histogram.entry(counts).or_default() += frequency;
        }
        done += weight;
        report(PRIME_COUNTS_PERCENT + (100 - PRIME_COUNTS_PERCENT) * done / total)
    })?;
    Ok(histogram)
}

/// One job's walk over the products m.
struct Walk<'a> {
    counts: &'a PrimeCounts,
    table: &'a SignatureTable,
    /// How many n it has found of each signature.
    tally: Vec<u64>,
    stop: &'a StopFlag,
}

impl Walk<'_> {
    /// Returns how many primes q above `prime` have m·q within the bound.
    #[inline]
    fn last_primes(&self, m: u64, prime: u64) -> PerClass {
        let all = self.counts.up_to_quotient(m);
        let small = if prime == 2 { [0, 0] } else { self.counts.up_to_small(prime) };
        [0, 1].map(|class| all[class].saturating_sub(small[class]))
    }

    /// Counts each n = m·q, where m has this signature and q is a prime above `prime`.
    fn add_last_primes(&mut self, signature: u32, m: u64, prime: u64) {
        self.add(signature, self.last_primes(m, prime));
    }

    /// Counts some n that have one more prime than this signature, to the first power.
    #[inline]
    fn add(&mut self, signature: u32, frequencies: PerClass) {
        for (class, frequency) in frequencies.into_iter().enumerate() {
            if frequency > 0 {
                let extended = self.table.extended[signature as usize][class][0];
                self.tally[extended as usize] += frequency;
            }
        }
    }

    /// Counts each multiple of m whose next prime is one of `primes`, except m times that prime
    /// alone.
    fn extend(&mut self, signature: u32, m: u64, primes: Range<usize>) -> Result<(), Stopped> {
        self.stop.check()?;
        let PrimeCounts { max, primes: all_primes, .. } = self.counts;
        let bound = max / m;
        let extended = &self.table.extended[signature as usize];
        // Most primes leave room for just one more, and what they give is summed here by class.
        let mut squares: PerClass = [0; 2];
        let mut with_last: [PerClass; 2] = [[0; 2]; 2];
        for index in primes {
            let prime = u64::from(all_primes[index]);
            let class = class_of(prime);
            if prime * prime > bound {
                break;
            }
            if (prime * prime).saturating_mul(prime) > bound {
                let last = self.last_primes(m * prime, prime);
                with_last[class] = [with_last[class][0] + last[0], with_last[class][1] + last[1]];
                squares[class] += 1;
                continue;
            }
            let mut power = 1;
            for (exponent, &product) in (1..).zip(&extended[class]) {
                let Some(next) = prime.checked_mul(power).filter(|&next| next <= bound) else {
                    break;
                };
                power = next;
                self.tally[product as usize] += u64::from(exponent > 1);
                if power.saturating_mul(prime) < bound {
                    self.add_last_primes(product, m * power, prime);
                    self.extend(product, m * power, index + 1..all_primes.len())?;
                }
            }
        }
        for class in [0, 1].into_iter().filter(|&class| squares[class] > 0) {
            self.tally[extended[class][1] as usize] += squares[class];
            self.add(extended[class][0], with_last[class]);
        }
        Ok(())
    }
}

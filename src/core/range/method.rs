//! Chooses between signatures and a scan, for every question about which n have some count.

use super::match_counter::MatchCounter;
use super::scan::Counted;
use super::signature::extremes;
use super::signature::histogram::{self, Histogram};
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::Having;

/// How to find the n of a range that are kept.
#[derive(Clone)]
pub struct Method {
    /// The start of the range, if it has to be scanned.
    pub to_scan: Option<Interval>,
    /// All the n after that which may be kept, as signatures gave them.
    pub rest: Counted,
}

/// Chooses the cheapest method. That takes a fraction of a second at most.
pub fn choose(
    counter: &MatchCounter,
    having: &Having<u64>,
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Method, Stopped> {
    let scan_all = Method { to_scan: Some(numbers), rest: Vec::new() };
    let Some(spec) = counter.plain() else { return Ok(scan_all) };
    Ok(match having {
        Having::Within(..) => scan_all,
        Having::Most => match extremes::most(spec, numbers, stop)? {
            Some(rest) => Method { to_scan: None, rest },
            None => scan_all,
        },
        Having::Record => {
            let rest = extremes::records(spec, numbers, stop)?.unwrap_or_default();
            let Some(&(first, _)) = rest.first() else { return Ok(scan_all) };
            // Until the first record from 1, a range that starts later has records of its own.
            let has_own = numbers.first > 1 && first > numbers.first;
            Method { to_scan: has_own.then(|| Interval::new(numbers.first, first - 1)), rest }
        }
    })
}

/// Estimates the steps of [`frequencies`]; `None` if a scan is the better way.
pub fn cost_of_frequencies(counter: &MatchCounter, numbers: Interval) -> Option<u128> {
    histogram::cost_if_cheaper(counter.plain()?, numbers)
}

/// Returns how many n have each set of counts, by their signatures; `None` if a scan is the better
/// way.
pub fn frequencies(
    counter: &MatchCounter,
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Option<Histogram>, Stopped> {
    let cost = cost_of_frequencies(counter, numbers);
    cost.map(|_| histogram::histogram(counter.spec, numbers, stop)).transpose()
}

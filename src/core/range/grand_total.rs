//! The total of an interval: from the lattice, or from a scan if the interval is short for how far
//! out it is.

use super::count_spec::CountSpec;
use super::match_counter::MatchCounter;
use super::method::{Goal, Method, Visiting, Way};
use super::scan::{CountedBlock, scan};
use crate::core::expression::Having;
use crate::core::lattice::total;
use crate::core::list::signed;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Returns the method for the sum of one count over these n.
pub fn method(spec: CountSpec, numbers: Interval) -> Method {
    Method::choose(MatchCounter::new(spec, None), Goal::Total, numbers)
}

/// Returns that sum.
pub fn total(spec: CountSpec, numbers: Interval, stop: &StopFlag) -> Result<u128, Stopped> {
    Ok(totals(&method(spec, numbers), &[spec.counted], stop)?[0])
}

/// Returns the sums of several counts in one role, by a method for a total with no condition.
pub fn totals(
    method: &Method,
    columns: &[CountColumn],
    stop: &StopFlag,
) -> Result<Vec<u128>, Stopped> {
    let Method { counter: MatchCounter { spec, .. }, numbers, .. } = *method;
    if !matches!(method.way, Way::Lattice) {
        return by_scan(spec, columns, numbers, stop);
    }
    columns
        .iter()
        .map(|&counted| by_lattice(CountSpec { counted, ..spec }, numbers, stop))
        .collect()
}

pub fn by_lattice(spec: CountSpec, numbers: Interval, stop: &StopFlag) -> Result<u128, Stopped> {
    let Some((lattices, sum)) = spec.on_lattice() else { return Ok(numbers.len().into()) };
    let total = total::total(lattices, sum, numbers, stop)?;
    if spec.counted != CountColumn::Pairs || !spec.is_signed {
        return Ok(total);
    }
    let squares_times = |scale: u64| {
        u128::from((numbers.last / scale).isqrt() - ((numbers.first - 1) / scale).isqrt())
    };
    Ok(signed::count(spec.role.metadata().squares, total, squares_times(1), squares_times(2)))
}

pub fn by_scan(
    spec: CountSpec,
    columns: &[CountColumn],
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Vec<u128>, Stopped> {
    // An n with no triple adds nothing to a count of triples, and can be skipped.
    let are_triples =
        columns.iter().all(|&counted| CountSpec { counted, ..spec }.triple_set().is_some());
    let spec = CountSpec {
        counted: if are_triples { CountColumn::Triples } else { CountColumn::Numbers },
        ..spec
    };
    let mut totals = vec![0; columns.len()];
    let goal = Goal::Counts(Visiting::ThoseWithRows);
    let outcome = scan(
        &Method::choose(MatchCounter::new(spec, None), goal, numbers),
        &Having::Within(1, None),
        numbers,
        Direction::Forward,
        stop,
        |CountedBlock { kept, .. }| {
            for (total, &counted) in totals.iter_mut().zip(columns) {
                *total +=
                    kept.iter().map(|(_, counts)| u128::from(counts.of(counted))).sum::<u128>();
            }
            Ok::<(), Stopped>(())
        },
    )?;
    outcome.expect("a machine word is within every limit");
    Ok(totals)
}

//! The total of an interval: from the lattice, or from a scan if the interval is short for how far
//! out it is.

use std::time::Duration;

use super::count_spec::CountSpec;
use super::match_counter::MatchCounter;
use super::scan::{CountedBlock, scan};
use crate::core::lattice::LatticeRef;
use crate::core::lattice::total::{self, Sum};
use crate::core::list::signed;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::CORES;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::Having;

/// Work that takes longer than this is worth showing, and stopping.
pub const MAX_QUICK_WORK: Duration = Duration::from_millis(200);

/// Estimates how many steps [`total()`] takes.
pub fn cost(spec: CountSpec, numbers: Interval) -> u128 {
    let Some((lattices, sum)) = on_lattice(spec) else { return 0 };
    spec.scan_cost(numbers).min(total::cost(lattices, sum, numbers).into())
}

/// Estimates how long a number of steps takes, on all the cores.
pub fn time_for(steps: u128) -> Duration {
    const STEPS_PER_MICROSECOND: u128 = 450;
    Duration::from_micros(
        (steps / STEPS_PER_MICROSECOND / *CORES as u128).try_into().unwrap_or(u64::MAX),
    )
}

/// Returns the sum of one count over these n, by the cheaper method.
pub fn total(spec: CountSpec, numbers: Interval, stop: &StopFlag) -> Result<u128, Stopped> {
    Ok(totals(spec, &[spec.counted], numbers, stop)?[0])
}

/// Returns the sums of several counts in one role. If it scans, one scan serves for them all.
pub fn totals(
    spec: CountSpec,
    columns: &[CountColumn],
    numbers: Interval,
    stop: &StopFlag,
) -> Result<Vec<u128>, Stopped> {
    let specs = columns.iter().map(|&counted| CountSpec { counted, ..spec });
    if specs.clone().all(|spec| cost(spec, numbers) < spec.scan_cost(numbers)) {
        specs.map(|spec| by_lattice(spec, numbers, stop)).collect()
    } else {
        by_scan(spec, columns, numbers, stop)
    }
}

/// Returns the lattices and the sum that give a total; `None` for the count of the n themselves.
fn on_lattice(spec: CountSpec) -> Option<(&'static [LatticeRef], Sum)> {
    match spec.counted {
        CountColumn::Numbers => None,
        CountColumn::Triples => Some((spec.role.lattices(), Sum::Triples)),
        CountColumn::Primitive => Some((spec.role.lattices(), Sum::PrimitiveTriples)),
        CountColumn::Pairs if !spec.role.metadata().pairs_give_triples => Some((&[], Sum::Points)),
        CountColumn::Pairs => Some((spec.role.metadata().squares.lattices(), Sum::Points)),
    }
}

pub fn by_lattice(spec: CountSpec, numbers: Interval, stop: &StopFlag) -> Result<u128, Stopped> {
    let Some((lattices, sum)) = on_lattice(spec) else { return Ok(numbers.len().into()) };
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
    let outcome = scan(
        &MatchCounter::new(spec, None),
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

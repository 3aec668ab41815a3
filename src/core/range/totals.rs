//! The total of an interval: from the lattice, or from a scan if the interval is short for how far
//! out it is.

use std::time::Duration;

use super::counts::Tally;
use super::having::Having;
use super::scan::scan;
use crate::core::lattice::LatticeRef;
use crate::core::lattice::total::{self, Sum};
use crate::core::list::signed;
use crate::core::row::counts::Counted;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::CORES;
use crate::core::support::stop::{Stop, Stopped};

/// About how many steps [`total`] takes.
pub fn cost(tally: Tally, numbers: Interval) -> u128 {
    let Some((lattices, sum)) = on_lattice(tally) else { return 0 };
    tally.scan_cost(numbers).min(total::cost(lattices, sum, numbers).into())
}

/// About how long so many steps take, on all the cores.
pub fn time_for(steps: u128) -> Duration {
    const STEPS_PER_MICROSECOND: u128 = 450;
    Duration::from_micros(
        (steps / STEPS_PER_MICROSECOND / *CORES as u128).try_into().unwrap_or(u64::MAX),
    )
}

pub fn total(tally: Tally, numbers: Interval, stop: &Stop) -> Result<u128, Stopped> {
    Ok(totals(tally, &[tally.counted], numbers, stop)?[0])
}

/// Several totals of one role. One scan serves for them all.
pub fn totals(
    tally: Tally,
    columns: &[Counted],
    numbers: Interval,
    stop: &Stop,
) -> Result<Vec<u128>, Stopped> {
    let tallies = columns.iter().map(|&counted| Tally { counted, ..tally });
    if tallies.clone().all(|tally| cost(tally, numbers) < tally.scan_cost(numbers)) {
        tallies.map(|tally| by_lattice(tally, numbers, stop)).collect()
    } else {
        by_scan(tally, columns, numbers, stop)
    }
}

fn on_lattice(tally: Tally) -> Option<(&'static [LatticeRef], Sum)> {
    match tally.counted {
        Counted::Numbers => None,
        Counted::Triples => Some((tally.role.lattices(), Sum::Triples)),
        Counted::Primitive => Some((tally.role.lattices(), Sum::PrimitiveTriples)),
        Counted::Pairs if !tally.role.about().pairs_give_triples => Some((&[], Sum::Points)),
        Counted::Pairs => Some((tally.role.about().squares.lattices(), Sum::Points)),
    }
}

pub fn by_lattice(tally: Tally, numbers: Interval, stop: &Stop) -> Result<u128, Stopped> {
    let Some((lattices, sum)) = on_lattice(tally) else { return Ok(numbers.len().into()) };
    let total = total::total(lattices, sum, numbers, stop)?;
    if tally.counted != Counted::Pairs || !tally.is_signed {
        return Ok(total);
    }
    let squares_times = |scale: u64| {
        u128::from((numbers.last / scale).isqrt() - ((numbers.first - 1) / scale).isqrt())
    };
    Ok(signed::count(tally.role.about().squares.kind(), total, squares_times(1), squares_times(2)))
}

pub fn by_scan(
    tally: Tally,
    columns: &[Counted],
    numbers: Interval,
    stop: &Stop,
) -> Result<Vec<u128>, Stopped> {
    // An n with no triple adds nothing to a count of triples, and can be passed over.
    let are_triples = columns.iter().all(|&counted| Tally { counted, ..tally }.filter().is_some());
    let tally =
        Tally { counted: if are_triples { Counted::Triples } else { Counted::Numbers }, ..tally };
    let mut totals = vec![0; columns.len()];
    scan(tally, &Having::Within(1, None), numbers, false, stop, |_, kept| {
        for (total, &counted) in totals.iter_mut().zip(columns) {
            *total += kept.iter().map(|(_, counts)| u128::from(counts.of(counted))).sum::<u128>();
        }
        Ok::<(), Stopped>(())
    })?;
    Ok(totals)
}

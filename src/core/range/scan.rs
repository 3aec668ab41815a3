//! Counts every n of an interval, on every core.

use super::counts::CountSpec;
use super::having::{Having, HavingFilter, Verdict};
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::{CORES, in_order};
use crate::core::support::stop::EarlyExit;
use crate::core::support::stop::{StopFlag, Stopped};

/// A scan of fewer steps runs on one thread, as it is done before others would have started.
const THREADED_FROM: u128 = 1 << 19;

/// Gives `take` each block in turn, with the n in it that `having` would keep if there were no
/// other block. Blocks and n come in the given direction, but within a block the n are checked in
/// rising order.
pub fn scan<E: From<Stopped>>(
    spec: CountSpec,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    mut take: impl FnMut(Interval, Vec<(u64, Counts)>) -> Result<(), E>,
) -> Result<(), E> {
    let counter =
        if having.keeps_zero() { CountSpec { counted: CountKind::Numbers, ..spec } } else { spec };
    let work = |block: Interval| {
        let mut having_filter = HavingFilter::new(having.clone());
        let mut kept = Vec::new();
        counter.count_block(block, stop, |n, counts, factors| {
            // Most n are dropped, and their pairs need no counting.
            let whole = || spec.with_pairs(counts, factors);
            let judged = if spec.counted == CountKind::Pairs { whole() } else { counts };
            match having_filter.check(&judged.of(spec.counted)) {
                Verdict::Drop => {}
                Verdict::Keep => kept.push((n, whole())),
                Verdict::KeepAlone => kept = vec![(n, whole())],
            }
            Ok::<(), Stopped>(())
        })?;
        if direction.is_backward() {
            kept.reverse();
        }
        Ok::<_, Stopped>((block, kept))
    };
    let mut done = 0;
    let mut take = |result: Result<(Interval, Vec<(u64, Counts)>), Stopped>| {
        let (block, kept) = result?;
        done += block.len();
        stop.report_progress(done, numbers.len())?;
        take(block, kept)
    };
    let mut blocks = counter.counted_blocks(numbers, direction);
    if counter.scan_cost(numbers) < THREADED_FROM {
        blocks.try_for_each(|block| take(work(block)))
    } else {
        in_order(blocks, *CORES, work, take)
    }
}

/// Returns the first n in the given direction that `having` keeps, which must be a range of counts.
pub fn first_having(
    spec: CountSpec,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
) -> Result<Option<u64>, Stopped> {
    let mut found = None;
    let outcome = scan(spec, having, numbers, direction, stop, |_, kept| {
        found = kept.first().map(|&(n, _)| n);
        if found.is_some() { Err(EarlyExit::Break) } else { Ok(()) }
    });
    EarlyExit::ignore_break(outcome)?;
    Ok(found)
}

//! Counts every n of an interval, on every core.

use super::counts::CountSpec;
use super::having::{Having, HavingFilter, Verdict};
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::{CORES, in_order};
use crate::core::support::stop::{StopFlag, Stopped};

/// Fewer steps are done before threads would have started.
const THREADED_FROM: u128 = 1 << 19;

/// Gives `take` each block in turn, with the n in it that `having` would keep if there were no
/// other block. They come in the order of the scan, but are judged rising.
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

/// The first n, going that way, whose count is at least `min`, and at most `max` if that is
/// given.
pub fn first_having(
    spec: CountSpec,
    (min, max): (u64, Option<u64>),
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
) -> Result<Option<u64>, Stopped> {
    let mut found = None;
    let outcome = scan(spec, &Having::Within(min, max), numbers, direction, stop, |_, kept| {
        found = kept.first().map(|&(n, _)| n);
        if found.is_some() { Err(Stopped) } else { Ok(()) }
    });
    if found.is_some() { Ok(found) } else { outcome.map(|()| None) }
}

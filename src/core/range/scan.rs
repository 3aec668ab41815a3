//! Counts every number of an interval, on every core.

use super::counter::Counter;
use super::counts::CountSpec;
use super::having::{Having, HavingFilter, Verdict};
use crate::core::list::limit::{LimitError, ListError};
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::{CORES, in_order};
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// A scan of fewer steps runs on one thread, as it is done before others would have started.
const THREADED_FROM: u128 = 1 << 19;

/// Some numbers, each with its counts.
pub type Counted = Vec<(u64, Counts)>;

/// Why a scan ended before its last block.
enum Halt<E> {
    Refused(LimitError),
    Other(E),
}

/// Gives `take` each block in turn, with the n in it that `having` would keep if there were no
/// other block. Blocks and n come in the given direction, but within a block the n are checked in
/// rising order.
///
/// The inner error says that a condition ran into a limit. The outer one is a stop, or from `take`.
pub fn scan<E: From<Stopped>>(
    counter: &Counter,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    mut take: impl FnMut(Interval, Counted) -> Result<(), E>,
) -> Result<Result<(), LimitError>, E> {
    let work = |block: Interval| {
        let mut kept = kept_in_block(counter, having, block, stop)?;
        if direction.is_backward() {
            kept.reverse();
        }
        Ok((block, kept))
    };
    let mut done = 0;
    let mut take = |result: Result<(Interval, Counted), ListError>| {
        let (block, kept) = result.map_err(|error| match error {
            ListError::Limit(limit) => Halt::Refused(limit),
            ListError::Stopped => Halt::Other(Stopped.into()),
        })?;
        done += block.len();
        stop.report_progress(done, numbers.len()).map_err(|stopped| Halt::Other(stopped.into()))?;
        take(block, kept).map_err(Halt::Other)
    };
    let mut blocks = counter.blocks(numbers, direction, having.keeps_zero());
    let outcome = if counter.cost(numbers, having.keeps_zero()) < THREADED_FROM {
        blocks.try_for_each(|block| take(work(block)))
    } else {
        in_order(blocks, *CORES, work, take)
    };
    match outcome {
        Ok(()) => Ok(Ok(())),
        Err(Halt::Refused(limit)) => Ok(Err(limit)),
        Err(Halt::Other(error)) => Err(error),
    }
}

/// Returns the n of one block that `having` keeps, in rising order.
pub(super) fn kept_in_block(
    counter: &Counter,
    having: &Having<u64>,
    block: Interval,
    stop: &StopFlag,
) -> Result<Counted, ListError> {
    let spec = counter.spec();
    let mut having_filter = HavingFilter::new(having.clone());
    let mut kept = Vec::new();
    counter.count_block(block, having.keeps_zero(), stop, |n, counts, factors| {
        // Most n are dropped, and their pairs need no counting.
        let whole = || spec.with_pairs(counts, factors);
        let judged = if spec.counted == CountKind::Pairs { whole() } else { counts };
        match having_filter.check(&judged.of(spec.counted)) {
            Verdict::Drop => {}
            Verdict::Keep => kept.push((n, whole())),
            Verdict::KeepAlone => kept = vec![(n, whole())],
        }
    })?;
    Ok(kept)
}

/// Like [`scan`], with no condition and so with no limit.
pub fn scan_plain<E: From<Stopped>>(
    spec: CountSpec,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    take: impl FnMut(Interval, Counted) -> Result<(), E>,
) -> Result<(), E> {
    scan(&Counter::Plain(spec), having, numbers, direction, stop, take)?
        .expect("a machine word is within every limit");
    Ok(())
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
    let outcome = scan_plain(spec, having, numbers, direction, stop, |_, kept| {
        found = kept.first().map(|&(n, _)| n);
        if found.is_some() { Err(EarlyExit::Break) } else { Ok(()) }
    });
    EarlyExit::ignore_break(outcome)?;
    Ok(found)
}

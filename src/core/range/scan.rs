//! Scans: passes that count every n of an interval, or find its matching rows.

use super::blocks::Pass;
use super::having::{Having, HavingFilter, Verdict};
use super::match_counter::{Findings, MAX_HELD, MatchCounter};
use super::matching::{Matching, is_walked};
use crate::core::list::limit::Refusal;
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::row::word_triple::WordTriple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// Some numbers, each with its counts.
pub type Counted = Vec<(u64, Counts)>;

/// The matches in one block, in the direction of the scan.
pub enum BlockMatches {
    Triples(Vec<WordTriple>),
    /// The n that have any. They may be too many to hold, and are to be found in each n's list.
    Numbers(Counted),
}

/// Gives `take` each block in turn, with the n in it that `having` would keep if there were no
/// other block. Blocks and n come in the given direction, but within a block the n are checked in
/// rising order. The errors are those of [`Pass::run`].
pub fn scan<E: From<Stopped>>(
    counter: &MatchCounter,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    take: impl FnMut(Interval, Counted) -> Result<(), E>,
) -> Result<Result<(), Refusal>, E> {
    let pass = Pass { counter, needs_every_n: having.keeps_zero(), reads_rows: false, direction };
    let work =
        |block: Interval, stop: &StopFlag| kept_in_block(counter, having, block, direction, stop);
    pass.run(numbers, stop, work, take)
}

/// Like [`scan`], but gives `take` the rows that match.
pub fn scan_matches<E: From<Stopped>>(
    counter: &MatchCounter,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    mut take: impl FnMut(BlockMatches) -> Result<(), E>,
) -> Result<Result<(), Refusal>, E> {
    let work = |block: Interval, stop: &StopFlag| {
        if !is_walked(counter.spec, block) {
            let Findings { found, held, refusal } =
                kept_in_block(counter, &Having::Within(1, None), block, direction, stop)?;
            return Ok(Findings { found: BlockMatches::Numbers(found), held, refusal });
        }
        let mut matching = Matching::new(counter.spec, counter.condition(), direction, stop);
        let max = if block.len() == 1 { usize::MAX } else { MAX_HELD };
        let mut triples = matching.triples(block, max)?;
        if direction.is_backward() {
            triples.reverse();
        }
        Ok(Findings {
            held: triples.len(),
            found: BlockMatches::Triples(triples),
            refusal: matching.refusal,
        })
    };
    let pass = Pass { counter, needs_every_n: false, reads_rows: true, direction };
    pass.run(numbers, stop, work, |_, matches| take(matches))
}

/// Returns the n of one block that `having` keeps, in the given direction.
fn kept_in_block(
    counter: &MatchCounter,
    having: &Having<u64>,
    block: Interval,
    direction: Direction,
    stop: &StopFlag,
) -> Result<Findings<Counted>, EarlyExit> {
    let spec = counter.spec;
    let mut having_filter = HavingFilter::new(having.clone());
    let mut kept = Vec::new();
    let Findings { held, refusal, .. } = counter.count_block(
        block,
        having.keeps_zero(),
        direction,
        stop,
        |n, counts, factors| {
            // Most n are dropped, and their pairs need no counting.
            let whole = || spec.with_pairs(counts, factors);
            let judged = if spec.counted == CountColumn::Pairs { whole() } else { counts };
            match having_filter.check(&judged.of(spec.counted)) {
                Verdict::Drop => {}
                Verdict::Keep => kept.push((n, whole())),
                Verdict::KeepAlone => kept = vec![(n, whole())],
            }
        },
    )?;
    if direction.is_backward() {
        kept.reverse();
    }
    Ok(Findings { found: kept, held, refusal })
}

/// Returns the first n in the given direction that `having` keeps, which must be a range of counts.
pub fn first_having(
    counter: &MatchCounter,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
) -> Result<Result<Option<u64>, Refusal>, Stopped> {
    let mut found = None;
    let outcome = scan(counter, having, numbers, direction, stop, |_, kept| {
        found = kept.first().map(|&(n, _)| n);
        if found.is_some() { Err(EarlyExit::Break) } else { Ok(()) }
    });
    match outcome {
        Ok(Ok(())) | Err(EarlyExit::Break) => Ok(Ok(found)),
        Ok(Err(refusal)) => Ok(Err(refusal)),
        Err(EarlyExit::Stopped) => Err(Stopped),
    }
}

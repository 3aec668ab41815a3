//! Scans: passes that count every n of an interval, or find its matching rows.

use super::blocks::{Pass, Workload};
use super::having::{HavingFilter, Verdict};
use super::match_counter::{Findings, MAX_HELD, MatchCounter};
use super::matching::{HeldMatches, Matching};
use super::method::{Goal, Method};
use crate::core::expression::{Having, Record};
use crate::core::list::limit::{ListError, Refusal};
use crate::core::row::Row;
use crate::core::row::counts::{CountColumn, Counted, Overview};
use crate::core::row::word_triple::WordTriple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// What is known of the n of one block.
pub struct CountedBlock {
    pub numbers: Interval,
    /// Those that are kept, in the direction of the scan.
    pub kept: Counted,
    /// What the counts of all of them come to; `None` if they were not all counted.
    pub overview: Option<Overview>,
    /// All the rows that match, in the order of the list, if they were asked for and are few enough.
    pub matches: Option<Vec<Row>>,
}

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
    method: &Method,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    take: impl FnMut(CountedBlock) -> Result<(), E>,
) -> Result<Result<(), Refusal>, E> {
    scan_with_matches(method, having, numbers, direction, 0, stop, take)
}

/// Like [`scan`], and gives the matches too for each block that has up to `max_matches`.
pub fn scan_with_matches<E: From<Stopped>>(
    method: &Method,
    having: &Having<u64>,
    numbers: Interval,
    direction: Direction,
    max_matches: u64,
    stop: &StopFlag,
    mut take: impl FnMut(CountedBlock) -> Result<(), E>,
) -> Result<Result<(), Refusal>, E> {
    let pass = Pass { method, workload: Workload::Counts, direction };
    let work = |block: Interval, matching: Matching| {
        count_block(&method.counter, having, block, matching, max_matches)
    };
    // A refusal can cut a block short.
    pass.run(numbers, stop, work, |numbers, block| take(CountedBlock { numbers, ..block }))
}

/// Like [`scan`], but gives `take` each block with its rows that match.
pub fn scan_matches<E: From<Stopped>>(
    method: &Method,
    workload: Workload,
    direction: Direction,
    stop: &StopFlag,
    take: impl FnMut(Interval, BlockMatches) -> Result<(), E>,
) -> Result<Result<(), Refusal>, E> {
    let work = |block: Interval, mut matching: Matching| {
        if !matching.has_batches(block) {
            let Findings { found, held, refusal } =
                count_block(&method.counter, &Having::Within(1, None), block, matching, 0)?;
            return Ok(Findings { found: BlockMatches::Numbers(found.kept), held, refusal });
        }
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
    let pass = Pass { method, workload, direction };
    pass.run(method.numbers, stop, work, take)
}

/// Counts the n of one block, and keeps those that `having` does.
fn count_block(
    counter: &MatchCounter,
    having: &Having<u64>,
    block: Interval,
    matching: Matching,
    max_matches: u64,
) -> Result<Findings<CountedBlock>, EarlyExit> {
    let spec = counter.spec;
    let (direction, stop) = (matching.direction, matching.stop);
    let mut having_filter = HavingFilter::new(having.clone());
    let mut kept = Vec::new();
    let mut overview = Overview::default();
    // The first n, in the direction of the scan, whose counts could not be tested.
    let mut failure = None;
    let mut matches = HeldMatches::new(if counter.condition.is_some() { max_matches } else { 0 });
    let Findings { held, mut refusal, .. } = counter.count_block(
        block,
        having.keeps_zero(),
        matching,
        |matched| matches.add(matched),
        |n, counts, factors| {
            // Most n are dropped, and their pairs need no counting.
            let whole = || spec.with_pairs(counts, factors);
            let judged = if spec.counted == CountColumn::Pairs { whole() } else { counts };
            let count = judged.of(spec.counted);
            overview.add(n, count);
            if let Some(condition) = having.condition() {
                if failure.is_none() || direction.is_backward() {
                    match condition.matches(Record::Counts(n, whole()), stop) {
                        Ok(passes) => kept.extend(passes.then(|| (n, whole()))),
                        Err(error) => failure = Some((n, error)),
                    }
                }
                return;
            }
            match having_filter.check(&count) {
                Verdict::Drop => {}
                Verdict::Keep => kept.push((n, whole())),
                Verdict::KeepAlone => kept = vec![(n, whole())],
            }
        },
    )?;
    match failure {
        None => {}
        Some((_, ListError::Stopped)) => return Err(EarlyExit::Stopped),
        Some((n, ListError::Limit(limit))) => {
            kept.retain(|&(own, _)| (own > n) == direction.is_backward());
            refusal = Some(Refusal { n, limit });
        }
    }
    if direction.is_backward() {
        kept.reverse();
    }
    let found = CountedBlock {
        numbers: block,
        kept,
        overview: Some(overview),
        matches: matches.into_rows(),
    };
    Ok(Findings { found, held, refusal })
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
    let method = Method::choose(counter.clone(), Goal::of(having), numbers);
    let outcome = scan(&method, having, numbers, direction, stop, |block| {
        found = block.kept.first().map(|&(n, _)| n);
        if found.is_some() { Err(EarlyExit::Break) } else { Ok(()) }
    });
    match outcome {
        Ok(Ok(())) | Err(EarlyExit::Break) => Ok(Ok(found)),
        Ok(Err(refusal)) => Ok(Err(refusal)),
        Err(EarlyExit::Stopped) => Err(Stopped),
    }
}

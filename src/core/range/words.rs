//! The factors, the counts and the triples of every n in a range of machine words.

use std::ops::Range;

use num_traits::ToPrimitive;

use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::{Sieve, WordFactors};
use crate::core::role::{Filter, RoleRef};
use crate::core::row::euclid::Measure;
use crate::core::support::chunks::chunks;
use crate::core::support::stop::Stop;

/// Fewer numbers are factored one by one before a sieve would be set up.
const SIEVED_FROM: u64 = 32;
/// A walk keeps 8 bytes for each n of a block.
const COUNTED_BLOCK: u64 = 1 << 21;
/// For a block whose factors or rows are all held.
pub const LISTED_BLOCK: u64 = 1 << 16;

/// Splits `numbers` into blocks, from either end. They start small, so that the first answer is quick.
pub fn blocks(numbers: Range<u64>, longest: u64, is_backward: bool) -> impl Iterator<Item = Range<u64>> {
    let sizes = std::iter::successors(Some(SIEVED_FROM), move |size| Some(longest.min(4 * size)));
    chunks(numbers, sizes, is_backward)
}

pub fn for_each_factors<E>(
    mut numbers: Range<u64>,
    mut visit: impl FnMut(&WordFactors) -> Result<(), E>,
) -> Result<(), E> {
    match numbers.end - numbers.start {
        ..SIEVED_FROM => numbers.try_for_each(|n| visit(&WordFactors::of(n))),
        count => Sieve::new(numbers.end - 1, count).for_each(numbers, visit),
    }
}

/// Gives `visit` each n, its counts of all and of primitive triples, and its factors where those
/// were needed, which is wherever the count is a formula.
pub fn for_each_count<E>(
    role: RoleRef,
    numbers: Range<u64>,
    mut visit: impl FnMut(u64, [u64; 2], Option<&WordFactors>) -> Result<(), E>,
) -> Result<(), E> {
    if let Some(count) = role.word_counter() {
        return for_each_factors(numbers, |factors| visit(factors.n, count(factors), Some(factors)));
    }
    for block in blocks(numbers, COUNTED_BLOCK, false) {
        let Some(measure) = role.measure().filter(|measure| measure.is_worth_walking(&block)) else {
            for_each_factors(block, |factors| visit(factors.n, counts_of(role, factors), Some(factors)))?;
            continue;
        };
        let counts = walked_counts(measure, &block);
        block.zip(counts).try_for_each(|(n, counts)| visit(n, counts.map(u64::from), None))?;
    }
    Ok(())
}

fn walked_counts(measure: Measure, block: &Range<u64>) -> Vec<[u32; 2]> {
    const BATCH: usize = 1024;
    let (mut counts, mut found) = (vec![[0; 2]; (block.end - block.start) as usize], Vec::with_capacity(BATCH));
    // Nearly every count is out of the cache. Added in batches, many are fetched at once.
    let mut add = |found: &mut Vec<(u32, u32)>| {
        for (index, is_primitive) in found.drain(..) {
            let [all, primitive] = &mut counts[index as usize];
            *all += 1;
            *primitive += is_primitive;
        }
    };
    measure.walk(block, |n, _, g| {
        found.push(((n - block.start) as u32, u32::from(g == 1)));
        if found.len() == BATCH {
            add(&mut found);
        }
    });
    add(&mut found);
    counts
}

fn counts_of(role: RoleRef, factors: &WordFactors) -> [u64; 2] {
    let n = Factorization::of_word(factors);
    let count = |filter: Filter| role.count(&n, filter, &Stop::default()).ok().and_then(|count| count.to_u64());
    Filter::BOTH.map(|filter| count(filter).expect("a machine word is within every limit"))
}

/// The triples of a block, n by n and each n's by rising x.
pub fn walked_triples(measure: Measure, block: &Range<u64>, filter: Filter) -> Vec<(u64, [u64; 3])> {
    let mut triples = Vec::new();
    measure.walk(block, |n, [a, b, z], g| {
        if g == 1 || filter == Filter::All {
            triples.push((n, [a.min(b) * g, a.max(b) * g, z * g]));
        }
    });
    triples.sort_unstable();
    triples
}

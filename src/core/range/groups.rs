//! The rows of an interval, an n at a time.

use super::count_spec::CountSpec;
use super::matching::Matching;
use crate::core::factor::segment::WordFactors;
use crate::core::factor::segment::for_each_factors;
use crate::core::row::word_triple::WordTriple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// The most numbers in a block, whose factors or rows are all in memory at once.
const MAX_BLOCK_LEN: u64 = 1 << 16;

/// The rows of one n, or what they can be computed from.
pub enum Group<'a> {
    /// The rows themselves, by rising x.
    Walked(&'a [WordTriple]),
    /// The factors, from which n's own list can be built.
    Factored(&'a WordFactors),
}

/// Gives `visit` each n, how many rows it has, and the rows. An n with none may be left out.
pub fn for_each_group<E: From<Stopped>>(
    spec: CountSpec,
    numbers: Interval,
    direction: Direction,
    stop: &StopFlag,
    mut visit: impl FnMut(u64, u64, Group) -> Result<(), E>,
) -> Result<(), E> {
    let counter = spec.triple_counter(stop);
    for block in spec.blocks(numbers, direction, || MAX_BLOCK_LEN) {
        if spec.triple_set().is_some() && spec.lattice_to_walk(block).is_some() {
            let triples = Matching::new(spec, None, direction, stop).triples(block, usize::MAX);
            let triples = triples.map_err(|_| Stopped)?;
            let mut groups = triples.chunk_by(|a, b| a.n == b.n);
            while let Some(own) =
                if direction.is_backward() { groups.next_back() } else { groups.next() }
            {
                visit(own[0].n, own.len() as u64, Group::Walked(own))?;
            }
            continue;
        }
        let mut factored = Vec::new();
        for_each_factors(block, |factors| {
            factored.push(factors.clone());
            stop.check()
        })?;
        if direction.is_backward() {
            factored.reverse();
        }
        for factors in &factored {
            let counts = spec.with_pairs(counter(factors)?, Some(factors));
            visit(factors.n, counts.of(spec.counted), Group::Factored(factors))?;
        }
    }
    Ok(())
}

//! The rows of an interval, an n at a time.

use num_bigint::BigUint;

use super::counts::{CountSpec, for_each_factors};
use crate::core::factor::segment::WordFactors;
use crate::core::lattice::LatticeRef;
use crate::core::lattice::walk::walk;
use crate::core::role::Filter;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// The most numbers in a block, whose factors or rows are all in memory at once.
const MAX_BLOCK_LEN: u64 = 1 << 16;

/// A triple that a walk found. They sort by n, and then by x.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct WalkedTriple {
    pub n: u64,
    /// x, y and z, with x < y.
    pub sides: [u64; 3],
}

/// The rows of one n, or what they can be computed from.
pub enum Group<'a> {
    /// The rows themselves, by rising x.
    Walked(&'a [WalkedTriple]),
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
    for block in spec.blocks(numbers, direction, MAX_BLOCK_LEN) {
        if let Some((lattice, filter)) = spec.lattice_to_walk(block).zip(spec.filter()) {
            let triples = walked_triples(lattice, block, filter, stop)?;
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

/// Returns the triples of a block, sorted by n and then by x.
pub fn walked_triples(
    lattice: LatticeRef,
    block: Interval,
    filter: Filter,
    stop: &StopFlag,
) -> Result<Vec<WalkedTriple>, Stopped> {
    let mut triples = Vec::new();
    walk(lattice, block, stop, |n, [u, v, gcd]| {
        if gcd == 1 || filter == Filter::All {
            let [odd, even] = [(u * u - v * v) * gcd, 2 * u * v * gcd];
            let sides = [odd.min(even), odd.max(even), (u * u + v * v) * gcd];
            triples.push(WalkedTriple { n, sides });
        }
    })?;
    triples.sort_unstable();
    Ok(triples)
}

pub fn row_of(triple: &WalkedTriple) -> Row {
    let [x, y, z] = triple.sides.map(BigUint::from);
    Row::Triple(Triple { x, y, z })
}

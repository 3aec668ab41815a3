//! Every triple whose measure lies in an interval.
//!
//! A triple is g times a primitive one. The walk takes the multiples of each small primitive
//! triple, and for each small g the large primitive triples. So beside its triples it costs about
//! N^(2/3) steps for a length and N^(3/8) for an area, however short the interval. Where that is
//! too much, each n is better factored.

use num_integer::Roots;

use super::interface::LatticeRef;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};

/// Consecutive multiples of one primitive triple.
#[derive(Clone, Copy)]
pub struct Multiples {
    /// The measure of the primitive triple.
    pub measure: u64,
    pub u: u64,
    pub v: u64,
    /// The first and the last g.
    pub factors: Interval,
}

/// Returns the largest g for which the large primitive triples are walked, in a short interval.
fn largest_multiplier(lattice: LatticeRef, last: u64) -> u64 {
    if lattice.degree() == 1 { last.cbrt() } else { last.nth_root(8) }
}

/// Estimates the steps that a walk up to `last` takes, beside one for each triple.
pub fn overhead(lattice: LatticeRef, last: u64) -> u64 {
    let multipliers = largest_multiplier(lattice, last);
    6 * multipliers * lattice.rows(last / multipliers.pow(lattice.degree()))
}

/// Gives `visit` the triples with these measures that are in the set, in no particular order.
pub fn walk(
    lattice: LatticeRef,
    measures: Interval,
    triple_set: TripleSet,
    stop: &StopFlag,
    mut visit: impl FnMut(Multiples) -> Result<(), EarlyExit>,
) -> Result<(), EarlyExit> {
    let Interval { first, last } = measures;
    let degree = lattice.degree();
    // From last/len on, the walks for two values of g would overlap.
    let mut multipliers = largest_multiplier(lattice, last).min(last / measures.len());
    // A primitive triple with a larger measure has no multiple beyond those.
    let mut small = last / (multipliers + 1).pow(degree);
    if triple_set == TripleSet::Primitive {
        multipliers = 1;
        small = 0;
    }
    if small > 0 {
        let root = |value: u64| if degree == 1 { value } else { value.isqrt() };
        lattice.for_each_coprime(Interval::new(1, small), stop, &mut |measure, u, v| {
            let min = root((first - 1) / measure) + 1;
            let max = root(last / measure);
            if min > max {
                return Ok(());
            }
            visit(Multiples { measure, u, v, factors: Interval::new(min, max) })
        })?;
    }
    for g in 1..=multipliers {
        let scale = g.pow(degree);
        let min = first.div_ceil(scale).max(small + 1);
        let max = last / scale;
        if min <= max {
            lattice.for_each_coprime(Interval::new(min, max), stop, &mut |measure, u, v| {
                visit(Multiples { measure, u, v, factors: Interval::only(g) })
            })?;
        }
    }
    Ok(())
}

//! Every triple whose measure lies in an interval.
//!
//! A triple is g times a primitive one. The walk takes the multiples of each small primitive
//! triple, and for each small g the large primitive triples. So beside its triples it costs about
//! N^(2/3) steps for a length and N^(3/8) for an area, however short the interval. Where that is
//! too much, each n is better factored.

use num_integer::Roots;

use super::rows::LatticeRef;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Returns the largest g for which the large primitive triples are walked.
fn largest_multiplier(lattice: LatticeRef, last: u64) -> u64 {
    if lattice.degree() == 1 { last.cbrt() } else { last.nth_root(8) }
}

/// Estimates the steps that a walk up to `last` takes, beside one for each triple.
pub fn overhead(lattice: LatticeRef, last: u64) -> u64 {
    let multipliers = largest_multiplier(lattice, last);
    6 * multipliers * lattice.rows(last / multipliers.pow(lattice.degree()))
}

/// Gives `visit` each triple's measure, and its u, v and g, in no particular order.
pub fn walk(
    lattice: LatticeRef,
    measures: Interval,
    stop: &StopFlag,
    mut visit: impl FnMut(u64, [u64; 3]),
) -> Result<(), Stopped> {
    let Interval { first, last } = measures;
    let degree = lattice.degree();
    let multipliers = largest_multiplier(lattice, last);
    // A primitive triple with a larger measure has no multiple beyond those.
    let small = last / (multipliers + 1).pow(degree);
    if small > 0 {
        lattice.for_each_coprime(Interval::new(1, small), stop, &mut |measure, u, v| {
            for g in
                ((first - 1) / measure).nth_root(degree) + 1..=(last / measure).nth_root(degree)
            {
                visit(measure * g.pow(degree), [u, v, g]);
            }
        })?;
    }
    for g in 1..=multipliers {
        let scale = g.pow(degree);
        let min = first.div_ceil(scale).max(small + 1);
        let max = last / scale;
        if min <= max {
            let mut scaled = |measure: u64, u: u64, v: u64| visit(measure * scale, [u, v, g]);
            lattice.for_each_coprime(Interval::new(min, max), stop, &mut scaled)?;
        }
    }
    Ok(())
}

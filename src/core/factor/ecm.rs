//! Which elliptic curves to try, and on how many threads.
//!
//! Curves cost by the size of the factor, and the sieve by the size of the number. So levels of
//! curves run while they are cheap beside the sieve or, where the sieve cannot follow, for some
//! minutes a level.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use num_bigint::BigUint;

use super::curve::{CurvePlan, try_curve};
use super::modular::{Ring, with_ring};
use super::monitor::Monitor;
use crate::core::support::parallel::CORES;
use crate::core::support::stop::Stopped;

/// A batch of curves with one pair of bounds.
pub struct Level {
    /// The digits of the factors that it is likely to find.
    pub digits: u32,
    first_bound: u64,
    curves: u64,
    /// It is skipped for a number with fewer bits, which the sieve factors sooner.
    min_bits: u64,
}

const fn level(digits: u32, first_bound: u64, curves: u64, min_bits: u64) -> Level {
    Level { digits, first_bound, curves, min_bits }
}

pub static LEVELS: [Level; 8] = [
    level(9, 120, 2, 0),
    level(11, 400, 4, 101),
    level(13, 1_200, 8, 136),
    level(15, 1_500, 70, 153),
    level(17, 4_500, 40, 170),
    level(20, 11_000, 80, 200),
    level(25, 50_000, 250, 245),
    level(30, 250_000, 500, 290),
];

/// The most that a level may cost, as first bound × curves × limbs².
const MAX_COST: u64 = 35_000_000_000;
/// Below this cost, starting a thread takes longer than it saves.
const THREADED_COST: u64 = 150_000;

static PLANS: [OnceLock<CurvePlan>; LEVELS.len()] = [const { OnceLock::new() }; LEVELS.len()];

impl Level {
    fn cost(&self, n: &BigUint) -> u64 {
        self.first_bound * self.curves * n.bits().div_ceil(64).pow(2)
    }

    /// Whether it is worth running on `n`.
    pub fn suits(&self, n: &BigUint) -> bool {
        n.bits() >= self.min_bits && self.cost(n) <= MAX_COST
    }
}

/// Runs the curves of the level with this index. Each `round` of a level has curves of its own.
pub fn find_factor(
    n: &BigUint,
    index: usize,
    round: u64,
    monitor: &Monitor,
) -> Result<Option<BigUint>, Stopped> {
    let level = &LEVELS[index];
    let plan =
        PLANS[index].get_or_init(|| CurvePlan::new(level.first_bound, 60 * level.first_bound));
    let found = with_ring!(n, |ring| run_curves(ring, level, round, plan, monitor));
    if found.is_none() {
        monitor.stop.check()?;
    }
    Ok(found)
}

/// Shares a level's curves among threads, until one finds a factor, all are done, or the work is
/// stopped.
fn run_curves<R: Ring>(
    ring: &R,
    level: &Level,
    round: u64,
    plan: &CurvePlan,
    monitor: &Monitor,
) -> Option<BigUint> {
    let started = AtomicU64::new(0);
    let found = OnceLock::new();
    // Once one thread has a factor, the curves of the others are cancelled.
    let check_stop = || if found.get().is_some() { Err(Stopped) } else { monitor.stop.check() };
    let work = || -> Result<(), Stopped> {
        loop {
            let curve = started.fetch_add(1, Ordering::Relaxed);
            if curve >= level.curves {
                return Ok(());
            }
            monitor.stop.report_progress(curve, level.curves)?;
            // Starting at the bound gives each level curves of its own.
            if let Some(factor) =
                try_curve(ring, level.first_bound + round * level.curves + curve, plan, check_stop)?
            {
                found.get_or_init(|| factor);
            }
        }
    };
    let threads = if level.cost(ring.modulus()) < THREADED_COST { 1 } else { *CORES };
    thread::scope(|scope| {
        for _ in 1..threads.min(level.curves as usize) {
            scope.spawn(work);
        }
        work().ok();
    });
    found.into_inner()
}

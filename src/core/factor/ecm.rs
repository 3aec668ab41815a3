//! Which elliptic curves to try, and on how many threads.
//!
//! Curves cost by the size of the factor, and the sieve by the size of the number. So levels of
//! curves run while they are cheap beside the sieve or, where the sieve cannot follow, for some
//! minutes a level.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, OnceLock};
use std::thread;

use num_bigint::BigUint;

use super::curve::{Plan, try_curve};
use super::modular::{Ring, with_ring};
use super::monitor::Monitor;
use crate::core::support::stop::Stopped;

pub struct Level {
    /// The size of factor that it is likely to find.
    pub digits: u32,
    first_bound: u64,
    curves: u64,
    /// Numbers with this many bits go to the sieve instead.
    sieved: Range<u64>,
}

const fn level(digits: u32, first_bound: u64, curves: u64, sieved: Range<u64>) -> Level {
    Level { digits, first_bound, curves, sieved }
}

pub static LEVELS: [Level; 8] = [
    level(9, 120, 2, 0..0),
    level(11, 400, 4, 0..0),
    level(13, 1_200, 8, 0..0),
    // Below this range the smaller prime is sure to be in reach, and the sieve is slow to start.
    level(15, 1_500, 70, 107..150),
    level(17, 4_500, 40, 0..170),
    level(20, 11_000, 80, 0..200),
    level(25, 50_000, 250, 0..245),
    level(30, 250_000, 500, 0..290),
];

/// The most that a level may cost, as first bound × curves × limbs².
const MAX_COST: u64 = 35_000_000_000;
/// Below this cost, starting a thread takes longer than it saves.
const THREADED_COST: u64 = 150_000;

static THREADS: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
static PLANS: [OnceLock<Plan>; LEVELS.len()] = [const { OnceLock::new() }; LEVELS.len()];

impl Level {
    fn cost(&self, n: &BigUint) -> u64 {
        self.first_bound * self.curves * n.bits().div_ceil(64).pow(2)
    }

    pub fn suits(&self, n: &BigUint) -> bool {
        !self.sieved.contains(&n.bits()) && self.cost(n) <= MAX_COST
    }
}

/// Each `round` of a level has curves of its own.
pub fn find_factor(n: &BigUint, index: usize, round: u64, monitor: &Monitor) -> Result<Option<BigUint>, Stopped> {
    let level = &LEVELS[index];
    let plan = PLANS[index].get_or_init(|| Plan::new(level.first_bound, 60 * level.first_bound));
    let found = with_ring!(n, |ring| race(ring, level, round, plan, monitor));
    if found.is_none() {
        monitor.stop.check()?;
    }
    Ok(found)
}

fn race<R: Ring>(ring: &R, level: &Level, round: u64, plan: &Plan, monitor: &Monitor) -> Option<BigUint> {
    let (started, found) = (AtomicU64::new(0), OnceLock::new());
    let go_on = || if found.get().is_some() { Err(Stopped) } else { monitor.stop.check() };
    let work = || -> Result<(), Stopped> {
        loop {
            let curve = started.fetch_add(1, Ordering::Relaxed);
            if curve >= level.curves {
                return Ok(());
            }
            monitor.stop.step(curve, level.curves)?;
            // Starting at the bound gives each level curves of its own.
            if let Some(factor) = try_curve(ring, level.first_bound + round * level.curves + curve, plan, go_on)? {
                found.get_or_init(|| factor);
            }
        }
    };
    let threads = if level.cost(ring.modulus()) < THREADED_COST { 1 } else { *THREADS };
    thread::scope(|scope| {
        for _ in 1..threads.min(level.curves as usize) {
            scope.spawn(work);
        }
        work().ok();
    });
    found.into_inner()
}

//! Which n has the row at a position, and where the rows of an n start, both by totals.
//!
//! The total is nearly smooth in n, so the secant method closes in on a row in three or four
//! totals. What it finds is remembered, and a place near a known one takes only a short scan.

use std::collections::BTreeMap;
use std::sync::Mutex;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::count_spec::CountSpec;
use super::grand_total;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped, lock};

/// Skipping this many rows is faster than finding a closer checkpoint.
const NEAR_ROWS: u128 = 256;
/// A guess goes at most this many times as far as the last checkpoint, since a total far out is
/// expensive.
const GROWTH: u64 = 16;
const MAX_CHECKPOINTS: usize = 4096;

/// A known place in a range's list: the first `numbers` n have `rows` rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checkpoint {
    pub numbers: u64,
    pub rows: u128,
}

/// Converts between the positions in a range's list and the n that have them.
pub struct RowLocator {
    pub spec: CountSpec,
    pub numbers: Interval,
    direction: Direction,
    /// The known checkpoints, as rows by numbers.
    checkpoints: Mutex<BTreeMap<u64, u128>>,
}

impl RowLocator {
    pub fn new(spec: CountSpec, numbers: Interval, direction: Direction) -> Self {
        Self { spec, numbers, direction, checkpoints: Mutex::default() }
    }

    /// Returns the number of all rows, once it is known.
    pub fn total(&self) -> Option<u128> {
        lock(&self.checkpoints).get(&self.numbers.len()).copied()
    }

    /// Caches a checkpoint. A full cache is cleared of all but the total.
    pub fn remember(&self, checkpoint: Checkpoint) {
        let mut checkpoints = lock(&self.checkpoints);
        if checkpoints.len() >= MAX_CHECKPOINTS {
            checkpoints.retain(|&numbers, _| numbers == self.numbers.len());
        }
        checkpoints.insert(checkpoint.numbers, checkpoint.rows);
    }

    /// Returns the checkpoint after the first `numbers` n, counted from whichever known one is
    /// cheapest.
    pub fn checkpoint_after(&self, numbers: u64, stop: &StopFlag) -> Result<Checkpoint, Stopped> {
        let (below, above) = self.known_around(|checkpoint| checkpoint.numbers <= numbers);
        if below.numbers == numbers {
            return Ok(below);
        }
        let between = |known: Checkpoint| {
            let rest = self.numbers.after(known.numbers.min(numbers), self.direction);
            rest.expect("the marks differ").head(known.numbers.abs_diff(numbers), self.direction)
        };
        let known = [Some(Checkpoint::default()), Some(below), above].into_iter().flatten();
        let known = known
            .min_by_key(|&known| grand_total::method(self.spec, between(known)).cost)
            .unwrap_or_default();
        let rows = grand_total::total(self.spec, between(known), stop)?;
        let checkpoint = Checkpoint {
            numbers,
            rows: if known.numbers < numbers { known.rows + rows } else { known.rows - rows },
        };
        self.remember(checkpoint);
        Ok(checkpoint)
    }

    /// Returns a checkpoint at or before the row at `position`, and a few rows or one n from it; or
    /// the last one, if there is no such row.
    pub fn checkpoint_before(
        &self,
        position: u128,
        stop: &StopFlag,
    ) -> Result<Checkpoint, Stopped> {
        let (mut low, mut high) = self.known_around(|checkpoint| checkpoint.rows <= position);
        let mut latest = [low, high.unwrap_or_default()];
        let mut same_side = 0;
        loop {
            let room = high.map_or(self.numbers.len(), |high| high.numbers - 1) - low.numbers;
            if position - low.rows <= NEAR_ROWS || room == 0 {
                return Ok(low);
            }
            let aim = secant(latest, position - NEAR_ROWS / 2)
                .and_then(|aim| aim.checked_sub(low.numbers));
            let step = match (high, aim) {
                (None, _) => {
                    let furthest = low.numbers.saturating_mul(GROWTH).max(GROWTH);
                    aim.unwrap_or(furthest).clamp(1, furthest).min(room)
                }
                // One n can have so many rows that the secant keeps falling on one side of it.
                (Some(_), Some(aim)) if aim <= room + 1 && same_side < 3 => aim.clamp(1, room),
                (Some(_), _) => room.div_ceil(2),
            };
            let checkpoint = self.checkpoint_after(low.numbers + step, stop)?;
            let is_low = checkpoint.rows <= position;
            same_side = if is_low == (latest[1].rows <= position) { same_side + 1 } else { 0 };
            if is_low {
                low = checkpoint
            } else {
                high = Some(checkpoint)
            }
            latest = [latest[1], checkpoint];
        }
    }

    /// Returns the last known checkpoint that `is_early`, and the one after it.
    fn known_around(
        &self,
        is_early: impl Fn(Checkpoint) -> bool,
    ) -> (Checkpoint, Option<Checkpoint>) {
        let mut below = Checkpoint::default();
        for (&numbers, &rows) in lock(&self.checkpoints).iter() {
            let checkpoint = Checkpoint { numbers, rows };
            if !is_early(checkpoint) {
                return (below, Some(checkpoint));
            }
            below = checkpoint;
        }
        (below, None)
    }
}

/// Returns after how many n the line through two checkpoints reaches `rows`.
fn secant([a, b]: [Checkpoint; 2], rows: u128) -> Option<u64> {
    let run = BigInt::from(b.numbers) - a.numbers;
    let rise = BigInt::from(b.rows) - a.rows;
    if rise.is_zero() {
        return None;
    }
    ((BigInt::from(rows) - b.rows) * run / rise + b.numbers).to_u64()
}

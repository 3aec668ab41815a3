//! Which n has the row at a position, and where the rows of an n start, both by totals.
//!
//! The total is nearly smooth in n, so the secant method closes in on a row in three or four
//! totals. What it finds is remembered, and a place near a known one takes only a short scan.

use std::collections::BTreeMap;
use std::sync::Mutex;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::counts::Tally;
use super::totals;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{Stop, Stopped, lock};

/// So many rows are passed over faster than a mark is found.
const NEAR_ROWS: u128 = 256;
/// Past the known marks a guess goes at most this many times as far, since a total far out is dear.
const GROWTH: u64 = 16;
const MOST_MARKS: usize = 4096;

/// The first `numbers` n have `rows` rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mark {
    pub numbers: u64,
    pub rows: u128,
}

pub struct Positions {
    pub tally: Tally,
    pub numbers: Interval,
    is_backward: bool,
    /// Rows by numbers.
    marks: Mutex<BTreeMap<u64, u128>>,
}

impl Positions {
    pub fn new(tally: Tally, numbers: Interval, is_backward: bool) -> Self {
        Self { tally, numbers, is_backward, marks: Mutex::default() }
    }

    /// The number of all rows, once it is known.
    pub fn total(&self) -> Option<u128> {
        lock(&self.marks).get(&self.numbers.len()).copied()
    }

    pub fn remember(&self, mark: Mark) {
        let mut marks = lock(&self.marks);
        if marks.len() >= MOST_MARKS {
            marks.retain(|&numbers, _| numbers == self.numbers.len());
        }
        marks.insert(mark.numbers, mark.rows);
    }

    /// The mark after so many n, counted on from whichever known one is cheapest.
    pub fn mark_after(&self, numbers: u64, stop: &Stop) -> Result<Mark, Stopped> {
        let (below, above) = self.known_around(|mark| mark.numbers <= numbers);
        if below.numbers == numbers {
            return Ok(below);
        }
        let between = |known: Mark| {
            let rest = self.numbers.after(known.numbers.min(numbers), self.is_backward);
            rest.expect("the marks differ").head(known.numbers.abs_diff(numbers), self.is_backward)
        };
        let known = [Some(Mark::default()), Some(below), above].into_iter().flatten();
        let known =
            known.min_by_key(|&known| totals::cost(self.tally, between(known))).unwrap_or_default();
        let rows = totals::total(self.tally, between(known), stop)?;
        let mark = Mark {
            numbers,
            rows: if known.numbers < numbers { known.rows + rows } else { known.rows - rows },
        };
        self.remember(mark);
        Ok(mark)
    }

    /// A mark at or before the row at `position`, and a few rows or one n from it; or the last
    /// mark, if there is no such row.
    pub fn mark_before(&self, position: u128, stop: &Stop) -> Result<Mark, Stopped> {
        let (mut low, mut high) = self.known_around(|mark| mark.rows <= position);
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
            let mark = self.mark_after(low.numbers + step, stop)?;
            let is_low = mark.rows <= position;
            same_side = if is_low == (latest[1].rows <= position) { same_side + 1 } else { 0 };
            if is_low {
                low = mark
            } else {
                high = Some(mark)
            }
            latest = [latest[1], mark];
        }
    }

    /// The last known mark that is early enough, and the one after it.
    fn known_around(&self, is_early: impl Fn(Mark) -> bool) -> (Mark, Option<Mark>) {
        let mut below = Mark::default();
        for (&numbers, &rows) in lock(&self.marks).iter() {
            let mark = Mark { numbers, rows };
            if !is_early(mark) {
                return (below, Some(mark));
            }
            below = mark;
        }
        (below, None)
    }
}

/// After how many n the line through two marks reaches so many rows.
fn secant([a, b]: [Mark; 2], rows: u128) -> Option<u64> {
    let run = BigInt::from(b.numbers) - a.numbers;
    let rise = BigInt::from(b.rows) - a.rows;
    if rise.is_zero() {
        return None;
    }
    ((BigInt::from(rows) - b.rows) * run / rise + b.numbers).to_u64()
}

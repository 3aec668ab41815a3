//! Finds the products at given positions, or the position of a value, from the two halves.
//!
//! The products of one left entry with the right half are a sorted run. One two-pointer pass cuts
//! all the runs at a value. A seek samples what is left of them, cuts just below and just above the
//! wanted rows, and repeats until little else remains: three or four rounds for a trillion rows. It
//! only ever compares, so near ties cost time but cannot mislead it.

use std::ops::Range;

use super::halves::{Codes, Halves, Product};
use super::order::{Keyed, Order, Pivot};
use crate::core::support::stop::{StopFlag, Stopped};

/// The smallest sample. With fewer products, a round's safety margin could be wider than what it
/// has to cut away.
const MIN_SAMPLE: usize = 2048;
const MAX_SAMPLE: usize = 1 << 17;

/// Consecutive products, from the position `start`.
pub struct Span {
    pub start: u64,
    pub products: Vec<Codes>,
}

impl Span {
    /// Returns the products at `positions`, if it has them all.
    pub fn get(&self, positions: &Range<u64>) -> Option<&[Codes]> {
        let from = usize::try_from(positions.start.checked_sub(self.start)?).ok()?;
        self.products.get(from..)?.get(..(positions.end - positions.start) as usize)
    }
}

/// The products of one left entry with the right entries from `from` up to `to`.
#[derive(Clone, Copy)]
struct SortedRun {
    left: u32,
    from: u32,
    to: u32,
}

impl SortedRun {
    fn len(&self) -> u64 {
        u64::from(self.to - self.from)
    }
}

/// Picks pivots from a sorted sample. A bad pick costs time, and nothing else.
struct PivotPicker {
    /// How many products the sample has.
    size: i128,
    /// How many products the sample stands for.
    total: i128,
    /// An index in the sample whose position in the whole list is known.
    index: i128,
    /// That position.
    position: u64,
}

impl PivotPicker {
    /// Returns the index in the sample of a pivot just before the wanted rows, or just after them
    /// if the last one was before. `None` if that is outside the sample.
    fn next(&self, wanted: &Range<u64>, is_first: bool) -> Option<usize> {
        let steps = |to: u64| (i128::from(to) - i128::from(self.position)) * self.size / self.total;
        // Two standard deviations and more.
        let margin = |steps: i128| 2 * steps.abs().isqrt() + 4;
        let before = steps(wanted.start);
        let after = steps(wanted.end);
        let steps = match (is_first, self.position <= wanted.start) {
            // Beside so few rows, a pivot serves whichever side it lands on.
            (true, _) if after - before <= 2 => before,
            (false, true) => after + margin(after),
            _ => before - margin(before),
        };
        (0..self.size).contains(&(self.index + steps)).then(|| (self.index + steps) as usize)
    }
}

impl Halves {
    /// Returns how many products are below `pivot`.
    pub fn rank(&self, pivot: &Pivot, order: &Order<Product>) -> Result<u64, Stopped> {
        self.cut(&self.runs(order.stop)?, pivot, order, &mut Vec::new())
    }

    /// Returns a span that holds at least the `wanted` positions, as far as they exist.
    pub fn seek(&self, wanted: Range<u64>, order: &Order<Product>) -> Result<Span, Stopped> {
        let stop = order.stop;
        let mut runs = self.runs(stop)?;
        let mut cuts = Vec::new();
        let mut held = 0..runs.iter().map(SortedRun::len).sum();
        let mut rng = fastrand::Rng::with_seed(wanted.start);
        let enough = (wanted.end - wanted.start) * 9 / 8 + MIN_SAMPLE as u64;
        while held.end - held.start > enough {
            let total = held.end - held.start;
            let mut sample = self.sample(&runs, total, &mut rng, stop)?;
            order.sort(&mut sample)?;
            let mut picker = PivotPicker {
                size: sample.len() as i128,
                total: total.into(),
                index: 0,
                position: held.start,
            };
            for is_first in [true, false] {
                let Some(index) = picker.next(&wanted, is_first) else { continue };
                let position =
                    held.start + self.cut(&runs, &order.pivot(sample[index]), order, &mut cuts)?;
                picker.index = index as i128;
                picker.position = position;
                if position <= wanted.start {
                    for (run, &cut) in runs.iter_mut().zip(&cuts) {
                        run.from = cut;
                    }
                    held.start = position;
                } else if position >= wanted.end {
                    for (run, &cut) in runs.iter_mut().zip(&cuts) {
                        run.to = cut;
                    }
                    held.end = position;
                }
            }
            runs.retain(|run| run.from < run.to);
        }
        let mut products = Vec::with_capacity((held.end - held.start) as usize);
        for run in &runs {
            products.extend((run.from..run.to).map(|right| self.product(run.left, right)));
        }
        order.sort(&mut products)?;
        Ok(Span {
            start: held.start,
            products: products.into_iter().map(|product| self.codes(product)).collect(),
        })
    }

    #[inline]
    fn product(&self, left: u32, right: u32) -> Product {
        let key = self.left[left as usize].key + self.right[right as usize].key;
        Product { key, left, right }
    }

    /// Returns runs that cover every product. Their left entries fall, so that a cut moves steadily
    /// up the right half.
    fn runs(&self, stop: &StopFlag) -> Result<Vec<SortedRun>, Stopped> {
        let lefts = (0..self.left.len() as u32).rev().take_while(|_| !stop.is_raised());
        let main = self.right_main as u32;
        let end = self.right.len() as u32;
        let mut runs = Vec::with_capacity(self.left.len() + self.split.left_short as usize);
        runs.extend(lefts.clone().map(|left| SortedRun { left, from: 0, to: main }));
        let short = lefts.filter(|&left| self.left[left as usize].code < self.split.left_short);
        runs.extend(short.map(|left| SortedRun { left, from: main, to: end }));
        stop.check().map(|()| runs)
    }

    /// Fills `cuts` with where each run reaches the pivot, and counts the products before that.
    fn cut(
        &self,
        runs: &[SortedRun],
        pivot: &Pivot,
        order: &Order<Product>,
        cuts: &mut Vec<u32>,
    ) -> Result<u64, Stopped> {
        cuts.clear();
        cuts.reserve(runs.len());
        let mut cut = 0;
        let mut below = 0;
        for run in runs {
            order.stop.check()?;
            cut = run.from.max(cut).min(run.to);
            // Most cuts move a step or two. Counting those takes no branch that could be
            // mispredicted.
            if let Some(next) = self.right[cut as usize..run.to as usize].first_chunk::<6>() {
                let surely_below = pivot.key.saturating_sub(order.tolerance);
                let room = surely_below.saturating_sub(self.left[run.left as usize].key);
                cut += next.iter().map(|entry| u32::from(entry.key() < room)).sum::<u32>();
            }
            while cut < run.to && order.is_below(self.product(run.left, cut), pivot) {
                cut += 1;
            }
            cuts.push(cut);
            below += u64::from(cut - run.from);
        }
        order.stop.check().map(|()| below)
    }

    /// Picks one random product from each of many equal parts of the runs.
    fn sample(
        &self,
        runs: &[SortedRun],
        total: u64,
        rng: &mut fastrand::Rng,
        stop: &StopFlag,
    ) -> Result<Vec<Product>, Stopped> {
        let size = (runs.len() / 8).clamp(MIN_SAMPLE, MAX_SAMPLE) as u64;
        let edge = |stretch: u64| stretch * total / size;
        let mut index = 0;
        let mut passed = 0;
        let picks = (0..size).map(|stretch| {
            let pick = rng.u64(edge(stretch)..edge(stretch + 1));
            while passed + runs[index].len() <= pick {
                passed += runs[index].len();
                index += 1;
            }
            stop.check()
                .map(|()| self.product(runs[index].left, runs[index].from + (pick - passed) as u32))
        });
        picks.collect()
    }
}

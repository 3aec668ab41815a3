//! What only a scan can tell of a range: how many n have a triple, which have the most, the count
//! by n, and which n are kept. It can be read at any stage, and its size is bounded.

use super::counts::CountSpec;
use super::having::{Having, HavingFilter, Verdict};
use super::scan::scan;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// How many bins the chart of counts has: far more than a screen has columns.
const MAX_BINS: u64 = 4096;
/// With more stretches than this, neighbours are merged.
const MAX_STRETCHES: usize = if cfg!(test) { 64 } else { 1 << 16 };
/// How many of the n that tie for the highest count are remembered.
const NAMED_TIES: usize = 4;

/// Says which n to keep, and which count decides it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HavingSpec {
    pub counted: CountKind,
    pub having: Having<u64>,
}

/// The state of a scan over a range, from its first n.
#[derive(Clone)]
pub struct RangeStats {
    pub spec: CountSpec,
    pub numbers: Interval,
    /// How many n have been scanned. The fields below are about those.
    pub scanned: u64,
    /// How many n have a count above 0.
    pub with_rows: u64,
    pub highest: u64,
    /// How many n have the highest count.
    pub ties: u64,
    /// The first few of those.
    pub first_ties: Vec<u64>,
    /// For each bin with a count above 0, the n with its highest count, and that count.
    pub peaks: Vec<(u64, u64)>,
    pub kept: Option<KeptNumbers>,
}

/// The n that are kept, in bounded memory. If there are too many to store, it stores short
/// stretches in which they can be found again.
#[derive(Clone)]
pub struct KeptNumbers {
    pub keep: HavingSpec,
    /// The highest count so far, of what `keep` counts.
    pub highest: u64,
    /// In rising order. Each starts and ends with a kept n.
    pub stretches: Vec<Stretch>,
    /// The sums over all the kept n.
    pub totals: Totals,
    /// How many kept n a stretch has.
    stretch_len: u64,
}

/// An interval with some kept n, and the sums over the kept n before it.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub numbers: Interval,
    pub before: Totals,
}

/// A sum for each kind of count.
#[derive(Clone, Copy, Default)]
pub struct Totals([u64; CountKind::ALL.len()]);

impl Totals {
    pub fn of(self, counted: CountKind) -> u64 {
        self.0[counted as usize]
    }
}

impl RangeStats {
    pub fn new(spec: CountSpec, numbers: Interval, keep: Option<HavingSpec>) -> Self {
        let kept = keep.map(|keep| KeptNumbers::new(keep, 0));
        let first_ties = Vec::new();
        let peaks = Vec::new();
        Self {
            spec,
            numbers,
            scanned: 0,
            with_rows: 0,
            highest: 0,
            ties: 0,
            first_ties,
            peaks,
            kept,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.scanned == self.numbers.len()
    }

    /// Whether an n with no triple has to be looked at.
    fn needs_every_n(&self) -> bool {
        self.kept.as_ref().is_some_and(|kept| {
            kept.keep.counted == CountKind::Pairs || kept.keep.having.keeps_zero()
        })
    }

    /// Estimates how many steps the whole scan takes.
    pub fn cost(&self) -> u128 {
        let counted = if self.needs_every_n() { CountKind::Numbers } else { self.spec.counted };
        CountSpec { counted, ..self.spec }.scan_cost(self.numbers)
    }

    /// Continues the scan, and calls `report` after each block.
    pub fn run(&mut self, stop: &StopFlag, mut report: impl FnMut(&Self)) -> Result<(), Stopped> {
        let Some(rest) = self.numbers.after(self.scanned, Direction::Forward) else {
            return Ok(());
        };
        let mut having_filter = self
            .kept
            .as_ref()
            .map(|kept| HavingFilter { having: kept.keep.having.clone(), highest: kept.highest });
        let looked_at = Having::Within(u64::from(!self.needs_every_n()), None);
        let bin_len = self.numbers.len().div_ceil(MAX_BINS);
        scan(self.spec, &looked_at, rest, Direction::Forward, stop, |block, counted| {
            for (n, counts) in counted {
                self.note(n, counts.of(self.spec.counted), bin_len);
                if let Some((kept, having_filter)) = self.kept.as_mut().zip(having_filter.as_mut())
                {
                    kept.note(n, counts, having_filter);
                }
            }
            self.scanned += block.len();
            report(self);
            Ok(())
        })
    }

    fn note(&mut self, n: u64, count: u64, bin_len: u64) {
        if count == 0 {
            return;
        }
        self.with_rows += 1;
        if count > self.highest {
            self.highest = count;
            self.ties = 0;
            self.first_ties = Vec::new();
        }
        if count == self.highest {
            self.ties += 1;
            if self.first_ties.len() < NAMED_TIES {
                self.first_ties.push(n);
            }
        }
        let bin = |n: u64| (n - self.numbers.first) / bin_len;
        match self.peaks.last_mut() {
            Some(peak) if bin(peak.0) == bin(n) => {
                *peak = if count > peak.1 { (n, count) } else { *peak }
            }
            _ => self.peaks.push((n, count)),
        }
    }
}

impl KeptNumbers {
    fn new(keep: HavingSpec, highest: u64) -> Self {
        Self { keep, highest, stretches: Vec::new(), totals: Totals::default(), stretch_len: 1 }
    }

    /// Returns a number that changes whenever the n that were kept are dropped for another.
    pub fn revision(&self) -> u64 {
        if self.keep.having == Having::Most { self.highest } else { 0 }
    }

    fn note(&mut self, n: u64, counts: Counts, having_filter: &mut HavingFilter<u64>) {
        let verdict = having_filter.check(&counts.of(self.keep.counted));
        self.highest = having_filter.highest;
        match verdict {
            Verdict::Drop => return,
            Verdict::Keep => {}
            Verdict::KeepAlone => *self = Self::new(self.keep.clone(), self.highest),
        }
        let starts_stretch = self.totals.of(CountKind::Numbers) & (self.stretch_len - 1) == 0;
        match self.stretches.last_mut() {
            Some(last) if !starts_stretch => last.numbers.last = n,
            _ => self.stretches.push(Stretch { numbers: Interval::only(n), before: self.totals }),
        }
        for counted in CountKind::ALL {
            self.totals.0[counted as usize] += counts.of(counted);
        }
        // Records are few, and one could not be told again without all the n before it.
        if self.stretches.len() > MAX_STRETCHES && self.keep.having != Having::Record {
            let joined = |pair: &[Stretch]| Stretch {
                numbers: Interval::new(pair[0].numbers.first, pair[pair.len() - 1].numbers.last),
                before: pair[0].before,
            };
            self.stretches = self.stretches.chunks(2).map(joined).collect();
            self.stretch_len *= 2;
        }
    }

    /// Gives `visit` each kept n of a stretch, with its counts in this role.
    pub fn for_each_in<E: From<Stopped>>(
        &self,
        stretch: Stretch,
        spec: CountSpec,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut having_filter = HavingFilter::new(match &self.keep.having {
            Having::Most => Having::Within(self.highest, None),
            having => having.clone(),
        });
        let counted =
            if self.keep.having.keeps_zero() { CountKind::Numbers } else { self.keep.counted };
        CountSpec { counted, ..spec }.for_each(stretch.numbers, stop, |n, counts| {
            if having_filter.check(&counts.of(self.keep.counted)) == Verdict::Drop {
                Ok(())
            } else {
                visit(n, counts)
            }
        })
    }
}

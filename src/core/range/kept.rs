//! The numbers that a scan keeps, in bounded memory.

use super::counter::Counter;
use super::having::{Having, HavingFilter, Verdict};
use super::scan::kept_in_block;
use crate::core::list::limit::within_limits;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// With more stretches than this, neighbours are merged.
const MAX_STRETCHES: usize = if cfg!(test) { 64 } else { 1 << 16 };

/// Says which n to keep, and which count decides it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HavingSpec {
    pub counted: CountKind,
    pub having: Having<u64>,
}

/// The numbers that are kept. If there are too many to store, it stores short stretches in which
/// they can be found again.
#[derive(Clone)]
pub struct KeptNumbers {
    pub counter: Counter,
    pub keep: HavingSpec,
    /// The highest count so far, of what `keep` counts.
    pub highest: u64,
    /// In rising order. Each starts and ends with a kept number.
    pub stretches: Vec<Stretch>,
    /// The sums over all the kept numbers.
    pub totals: Totals,
    /// How many kept numbers a stretch has.
    stretch_len: u64,
    /// Whether they were found all at once, without a scan. They are then never merged, as finding
    /// them again would take one.
    pub is_from_signatures: bool,
}

/// An interval with some kept numbers, and the sums over the kept numbers before it.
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

impl HavingSpec {
    /// Keeps the numbers whose count is above 0.
    pub fn any(counted: CountKind) -> Self {
        Self { counted, having: Having::Within(1, None) }
    }

    /// Whether an n with no triple has to be looked at.
    pub fn needs_every_n(&self) -> bool {
        self.counted == CountKind::Pairs || self.having.keeps_zero()
    }
}

impl KeptNumbers {
    pub fn new(counter: Counter, keep: HavingSpec) -> Self {
        Self {
            counter,
            keep,
            highest: 0,
            stretches: Vec::new(),
            totals: Totals::default(),
            stretch_len: 1,
            is_from_signatures: false,
        }
    }

    /// Returns a number that changes whenever the n that were kept are dropped for another.
    pub fn revision(&self) -> u64 {
        if self.keep.having == Having::Most { self.highest } else { 0 }
    }

    /// Takes the next numbers, which rise, and keeps those that it should.
    pub fn extend(&mut self, counted: &[(u64, Counts)]) {
        let having = self.keep.having.clone();
        let mut having_filter = HavingFilter { having, highest: self.highest };
        for &(n, counts) in counted {
            match having_filter.check(&counts.of(self.keep.counted)) {
                Verdict::Drop => continue,
                Verdict::Keep => {}
                Verdict::KeepAlone => {
                    self.stretches.clear();
                    self.totals = Totals::default();
                    self.stretch_len = 1;
                }
            }
            self.push(n, counts);
        }
        self.highest = having_filter.highest;
    }

    fn push(&mut self, n: u64, counts: Counts) {
        let starts_stretch = self.totals.of(CountKind::Numbers) & (self.stretch_len - 1) == 0;
        match self.stretches.last_mut() {
            Some(last) if !starts_stretch => last.numbers.last = n,
            _ => self.stretches.push(Stretch { numbers: Interval::only(n), before: self.totals }),
        }
        for counted in CountKind::ALL {
            self.totals.0[counted as usize] += counts.of(counted);
        }
        // Records are few, and one could not be told again without all the n before it.
        let can_merge = self.keep.having != Having::Record && !self.is_from_signatures;
        if self.stretches.len() > MAX_STRETCHES && can_merge {
            let joined = |pair: &[Stretch]| Stretch {
                numbers: Interval::new(pair[0].numbers.first, pair[pair.len() - 1].numbers.last),
                before: pair[0].before,
            };
            self.stretches = self.stretches.chunks(2).map(joined).collect();
            self.stretch_len *= 2;
        }
    }

    /// Returns the stretches from the one that has the row at `position`, in the list of what is
    /// `counted`.
    pub fn stretches_from(&self, position: u64, counted: CountKind) -> &[Stretch] {
        let later =
            self.stretches.partition_point(|stretch| stretch.before.of(counted) <= position);
        &self.stretches[later - 1..]
    }

    /// Returns how many rows the kept numbers below `number` have, and whether it is kept itself.
    pub fn rows_before(
        &self,
        number: u64,
        counted: CountKind,
        stop: &StopFlag,
    ) -> Result<(u64, bool), Stopped> {
        let index = self.stretches.partition_point(|stretch| stretch.numbers.last < number);
        let Some(&stretch) = self.stretches.get(index) else {
            return Ok((self.totals.of(counted), false));
        };
        let mut before = stretch.before.of(counted);
        let mut is_kept = false;
        self.for_each_in(stretch, stop, |other, counts| {
            before += if other < number { counts.of(counted) } else { 0 };
            is_kept |= other == number;
            Ok::<(), Stopped>(())
        })?;
        Ok((before, is_kept))
    }

    /// Gives `visit` each kept number of a stretch, with its counts.
    pub fn for_each_in<E: From<Stopped>>(
        &self,
        stretch: Stretch,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut having_filter = HavingFilter::new(match &self.keep.having {
            Having::Most => Having::Within(self.highest, None),
            having => having.clone(),
        });
        let needs_every_n = self.keep.needs_every_n();
        let looked_at = Having::Within(u64::from(!needs_every_n), None);
        for block in self.counter.blocks(stretch.numbers, Direction::Forward, needs_every_n) {
            let counted = within_limits(kept_in_block(&self.counter, &looked_at, block, stop))?;
            for (n, counts) in counted.expect("the scan has counted these before") {
                if having_filter.check(&counts.of(self.keep.counted)) != Verdict::Drop {
                    visit(n, counts)?;
                }
            }
        }
        Ok(())
    }
}

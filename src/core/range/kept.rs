//! The numbers that a scan keeps, in bounded memory.

use super::having::{Having, HavingFilter, HavingSpec, Verdict};
use super::match_counter::MatchCounter;
use super::method::{self, Plan};
use super::scan::scan;
use crate::core::list::limit::Refusal;
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// With more stretches than this, neighbours are merged.
const MAX_STRETCHES: usize = if cfg!(test) { 64 } else { 1 << 16 };

/// The numbers that are kept. If there are too many to store, it stores short stretches in which
/// they can be found again.
#[derive(Clone)]
pub struct KeptNumbers {
    pub counter: MatchCounter,
    pub keep: HavingSpec,
    /// The highest count so far, of what `keep` counts.
    pub highest: u64,
    /// In rising order. Each starts and ends with a kept number.
    pub stretches: Vec<Stretch>,
    /// The sums over all the kept numbers.
    pub totals: Totals,
    /// How many kept numbers a stretch has.
    stretch_len: u64,
    /// What is left to do. Its interval shrinks as the scan goes on.
    plan: Plan,
    /// Whether signatures gave some of them. They are then never merged, as finding them again
    /// would take a scan.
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
pub struct Totals([u64; CountColumn::ALL.len()]);

impl Totals {
    pub fn of(self, counted: CountColumn) -> u64 {
        self.0[counted as usize]
    }
}

impl KeptNumbers {
    /// Makes a plan for these numbers, and keeps those that need no scan.
    pub fn new(
        counter: MatchCounter,
        keep: HavingSpec,
        numbers: Interval,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let plan = method::plan(&counter, &keep, numbers, stop)?;
        let mut kept = Self {
            counter,
            keep,
            highest: 0,
            stretches: Vec::new(),
            totals: Totals::default(),
            stretch_len: 1,
            is_from_signatures: !plan.rest.is_empty(),
            plan,
        };
        kept.follow_plan();
        Ok(kept)
    }

    /// Finds all the numbers that are kept. `keep` must go by what `counter` counts.
    pub fn find(
        counter: MatchCounter,
        keep: HavingSpec,
        numbers: Interval,
        stop: &StopFlag,
    ) -> Result<Result<Self, Refusal>, Stopped> {
        let mut kept = Self::new(counter.clone(), keep.clone(), numbers, stop)?;
        let Some(numbers) = kept.to_scan() else { return Ok(Ok(kept)) };
        let outcome =
            scan(&counter, &keep.having, numbers, Direction::Forward, stop, |block, counted| {
                kept.take_block(block, &counted);
                Ok::<(), Stopped>(())
            })?;
        Ok(outcome.map(|()| kept))
    }

    /// Returns the numbers that must still be scanned, before all that are kept are known.
    pub fn to_scan(&self) -> Option<Interval> {
        self.plan.to_scan
    }

    /// Takes the next block of a scan, with those of its n that may be kept.
    pub fn take_block(&mut self, block: Interval, counted: &[(u64, Counts)]) {
        let Some(to_scan) = self.plan.to_scan else { return };
        self.extend(&counted[..counted.partition_point(|&(n, _)| n <= to_scan.last)]);
        self.plan.to_scan = to_scan.after(block.len(), Direction::Forward);
        self.follow_plan();
    }

    fn follow_plan(&mut self) {
        if self.plan.to_scan.is_none() {
            let rest = std::mem::take(&mut self.plan.rest);
            self.extend(&rest);
        }
    }

    /// Returns a number that changes whenever the n that were kept are dropped for another.
    pub fn revision(&self) -> u64 {
        if self.keep.having == Having::Most { self.highest } else { 0 }
    }

    /// Takes the next numbers, which rise, and keeps those that it should.
    fn extend(&mut self, counted: &[(u64, Counts)]) {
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
        let starts_stretch = self.totals.of(CountColumn::Numbers) & (self.stretch_len - 1) == 0;
        match self.stretches.last_mut() {
            Some(last) if !starts_stretch => last.numbers.last = n,
            _ => self.stretches.push(Stretch { numbers: Interval::only(n), before: self.totals }),
        }
        for counted in CountColumn::ALL {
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

    /// Returns the index of the stretch that has the row at `position`, in the list of what is
    /// `counted`.
    pub fn stretch_with(&self, position: u64, counted: CountColumn) -> usize {
        self.stretches.partition_point(|stretch| stretch.before.of(counted) <= position) - 1
    }

    /// Returns how many rows the kept numbers below `number` have, and whether it is kept itself.
    pub fn rows_before(
        &self,
        number: u64,
        counted: CountColumn,
        stop: &StopFlag,
    ) -> Result<(u64, bool), Stopped> {
        let index = self.stretches.partition_point(|stretch| stretch.numbers.last < number);
        let Some(&stretch) = self.stretches.get(index) else {
            return Ok((self.totals.of(counted), false));
        };
        let mut before = stretch.before.of(counted);
        let mut is_kept = false;
        self.for_each_in(index, stop, |other, counts| {
            before += if other < number { counts.of(counted) } else { 0 };
            is_kept |= other == number;
            Ok::<(), Stopped>(())
        })?;
        Ok((before, is_kept))
    }

    /// Gives `visit` each kept number with its counts, in either direction.
    pub fn for_each<E: From<Stopped>>(
        &self,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        if let [first, .., last] = self.stretches[..]
            && self.stretch_len > 1
        {
            let numbers = Interval::new(first.numbers.first, last.numbers.last);
            return self.scan_again(numbers, direction, stop, visit);
        }
        let mut indices = 0..self.stretches.len();
        while let Some(index) =
            if direction.is_backward() { indices.next_back() } else { indices.next() }
        {
            self.for_each_in(index, stop, &mut visit)?;
        }
        Ok(())
    }

    /// Gives `visit` each kept number of the stretch with this index, with its counts.
    pub fn for_each_in<E: From<Stopped>>(
        &self,
        index: usize,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let Stretch { numbers, before } = self.stretches[index];
        if numbers.len() > 1 {
            return self.scan_again(numbers, Direction::Forward, &stop.without_progress(), visit);
        }
        let after = self.stretches.get(index + 1).map_or(self.totals, |next| next.before);
        let own = |counted: CountColumn| (after.of(counted) - before.of(counted)) as u32;
        let counts = Counts {
            triples: own(CountColumn::Triples),
            primitive: own(CountColumn::Primitive),
            pairs: own(CountColumn::Pairs),
        };
        visit(numbers.first, counts)
    }

    /// Finds the kept numbers of some merged stretches again.
    fn scan_again<E: From<Stopped>>(
        &self,
        numbers: Interval,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut having_filter = HavingFilter::new(match &self.keep.having {
            Having::Most => Having::Within(self.highest, None),
            having => having.clone(),
        });
        let looked_at = Having::Within(u64::from(!self.keep.needs_every_n()), None);
        let outcome = scan(&self.counter, &looked_at, numbers, direction, stop, |_, counted| {
            for (n, counts) in counted {
                if having_filter.check(&counts.of(self.keep.counted)) != Verdict::Drop {
                    visit(n, counts)?;
                }
            }
            Ok::<(), E>(())
        })?;
        outcome.expect("the scan has counted these before");
        Ok(())
    }
}

//! Reads a sorted list of products by position, without storing it.
//!
//! - A *product* takes one power from each of some blocks, as a divisor takes one of each prime.
//! - The blocks are *split* into a left and a right group. The *halves* are the two sorted tables
//!   of the products within each group, so every product is a left entry times a right entry.
//! - A *code* numbers an entry by its exponents. Two codes name a product, even when the halves are
//!   no longer in memory.
//! - To *seek* is to find the products at some positions from the halves. Its result is a *span*.
//! - The *rank* of a value, the *pivot*, is the number of products below it.
//!
//! An [`Index`] builds the halves when they are first needed, and caches its last few spans.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use super::budget::{MemoryBudget, Slot};
use super::halves::{Codes, Factors, Halves, Product};
use super::order::{Order, Pivot};
use super::seek::Span;
use super::split::{Split, code_count};
use super::stream::chunk_size;
use crate::core::support::chunks::chunks;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped, lock};

/// The most rows of a list in which any row can be reached.
pub const SEEK_LIMIT: u64 = 50_000_000_000_000;
/// How many results of recent seeks are kept.
const MAX_CACHED_SPANS: usize = 3;
/// A smaller index is outside the budget, so it never waits for a large one.
const LARGE_FROM_BYTES: u64 = 32 << 20;
/// The budget of all large indexes. One at the seek limit takes about this much, and the rest of
/// 512 MB is for everything else.
static LARGE_INDEXES: MemoryBudget<Halves> = MemoryBudget::new(350 << 20);

/// The products of some factors, readable by position.
pub struct Index<F> {
    pub factors: F,
    split: OnceLock<Split>,
    halves: Arc<Slot<Halves>>,
    spans: Mutex<VecDeque<Arc<Span>>>,
}

impl<F: Factors> Index<F> {
    pub fn new(factors: F) -> Self {
        Self { factors, split: OnceLock::new(), halves: Arc::default(), spans: Mutex::default() }
    }

    pub fn split(&self) -> &Split {
        self.split.get_or_init(|| Split::new(&self.factors.sizes()))
    }

    /// Runs `work` on the halves, and builds them first if need be. The budget may drop them
    /// between two calls.
    fn with_halves<T>(
        &self,
        stop: &StopFlag,
        work: impl FnOnce(&Halves, &Order<Product>) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        let run = || {
            let mut slot = lock(&self.halves);
            let halves = match slot.take() {
                Some(built) => slot.insert(built),
                None => slot.insert(Halves::new(&self.factors, self.split().clone(), stop)?),
            };
            halves.with_order(&self.factors, stop, |order| work(halves, order))
        };
        match self.split().bytes() {
            ..LARGE_FROM_BYTES => run(),
            bytes => LARGE_INDEXES.run_with_space(&self.halves, bytes, stop, run),
        }
    }

    /// Returns how many products are below `pivot`.
    pub fn rank(&self, pivot: &Pivot, stop: &StopFlag) -> Result<u64, Stopped> {
        self.with_halves(stop, |halves, order| halves.rank(pivot, order))
    }

    /// Returns the products at `positions`, and caches those around them for a user who scrolls on.
    pub fn window(&self, positions: &Range<u64>, stop: &StopFlag) -> Result<Vec<Codes>, Stopped> {
        if let Some(products) = self.cached(positions) {
            return Ok(products);
        }
        // The more a seek costs, the more rows it fetches to scroll through.
        let margin = code_count(&self.split().left) / 64 + 64;
        let span = Arc::new(
            self.seek(positions.start.saturating_sub(margin)..positions.end + margin, stop)?,
        );
        let mut spans = lock(&self.spans);
        spans.truncate(MAX_CACHED_SPANS - 1);
        spans.push_front(Arc::clone(&span));
        Ok(span.get(positions).expect("the span was sought for these positions").to_vec())
    }

    /// Gives `sink` the products at `positions`, a rising chunk at a time.
    pub fn stream(
        &self,
        positions: Range<u64>,
        direction: Direction,
        stop: &StopFlag,
        mut sink: impl FnMut(&[Codes]) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let rows_per_seek = (code_count(&self.split().left) / 8).max(1 << 15);
        let sizes = std::iter::repeat(chunk_size(rows_per_seek, self.factors.bits()));
        for chunk in chunks(positions, sizes, direction) {
            match self.cached(&chunk) {
                Some(products) => sink(&products)?,
                None => sink(
                    self.seek(chunk.clone(), stop)?
                        .get(&chunk)
                        .expect("it was sought for this chunk"),
                )?,
            }
        }
        Ok(())
    }

    fn seek(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Span, Stopped> {
        self.with_halves(stop, |halves, order| halves.seek(positions, order))
    }

    /// Returns the products at `positions`, if a recent seek has them all.
    fn cached(&self, positions: &Range<u64>) -> Option<Vec<Codes>> {
        lock(&self.spans).iter().find_map(|span| span.get(positions)).map(<[Codes]>::to_vec)
    }
}

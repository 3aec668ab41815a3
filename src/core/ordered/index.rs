//! Reads products by position. It builds the halves when they are first needed, and keeps the last
//! few spans that it sought.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;

use super::halves::{Factors, Halves, Product};
use super::memo::Memo;
use super::order::Pivot;
use super::seek::Span;
use super::split::Axis;
use crate::core::support::chunks::chunks;
use crate::core::support::stop::{Stop, Stopped, lock};

/// The longest list that can be entered anywhere.
pub const SEEK_LIMIT: u64 = 50_000_000_000_000;
/// Fewer rows than this are streamed before a thread would have started.
const THREADED_FROM: u64 = 2048;
const SPANS_KEPT: usize = 3;
/// Bounds the memory of one chunk of a stream.
const CHUNK_BITS: u64 = 1 << 27;

pub struct Index<F> {
    pub factors: F,
    halves: Mutex<Option<Arc<Halves>>>,
    spans: Mutex<VecDeque<Arc<Span>>>,
}

impl<F: Factors> Index<F> {
    pub fn new(factors: F) -> Self {
        Self { factors, halves: Mutex::default(), spans: Mutex::default() }
    }

    /// Gives back the memory of the halves. They are built again when they are next needed.
    pub fn release(&self) {
        if let Ok(mut halves) = self.halves.try_lock() {
            *halves = None;
        }
    }

    pub fn halves(&self, stop: &Stop) -> Result<Arc<Halves>, Stopped> {
        let mut halves = lock(&self.halves);
        let built = match halves.take() {
            Some(built) => built,
            None => Arc::new(Halves::new(&self.factors, stop)?),
        };
        Ok(Arc::clone(halves.insert(built)))
    }

    /// How many products are below `pivot`.
    pub fn rank(&self, pivot: &Pivot, stop: &Stop) -> Result<u64, Stopped> {
        let halves = self.halves(stop)?;
        halves.with_order(&self.factors, stop, |order| halves.rank(pivot, order))
    }

    /// The products at `positions`, for a reader who may scroll on from there.
    pub fn window(&self, positions: &Range<u64>, stop: &Stop) -> Result<Vec<Product>, Stopped> {
        if let Some(products) = self.kept(positions) {
            return Ok(products);
        }
        // The dearer a seek is, the more rows it fetches to scroll through.
        let margin = self.halves(stop)?.left.len() as u64 / 64 + 64;
        let span = Arc::new(self.seek(positions.start.saturating_sub(margin)..positions.end + margin, stop)?);
        let mut spans = lock(&self.spans);
        spans.truncate(SPANS_KEPT - 1);
        spans.push_front(Arc::clone(&span));
        Ok(span.get(positions).expect("the span was sought for these positions").to_vec())
    }

    /// Gives `sink` the products at `positions`, a rising chunk at a time.
    pub fn stream(
        &self,
        positions: Range<u64>,
        is_backward: bool,
        stop: &Stop,
        mut sink: impl FnMut(&[Product]) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let worth_a_seek = (self.halves(stop)?.left.len() as u64 / 8).max(1 << 15);
        let sizes = std::iter::repeat(chunk_size(worth_a_seek, self.factors.bits()));
        for chunk in chunks(positions, sizes, is_backward) {
            match self.kept(&chunk) {
                Some(products) => sink(&products)?,
                None => sink(self.seek(chunk.clone(), stop)?.get(&chunk).expect("it was sought for this chunk"))?,
            }
        }
        Ok(())
    }

    fn seek(&self, positions: Range<u64>, stop: &Stop) -> Result<Span, Stopped> {
        let halves = self.halves(stop)?;
        halves.with_order(&self.factors, stop, |order| halves.seek(positions, order))
    }

    fn kept(&self, positions: &Range<u64>) -> Option<Vec<Product>> {
        lock(&self.spans).iter().find_map(|span| span.get(positions)).map(<[Product]>::to_vec)
    }
}

/// `wish`, or fewer rows if values of so many bits would take too much memory.
pub fn chunk_size(wish: u64, bits: u64) -> u64 {
    wish.min(CHUNK_BITS / bits.max(1))
}

/// Gives `visit` the items of each chunk that `produce` sends. With many `rows`, one thread puts
/// them in order while this one spells them out.
pub fn pipeline<T: Send>(
    rows: u64,
    is_backward: bool,
    produce: impl Send + FnOnce(&mut dyn FnMut(Vec<T>) -> Result<(), Stopped>) -> Result<(), Stopped>,
    mut visit: impl FnMut(T) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let mut consume = |mut chunk: Vec<T>| {
        if is_backward {
            chunk.reverse();
        }
        chunk.into_iter().try_for_each(&mut visit)
    };
    if rows < THREADED_FROM {
        return produce(&mut consume);
    }
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(2);
        let producer = scope.spawn(move || produce(&mut |chunk| sender.send(chunk).map_err(|_| Stopped)));
        receiver.into_iter().try_for_each(consume)?;
        producer.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))
    })
}

/// Remembers the values of the halves' entries, which recur from product to product.
pub struct Reader<T> {
    halves: Arc<Halves>,
    left: Memo<T>,
    right: Memo<T>,
}

impl<T> Reader<T> {
    /// For so many rows, whose factors have up to `bits` each.
    pub fn new(halves: Arc<Halves>, rows: u64, bits: u64) -> Self {
        let memo = |entries: usize| Memo::new(rows.min(entries as u64), bits);
        Self { left: memo(halves.left.len()), right: memo(halves.right.len()), halves }
    }

    /// A product's two factors. The functions work one out from its half's axes and its code.
    #[inline]
    pub fn factors(
        &mut self,
        product: Product,
        left_value: impl FnOnce(&[Axis], u32) -> T,
        right_value: impl FnOnce(&[Axis], u32) -> T,
    ) -> (&T, &T) {
        let Self { halves, left, right } = self;
        (
            left.get(product.left, || left_value(&halves.split.left, halves.codes(product)[0])),
            right.get(product.right, || right_value(&halves.split.right, halves.codes(product)[1])),
        )
    }
}

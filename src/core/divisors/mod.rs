//! The one list behind all the others: a number's divisors below its square root, in order,
//! never stored.

mod halves;
mod logarithm;
mod seek;
mod top;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::lock;
use super::memo::Memo;
use super::stop::{Stop, Stopped};
use super::word::Word;
use halves::Halves;
use seek::Span;

/// The longest list that can be entered anywhere.
pub const SEEK_LIMIT: u64 = 50_000_000_000_000;
/// How far down a longer list can be entered.
pub const TOP_LIMIT: u64 = 100_000;
/// Rows that come from the top walk even when there could be an index.
const TOP_ROWS: u64 = 256;
const SPANS_KEPT: usize = 3;
/// Bounds the memory of one chunk of a stream.
const CHUNK_BITS: u64 = 1 << 27;

/// Contributes base^0 to base^exponent. The blocks of a list are pairwise coprime.
pub struct Block {
    pub base: BigUint,
    pub exponent: u32,
}

pub struct Divisors {
    blocks: Vec<Block>,
    number: BigUint,
    /// `None` past the seek limit.
    seekable_len: Option<u64>,
    top: Mutex<Vec<BigUint>>,
    halves: Mutex<Option<Arc<Halves>>>,
    spans: Mutex<VecDeque<Arc<Span>>>,
}

impl Divisors {
    pub fn new(mut blocks: Vec<Block>) -> Self {
        blocks.sort_by(|a, b| a.base.cmp(&b.base));
        let len = blocks.iter().map(|block| block.exponent + 1).product::<BigUint>() / 2u8;
        Self {
            number: blocks.iter().map(|block| block.base.pow(block.exponent)).product(),
            blocks,
            seekable_len: len.to_u64().filter(|&len| len <= SEEK_LIMIT),
            top: Mutex::default(),
            halves: Mutex::default(),
            spans: Mutex::default(),
        }
    }

    pub fn number(&self) -> &BigUint {
        &self.number
    }

    /// How many rows, from the top, can be asked for by position.
    pub fn reach(&self) -> u64 {
        self.seekable_len.unwrap_or(TOP_LIMIT)
    }

    /// Gives back the index's memory. It is built again when it is next needed.
    pub fn release(&self) {
        if let Ok(mut halves) = self.halves.try_lock() {
            *halves = None;
        }
    }

    /// The divisors at `positions`, which must be within reach.
    pub fn window(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<BigUint>, Stopped> {
        if self.is_on_top(&positions) {
            return self.top(positions, stop);
        }
        let halves = self.halves(stop)?;
        let span = match self.kept_span(&positions) {
            Some(span) => span,
            None => {
                // The dearer a seek is, the more rows it fetches to scroll through.
                let margin = halves.left.entries.len() as u64 / 64 + 64;
                let wanted = positions.start.saturating_sub(margin)..self.reach().min(positions.end + margin);
                let span = Arc::new(halves.seek(wanted, stop)?);
                let mut spans = lock(&self.spans);
                spans.truncate(SPANS_KEPT - 1);
                spans.push_front(Arc::clone(&span));
                span
            }
        };
        Ok(Reader::new(&halves, positions.end - positions.start).values(&span, &positions))
    }

    /// How many rows are below `value`; `None` if that is out of reach.
    pub fn rank(&self, value: &BigUint, stop: &Stop) -> Result<Option<u64>, Stopped> {
        let depth = self.seekable_len.map_or(TOP_LIMIT, |len| len.min(TOP_ROWS));
        let rank = top::count_below(&self.blocks, value, depth, stop)?;
        if rank < depth || Some(depth) == self.seekable_len {
            return Ok(Some(rank));
        }
        let Some(len) = self.seekable_len else { return Ok(None) };
        Ok(Some(self.halves(stop)?.rank(value.min(&self.number), stop)?.min(len)))
    }

    /// Hands over the divisors at `positions`, a rising chunk at a time. The positions must start
    /// within reach, and end there too if the chunks are to come `backward`.
    pub fn stream<W: Word>(
        &self,
        mut positions: Range<u64>,
        backward: bool,
        stop: &Stop,
        mut sink: impl FnMut(Vec<W>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        if self.is_on_top(&positions) && positions.end <= self.reach() {
            return sink(narrowed(self.top(positions, stop)?));
        }
        if self.seekable_len.is_none() {
            return self.stream_from_top(positions, stop, sink);
        }
        if !backward && positions.start < TOP_ROWS {
            // The first rows need not wait for the index.
            sink(narrowed(self.top(positions.start..TOP_ROWS, stop)?))?;
            positions.start = TOP_ROWS;
        }
        let halves = self.halves(stop)?;
        let mut reader = Reader::new(&halves, positions.end - positions.start);
        let size = chunk_size((halves.left.entries.len() as u64 / 8).max(1 << 15), &self.number);
        while !positions.is_empty() {
            let size = size.min(positions.end - positions.start);
            let start = if backward { positions.end - size } else { positions.start };
            let chunk = start..start + size;
            positions = if backward { positions.start..start } else { chunk.end..positions.end };
            let span = self.kept_span(&chunk).map_or_else(|| halves.seek(chunk.clone(), stop).map(Arc::new), Ok)?;
            sink(reader.values(&span, &chunk))?;
        }
        Ok(())
    }

    fn stream_from_top<W: Word>(
        &self,
        mut positions: Range<u64>,
        stop: &Stop,
        mut sink: impl FnMut(Vec<W>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let mut chunk = self.top(positions.start..positions.start + 1, stop)?;
        while let Some(last) = chunk.last().cloned() {
            positions.start += chunk.len() as u64;
            sink(narrowed(chunk))?;
            let size = chunk_size(positions.start.clamp(TOP_ROWS, 1 << 18), &last);
            let size = size.min(positions.end - positions.start) as usize;
            chunk = top::divisors_after(&self.blocks, &last, size, stop)?;
        }
        Ok(())
    }

    fn kept_span(&self, positions: &Range<u64>) -> Option<Arc<Span>> {
        lock(&self.spans).iter().find(|span| span.get(positions).is_some()).cloned()
    }

    fn is_on_top(&self, positions: &Range<u64>) -> bool {
        positions.is_empty() || positions.end <= TOP_ROWS || self.seekable_len.is_none()
    }

    fn top(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<BigUint>, Stopped> {
        if positions.is_empty() {
            return Ok(Vec::new());
        }
        let mut top = lock(&self.top);
        let known = top.len() as u64;
        if known < positions.end {
            let more = positions.end.max(2 * known).min(self.reach()) - known;
            let floor = top.last().cloned().unwrap_or_default();
            top.extend(top::divisors_after(&self.blocks, &floor, more as usize, stop)?);
        }
        Ok(top[positions.start as usize..positions.end as usize].to_vec())
    }

    fn halves(&self, stop: &Stop) -> Result<Arc<Halves>, Stopped> {
        let mut halves = lock(&self.halves);
        let built = match halves.take() {
            Some(built) => built,
            None => Arc::new(Halves::new(&self.blocks, self.number.bits(), stop)?),
        };
        Ok(Arc::clone(halves.insert(built)))
    }
}

fn narrowed<W: Word>(values: Vec<BigUint>) -> Vec<W> {
    values.into_iter().map(W::narrowed).collect()
}

/// `wish`, or fewer rows if values like `typical` would take too much memory.
fn chunk_size(wish: u64, typical: &BigUint) -> u64 {
    wish.min(CHUNK_BITS / typical.bits())
}

/// Multiplies products out, and remembers their factors, which recur.
struct Reader<'a, W> {
    halves: &'a Halves,
    left: Memo<W>,
    right: Memo<W>,
}

impl<'a, W: Word> Reader<'a, W> {
    fn new(halves: &'a Halves, rows: u64) -> Self {
        let memo = |entries: usize| Memo::new(rows.min(entries as u64), halves.bits / 2);
        Self { halves, left: memo(halves.left.entries.len()), right: memo(halves.right.entries.len()) }
    }

    fn values(&mut self, span: &Span, positions: &Range<u64>) -> Vec<W> {
        let Self { halves, left, right } = self;
        let products = span.get(positions).expect("the span was sought for these positions");
        let values = products.iter().map(|product| {
            let left = left.get(product.left, || W::narrowed(halves.left.value(product.left)));
            left.clone() * right.get(product.right, || W::narrowed(halves.right.value(product.right)))
        });
        values.collect()
    }
}

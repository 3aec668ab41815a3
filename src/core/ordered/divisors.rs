//! A number's divisors below its square root, rising.

use std::ops::Range;
use std::sync::Mutex;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::block::{self, Block};
use super::halves::{Codes, Factors};
use super::index::{Index, SEEK_LIMIT};
use super::logarithm::{Log, Scale};
use super::order::Pivot;
use super::reader::Reader;
use super::split::{Axis, decode};
use super::stream::{chunk_size, pipeline};
use super::top;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped, lock};
use crate::core::support::word::Word;

/// How many rows from the top can be reached in a list that is past the seek limit.
pub const TOP_LIMIT: u64 = 100_000;
/// This many first rows are found without an index, even where there could be one.
const TOP_ROWS: u64 = 256;
/// The most divisors that a count builds halves for. Those take under 32 MB.
const MAX_DIVISORS_IN_COUNT: u64 = 1 << 38;

/// The blocks of a number, whose products are keyed by their logarithms.
struct LogBlocks {
    blocks: Vec<Block>,
    logs: Vec<Log>,
    number: BigUint,
    scale: Scale,
}

impl LogBlocks {
    fn new(blocks: Vec<Block>) -> Self {
        let number = block::number(&blocks);
        let logs = blocks.iter().map(|block| Log::of(&block.base)).collect();
        Self { scale: Scale::new(number.bits()), blocks, logs, number }
    }

    /// Multiplies out some blocks, each given by its index and an exponent.
    fn product(&self, exponents: impl Iterator<Item = (usize, u32)>) -> BigUint {
        let powers = exponents.filter(|&(_, exponent)| exponent > 0);
        powers.map(|(block, exponent)| self.blocks[block].base.pow(exponent)).product()
    }

    fn pivot(&self, value: &BigUint) -> Pivot {
        // Any value above the number ranks the same, and the keys have no room for a far larger
        // one.
        let value = value.clone().min(&self.number + 1u8);
        Pivot { key: self.scale.key(Log::of(&value), 1), value }
    }
}

impl Factors for LogBlocks {
    fn sizes(&self) -> Vec<u32> {
        self.blocks.iter().map(|block| block.exponent + 1).collect()
    }

    fn origin(&self) -> u64 {
        0
    }

    fn key(&self, block: usize, exponent: u32) -> u64 {
        self.scale.key(self.logs[block], exponent)
    }

    fn exact(&self, exponents: &[u32], _: u64) -> BigUint {
        self.product(exponents.iter().copied().enumerate())
    }

    fn bits(&self) -> u64 {
        self.number.bits()
    }
}

/// The divisors of a number below its square root, in rising order.
pub struct Divisors {
    index: Index<LogBlocks>,
    len: BigUint,
    /// A cache of the first rows, as far as they have been asked for.
    top: Mutex<Vec<BigUint>>,
}

impl Divisors {
    pub fn new(mut blocks: Vec<Block>) -> Self {
        blocks.sort_by(|a, b| a.base.cmp(&b.base));
        Self {
            len: block::divisor_count(&blocks) / 2u8,
            index: Index::new(LogBlocks::new(blocks)),
            top: Mutex::default(),
        }
    }

    pub fn number(&self) -> &BigUint {
        &self.index.factors.number
    }

    pub fn len(&self) -> &BigUint {
        &self.len
    }

    /// Returns the length; `None` if it is past the seek limit.
    pub fn len_within_limit(&self) -> Option<u64> {
        self.len.to_u64().filter(|&len| len <= SEEK_LIMIT)
    }

    /// Returns how many rows, from the top, can be asked for by position.
    pub fn seekable_len(&self) -> u64 {
        self.len_within_limit().unwrap_or(TOP_LIMIT)
    }

    /// Returns the divisors at `positions`, which must be seekable.
    pub fn window(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<BigUint>, Stopped> {
        if self.is_on_top(&positions) {
            return self.top(positions, stop);
        }
        let products = self.index.window(&positions, stop)?;
        Ok(self.values(&mut self.reader(&positions), &products))
    }

    /// Returns how many rows are below `value`; `None` if that is past the seekable rows.
    pub fn rank(&self, value: &BigUint, stop: &StopFlag) -> Result<Option<u64>, Stopped> {
        let depth = self.len_within_limit().map_or(TOP_LIMIT, |len| len.min(TOP_ROWS));
        let rank = top::count_below(self.blocks(), value, depth, stop)?;
        match self.len_within_limit() {
            len if rank < depth || len == Some(depth) => Ok(Some(rank)),
            Some(len) => {
                Ok(Some(self.index.rank(&self.index.factors.pivot(value), stop)?.min(len)))
            }
            None => Ok(None),
        }
    }

    /// Like [`Divisors::rank`], but in far less memory, for a list within the seek limit that may
    /// never be read. The halves leave some blocks out, and are searched once for each divisor of
    /// those.
    pub fn count_below(&self, value: &BigUint, stop: &StopFlag) -> Result<u64, Stopped> {
        let mut blocks = self.blocks().to_vec();
        blocks.sort_by_key(|block| std::cmp::Reverse(block.exponent));
        let mut left_out = Vec::new();
        while block::divisor_count(&blocks) > MAX_DIVISORS_IN_COUNT.into() {
            left_out.extend(blocks.pop());
        }
        if left_out.is_empty() {
            return Ok(self.rank(value, stop)?.expect("the list is within the seek limit"));
        }
        let rest = Index::new(LogBlocks::new(blocks));
        Ok(count_multiples_below(&rest, &left_out, value.clone(), stop)?.min(self.seekable_len()))
    }

    /// Visits the divisors at `positions`. The first that is visited must be seekable.
    pub fn for_each<W: Word>(
        &self,
        positions: Range<u64>,
        direction: Direction,
        stop: &StopFlag,
        visit: impl FnMut(W) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let rows = positions.end - positions.start;
        pipeline(rows, direction, |sink| self.stream(positions, direction, stop, sink), visit)
    }

    /// Gives `sink` the divisors at `positions` in rising chunks, by the cheapest way that reaches
    /// them.
    fn stream<W: Word>(
        &self,
        mut positions: Range<u64>,
        direction: Direction,
        stop: &StopFlag,
        sink: &mut dyn FnMut(Vec<W>) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        if self.len_within_limit().is_some_and(|len| len <= TOP_ROWS) {
            let mut all = top::all_divisors(self.blocks());
            all.truncate(positions.end as usize);
            return sink(all.split_off(positions.start as usize));
        }
        if self.is_on_top(&positions) && positions.end <= self.seekable_len() {
            return sink(narrowed(self.top(positions, stop)?));
        }
        if self.len_within_limit().is_none() {
            return self.stream_from_top(positions, stop, sink);
        }
        if direction == Direction::Forward && positions.start < TOP_ROWS {
            // The first rows need not wait for the index.
            sink(narrowed(self.top(positions.start..TOP_ROWS, stop)?))?;
            positions.start = TOP_ROWS;
        }
        let mut reader = self.reader(&positions);
        self.index
            .stream(positions, direction, stop, |products| sink(self.values(&mut reader, products)))
    }

    /// Streams a list that is past the seek limit. Each chunk is found from the last divisor of the
    /// one before.
    fn stream_from_top<W: Word>(
        &self,
        mut positions: Range<u64>,
        stop: &StopFlag,
        sink: &mut dyn FnMut(Vec<W>) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let mut chunk = self.top(positions.start..positions.start + 1, stop)?;
        while let Some(last) = chunk.last().cloned() {
            positions.start += chunk.len() as u64;
            sink(narrowed(chunk))?;
            let size = chunk_size(positions.start.clamp(TOP_ROWS, 1 << 18), last.bits());
            let size = size.min(positions.end - positions.start) as usize;
            chunk = top::divisors_after(self.blocks(), &last, size, stop)?;
        }
        Ok(())
    }

    fn blocks(&self) -> &[Block] {
        &self.index.factors.blocks
    }

    /// Whether these rows are read without the index.
    fn is_on_top(&self, positions: &Range<u64>) -> bool {
        positions.is_empty() || positions.end <= TOP_ROWS || self.len_within_limit().is_none()
    }

    /// Returns rows from the cache of the first ones, and extends it if need be.
    fn top(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<BigUint>, Stopped> {
        if positions.is_empty() {
            return Ok(Vec::new());
        }
        let mut top = lock(&self.top);
        let known = top.len() as u64;
        if known < positions.end {
            let more = positions.end.max(2 * known).min(self.seekable_len()) - known;
            let floor = top.last().cloned().unwrap_or_default();
            top.extend(top::divisors_after(self.blocks(), &floor, more as usize, stop)?);
        }
        Ok(top[positions.start as usize..positions.end as usize].to_vec())
    }

    fn reader<W>(&self, positions: &Range<u64>) -> Reader<'_, W> {
        Reader::new(self.index.split(), positions.end - positions.start, self.number().bits() / 2)
    }

    /// Multiplies out products of the index.
    fn values<W: Word>(&self, reader: &mut Reader<W>, products: &[Codes]) -> Vec<W> {
        let half = |axes: &[Axis], code: u32| {
            W::narrowed(
                self.index
                    .factors
                    .product(decode(axes, code).map(|(axis, exponent)| (axis.block, exponent))),
            )
        };
        let value = |&product: &Codes| {
            let (left, right) = reader.factors(product, half, half);
            left.clone() * right
        };
        products.iter().map(value).collect()
    }
}

/// Counts the numbers below `value` that are a product of the index times a divisor of `blocks`.
fn count_multiples_below(
    index: &Index<LogBlocks>,
    blocks: &[Block],
    mut value: BigUint,
    stop: &StopFlag,
) -> Result<u64, Stopped> {
    let Some((block, others)) = blocks.split_first() else {
        return index.rank(&index.factors.pivot(&value), stop);
    };
    let mut count = 0;
    for _ in 0..=block.exponent {
        count += count_multiples_below(index, others, value.clone(), stop)?;
        value = value.div_ceil(&block.base);
    }
    Ok(count)
}

fn narrowed<W: Word>(values: Vec<BigUint>) -> Vec<W> {
    values.into_iter().map(W::narrowed).collect()
}

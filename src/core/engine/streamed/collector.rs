//! The last stage of a query: it sorts rows, takes an excerpt, and writes or adds up their columns.

use std::io;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::quota::RowQuota;
use crate::core::engine::halt::Halt;
use crate::core::engine::plan::Plan;
use crate::core::engine::query::Excerpt;
use crate::core::engine::sorter::Sorter;
use crate::core::engine::sums::ColumnSums;
use crate::core::expression::{Expression, Rational, Record};
use crate::core::list::ListKind;
use crate::core::list::limit::{ListError, within_limits};
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::fill;
use crate::core::syntax::column::Column;

/// Stands between the cells of a row that a sort holds.
const SEPARATOR: u8 = b',';

/// Takes the rows of an answer: as the text of their cells, or as their values if it asks for those.
pub trait Sink {
    /// Says that there is an answer, even if no row follows.
    fn open(&mut self) {}
    /// Whether it aligns the cells, and so has a use for [`Sink::expect_widths`].
    fn is_aligned(&self) -> bool {
        false
    }
    /// Says how wide the cells are likely to get. If `is_exact`, some row is that wide.
    fn expect_widths(&mut self, _widths: Vec<usize>, _is_exact: bool) {}
    fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()>;

    /// Whether it is given each row by [`Sink::values`], and not by [`Sink::row`]. It then gets no total.
    fn takes_values(&self) -> bool {
        false
    }

    fn values(&mut self, _values: &[Rational]) {}
}

/// Takes the rows that match, and writes what the query asks of them to its sink.
pub struct Collector<S> {
    pub columns: Vec<Expression>,
    /// The direction in which it wants its rows.
    pub direction: Direction,
    /// Which of those it wants. A sort wants them all.
    pub quota: RowQuota,
    /// The sort, and the excerpt that follows it.
    pub sort: Option<(Sorter, Excerpt)>,
    pub total: Option<Total>,
    /// For a question's counts, which are one row: its columns, and whether the excerpt has that row. The
    /// collector's own columns are then the counts that it adds up.
    only_row: Option<(Vec<Expression>, bool)>,
    pub sink: S,
    buffer: RowBuffer,
}

/// The cells or the values of one row, reused to avoid allocation.
pub struct RowBuffer {
    cells: Vec<Vec<u8>>,
    values: Vec<Rational>,
}

impl RowBuffer {
    pub fn new(columns: usize) -> Self {
        Self { cells: vec![Vec::new(); columns], values: vec![Rational::Undefined; columns] }
    }

    /// Gives a sink one row, in the form that it takes. A value that is past a limit is given as undefined,
    /// where its cell would be an error.
    #[inline]
    pub fn give(
        &mut self,
        sink: &mut impl Sink,
        columns: &[Expression],
        record: Record,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        if !sink.takes_values() {
            let at_n = |error: ListError| Halt::from(error).at(&record.n());
            write_cells(columns, record, stop, &mut self.cells).map_err(at_n)?;
            return Ok(sink.row(&self.cells)?);
        }
        for (value, column) in self.values.iter_mut().zip(columns) {
            *value = within_limits(column.value(record, stop))?.unwrap_or(Rational::Undefined);
        }
        sink.values(&self.values);
        Ok(())
    }
}

/// The sums so far. Those of a number or a range count only once it has ended well.
pub struct Total {
    /// `None` until a row has been added.
    ended: Option<ColumnSums>,
    current: ColumnSums,
    has_current: bool,
}

impl Total {
    /// Returns the sums of the current number or range, to be added to.
    pub fn sums(&mut self) -> &mut ColumnSums {
        self.has_current = true;
        &mut self.current
    }
}

/// Rewrites `cells` with a row's values in these columns.
#[inline]
pub fn write_cells(
    columns: &[Expression],
    record: Record,
    stop: &StopFlag,
    cells: &mut [Vec<u8>],
) -> Result<(), ListError> {
    if let Record::Word(_, triple) = record
        && are_names(columns, &Column::SIDES)
    {
        fill(cells, &triple.sides());
        return Ok(());
    }
    for (cell, column) in cells.iter_mut().zip(columns) {
        cell.clear();
        column.write(record, stop, cell)?;
    }
    Ok(())
}

/// Whether some columns are just these names.
#[inline]
fn are_names(columns: &[Expression], names: &[Column]) -> bool {
    columns.iter().map(Expression::as_name).eq(names.iter().copied().map(Some))
}

impl<S: Sink> Collector<S> {
    pub fn new(plan: &Plan, mut excerpt: Excerpt, sink: S) -> Self {
        let mut columns = plan.columns();
        let mut only_row = None;
        if plan.list() == ListKind::Numbers && plan.question().is_some() {
            let counts: &[Column] = match plan.rows_counted() {
                CountColumn::Triples => &[Column::Triples, Column::Primitive],
                counted => &[counted.column()],
            };
            let has_row = excerpt.skip == BigUint::ZERO && excerpt.limit != Some(BigUint::ZERO);
            only_row =
                Some((std::mem::replace(&mut columns, Expression::list_of(counts)), has_row));
            excerpt = Excerpt::WHOLE;
        }
        let is_total = plan.clauses().is_total || only_row.is_some();
        // The order of all the rows makes no difference to their total.
        let is_unordered = is_total && excerpt.has_every_row();
        let wants_no_row = excerpt.limit == Some(BigUint::ZERO);
        let carried = if is_total || sink.takes_values() { columns.clone() } else { Vec::new() };
        let (wanted, sort) = match plan.sort_keys().to_vec() {
            _ if is_unordered => (Excerpt::WHOLE, None),
            keys if keys.is_empty() => (excerpt, None),
            keys => {
                let wanted = if wants_no_row { excerpt.clone() } else { Excerpt::WHOLE };
                (wanted, Some((Sorter::new(keys, carried, &excerpt), excerpt)))
            }
        };
        let total =
            Total { ended: None, current: ColumnSums::new(columns.len()), has_current: false };
        Self {
            buffer: RowBuffer::new(columns.len()),
            columns,
            direction: wanted.direction,
            quota: RowQuota::new(wanted),
            sort,
            total: is_total.then_some(total),
            only_row,
            sink,
        }
    }

    /// Whether it writes each row as it comes.
    pub fn is_streaming(&self) -> bool {
        self.sort.is_none() && self.total.is_none()
    }

    /// Whether it only adds up all its rows, which may then come in any order.
    pub fn is_plain_total(&self) -> bool {
        self.total.is_some() && self.sort.is_none() && self.quota.is_unlimited()
    }

    /// Returns the most rows that can still have any effect, if there is a limit.
    pub fn max_wanted(&self) -> Option<usize> {
        (self.quota.limit.as_ref()? + &self.quota.skip).to_usize()
    }

    /// Whether its columns are just these.
    pub fn has_columns(&self, names: &[Column]) -> bool {
        are_names(&self.columns, names)
    }

    /// Says that some n has an answer, even if that has no rows.
    pub fn open(&mut self) {
        if self.is_streaming() {
            self.sink.open();
        }
    }

    /// Returns the sums of the current number or range, to be added to. There must be a total.
    pub fn sums(&mut self) -> &mut ColumnSums {
        self.total.as_mut().expect("the query has a total").sums()
    }

    /// Takes the next row.
    #[inline]
    pub fn add(&mut self, record: Record, stop: &StopFlag) -> Result<(), Halt> {
        let at_n = |error: ListError| Halt::from(error).at(&record.n());
        if let Some((sorter, _)) = &mut self.sort {
            // Where the values are wanted, the sorter carries those instead.
            let printed = if self.total.is_some() || self.sink.takes_values() {
                &[][..]
            } else {
                &self.columns
            };
            let write_payload = |payload: &mut Vec<u8>| {
                for column in printed {
                    column.write(record, stop, payload)?;
                    payload.push(SEPARATOR);
                }
                Ok(())
            };
            return sorter.push(record, stop, write_payload).map_err(at_n);
        }
        if !self.quota.takes_next_row()? {
            return Ok(());
        }
        if let Some(total) = &mut self.total {
            total.sums().add(&self.columns, record, stop).map_err(at_n)?;
        } else {
            self.buffer.give(&mut self.sink, &self.columns, record, stop)?;
        }
        self.quota.consume_one()
    }

    /// Ends a number or a range. Unless it `is_whole`, it adds nothing to the total.
    pub fn end_item(&mut self, is_whole: bool) {
        let Some(total) = self.total.as_mut().filter(|total| total.has_current) else { return };
        total.has_current = false;
        if is_whole {
            total
                .ended
                .get_or_insert_with(|| ColumnSums::new(self.columns.len()))
                .absorb(&mut total.current);
        } else {
            total.current = ColumnSums::new(self.columns.len());
        }
    }

    /// Writes the sorted rows or the total, and returns whether it did. After a failure it writes no
    /// total of nothing.
    pub fn finish(&mut self, has_failed: bool, stop: &StopFlag) -> Result<bool, Halt> {
        let mut has_rows = false;
        if let Some((sorter, excerpt)) = self.sort.take() {
            let at_most = |rows: &BigUint| rows.to_usize().unwrap_or(usize::MAX);
            let limit = excerpt.limit.as_ref().map_or(usize::MAX, at_most);
            let order = sorter.order(stop)?;
            let order = &order[at_most(&excerpt.skip).min(order.len())..];
            has_rows = !order.is_empty() && limit > 0;
            self.take_sorted(&sorter, &order[..limit.min(order.len())])?;
        }
        self.end_item(true);
        let Some(total) = self.total.take() else { return Ok(has_rows) };
        if has_failed && total.ended.is_none() {
            return Ok(false);
        }
        let sums = total.ended.unwrap_or(total.current).values();
        match self.only_row.take() {
            None => self.sink.row(&sums.iter().map(BigInt::to_string).collect::<Vec<_>>())?,
            Some((_, false)) => {}
            Some((columns, true)) => {
                // Where only the primitive triples were counted, those are all the triples.
                let [all, last] =
                    [&sums[0], &sums[sums.len() - 1]].map(|sum| sum.magnitude().clone());
                let counts = [BigUint::ZERO, all.clone(), last, all];
                let mut cells = vec![Vec::new(); columns.len()];
                write_cells(&columns, Record::LongCounts(&counts), stop, &mut cells)?;
                self.sink.row(&cells)?;
            }
        }
        Ok(true)
    }

    /// Writes or adds up the rows of a sort that have these indices.
    fn take_sorted(&mut self, sorter: &Sorter, rows: &[u32]) -> Result<(), Halt> {
        let width = self.columns.len();
        if let Some(total) = &mut self.total {
            for &row in rows {
                for (column, value) in sorter.carried(row).iter().enumerate() {
                    total.sums().add_value(column, value.clone())?;
                }
            }
            return Ok(());
        }
        if self.sink.takes_values() {
            for &row in rows {
                self.sink.values(sorter.carried(row));
            }
            return Ok(());
        }
        if self.sink.is_aligned() {
            let mut widths = vec![0; width];
            for_each_row(sorter, rows, width, |cells| {
                for (width, cell) in widths.iter_mut().zip(cells) {
                    *width = cell.len().max(*width);
                }
                Ok(())
            })?;
            self.sink.expect_widths(widths, true);
        }
        for_each_row(sorter, rows, width, |cells| Ok(self.sink.row(cells)?))
    }
}

/// Gives `visit` the `width` cells of each of these rows of a sort.
fn for_each_row(
    sorter: &Sorter,
    rows: &[u32],
    width: usize,
    mut visit: impl FnMut(&[&[u8]]) -> Result<(), Halt>,
) -> Result<(), Halt> {
    // Nearly every row is out of the cache. Gathered like this, many are fetched at once.
    for chunk in rows.chunks(256) {
        let payloads: Vec<&[u8]> = chunk.iter().map(|&row| sorter.payload(row)).collect();
        let text = payloads.concat();
        let cells: Vec<&[u8]> = text.split(|&byte| byte == SEPARATOR).collect();
        cells[..cells.len() - 1].chunks(width).try_for_each(&mut visit)?;
    }
    Ok(())
}

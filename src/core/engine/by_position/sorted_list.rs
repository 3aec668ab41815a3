//! A sorted list that can be read at any position, and in which a row can still be found by value.

use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use num_bigint::BigUint;

use super::table::{Length, Table};
use crate::core::engine::query::Excerpt;
use crate::core::engine::sorter::Sorter;
use crate::core::list::limit::{Limit, ListError, MAX_SORTED_ROWS};
use crate::core::list::slice::Slice;
use crate::core::list::source::{Key, Source};
use crate::core::list::{List, ListKind};
use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::row::packed::{pack, unpack};
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};

/// All the rows of a list, and their order by some keys.
pub struct SortedRows {
    role: RoleRef,
    n: BigUint,
    /// Holds the rows. Nothing changes it after the sort, so a panic cannot leave it half changed.
    sorter: AssertUnwindSafe<Sorter>,
    /// For each sorted position, the row's position in the list; and the inverse of that.
    order: Vec<u32>,
    ranks: Vec<u32>,
}

impl SortedRows {
    /// Reads a table's rows, and sorts them as its plan says. If its length is unknown, it is read
    /// until it turns out to end.
    pub fn new(table: &Table, stop: &StopFlag) -> Result<Self, ListError> {
        let list = &table.list;
        let quiet = stop.without_progress();
        let mut sorter = Sorter::new(table.plan.sort_keys().to_vec(), Vec::new(), &Excerpt::WHOLE);
        if table.length != Length::Unknown {
            sorter.expect(list.len())?;
        } else if list.row(MAX_SORTED_ROWS, &quiet)?.is_some() {
            return Err(Limit::SortedRows.into());
        }
        let len = list.seekable_len().min(MAX_SORTED_ROWS);
        let mut read = 0;
        Slice::at(list.clone(), 0..len, Direction::Forward).for_each_row(&quiet, |row| {
            read += 1;
            stop.report_progress(read, len)?;
            sorter.push(table.record(&row), &quiet, |payload| {
                pack(&row, payload);
                Ok(())
            })
        })?;
        let order = sorter.order(stop)?;
        let mut ranks = vec![0; order.len()];
        for (rank, &position) in (0..).zip(&order) {
            ranks[position as usize] = rank;
        }
        Ok(Self {
            role: table.plan.role(),
            n: table.n.clone(),
            sorter: AssertUnwindSafe(sorter),
            order,
            ranks,
        })
    }

    /// Estimates how much memory it takes.
    pub fn bytes(&self) -> usize {
        self.sorter.bytes()
    }

    /// Returns `unsorted` in this order. It is the list that was sorted, or its triples' divisors.
    pub fn list(self: &Arc<Self>, unsorted: &List) -> List {
        unsorted.with_source(Sorted { rows: Arc::clone(self), unsorted: unsorted.clone() })
    }
}

struct Sorted {
    rows: Arc<SortedRows>,
    unsorted: List,
}

impl Source for Sorted {
    fn len(&self) -> BigUint {
        self.seekable_len().into()
    }

    fn seekable_len(&self) -> u64 {
        self.rows.order.len() as u64
    }

    fn rows(&self, positions: Range<u64>, _: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let SortedRows { role, n, sorter, order, .. } = &*self.rows;
        let row = |&position: &u32| match unpack(sorter.payload(position)) {
            Row::Triple(triple) if self.unsorted.kind == ListKind::Divisors => Row::Divisor(
                role.divisor(n, &triple.as_listed(n)).expect("each of these triples has one"),
            ),
            row => row,
        };
        Ok(order[positions.start as usize..positions.end as usize].iter().map(row).collect())
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let Some(unsorted) = self.unsorted.candidates(key, stop)? else { return Ok(None) };
        let ranks = unsorted.iter().filter_map(|&position| self.rows.ranks.get(position as usize));
        let mut positions: Vec<u64> = ranks.map(|&rank| rank.into()).collect();
        positions.sort_unstable();
        Ok(Some(positions))
    }
}

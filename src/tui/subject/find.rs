//! Finds the row of a subject that a [`Target`] means.

use num_bigint::BigUint;

use super::info::Subject;
use super::target::{Found, Target};
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;
use crate::tui::pane::{Pane, Place};

impl Subject {
    /// Finds a row, or the nearest to it; `None` if there is neither.
    pub fn find(&self, target: &Target, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let is_renamed =
            |column: Column| column == Column::X && self.tables.triples.plan.renames_legs();
        let column_of_n = self.query().role.metadata().column;
        let column_of_n = column_of_n.filter(|&column| self.n().is_none() && !is_renamed(column));
        match (target, self.n()) {
            (Target::Value(Pane::Triples, Key::Value(column, n)), _)
                if Some(*column) == column_of_n =>
            {
                self.nearest(Pane::Triples, &Key::Value(Column::N, n.clone()), stop)
            }
            (Target::Value(pane, key), _) => self.nearest(*pane, key, stop),
            (&Target::Linked(from, to), Some(n)) => self.linked_for_one(n.n(), from, to, stop),
            (&Target::Linked(from, to), None) => self.linked_in_range(from, to, stop),
            (&Target::Neighbour { of, direction, among }, _) => {
                self.neighbour(of, direction, among, stop)
            }
        }
    }

    /// Returns one row; `None` past the end of the list.
    pub(super) fn row(&self, place: Place, stop: &StopFlag) -> Result<Option<Row>, Stopped> {
        self.table(place.pane).list.row(place.position, stop)
    }

    /// Finds the row of a list that is nearest to a key.
    fn nearest(&self, pane: Pane, key: &Key, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let Some(nearest) = self.table(pane).list.nearest(key, stop)? else { return Ok(None) };
        let found = self.found_at(Place { pane, position: nearest.position }, stop)?;
        Ok(found.map(|found| Found { is_exact: nearest.is_exact, ..found }))
    }

    /// Returns the row at `place` as an exact find; `None` past the end of the list.
    fn found_at(&self, place: Place, stop: &StopFlag) -> Result<Option<Found>, Stopped> {
        let has_later_row =
            place.position.saturating_add(1) < self.table(place.pane).list.seekable_len();
        Ok(self.row(place, stop)?.map(|row| Found { place, row, is_exact: true, has_later_row }))
    }

    /// Finds the row of the list `to` that goes with a row of another list.
    fn linked_for_one(
        &self,
        n: &BigUint,
        from: Place,
        to: Pane,
        stop: &StopFlag,
    ) -> Result<Option<Found>, ListError> {
        if (from.pane == Pane::Origins || to == Pane::Origins) && !self.tables.are_aligned() {
            return Ok(None);
        }
        // A divisor stands for the triple at its position.
        let mut position = from.position;
        if from.pane == Pane::Pairs || to == Pane::Pairs {
            let (own, other) = if to == Pane::Pairs {
                (Pane::Triples, Pane::Pairs)
            } else {
                (Pane::Pairs, Pane::Triples)
            };
            let row = self.row(Place { pane: own, position }, stop)?;
            let Some(sought) = row.and_then(|row| row.counterpart(n)) else {
                return Ok(None);
            };
            match self.nearest(other, &Key::of(&sought), stop)? {
                Some(found) if found.row == sought => position = found.place.position,
                _ => return Ok(None),
            }
        }
        Ok(self.found_at(Place { pane: to, position }, stop)?)
    }

    /// Does the same in a range, where a row of the same n will do.
    fn linked_in_range(
        &self,
        from: Place,
        to: Pane,
        stop: &StopFlag,
    ) -> Result<Option<Found>, ListError> {
        let Some((n, row)) = self.n_of(from, stop)? else { return Ok(None) };
        if from.pane == Pane::Origins || to == Pane::Origins {
            return self.first_of(n, to, stop);
        }
        if let Some(sought) = row.counterpart(&n.into()).map(|own| Row::OfN(n, own.into()))
            && let Some(found) =
                self.nearest(to, &Key::of(&sought), stop)?.filter(|found| found.row == sought)
        {
            return Ok(Some(found));
        }
        Ok(self.first_of(n, to, stop)?.map(|found| Found { is_exact: false, ..found }))
    }

    /// Returns a row of a range, and the n that it belongs to.
    fn n_of(&self, place: Place, stop: &StopFlag) -> Result<Option<(u64, Row)>, Stopped> {
        Ok(if let Some(Row::OfN(n, row)) = self.row(place, stop)? { Some((n, *row)) } else { None })
    }

    /// Finds the first row of n, or a row near where it would be.
    fn first_of(&self, n: u64, pane: Pane, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        self.nearest(pane, &Key::Value(Column::N, n.into()), stop)
    }

    /// Finds, in the list of numbers, the next n after that of a row which has a row in the list
    /// `among`.
    fn neighbour(
        &self,
        of: Place,
        direction: Direction,
        among: Pane,
        stop: &StopFlag,
    ) -> Result<Option<Found>, ListError> {
        let step = |from: u64| {
            if direction.is_backward() { from.checked_sub(1) } else { from.checked_add(1) }
        };
        let Some((n, _)) = self.n_of(of, stop)? else { return Ok(None) };
        let Some(beside) = step(n) else { return Ok(None) };
        let unsorted = &self.table(among).unsorted;
        let Some(near) = unsorted.nearest(&Key::Value(Column::N, beside.into()), stop)? else {
            return Ok(None);
        };
        // The nearest row may lie on the near side, and then the one that is wanted is next to it.
        for position in [Some(near.position), step(near.position)].into_iter().flatten() {
            if let Some(Row::OfN(other, _)) = unsorted.row(position, stop)?
                && if direction.is_backward() { other < n } else { other > n }
            {
                return self.first_of(other, Pane::Origins, stop);
            }
        }
        Ok(None)
    }
}

//! The trait through which the explorer reads one n or a range.

use std::sync::Arc;

use super::detail::Detail;
use super::info::SubjectInfo;
use super::target::{Found, Target};
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::tui::pane::{Pane, Place};

pub type SubjectRef = Arc<dyn Subject>;

/// One n or a range, with its lists.
///
/// A subject never changes: when more is known, a new one takes its place. Every method but `info`
/// may be slow, and must respect `stop`.
pub trait Subject: Send + Sync {
    /// Returns all that is known without reading a row.
    fn info(&self) -> &SubjectInfo;

    /// Finds a row, or the nearest to it; `None` if there is neither.
    fn find(&self, target: &Target, stop: &StopFlag) -> Result<Option<Found>, ListError>;

    /// Explains a row; `None` if there is no such row.
    fn explain(&self, place: Place, stop: &StopFlag) -> Result<Option<Detail>, Stopped>;

    /// Computes what `info` still lacks, and gives `publish` a new subject after each step. Work of
    /// over a minute that the lists do not need is done only if it `is_requested`.
    fn compute_more(
        &self,
        is_requested: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped>;

    /// Returns one row; `None` past the end of the list.
    fn row(
        &self,
        Place { pane, position }: Place,
        stop: &StopFlag,
    ) -> Result<Option<Row>, Stopped> {
        self.info().lists[pane].list.row(position, stop)
    }

    /// Finds the row of a list that is nearest to a key.
    fn nearest(&self, pane: Pane, key: &Key, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let Some(nearest) = self.info().lists[pane].list.nearest(key, stop)? else {
            return Ok(None);
        };
        let place = Place { pane, position: nearest.position };
        let found = self.found_at(place, stop)?;
        Ok(found.map(|found| Found { is_exact: nearest.is_exact, ..found }))
    }

    /// Returns the row at `place` as an exact find; `None` past the end of the list.
    fn found_at(&self, place: Place, stop: &StopFlag) -> Result<Option<Found>, Stopped> {
        let has_later_row =
            place.position.saturating_add(1) < self.info().lists[place.pane].list.seekable_len();
        Ok(self.row(place, stop)?.map(|row| Found { place, row, is_exact: true, has_later_row }))
    }
}

//! All that the explorer may ask of what it explores.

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

/// A subject never changes. When more is known, a new one takes its place. All but `info` may be
/// slow, and must respect `stop`.
pub trait Subject: Send + Sync {
    fn info(&self) -> &SubjectInfo;

    /// `None` if there is no such row, and none near it.
    fn find(&self, target: &Target, stop: &StopFlag) -> Result<Option<Found>, ListError>;

    fn explain(&self, place: Place, stop: &StopFlag) -> Result<Option<Detail>, Stopped>;

    /// Works out what the facts still lack, and gives `publish` a subject for each step. Work of
    /// over a minute that the lists do not need is done only if it `is_requested` for.
    fn compute_more(
        &self,
        is_requested: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped>;

    /// `None` past the end of the list.
    fn row(
        &self,
        Place { pane, position }: Place,
        stop: &StopFlag,
    ) -> Result<Option<Row>, Stopped> {
        self.info().lists[pane].list.row(position, stop)
    }

    fn nearest(&self, pane: Pane, key: &Key, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let Some(nearest) = self.info().lists[pane].list.nearest(key, stop)? else {
            return Ok(None);
        };
        let place = Place { pane, position: nearest.position };
        Ok(self.row(place, stop)?.map(|row| Found { place, row, is_exact: nearest.is_exact }))
    }
}

//! All that the explorer may ask of what it explores.

use std::sync::Arc;

use super::detail::Detail;
use super::facts::Facts;
use super::target::{Found, Target};
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::support::stop::{Stop, Stopped};
use crate::tui::pane::{Pane, Place};

pub type SubjectRef = Arc<dyn Subject>;

/// A subject never changes. When more is known, a new one takes its place. All but `facts` may be
/// slow, and must heed `stop`.
pub trait Subject: Send + Sync {
    fn facts(&self) -> &Facts;

    /// `None` if there is no such row, and none near it.
    fn find(&self, target: &Target, stop: &Stop) -> Result<Option<Found>, ListError>;

    fn explain(&self, place: Place, stop: &Stop) -> Result<Option<Detail>, Stopped>;

    /// Works out what the facts still lack, and gives `publish` a subject for each step. Work of
    /// over a minute that the lists do not need is done only if it `is_asked` for.
    fn improve(
        &self,
        is_asked: bool,
        stop: &Stop,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped>;

    /// `None` past the end of the list.
    fn row(&self, Place { pane, position }: Place, stop: &Stop) -> Result<Option<Row>, Stopped> {
        self.facts().lists[pane].list.row(position, stop)
    }

    fn nearest(&self, pane: Pane, key: &Key, stop: &Stop) -> Result<Option<Found>, ListError> {
        let Some(nearest) = self.facts().lists[pane].list.nearest(key, stop)? else {
            return Ok(None);
        };
        let place = Place { pane, position: nearest.position };
        Ok(self.row(place, stop)?.map(|row| Found { place, row, is_exact: nearest.is_exact }))
    }
}

//! What the list worker has sent so far.

use std::sync::Arc;

use crate::core::list::map::Map;
use crate::core::support::phrase::{Phrase, grouped, magnitude};
use crate::text::summary::LONG_FROM;
use crate::tui::layout::pane::Pane;
use crate::tui::work::analysis::Analysis;
use crate::tui::work::detail::Detail;
use crate::tui::work::query::{Page, Viewport};

/// All that the panes draw. Its parts always belong to one analysis, which carries its own n.
pub struct Results {
    pub analysis: Arc<Analysis>,
    pub viewport: Option<Box<Viewport>>,
    pub map: Option<Arc<Map>>,
    pub extremes: Vec<Phrase>,
}

impl Results {
    pub fn new(analysis: Arc<Analysis>) -> Self {
        Self { analysis, viewport: None, map: None, extremes: Vec::new() }
    }

    pub fn page(&self, pane: Pane) -> Option<&Page> {
        self.viewport.as_ref()?.pages[pane].as_ref()
    }

    pub fn detail(&self) -> Option<&Detail> {
        self.viewport.as_ref()?.detail.as_ref()
    }

    /// The list that had the focus when the rows were asked for.
    pub fn focus(&self) -> Option<Pane> {
        Some(self.viewport.as_ref()?.selection.focus)
    }

    /// A list's length, grouped; only its size, if it is very long.
    pub fn len(&self, pane: Pane) -> String {
        let digits = self.analysis.lists[pane].len().to_string();
        let len = if digits.len() >= LONG_FROM { magnitude(&digits) } else { grouped(digits) };
        if self.analysis.is_complete() { len } else { format!("at least {len}") }
    }

    /// `7` and `of 22`, for the focused list.
    pub fn position(&self) -> Option<[String; 2]> {
        let pane = self.focus()?;
        Some([grouped(self.page(pane)?.selected + 1), format!("of {}", self.len(pane))])
    }
}

//! Text that covers the panes and scrolls.

use crate::core::support::direction::Direction;
use crate::text::fit::Line;
use crate::text::sentence::Sentence;
use crate::tui::input::action::Motion;

pub enum OverlayKind {
    Help,
    /// Everything about n and the selected row.
    Explanation,
    /// A message that is too long for the bottom lines.
    Message(Sentence),
}

pub struct Overlay {
    pub kind: OverlayKind,
    pub lines: Vec<Line>,
    /// The index of the first line in view.
    pub top: usize,
    /// The line that it opens at, which can be at the top even if few follow it.
    start: usize,
    height: usize,
}

impl Overlay {
    pub(super) fn new(kind: OverlayKind) -> Self {
        Self { kind, lines: Vec::new(), top: 0, start: 0, height: 0 }
    }

    pub(super) fn set_lines(&mut self, lines: Vec<Line>, start: usize, height: usize) {
        self.start = if lines.len() > height { start } else { 0 };
        if self.lines.is_empty() {
            self.top = self.start;
        }
        self.lines = lines;
        self.height = height;
        self.top = self.top.min(self.last_top());
    }

    pub(super) fn scroll(&mut self, motion: Motion, times: u64, direction: Direction) {
        let lines = motion.rows(self.height as u64).saturating_mul(times);
        self.top = direction.advance(self.top as u64, lines, self.last_top() as u64) as usize;
    }

    fn last_top(&self) -> usize {
        self.lines.len().saturating_sub(self.height).max(self.start)
    }
}

//! Text that covers the panes and scrolls.

use crate::text::fit::Line;
use crate::text::sentence::Sentence;
use crate::tui::input::action::{Direction, Motion};

pub enum Topic {
    Help,
    /// Everything about n and the selected row.
    Whole,
    /// One that is too long for the bottom lines.
    Message(Sentence),
}

pub struct Overlay {
    pub topic: Topic,
    pub lines: Vec<Line>,
    pub top: usize,
    height: usize,
}

impl Overlay {
    pub(super) fn new(topic: Topic) -> Self {
        Self { topic, lines: Vec::new(), top: 0, height: 0 }
    }

    pub(super) fn set_lines(&mut self, lines: Vec<Line>, height: usize) {
        (self.lines, self.height) = (lines, height);
        self.top = self.top.min(self.last_top());
    }

    pub(super) fn scroll(&mut self, motion: Motion, direction: Direction) {
        let lines = match motion {
            Motion::Row => 1,
            Motion::Page => self.height,
            Motion::End => self.lines.len(),
        };
        self.top = direction.advance(self.top as u64, lines as u64, self.last_top() as u64) as usize;
    }

    fn last_top(&self) -> usize {
        self.lines.len().saturating_sub(self.height)
    }
}

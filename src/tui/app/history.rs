//! The earlier views, which `u` returns to, and those that it left, which `U` returns to.

use std::collections::VecDeque;

use super::browser::Destination;
use super::entry::{Entry, Value};
use crate::core::engine::Query;
use crate::core::support::direction::Direction;
use crate::tui::input::words::MAX_MISTAKEN_KEYS;

/// The most memory that the history takes. It holds thousands of short texts, or dozens of the
/// longest.
const MAX_BYTES: u64 = 8 << 20;

/// An n and a query, with the row that was selected when they were left.
pub struct Visit {
    pub entry: Entry,
    pub query: Query,
    pub destination: Destination,
}

#[derive(Default)]
pub struct History {
    earlier: VecDeque<Visit>,
    undone: Vec<Visit>,
    /// The size of the earlier visits.
    bytes: u64,
    /// The visit before each of the latest commands, with the depth of the history then.
    checkpoints: VecDeque<(Visit, usize)>,
    /// How many earlier visits have been forgotten.
    forgotten: usize,
    /// Whether the text that is being typed has already put the one before it here.
    pub has_saved_for_typing: bool,
}

impl Visit {
    /// Estimates how much memory it takes.
    fn bytes(&self) -> u64 {
        let value = if let Value::One(n) = &self.entry.value { n.bytes() } else { 0 };
        // A text is kept again as the good text, and may be as an equation too.
        let texts = 4 * self.entry.editor.text.len() + self.entry.good_text.len();
        (size_of::<Self>() + texts + self.query.bytes()) as u64 + value
    }
}

impl History {
    /// Adds the visit that a change leaves. What was undone can then no longer be redone.
    pub fn push(&mut self, visit: Visit) {
        self.undone.clear();
        self.remember(visit);
    }

    /// Exchanges the current visit for the one before it, or for the one that was last undone.
    pub fn step(&mut self, direction: Direction, current: Visit) -> Option<Visit> {
        if direction.is_backward() {
            let visit = self.earlier.pop_back()?;
            self.bytes -= visit.bytes();
            self.undone.push(current);
            Some(visit)
        } else {
            let visit = self.undone.pop()?;
            self.remember(current);
            Some(visit)
        }
    }

    /// When it is short of memory it forgets the oldest visit, but never the very first.
    fn remember(&mut self, visit: Visit) {
        self.bytes += visit.bytes();
        self.earlier.push_back(visit);
        while self.bytes > MAX_BYTES && self.earlier.len() > 2 {
            self.bytes -= self.earlier.remove(1).map_or(0, |visit| visit.bytes());
            self.forgotten += 1;
        }
    }

    /// Returns how many changes lead here.
    fn depth(&self) -> usize {
        self.forgotten + self.earlier.len()
    }

    /// Keeps the visit before a command, which may turn out to be a letter of a question.
    pub fn add_checkpoint(&mut self, visit: Visit) {
        self.checkpoints.push_back((visit, self.depth()));
        if self.checkpoints.len() > MAX_MISTAKEN_KEYS {
            self.checkpoints.pop_front();
        }
    }

    /// Forgets the last few commands, and returns the visit before them.
    pub fn roll_back(&mut self, commands: usize) -> Option<Visit> {
        let first = self.checkpoints.len().saturating_sub(commands);
        let (visit, depth) = std::mem::take(&mut self.checkpoints).into_iter().nth(first)?;
        while self.depth() > depth
            && let Some(later) = self.earlier.pop_back()
        {
            self.bytes -= later.bytes();
        }
        Some(visit)
    }
}

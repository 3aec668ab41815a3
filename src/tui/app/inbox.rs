//! Input that has yet to be acted on. The first may be waiting for the rows that it is about.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;

use crate::tui::input::action::Action;
use crate::tui::input::keymap::{self, Mode};

/// Keys that wait for slow rows give way to a key that comes this much later.
const KEY_PATIENCE: Duration = Duration::from_millis(300);

/// In order of arrival, each with the time of its burst.
#[derive(Default)]
pub struct Inbox(VecDeque<(Instant, Input)>);

impl Inbox {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns whether it means anything. If not, it is dropped.
    pub fn push(&mut self, time: Instant, input: Input) -> bool {
        let has_meaning = keymap::action(&input, Mode::Number).is_some();
        self.0.extend(has_meaning.then_some((time, input)));
        has_meaning
    }

    pub fn first(&self, mode: Mode) -> Option<Action> {
        keymap::action(&self.0.front()?.1, mode)
    }

    pub fn drop_first(&mut self) {
        self.0.pop_front();
    }

    /// Drops the waiting input, if some later input does not queue behind it. Returns whether it did.
    pub fn let_overtake(&mut self) -> bool {
        let (Some(&(since, _)), mut has_copy) = (self.0.front(), false) else { return false };
        let overtaker = self.0.iter().position(|(time, input)| {
            let action = keymap::action(input, Mode::Number);
            has_copy |= matches!(action, Some(Action::CopyRows | Action::CopyList));
            let is_interruption = matches!(action, Some(Action::Escape | Action::Quit)) && !has_copy;
            *time >= since + KEY_PATIENCE || is_interruption && *time > since
        });
        overtaker.map(|overtaker| self.0.drain(..overtaker)).is_some()
    }
}

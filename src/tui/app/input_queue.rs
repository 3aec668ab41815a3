//! Input that has yet to be acted on. An action may wait for the rows that it is about, and what
//! follows it waits its turn.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;

use crate::tui::input::action::Action;
use crate::tui::input::keymap::{self, Mode};

/// How long slow rows may hold up a key that is not about them.
pub const KEY_WAIT_TIMEOUT: Duration = Duration::from_secs(1);
const ESCAPE_WAIT_TIMEOUT: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct InputQueue {
    /// With when it began to wait.
    waiting: Option<(Action, Instant)>,
    queue: VecDeque<Input>,
}

impl InputQueue {
    pub fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    /// Returns whether it means anything. If not, it is dropped.
    pub fn push(&mut self, input: Input) -> bool {
        let has_meaning = keymap::action(&input, Mode::Confirmed).is_some();
        if has_meaning {
            self.queue.push_back(input);
        }
        has_meaning
    }

    /// Makes it the next action.
    pub fn put_back(&mut self, action: Action, since: Instant) {
        self.waiting = Some((action, since));
    }

    pub fn pop(&mut self, mode: Mode) -> Option<(Action, Instant)> {
        self.waiting
            .take()
            .or_else(|| Some((keymap::action(&self.queue.pop_front()?, mode)?, Instant::now())))
    }

    /// Gives up the waiting actions if they have held up another for too long, and returns them.
    pub fn give_way(&mut self) -> Option<Vec<Action>> {
        let waited = self.waiting.as_ref()?.1.elapsed();
        // Each of those that wait settles the text, so this is how the keys after it will be read.
        let actions = self.queue.iter().filter_map(|input| keymap::action(input, Mode::Confirmed));
        let (index, held_up) = actions.enumerate().find(|(_, action)| !action.needs_rows())?;
        if waited < if held_up == Action::Escape { ESCAPE_WAIT_TIMEOUT } else { KEY_WAIT_TIMEOUT } {
            return None;
        }
        let later =
            self.queue.drain(..index).filter_map(|input| keymap::action(&input, Mode::Confirmed));
        Some(self.waiting.take().map(|(action, _)| action).into_iter().chain(later).collect())
    }
}

//! The input that has yet to be acted on.
//!
//! A key becomes an action only when its turn comes, because what it means depends on the actions
//! before it. So at most one action is pending, unless that has a long wait. Later keys are then
//! read ahead, in case one replaces it.

use std::collections::VecDeque;

use crossterm::event::Event as Input;

use super::need::{Replaces, Situation, is_movement, replaces};
use crate::tui::input::action::Action;
use crate::tui::input::editor::{Edit, Editor};
use crate::tui::input::keymap::{self, Mode};

#[derive(Default)]
pub struct InputQueue {
    /// The actions that wait to be applied, in order.
    pending: VecDeque<Action>,
    /// The input after those, which has not been interpreted yet.
    unread: VecDeque<Input>,
}

impl InputQueue {
    /// Whether any action waits.
    pub fn is_waiting(&self) -> bool {
        !self.pending.is_empty()
    }

    pub fn has_copy(&self) -> bool {
        self.pending.iter().any(Action::is_copy)
    }

    pub fn push_input(&mut self, input: Input) {
        self.unread.push_back(input);
    }

    pub fn pop_input(&mut self) -> Option<Input> {
        self.unread.pop_front()
    }

    pub fn has_input(&self) -> bool {
        !self.unread.is_empty()
    }

    pub fn push_action(&mut self, action: Action) {
        self.pending.push_back(action);
    }

    pub fn first_action(&self) -> Option<&Action> {
        self.pending.front()
    }

    pub fn pop_action(&mut self) -> Option<Action> {
        self.pending.pop_front()
    }

    /// Returns the mode that the pending actions will leave the text in; `None` if there are none.
    pub fn mode_after_pending(&self) -> Option<Mode> {
        let mut typed = String::new();
        let mut is_typing = false;
        for action in &self.pending {
            is_typing = matches!(action, Action::Edit(edit) if !matches!(edit, Edit::Paste(_)));
            match action {
                Action::Edit(Edit::Type(c)) => typed.push(*c),
                _ => typed.clear(),
            }
        }
        self.is_waiting().then(|| {
            if is_typing { keymap::typing_mode(&Editor::new(typed)) } else { Mode::Confirmed }
        })
    }

    /// Removes every pending action, and returns them.
    pub fn take_all(&mut self) -> Vec<Action> {
        self.pending.drain(..).collect()
    }

    /// If `Esc` is pending, removes it and returns the actions before it, which it cancels.
    pub fn take_before_escape(&mut self) -> Option<Vec<Action>> {
        let index = self.pending.iter().position(|action| *action == Action::Escape)?;
        let cancelled = self.pending.drain(..index).collect();
        self.pending.pop_front();
        Some(cancelled)
    }

    /// Returns the strongest claim that a later action has to replace the first, or whatever the
    /// first waits for.
    ///
    /// An action that uses the selected row keeps everything before it from being replaced. A copy
    /// does so even against a new n.
    pub fn replacement(&self, situation: Situation) -> Replaces {
        let mut before_copy = self.pending.iter().take_while(|action| !action.is_copy());
        if before_copy.any(|action| replaces(action, situation) == Replaces::UsesOfRows) {
            return Replaces::UsesOfRows;
        }
        for action in &self.pending {
            if replaces(action, situation) == Replaces::Movements {
                return Replaces::Movements;
            }
            if !is_movement(action, situation) {
                break;
            }
        }
        Replaces::Nothing
    }

    /// Removes the first action if a later one makes it pointless. Returns whether it did.
    pub fn drop_first_if_replaced(&mut self, situation: Situation) -> bool {
        let Some(first) = self.pending.pop_front() else { return false };
        let is_replaced = !first.is_copy()
            && match self.replacement(situation) {
                Replaces::Nothing => false,
                Replaces::Movements => is_movement(&first, situation),
                Replaces::UsesOfRows => !matches!(first, Action::Edit(_)),
            };
        if !is_replaced {
            self.pending.push_front(first);
        }
        is_replaced
    }
}

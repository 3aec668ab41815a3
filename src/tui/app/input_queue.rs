//! The input that has yet to be acted on.
//!
//! A key becomes an action only when its turn comes, because what it means depends on the actions
//! before it. So at most one action is pending, unless that has a long wait. Later keys are then
//! read ahead, to find an `Esc`, a `q`, or something that makes the wait pointless.

use std::collections::VecDeque;

use crossterm::event::Event as Input;

use super::entry::{Entry, Typing};
use crate::tui::input::action::Action;
use crate::tui::input::editor::{Edit, Editor};
use crate::tui::input::keymap::{self, Mode};

#[derive(Default)]
pub struct InputQueue {
    /// The actions that wait to be applied, in order, each with the input that it was read from.
    pending: VecDeque<(Action, Vec<Input>)>,
    /// The input that has been read since the last of those, such as the text of a prompt.
    read: Vec<Input>,
    /// The input after that, which has not been interpreted yet.
    unread: VecDeque<Input>,
}

impl InputQueue {
    /// Whether any action waits.
    pub fn is_waiting(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Returns the actions that wait, in order.
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.pending.iter().map(|(action, _)| action)
    }

    pub fn push_input(&mut self, input: Input) {
        self.unread.push_back(input);
    }

    pub fn pop_input(&mut self) -> Option<Input> {
        let input = self.unread.pop_front()?;
        if self.is_waiting() {
            self.read.push(input.clone());
        }
        Some(input)
    }

    pub fn has_input(&self) -> bool {
        !self.unread.is_empty()
    }

    pub fn push_action(&mut self, action: Action) {
        self.pending.push_back((action, std::mem::take(&mut self.read)));
    }

    pub fn pop_action(&mut self) -> Option<Action> {
        self.pending.pop_front().map(|(action, _)| action)
    }

    /// Puts back all that was read ahead, because it turns out to mean something else.
    pub fn unread_all(&mut self) {
        let mut inputs: VecDeque<Input> =
            self.pending.drain(..).flat_map(|(_, inputs)| inputs).collect();
        inputs.extend(self.read.drain(..));
        inputs.append(&mut self.unread);
        self.unread = inputs;
    }

    /// Returns the mode that the pending actions will leave an entry in.
    pub fn mode_after_pending(&self, entry: &Entry) -> Mode {
        let mut typing = entry.typing;
        let mut is_question = entry.is_question();
        // What the text will end with, if the actions change it.
        let mut ending: Option<String> = None;
        for action in self.actions() {
            typing = match action {
                Action::Unbound(_) => continue,
                Action::Ask(_) => Typing::Question,
                Action::Recall => typing,
                Action::Edit(edit) => typing.after(edit, is_question),
                _ => Typing::Confirmed,
            };
            is_question = typing == Typing::Question || is_question && typing != Typing::Number;
            match action {
                Action::Edit(Edit::Type(c)) => ending.get_or_insert_default().push(*c),
                Action::Edit(Edit::DeleteToStart) => ending = Some(String::new()),
                _ => ending = Some(" ".to_owned()),
            }
        }
        match typing {
            Typing::Confirmed => Mode::Confirmed,
            Typing::Question => Mode::Question,
            Typing::Number => {
                keymap::typing_mode(ending.map(Editor::new).as_ref().unwrap_or(&entry.editor))
            }
        }
    }

    /// If `Esc` is pending, removes it and returns the actions before it, which it cancels.
    pub fn take_before_escape(&mut self) -> Option<Vec<Action>> {
        let index = self.actions().position(|action| *action == Action::Escape)?;
        let cancelled = self.pending.drain(..index).map(|(action, _)| action).collect();
        self.pending.pop_front();
        Some(cancelled)
    }
}

//! Which action is next, and whether it can be taken yet.

use super::entry::Value;
use super::goto;
use super::input_queue::KEY_WAIT_TIMEOUT;
use super::overlay::OverlayKind;
use super::state::{App, Effect};
use crate::core::support::direction::Direction;
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::input::keymap::{Mode, key_name};
use crate::tui::subject::info::Length;

impl App {
    /// Acts on the input so far, then makes the requests that the new state calls for.
    pub fn update(&mut self) -> Vec<Effect> {
        self.factoring.poll();
        while let Some(action) = self.next_action() {
            if let Err(refusal) = self.apply(action) {
                self.warn(refusal);
            }
        }
        self.follow_entry();
        self.browser.request();
        std::mem::take(&mut self.effects)
    }

    fn next_action(&mut self) -> Option<Action> {
        while self.quit_at.is_none() {
            let (action, since) = self.input_queue.pop(self.mode())?;
            if !self.must_wait(&action) {
                return Some(action);
            }
            self.input_queue.put_back(action, since);
            let mut keys: Vec<_> = self.input_queue.give_way()?.iter().map(key_name).collect();
            keys.dedup();
            self.warn(
                format!("Not done, as the rows had not come yet: {}", keys.join(", ")).into(),
            );
        }
        None
    }

    fn mode(&self) -> Mode {
        match self.prompt {
            Some(_) => Mode::Prompt,
            None if self.entry.is_confirmed => Mode::Confirmed,
            None if self.entry.editor.is_in_hexadecimal() => Mode::Hexadecimal,
            None => Mode::Typing,
        }
    }

    /// Whether `action` is about an n or rows that have not come yet. Acting at once would apply
    /// it to the last n, or to the last selection.
    fn must_wait(&mut self, action: &Action) -> bool {
        let is_copy = matches!(action, Action::CopyRows | Action::CopyList);
        let is_for_overlay =
            self.overlay.is_some() && matches!(action, Action::Move(..) | Action::Wheel(..));
        if self.prompt.is_some()
            || is_for_overlay
            || *action == Action::Enter && !self.entry.is_confirmed
        {
            return false;
        }
        if !action.needs_rows() {
            // Most searches for an n end within moments, and the next key is meant for that n.
            let is_searching =
                self.search.started().is_some_and(|time| time.elapsed() < KEY_WAIT_TIMEOUT);
            return is_searching && !matches!(action, Action::Escape | Action::Quit);
        }
        self.confirm();
        self.follow_entry();
        if self.search.is_busy() {
            return true;
        }
        if matches!(
            (action, &self.entry.value),
            (Action::Step(_) | Action::StepToTriple(_), Value::One(_))
        ) {
            return false;
        }
        self.browser.is_paused = false;
        let needs_length = match action {
            Action::Move(Motion::End, Direction::Forward) | Action::Reverse => true,
            Action::Submit(PromptKind::GoTo, text) => goto::needs_length(text),
            _ => false,
        };
        if needs_length
            && self.browser.list_info().is_ok_and(|list_info| list_info.length == Length::Unknown)
        {
            // The counting may have been stopped.
            if !self.browser.background.is_busy() {
                self.browser.compute_more(false);
            }
            return true;
        }
        let explains = self
            .overlay
            .as_ref()
            .is_some_and(|overlay| matches!(overlay.kind, OverlayKind::Explanation));
        let needs_values = matches!(action, Action::Enter | Action::Primitive | Action::Explain)
            || is_copy && explains;
        if needs_values { !self.browser.has_row() } else { !self.browser.is_placed() }
    }
}

//! Which action is next, and whether it can be taken yet.

use super::entry::Value;
use super::goto;
use super::inbox::PATIENCE;
use super::overlay::OverlayKind;
use super::state::{App, Effect};
use crate::tui::input::action::{Action, Direction, Motion, Purpose};
use crate::tui::input::keymap::{Mode, key_name};
use crate::tui::subject::facts::Length;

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
            let (action, since) = self.inbox.pop(self.mode())?;
            if !self.must_wait(&action) {
                return Some(action);
            }
            self.inbox.put_back(action, since);
            let mut keys: Vec<_> = self.inbox.give_way()?.iter().map(key_name).collect();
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
            None if self.entry.is_settled => Mode::Settled,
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
            || *action == Action::Enter && !self.entry.is_settled
        {
            return false;
        }
        if !action.needs_rows() {
            // Most searches for an n end within moments, and the next key is meant for that n.
            let is_searching = self.hunting.started().is_some_and(|time| time.elapsed() < PATIENCE);
            return is_searching && !matches!(action, Action::Escape | Action::Quit);
        }
        self.settle();
        self.follow_entry();
        if self.hunting.is_busy() {
            return true;
        }
        if matches!((action, &self.entry.value), (Action::Step(_) | Action::Hunt(_), Value::One(_)))
        {
            return false;
        }
        self.browser.is_paused = false;
        let needs_length = match action {
            Action::Move(Motion::End, Direction::Forward) | Action::Reverse => true,
            Action::Answer(Purpose::GoTo, text) => goto::needs_length(text),
            _ => false,
        };
        if needs_length
            && self.browser.listing().is_ok_and(|listing| listing.length == Length::Unknown)
        {
            // The counting may have been stopped.
            if !self.browser.improver.is_busy() {
                self.browser.improve(false);
            }
            return true;
        }
        let explains = self
            .overlay
            .as_ref()
            .is_some_and(|overlay| matches!(overlay.kind, OverlayKind::Explanation));
        let needs_values = matches!(action, Action::Enter | Action::Primitive | Action::Zoom)
            || is_copy && explains;
        if needs_values { !self.browser.has_row() } else { !self.browser.is_placed() }
    }
}

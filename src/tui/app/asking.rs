//! How a question starts and is recalled, and what it refuses.

use super::entry::{Entry, Value};
use super::error::ActionError;
use super::prompt::Drafts;
use super::state::App;
use crate::core::engine::{Objection, Plan, Query};
use crate::core::list::ListKind;
use crate::core::support::direction::Direction;

impl App {
    /// Starts a question with some text, and undoes what its letters did as commands.
    pub(super) fn ask(&mut self, text: String) {
        let mistaken = text.chars().count().saturating_sub(1);
        if let Some(visit) = self.history.roll_back(mistaken) {
            self.search.cancel();
            self.return_to(visit);
            self.notice = None;
        }
        self.remember();
        self.history.has_saved_for_typing = true;
        self.entry.start_question(text);
        self.follow_entry();
    }

    pub(super) fn recall_question(&mut self) {
        let mut editor = self.entry.editor.clone();
        self.question_drafts.recall(&mut editor, self.answers.to(None), Direction::Backward);
        if !std::mem::replace(&mut self.history.has_saved_for_typing, true) {
            self.remember();
        }
        self.entry.start_question(editor.text);
        self.follow_entry();
    }

    /// Keeps the text for `↑`, if it was typed or pasted as a question.
    pub(super) fn remember_question(&mut self) {
        if self.entry.is_question() {
            self.answers.remember(None, &self.entry.editor.text);
        }
        self.question_drafts = Drafts::default();
    }

    /// Returns the entry that the keys for another n or role start from. A question with one n stands for that.
    pub(super) fn entry_of_n(&self) -> Result<Entry, ActionError> {
        let Value::Question(_) = self.entry.value else { return Ok(self.entry.clone()) };
        match self.value() {
            Value::One(n) if self.query.only_list().is_none() => Ok(Entry::of(n)),
            _ => Err("This question has no n: type a number, or / for another question".into()),
        }
    }

    /// Fails if the list is endless. `what` needs the whole of it.
    pub(super) fn check_has_end(&self, what: &'static str) -> Result<(), ActionError> {
        if self.query.is_endless() { Err(Objection::Endless(what).into()) } else { Ok(()) }
    }

    /// Fails if a changed query has a question that cannot be answered so, where the current one can.
    pub(super) fn check_question(&self, changed: &Query) -> Result<(), ActionError> {
        if changed.question.as_ref().is_some_and(|question| question.is_far()) {
            return Err("Here a range must end below 2^64".into());
        }
        let objections = |query: &Query| Plan::lenient(query, ListKind::Triples, true).1;
        let earlier = objections(&self.query);
        let is_new =
            |own: &Objection| matches!(own, Objection::Endless(_)) && !earlier.contains(own);
        objections(changed).into_iter().find(is_new).map_or(Ok(()), |own| Err(own.into()))
    }
}

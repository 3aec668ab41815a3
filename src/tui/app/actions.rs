//! What each action does, once what it needs is there.

use std::ops::RangeInclusive;

use num_bigint::BigUint;
use ratatui::layout::Position;

use super::copying::{CopyRequest, RowSpan};
use super::entry::{Entry, Value};
use super::error::ActionError;
use super::explanation;
use super::goto::{self, Goal, GotoTarget};
use super::history::Visit;
use super::overlay::OverlayKind;
use super::prompt::Prompt;
use super::search::SearchJob;
use super::state::App;
use crate::core::expression::{Condition, parse_whole};
use crate::core::range::having::Having;
use crate::core::range::kept::HavingSpec;
use crate::core::range::search::NearestSearch;
use crate::core::role::least::checked_count;
use crate::core::role::{self, Filter, ROLES, RoleRef};
use crate::core::row::counts::CountKind;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::phrase;
use crate::text::echo::quoted;
use crate::text::fit::Formatter;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::action::{Action, Motion, PromptKind, WHEEL_ROWS};
use crate::tui::input::editor::{Edit, Editor};
use crate::tui::input::keymap::{hint, key_name};
use crate::tui::layout::Hit;
use crate::tui::pane::Pane;
use crate::tui::subject::Target;

impl App {
    pub(super) fn apply(&mut self, action: Action) -> Result<(), ActionError> {
        let last_copy = self.copying.last_request.take();
        self.copying.shows_formats = action == Action::Format;
        if self.apply_in_overlay(&action)? {
            return Ok(());
        }
        let was_confirmed = self.entry.is_confirmed;
        if !matches!(action, Action::Edit(_) | Action::Unbound(_)) {
            self.confirm();
        }
        match action {
            Action::Edit(edit) => self.edit(edit)?,
            Action::Step(direction) => self.step(direction)?,
            Action::StepToTriple(direction) => self.step_to_triple(direction)?,
            Action::Move(motion, direction) => self.browser.move_by(motion, direction)?,
            Action::Focus(direction) => self.browser.cycle_focus(direction)?,
            Action::Role(direction) => self.set_role(direction.cycle(&ROLES, self.settings.role)),
            Action::OtherSide => self.set_role(role::other_side(self.settings.role)),
            Action::Click(position) => self.click(position),
            Action::Wheel(position, direction) => self.turn_wheel(position, direction)?,
            Action::Primitive => self.toggle_primitive(),
            Action::Reverse => self.browser.reverse()?,
            Action::Select => self.browser.toggle_anchor()?,
            Action::Mark => self.mark()?,
            Action::ClearMarks => self.marks.clear(),
            Action::CopyRows if self.marks.triples().is_empty() => {
                self.copy(CopyRequest::Rows(self.browser.selected_rows()))?;
            }
            Action::CopyRows => self.copy(CopyRequest::Marks)?,
            Action::CopyList => self.copy(CopyRequest::WholeList)?,
            Action::Format => {
                self.copying.format = self.copying.format.next_for_copying();
                self.notice = Some(self.copying.formats());
                if let Some(request) = last_copy {
                    self.copy(request)?;
                }
            }
            Action::Submit(kind, text) => self.submit_or_reopen(kind, text)?,
            Action::Enter if was_confirmed => self.open_row()?,
            Action::Enter => {}
            Action::Undo => self.undo()?,
            Action::Scan => self.browser.request_scan(),
            Action::Explain => self.open(OverlayKind::Explanation),
            Action::Help => self.open(OverlayKind::Help),
            Action::Escape => self.escape(),
            Action::Unbound(c) => {
                return Err(format!("{c:?} is not a key here: ? lists them").into());
            }
            // These are handled as they are read, and never wait their turn.
            Action::OpenPrompt(_) | Action::Quit | Action::Suspend | Action::Redraw => {}
        }
        Ok(())
    }

    /// Lets an open overlay take the action, and returns whether it did. Most other actions close
    /// it.
    fn apply_in_overlay(&mut self, action: &Action) -> Result<bool, ActionError> {
        let Some(overlay) = &mut self.overlay else { return Ok(false) };
        match (action, &overlay.kind) {
            (&Action::Move(motion, direction), _) => overlay.scroll(motion, 1, direction),
            (&Action::Wheel(_, direction), _) => overlay.scroll(Motion::Row, WHEEL_ROWS, direction),
            (Action::Click(_), _) => {}
            (Action::CopyRows, OverlayKind::Explanation) => self.copy_explanation()?,
            (Action::CopyRows | Action::CopyList | Action::Format, _) => return Ok(false),
            (_, kind) => {
                let own_key =
                    if matches!(kind, OverlayKind::Help) { Action::Help } else { Action::Explain };
                self.overlay = None;
                return Ok([Action::Escape, Action::Enter, own_key].contains(action));
            }
        }
        Ok(true)
    }

    /// Acts on the answer to a prompt. A refused answer goes back into the prompt, to be corrected.
    fn submit_or_reopen(&mut self, kind: PromptKind, text: String) -> Result<(), ActionError> {
        let outcome = match kind {
            PromptKind::GoTo => self.go_to_row(&text),
            PromptKind::Least => self.search_for_least(&text),
            PromptKind::Where => self.set_where(&text),
        };
        if outcome.is_err() {
            // Any actions that were read ahead were meant to follow an answer that worked.
            self.input_queue.take_all();
            self.prompt = Some(Prompt { kind, editor: Editor::new(text) });
        }
        outcome
    }

    fn go_to_row(&mut self, text: &str) -> Result<(), ActionError> {
        match goto::read(text, self.browser.info()?, self.browser.selection().focus)? {
            GotoTarget::Row(row) => self.browser.jump_to_row(row),
            GotoTarget::Goal(goal) => self.browser.seek(goal),
        }
        Ok(())
    }

    fn search_for_least(&mut self, text: &str) -> Result<(), ActionError> {
        let count = checked_count(&parse_whole(text)?).map_err(|cause| cause.to_string())?;
        let role = self.settings.role;
        self.search.submit(if self.is_focus_on_pairs() {
            SearchJob::LeastWithPairs(role.metadata().squares, count)
        } else {
            SearchJob::LeastWithTriples(role, count)
        });
        Ok(())
    }

    /// Sets which n of a range are kept if the text is a count, and otherwise the condition. An
    /// empty text clears both.
    fn set_where(&mut self, text: &str) -> Result<(), ActionError> {
        let is_range = self.entry.is_range();
        let has_comparison = text.contains(['=', '<', '>', '≠', '≤', '≥']);
        match text.parse::<Having<BigUint>>() {
            _ if text.trim().is_empty() => {
                self.settings.having = None;
                self.settings.condition = None;
            }
            Ok(_) if !is_range && !has_comparison => {
                return Err("A count picks some n of a range, and there is only one n. Write a \
                            condition, such as y - x = 1"
                    .into());
            }
            Ok(having) if !has_comparison => {
                let counted =
                    if self.is_focus_on_pairs() { CountKind::Pairs } else { CountKind::Triples };
                self.settings.having = Some(HavingSpec { counted, having: having.for_words() });
            }
            Err(cause) if is_range && text.contains("..") => return Err(cause.to_string().into()),
            _ => match text.parse::<Condition>() {
                Ok(condition) => self.settings.condition = Some(condition),
                Err(error) if is_range && !has_comparison => {
                    return Err(format!("{error}. Or give a count: 2, 2..5, most or record").into());
                }
                Err(error) => return Err(error.into()),
            },
        }
        self.settings.normalize();
        self.browser.start_at_top();
        Ok(())
    }

    /// Whether `w` and `L` go by the count of pairs, because that list has the focus.
    pub fn is_focus_on_pairs(&self) -> bool {
        let has_pairs = !self.entry.is_range() || self.settings.has_pairs_in_range();
        has_pairs && self.browser.intended_focus() == Pane::Pairs
    }

    /// Ends the typing of n, so that the next digit starts a new one.
    pub(super) fn confirm(&mut self) {
        self.entry.confirm();
        self.history.has_saved_for_typing = false;
        self.follow_entry();
    }

    /// Edits the text of n. The first edit that changes a confirmed text saves that for `u`.
    fn edit(&mut self, edit: Edit) -> Result<(), ActionError> {
        let before = (!self.history.has_saved_for_typing).then(|| self.visit());
        let is_new_text = self.entry.is_replaced_by(&edit);
        self.entry.edit(edit)?;
        if is_new_text && self.settings.having.take().is_some() {
            self.browser.start_at_top();
        }
        if let Some(before) =
            before.filter(|before| before.entry.editor.text != self.entry.editor.text)
        {
            self.history.push(before);
            self.history.has_saved_for_typing = true;
        }
        if self.entry.is_confirmed {
            self.confirm();
        } else if !self.entry.is_long() || !self.input_queue.has_input() {
            self.follow_entry();
        }
        Ok(())
    }

    fn undo(&mut self) -> Result<(), ActionError> {
        let Visit { entry, settings, destination } =
            self.history.pop().ok_or("There is no earlier n to return to")?;
        self.entry = entry.restored();
        self.settings = settings;
        self.follow_entry();
        self.browser.return_to(destination);
        Ok(())
    }

    /// Goes to the next n in a direction: in a range by moving the selection, and otherwise by
    /// changing the text.
    fn step(&mut self, direction: Direction) -> Result<(), ActionError> {
        match self.entry.value {
            Value::Range(_) => self.seek_neighbour(direction, Pane::Origins),
            Value::One(_) => self.go_to(self.entry.moved_to(&self.entry.beside(direction)?)),
        }
        Ok(())
    }

    /// Like [`App::step`], but to the next n that has a triple.
    fn step_to_triple(&mut self, direction: Direction) -> Result<(), ActionError> {
        match self.entry.value {
            Value::Range(_) => self.seek_neighbour(direction, Pane::Triples),
            Value::One(_) => {
                let search = NearestSearch {
                    role: self.settings.role,
                    filter: self.settings.filter,
                    direction,
                };
                self.search.submit(SearchJob::Nearest(self.entry.n()?.clone(), search));
            }
        }
        Ok(())
    }

    fn seek_neighbour(&mut self, direction: Direction, among: Pane) {
        let of = self.browser.selection().place();
        self.browser.seek(Goal::reported(Target::Neighbour { of, direction, among }));
    }

    fn set_role(&mut self, role: RoleRef) {
        self.settings.role = role;
        self.settings.normalize();
        self.browser.start_at_top();
    }

    fn toggle_primitive(&mut self) {
        self.browser.stay_near_selected_row();
        self.settings.filter = Filter::primitive_if(self.settings.filter == Filter::All);
        self.settings.normalize();
    }

    /// Goes to the n that the selected row leads to.
    fn open_row(&mut self) -> Result<(), ActionError> {
        let (_, detail) = self
            .browser
            .current()
            .and_then(|results| results.detail())
            .ok_or("There is no row to open")?;
        let target = detail.open_target.clone()?;
        let n = target.n.value();
        let value = if n.bits() <= 64 { phrase!["= ", n, ","] } else { phrase!["is"] };
        let message = Sentence::plain(phrase!["Now n ", value, " ", target.relation]);
        self.go_to(Entry::of(target.n));
        self.settings.role = target.role;
        if let Some((pane, key)) = target.row {
            self.browser.start_at(pane, key);
        }
        self.notice = Some(message.beside(hint(&Action::Undo, "returns")));
        Ok(())
    }

    /// Does the first that applies: ends a selection of several rows, restores the last good text,
    /// or stops the work.
    fn escape(&mut self) {
        if self.browser.clear_anchor() {
            return;
        }
        if self.entry.is_good() {
            self.stop_work(&[]);
        } else {
            self.entry.revert();
            self.follow_entry();
        }
    }

    /// Stops all work, and says so. `cancelled` are the actions that were waiting for it.
    pub(super) fn stop_work(&mut self, cancelled: &[Action]) {
        let was_browsing = self.browser.stop();
        let was_factoring = self.factoring.stop();
        let was_searching = self.search.cancel();
        let was_marking = self.marks.cancel();
        let was_working = was_browsing || was_factoring || was_searching || was_marking;
        let was_copying = self.copying.cancel() || cancelled.iter().any(Action::is_copy);
        let mut message = String::from("Stopped");
        if !cancelled.is_empty() {
            let mut keys: Vec<String> = cancelled.iter().map(key_name).collect();
            keys.dedup();
            message += &format!(", and cancelled what was waiting: {}", keys.join(", "));
        }
        if was_copying {
            self.notify(Sentence::toned(Tone::Warning, message + ". Nothing was copied"));
        } else if was_working || !cancelled.is_empty() {
            self.notify(message.into());
        }
    }

    /// Fails if the text is not valid. The rows on screen are then those of an earlier n.
    fn check_text_for_copy(&self) -> Result<(), ActionError> {
        match self.entry.problem() {
            Some(problem) => {
                Err(phrase!["Not copied: ", quoted(&self.entry.editor.text), " ", problem].into())
            }
            None => Ok(()),
        }
    }

    /// Returns some rows of the focused list, or all for `None`. It ends a selection of several.
    fn take_span(&mut self, rows: Option<RangeInclusive<u64>>) -> RowSpan {
        self.browser.clear_anchor();
        let pane = self.browser.selection().focus;
        let direction = Direction::backward_if(self.browser.selection().cursors[pane].is_reversed);
        let is_scanning = self.browser.counting_progress().is_some();
        RowSpan { pane, direction, rows, is_scanning }
    }

    fn copy(&mut self, request: CopyRequest) -> Result<(), ActionError> {
        if let CopyRequest::Marks = request {
            self.copying.copy_marks(self.marks.triples())?;
        } else {
            self.check_text_for_copy()?;
            let rows =
                if let CopyRequest::Rows(rows) = &request { Some(rows.clone()) } else { None };
            let span = self.take_span(rows);
            self.copying.copy_rows(self.browser.info()?, span, &self.entry.good_text)?;
        }
        self.copying.last_request = Some(request);
        Ok(())
    }

    /// Marks or unmarks the selected triples. A divisor stands for the triple beside it.
    fn mark(&mut self) -> Result<(), ActionError> {
        if !self.entry.is_good() {
            return Err("Not marked: these rows are of an earlier n".into());
        }
        let span = self.take_span(Some(self.browser.selected_rows()));
        let info = self.browser.info()?;
        let triples = &info.lists.triples.list;
        let is_on_divisors = span.pane == Pane::Origins && info.has_divisor_for_each_triple();
        if span.pane != Pane::Triples && !is_on_divisors {
            return Err("Only triples can be marked: Tab goes to their list".into());
        }
        if triples.seekable_len() == 0 {
            return Err("There is no triple to mark".into());
        }
        self.marks.request(span.slice(triples)?)
    }

    fn copy_explanation(&mut self) -> Result<(), ActionError> {
        self.check_text_for_copy()?;
        let results = self.browser.current().ok_or("The lists are not ready")?;
        let formatter = Formatter::ungrouped(self.charset);
        let mut text = String::new();
        for sentence in explanation::sentences(results, self.browser.selection()) {
            text += &formatter.whole(&sentence).text();
            text.push('\n');
        }
        self.copying.copy_text(results.info(), text);
        Ok(())
    }

    fn hit(&self, position: Position) -> Option<Hit> {
        self.layout(self.size)?.hit(position)
    }

    fn click(&mut self, position: Position) {
        match self.hit(position) {
            Some(Hit::List(pane, line)) => {
                self.browser.focus_on(pane);
                if let Some(line) = line {
                    self.browser.select_line(line.into());
                }
            }
            Some(Hit::Role(role)) => self.set_role(role),
            Some(Hit::Row(place)) => self.browser.jump_to(place),
            Some(Hit::Value(target)) => self.browser.seek(Goal::silent(target)),
            None => {}
        }
    }

    /// Scrolls the list under the mouse, or else the focused one.
    fn turn_wheel(&mut self, position: Position, direction: Direction) -> Result<(), ActionError> {
        if let Some(Hit::List(pane, _)) = self.hit(position) {
            self.browser.focus_on(pane);
        }
        self.browser.scroll(WHEEL_ROWS, direction)
    }
}

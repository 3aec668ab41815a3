//! What each action does, once what it needs is there.

use std::ops::RangeInclusive;

use ratatui::layout::Position;

use super::copying::{CopyRequest, RowSpan};
use super::entry::{Entry, Value};
use super::error::ActionError;
use super::explanation;
use super::goto::{self, Goal, GotoKind, GotoTarget};
use super::need::needs_whole_list;
use super::overlay::OverlayKind;
use super::prompt::Prompt;
use super::search::SearchJob;
use super::state::App;
use crate::core::engine::{NearestSearch, Plan, Query};
use crate::core::list::ListKind;
use crate::core::role::least::checked_count;
use crate::core::role::{self, ROLES};
use crate::core::support::direction::Direction;
use crate::core::support::phrase::phrase;
use crate::core::syntax::parse_whole;
use crate::text::echo::quoted;
use crate::text::fit::Formatter;
use crate::text::format::Form;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::action::{Action, Motion, PromptKind, WHEEL_ROWS};
use crate::tui::input::editor::Edit;
use crate::tui::input::keymap::key_name;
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
        let was_confirmed = self.entry.is_confirmed();
        if !matches!(action, Action::Edit(_) | Action::Recall | Action::Unbound(_)) {
            self.confirm();
        }
        let opens_row = action == Action::Enter && was_confirmed;
        if !self.entry.is_good() && (opens_row || action.needs_current_rows()) {
            return Err("This text has no rows: Esc goes back to the earlier text".into());
        }
        if needs_whole_list(&action) {
            self.check_has_end("that")?;
        }
        match action {
            Action::Edit(edit) => self.edit(edit)?,
            Action::Ask(text) => self.ask(text),
            Action::Recall => self.recall_question(),
            Action::Step(direction) => self.step(direction)?,
            Action::StepToTriple(direction) => self.step_to_triple(direction)?,
            Action::Move(motion, direction) => self.browser.move_by(motion, direction)?,
            Action::Focus(direction) => self.browser.cycle_focus(direction)?,
            Action::Role(direction) => self.set_role(direction.cycle(&ROLES, self.query.role))?,
            Action::OtherSide => self.set_role(role::other_side(self.query.role))?,
            Action::Click(position) => self.click(position)?,
            Action::Wheel(position, direction) => self.turn_wheel(position, direction)?,
            Action::Primitive => self.toggle_primitive()?,
            Action::Reverse => self.reverse()?,
            Action::Select => self.browser.toggle_anchor()?,
            Action::Mark => self.mark()?,
            Action::ClearMarks => self.marks.clear(),
            Action::CopyRows if self.marks.marked().is_empty() => {
                self.copy(CopyRequest::Rows(self.browser.selected_rows()))?;
            }
            Action::CopyRows => self.copy(CopyRequest::Marks)?,
            Action::CopyList => self.copy(CopyRequest::WholeList)?,
            Action::CopyCommand => self.copy(CopyRequest::Command)?,
            Action::Format => {
                self.copying.format = self.copying.format.next_for_copying();
                self.notice = Some(self.copying.formats());
                if let Some(request) = last_copy {
                    self.copy(request)?;
                }
            }
            Action::Submit(kind, text) => self.submit_or_reopen(kind, text)?,
            Action::Enter if opens_row => self.open_row()?,
            Action::Enter => {}
            Action::Undo(direction) => self.undo(direction)?,
            Action::Total => self.toggle_total()?,
            Action::Plot => self.plotting.toggle(),
            Action::Scan => self.browser.request_scan(),
            Action::Explain => self.open(OverlayKind::Explanation),
            Action::Help => self.open(OverlayKind::Help),
            Action::Escape => self.escape(),
            Action::Unbound(c) => {
                return Err(format!("{c:?} is not a key here: ? lists them").into());
            }
            // The prompt has opened already. Like the others here, it does not wait its turn.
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
            (Action::CopyRows | Action::CopyList | Action::CopyCommand | Action::Format, _) => {
                return Ok(false);
            }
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
    ///
    /// A refused row number does not. That is a movement, which a later key may drop before the
    /// length of the list is known, so the keys after it must mean the same either way.
    fn submit_or_reopen(&mut self, kind: PromptKind, text: String) -> Result<(), ActionError> {
        let outcome = match kind {
            PromptKind::GoTo => self.go_to_row(&text),
            PromptKind::Least => self.search_for_least(&text),
            PromptKind::Where => self.set_where(&text),
            PromptKind::Sort => self.set_sort(&text),
            PromptKind::Columns => self.set_columns(&text),
            PromptKind::Save => self.save(text.trim()),
        };
        let is_row = kind == PromptKind::GoTo && !matches!(goto::kind_of(&text), GotoKind::Value);
        if outcome.is_err() && !is_row {
            // The keys after it go into the prompt, as they would have if none had been read ahead.
            self.input_queue.unread_all();

            self.prompt = Some(Prompt::new(kind, text));
        }
        outcome
    }

    fn go_to_row(&mut self, text: &str) -> Result<(), ActionError> {
        match goto::read(text, self.browser.subject()?, self.browser.selection().focus)? {
            GotoTarget::Row(row) => self.browser.jump_to_row(row),
            GotoTarget::Goal(goal) => self.browser.seek(goal),
        }
        Ok(())
    }

    fn search_for_least(&mut self, text: &str) -> Result<(), ActionError> {
        let count = checked_count(&parse_whole(text)?).map_err(|cause| cause.to_string())?;
        let plan = self.plan_of_n(self.filtered_list())?;
        if plan.clauses().condition.is_some() {
            return Err("The least n cannot be found under a filter. Clear it first, with w".into());
        }
        self.search.submit(SearchJob::Least(plan, count));
        Ok(())
    }

    /// Returns the plan of a list for other n in the same role, which a question does not hold for.
    fn plan_of_n(&self, list: ListKind) -> Result<Plan, ActionError> {
        let is_range = self.entry_of_n()?.is_range();
        Ok(Plan::lenient(&Query { question: None, ..self.query.clone() }, list, is_range).0)
    }

    /// Ends the typing, so that the next digit starts a new n.
    pub(super) fn confirm(&mut self) {
        self.follow_entry();
        self.remember_question();
        self.entry.confirm();
        self.history.has_saved_for_typing = false;
    }

    /// Edits the text of n. The first edit that changes a confirmed text saves that for `u`.
    fn edit(&mut self, edit: Edit) -> Result<(), ActionError> {
        let before = (!self.history.has_saved_for_typing).then(|| self.visit());
        self.entry.edit(edit)?;
        if let Some(before) =
            before.filter(|before| before.entry.editor.text != self.entry.editor.text)
        {
            self.history.push(before);
            self.history.has_saved_for_typing = true;
        }
        if self.entry.is_confirmed() {
            self.confirm();
        } else if !self.entry.is_long() || !self.input_queue.has_input() {
            self.follow_entry();
        }
        Ok(())
    }

    /// Goes to the next n in a direction: in a range by moving the selection, and otherwise by
    /// changing the text.
    fn step(&mut self, direction: Direction) -> Result<(), ActionError> {
        match self.entry.value {
            Value::Range(_) => self.seek_neighbour(direction, Pane::Origins),
            _ => {
                let entry = self.entry_of_n()?;
                self.go_to(entry.moved_to(&entry.beside(direction)?));
            }
        }
        Ok(())
    }

    /// Like [`App::step`], but to the next n that has a triple.
    fn step_to_triple(&mut self, direction: Direction) -> Result<(), ActionError> {
        match self.entry.value {
            Value::Range(_) => self.seek_neighbour(direction, Pane::Triples),
            _ => {
                let search = NearestSearch::new(&self.plan_of_n(ListKind::Triples)?, direction);
                self.search.submit(SearchJob::Nearest(self.entry_of_n()?.n()?.clone(), search));
            }
        }
        Ok(())
    }

    fn seek_neighbour(&mut self, direction: Direction, among: Pane) {
        let of = self.browser.selection().place();
        self.browser.seek(Goal::reported(Target::Neighbour { of, direction, among }));
    }

    /// Goes to the n that the selected row leads to.
    fn open_row(&mut self) -> Result<(), ActionError> {
        let detail = self
            .browser
            .current()
            .and_then(|results| results.detail(self.browser.selection().place()))
            .ok_or("There is no row to open")?;
        let target = detail.open_target.clone()?;
        let n = target.n.value();
        let value = if n.bits() <= 64 { phrase!["= ", n, ","] } else { phrase!["is"] };
        let message = Sentence::plain(phrase!["Now n ", value, " ", target.relation]);
        self.go_to(Entry::of(target.n));
        self.query.role = target.role;
        if let Some((pane, key)) = target.row {
            self.browser.start_at(pane, key);
        }
        self.notice = Some(message);
        Ok(())
    }

    /// Does the first that applies: ends a selection of several rows, restores the last good text,
    /// closes the plot, or stops the work.
    fn escape(&mut self) {
        if self.browser.clear_anchor() {
            return;
        }
        if !self.entry.is_good() {
            self.entry.revert();
            self.follow_entry();
        } else if self.plotting.is_shown {
            self.plotting.toggle();
        } else {
            self.stop_work(&[]);
        }
    }

    /// Stops all work, and says so. `cancelled` are the actions that were waiting for it.
    pub(super) fn stop_work(&mut self, cancelled: &[Action]) {
        let was_browsing = self
            .browser
            .stop(self.waiting_since.is_some_and(|since| since.elapsed() >= self.patience));
        let was_factoring = self.factoring.stop();
        let was_searching = self.search.cancel();
        let was_marking = self.marks.cancel();
        let was_plotting = self.plotting.started().is_some();
        if was_plotting {
            self.plotting.toggle();
        }
        let was_working =
            was_plotting || was_browsing || was_factoring || was_searching || was_marking;
        let was_saving = self.copying.is_saving() || cancelled.iter().any(Action::is_save);
        let was_copying = self.copying.cancel() || cancelled.iter().any(Action::is_copy);
        let mut message = String::from("Stopped");
        if !cancelled.is_empty() {
            let mut keys: Vec<String> = cancelled.iter().map(key_name).collect();
            keys.dedup();
            message += &format!(", and cancelled what was waiting: {}", keys.join(", "));
        }
        if was_copying {
            let outcome = if was_saving { ". Nothing was saved" } else { ". Nothing was copied" };
            self.notify(Sentence::toned(Tone::Warning, message + outcome));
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
        let direction = self.browser.selection().cursors[pane].direction();
        let is_scanning = self.browser.counting_since().is_some();
        RowSpan { pane, direction, rows, is_scanning }
    }

    /// Returns what the whole of the focused list is copied or saved as.
    pub fn form(&self) -> Form {
        if self.plotting.is_shown { Form::Svg } else { Form::Rows(self.copying.format) }
    }

    /// Returns all the rows of the focused list, or of the one that is plotted.
    fn take_whole_span(&mut self) -> Result<RowSpan, ActionError> {
        let span = self.take_span(None);
        let plotted = self.browser.subject()?.leading_list(span.pane);
        Ok(if self.plotting.is_shown { RowSpan { pane: plotted, ..span } } else { span })
    }

    fn copy(&mut self, request: CopyRequest) -> Result<(), ActionError> {
        if let CopyRequest::Marks = request {
            self.copying.copy_marks(self.marks.marked(), &self.plan(ListKind::Triples));
        } else {
            self.check_text_for_copy()?;
            let span = match &request {
                CopyRequest::Rows(rows) => self.take_span(Some(rows.clone())),
                _ => self.take_whole_span()?,
            };
            let (subject, form) = (self.browser.subject()?, self.form());
            match request {
                CopyRequest::Command => {
                    self.copying.copy_command(subject, &span, form, &self.entry.good_text)
                }
                // No other format could repeat this copy.
                CopyRequest::WholeList if form == Form::Svg => {
                    return self.copying.copy_picture(subject, &span);
                }
                _ => self.copying.copy_rows(subject, span, &self.entry.good_text)?,
            }
        }
        self.copying.last_request = Some(request);
        Ok(())
    }

    fn save(&mut self, name: &str) -> Result<(), ActionError> {
        let span = self.take_whole_span()?;
        let listing = self.browser.subject()?.listing(span.pane, span.direction);
        self.copying.save(listing, self.form(), name)
    }

    /// Marks or unmarks the selected triples. A divisor stands for the triple beside it.
    fn mark(&mut self) -> Result<(), ActionError> {
        let span = self.take_span(Some(self.browser.selected_rows()));
        let subject = self.browser.subject()?;
        let triples = &subject.tables.triples.list;
        let is_on_divisors = span.pane == Pane::Origins && subject.has_divisor_for_each_triple();
        if span.pane != Pane::Triples && !is_on_divisors {
            return Err("Only triples can be marked: Tab goes to their list".into());
        }
        if triples.seekable_len() == 0 {
            return Err("There is no triple to mark".into());
        }
        self.marks.request(
            span.slice(triples)?,
            subject.query().role,
            subject.tables.triples.n.clone(),
        )
    }

    fn copy_explanation(&mut self) -> Result<(), ActionError> {
        self.check_text_for_copy()?;
        let results = self.browser.current().ok_or("The lists are not ready")?;
        let formatter = Formatter::new(self.charset);
        let mut text = String::new();
        let (lines, _) = explanation::lines(results, self.browser.selection(), formatter, None);
        for line in lines {
            text += &line.text();
            text.push('\n');
        }
        self.copying.copy_text(results.subject(), text);
        Ok(())
    }

    fn hit(&self, position: Position) -> Option<Hit> {
        self.layout(self.size)?.hit(position)
    }

    fn click(&mut self, position: Position) -> Result<(), ActionError> {
        match self.hit(position) {
            Some(Hit::List(pane, line)) => {
                self.browser.focus_on(pane);
                if let Some(line) = line {
                    self.browser.select_line(line.into());
                }
            }
            Some(Hit::Role(role)) => self.set_role(role)?,
            Some(Hit::Heading(pane, column)) => {
                self.browser.focus_on(pane);
                self.cycle_sort(&column)?;
            }
            Some(Hit::Plot(position)) => {
                let grid = self.plotting.current().and_then(|plot| plot.grid.as_ref());
                if let Some(row) = grid.and_then(|grid| grid.row_near(position)) {
                    self.browser.focus_on(
                        self.browser.subject()?.leading_list(self.browser.selection().focus),
                    );
                    self.browser.jump_to_row(row);
                }
            }
            None => {}
        }
        Ok(())
    }

    /// Scrolls the list under the mouse, or else the focused one.
    fn turn_wheel(&mut self, position: Position, direction: Direction) -> Result<(), ActionError> {
        if let Some(Hit::List(pane, _) | Hit::Heading(pane, _)) = self.hit(position) {
            self.browser.focus_on(pane);
        }
        self.browser.scroll(WHEEL_ROWS, direction)
    }
}

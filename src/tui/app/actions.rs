//! What each action does.

use std::time::Instant;

use num_bigint::BigUint;
use ratatui::layout::Position;

use super::copying::RowSpan;
use super::entry::{Entry, Value};
use super::error::ActionError;
use super::explanation;
use super::goto::{self, GotoTarget};
use super::history::Visit;
use super::overlay::OverlayKind;
use super::prompt::Prompt;
use super::search::SearchJob;
use super::state::{App, Effect};
use crate::core::expression::parse_whole;
use crate::core::range::having::Having;
use crate::core::range::search::NearestSearch;
use crate::core::range::stats::HavingSpec;
use crate::core::role::least::checked_count;
use crate::core::role::{self, Filter, ROLES, RoleRef};
use crate::core::row::counts::CountKind;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::phrase;
use crate::text::fit::Formatter;
use crate::text::sentence::Sentence;
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::input::editor::{Edit, Editor};
use crate::tui::input::keymap::hint;
use crate::tui::layout::Hit;
use crate::tui::pane::{Pane, Place};
use crate::tui::subject::Target;

const WHEEL_ROWS: u64 = 3;

impl App {
    pub(super) fn apply(&mut self, action: Action) -> Result<(), ActionError> {
        if self.prompt.is_some()
            && !matches!(action, Action::Quit | Action::Suspend | Action::Redraw)
        {
            return self.apply_in_prompt(action);
        }
        if self.apply_in_overlay(&action) {
            return Ok(());
        }
        let was_confirmed = self.entry.is_confirmed;
        if !matches!(
            action,
            Action::Edit(_) | Action::Unbound(_) | Action::Suspend | Action::Redraw
        ) {
            self.confirm();
            self.follow_entry();
        }
        match action {
            Action::Edit(edit) => self.edit(edit)?,
            Action::Step(direction) => self.step(direction, false)?,
            Action::StepToTriple(direction) => self.step(direction, true)?,
            Action::Move(motion, direction) => self.browser.move_by(motion, direction)?,
            Action::Focus(direction) => self.browser.cycle_focus(direction)?,
            Action::Role(direction) => self.set_role(direction.cycle(&ROLES, self.settings.role)),
            Action::OtherSide => self.set_role(role::other_side(self.settings.role)),
            Action::Click(position) => self.point(position, None)?,
            Action::Wheel(position, direction) => self.point(position, Some(direction))?,
            Action::Primitive => {
                self.browser.stay_near();
                self.settings.filter = Filter::primitive_if(self.settings.filter == Filter::All);
            }
            Action::Reverse => self.browser.reverse()?,
            Action::Select => self.browser.toggle_anchor()?,
            Action::CopyRows => self.copy(false)?,
            Action::CopyList => self.copy(true)?,
            Action::Format => {
                self.copying.format = self.copying.format.next_for_copying();
                self.notice = Some(
                    format!("Copies are now written as {}", self.copying.format.title()).into(),
                );
            }
            Action::OpenPrompt(kind) => {
                self.prompt = Some(Prompt { kind, editor: Editor::default() })
            }
            Action::Submit(kind, text) => {
                // A refused answer goes back into the prompt, to be mended.
                if let Err(refusal) = self.answer(kind, &text) {
                    self.prompt = Some(Prompt { kind, editor: Editor::new(text) });
                    return Err(refusal);
                }
            }
            Action::Enter if was_confirmed => self.open_row()?,
            Action::Enter => {}
            Action::Undo => self.undo()?,
            Action::Scan => self.browser.compute_more(true),
            Action::Explain => self.open(OverlayKind::Explanation),
            Action::Help => self.open(OverlayKind::Help),
            Action::Escape => self.escape(),
            Action::Quit => self.quit_at = Some(Instant::now()),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Unbound(c) => {
                return Err(format!("{c:?} is not a key here: ? lists them").into());
            }
        }
        Ok(())
    }

    /// Returns whether the overlay used up the action. Most others close it.
    fn apply_in_overlay(&mut self, action: &Action) -> bool {
        let Some(overlay) = &mut self.overlay else { return false };
        match (action, &overlay.kind, &self.browser.results) {
            (&Action::Move(motion, direction), ..) => overlay.scroll(motion, 1, direction),
            (&Action::Wheel(_, direction), ..) => {
                overlay.scroll(Motion::Row, WHEEL_ROWS, direction)
            }
            (Action::Click(_), ..) => {}
            (Action::CopyRows, OverlayKind::Explanation, Some(results)) => {
                let sentences = explanation::sentences(results, &self.browser.selection);
                let formatter = Formatter::ungrouped(self.charset);
                let text = sentences.iter().map(|sentence| formatter.whole(sentence).text() + "\n");
                self.copying.copy_text(results.info(), text.collect());
            }
            (
                Action::CopyRows
                | Action::CopyList
                | Action::Format
                | Action::Suspend
                | Action::Redraw,
                ..,
            ) => {
                return false;
            }
            (_, kind, _) => {
                let own_key =
                    if matches!(kind, OverlayKind::Help) { Action::Help } else { Action::Explain };
                self.overlay = None;
                return [Action::Escape, Action::Enter, own_key].contains(action);
            }
        }
        true
    }

    fn apply_in_prompt(&mut self, action: Action) -> Result<(), ActionError> {
        let Some(Prompt { kind, editor }) = &mut self.prompt else { return Ok(()) };
        match action {
            Action::Edit(edit) => {
                return editor.apply(edit).map_err(|cause| cause.to_string().into());
            }
            Action::Enter if *kind == PromptKind::Where || !editor.text.trim().is_empty() => {
                self.input_queue
                    .put_back(Action::Submit(*kind, editor.text.clone()), Instant::now());
            }
            Action::Enter | Action::Escape => {}
            _ => return Ok(()),
        }
        self.prompt = None;
        Ok(())
    }

    fn answer(&mut self, kind: PromptKind, text: &str) -> Result<(), ActionError> {
        let role = self.settings.role;
        let focus = self.browser.selection.focus;
        match kind {
            PromptKind::Least => {
                let count =
                    checked_count(&parse_whole(text)?).map_err(|cause| cause.to_string())?;
                self.search.submit(match focus {
                    Pane::Pairs => SearchJob::LeastWithPairs(role.metadata().squares, count),
                    _ => SearchJob::LeastWithTriples(role, count),
                });
            }
            PromptKind::Where if text.trim().is_empty() => self.set_keep(None),
            PromptKind::Where if matches!(self.entry.value, Value::One(_)) => {
                return Err(
                    "There is only one n. Esc closes this; then type a range, such as 1..100"
                        .into(),
                );
            }
            PromptKind::Where => {
                let having =
                    text.parse::<Having<BigUint>>().map_err(|cause| cause.to_string())?.for_words();
                let counted =
                    if focus == Pane::Pairs { CountKind::Pairs } else { CountKind::Triples };
                self.set_keep(Some(HavingSpec { counted, having }));
            }
            PromptKind::GoTo => match goto::read(text, self.browser.info()?, focus)? {
                GotoTarget::Value(pane, key) => self.browser.seek(Target::Value(pane, key), true),
                GotoTarget::Row(row) => {
                    let position =
                        self.browser.selection.cursors[focus].flip(row, self.browser.extent(focus));
                    self.browser.jump(Place { pane: focus, position });
                }
            },
        }
        Ok(())
    }

    pub(super) fn confirm(&mut self) {
        self.entry.confirm();
        self.history.has_saved_for_typing = false;
    }

    /// The first edit that changes a settled text saves it for `u`.
    fn edit(&mut self, edit: Edit) -> Result<(), ActionError> {
        let left = (!self.history.has_saved_for_typing).then(|| self.visit());
        let is_new_text = self.entry.is_replaced_by(&edit);
        self.entry.edit(edit)?;
        self.stop_search();
        if is_new_text {
            self.settings.keep = None;
        }
        if let Some(left) = left.filter(|left| left.entry.editor.text != self.entry.editor.text) {
            self.history.push(left);
            self.history.has_saved_for_typing = true;
        }
        if self.entry.is_confirmed {
            self.confirm();
        }
        Ok(())
    }

    fn undo(&mut self) -> Result<(), ActionError> {
        self.stop_search();
        let Visit { entry, settings, destination } =
            self.history.pop().ok_or("There is no earlier n to return to")?;
        self.entry = entry.restored();
        self.settings = settings;
        self.follow_entry();
        self.browser.destination = destination;
        self.browser.arrive();
        Ok(())
    }

    /// To the next n that way, or to the next that has a triple.
    fn step(&mut self, direction: Direction, needs_triple: bool) -> Result<(), ActionError> {
        match self.entry.value {
            Value::Range(_) => {
                self.browser.seek(
                    Target::Neighbour {
                        of: self.browser.selection.place(),
                        direction,
                        needs_triple,
                    },
                    true,
                );
            }
            Value::One(_) if needs_triple => {
                let search = NearestSearch {
                    role: self.settings.role,
                    filter: self.settings.filter,
                    direction,
                };
                self.search.submit(SearchJob::Nearest(self.entry.n()?.clone(), search));
            }
            Value::One(_) => self.go_to(self.entry.moved_to(&self.entry.beside(direction)?)),
        }
        Ok(())
    }

    fn set_role(&mut self, role: RoleRef) {
        self.stop_search();
        self.settings.role = role;
        self.browser.destination = Default::default();
    }

    fn set_keep(&mut self, keep: Option<HavingSpec>) {
        self.settings.keep = keep;
        self.browser.destination = Default::default();
    }

    /// For when the user has moved on.
    fn stop_search(&mut self) {
        if self.search.cancel() {
            self.warn("The search for an n was given up".into());
        }
    }

    fn open_row(&mut self) -> Result<(), ActionError> {
        let detail = self.browser.current().and_then(|results| results.detail());
        let open_target = detail.ok_or("There is no row to open")?.1.open_target.clone()?;
        let value = if open_target.n.value().bits() <= 64 {
            phrase!["= ", open_target.n.value(), ","]
        } else {
            phrase!["is"]
        };
        let change = Sentence::plain(phrase!["Now n ", value, " ", open_target.relation]);
        self.go_to(Entry::of(open_target.n));
        self.settings.role = open_target.role;
        if let Some(target) = open_target.row {
            self.browser.seek(target, false);
        }
        self.notice = Some(change.beside(hint(&Action::Undo, "returns")));
        Ok(())
    }

    fn escape(&mut self) {
        if self.browser.selection.anchor.take().is_some() {
            return;
        }
        let had_work =
            [self.browser.stop(), self.factoring.stop(), self.search.cancel()].contains(&true);
        if self.copying.worker.cancel() {
            self.warn("Stopped: nothing was copied".into());
        } else if had_work {
            self.notice =
                Some(Sentence::plain("Stopped").beside(self.notice.take().unwrap_or_default()));
        }
    }

    /// The focused list, or its selected rows. A copy ends a selection of several.
    fn copy(&mut self, is_whole: bool) -> Result<(), ActionError> {
        let selection = self.browser.selection;
        let cursor = selection.cursors[selection.focus];
        let extent = self.browser.extent(selection.focus);
        let rows =
            selection.several_rows(extent).unwrap_or(cursor.row(extent)..=cursor.row(extent));
        let span = RowSpan {
            pane: selection.focus,
            is_reversed: cursor.is_reversed,
            rows: (!is_whole).then_some(rows),
        };
        self.browser.selection.anchor = None;
        self.copying.copy_rows(self.browser.info()?, span, &self.entry.good_text)
    }

    /// A click, or a turn of the wheel.
    fn point(&mut self, position: Position, wheel: Option<Direction>) -> Result<(), ActionError> {
        let hit = self.layout(self.size).and_then(|layout| layout.hit(position));
        if let Some(Hit::List(pane, _)) = hit {
            self.browser.selection.set_focus(pane);
        }
        match (hit, wheel) {
            (_, Some(direction)) => self.browser.shift(WHEEL_ROWS, direction, true)?,
            (Some(Hit::List(_, Some(line))), _) => self.browser.select_line(line.into()),
            (Some(Hit::Role(role)), _) => self.set_role(role),
            (Some(Hit::Row(place)), _) => self.browser.jump(place),
            (Some(Hit::Value(target)), _) => self.browser.seek(target, false),
            (Some(Hit::List(_, None)) | None, _) => {}
        }
        Ok(())
    }
}

//! What each action does.

use std::time::Instant;

use ratatui::layout::Position;

use super::copying::Excerpt;
use super::overlay::Topic;
use super::prompt::{Prompt, Purpose};
use super::refusal::Refusal;
use super::state::{App, Effect};
use super::{goto, worksheet};
use crate::core::expression::{CEILING, Cause, Hint, Number, parse_whole};
use crate::core::range::hunt::Hunt;
use crate::core::role::least::checked_count;
use crate::core::role::{self, ROLES};
use crate::tui::input::action::{Action, Direction, Motion};
use crate::tui::input::editor::Editor;
use crate::tui::layout::pane::Pane;
use crate::tui::work::query::Target;

const WHEEL_ROWS: u64 = 3;

impl App {
    pub(super) fn apply(&mut self, action: Action) -> Result<(), Refusal> {
        if self.prompt.is_some() && !matches!(action, Action::Quit | Action::Suspend | Action::Redraw) {
            return self.apply_in_prompt(action);
        }
        if self.apply_in_overlay(&action) {
            return Ok(());
        }
        let role = self.browser.settings.role;
        match action {
            Action::Edit(edit) => self.entry.edit(edit)?,
            Action::Step(direction) => self.entry.step(direction)?,
            Action::Hunt(direction) => self.hunt(direction)?,
            Action::Move(motion, direction) => self.browser.travel(motion, direction)?,
            Action::Focus(direction) => {
                self.follow_entry();
                self.browser.set_focus(direction.cycle(&Pane::ALL, self.browser.focus()));
            }
            Action::Role(_) | Action::OtherSide => {
                // A triple that has just been typed sets the role first.
                self.follow_entry();
                let role = self.browser.settings.role;
                self.browser.set_role(if let Action::Role(direction) = action {
                    direction.cycle(&ROLES, role)
                } else {
                    role::other_side(role)
                });
            }
            Action::Click(position) => self.click(position),
            Action::Wheel(position, direction) => {
                self.focus_at(position);
                self.browser.scroll(WHEEL_ROWS, direction)?;
            }
            Action::Primitive => self.browser.toggle_primitive(),
            Action::Reverse => self.browser.reverse()?,
            Action::Range => self.browser.toggle_range(),
            Action::CopyRows => self.copy(false)?,
            Action::CopyList => self.copy(true)?,
            Action::Format => {
                self.copying.format = self.copying.format.next_for_copying();
                self.notice = Some(format!("Copy format: {}", self.copying.format.title()).into());
            }
            Action::GoTo => self.ask(Purpose::GoTo),
            Action::Least if self.browser.focus() == Pane::Pairs => {
                self.ask(Purpose::LeastWithPairs(role.about().squares))
            }
            Action::Least => self.ask(Purpose::LeastWithTriples(role)),
            Action::Enter => self.follow_row()?,
            Action::Return => self.go_back()?,
            Action::Zoom => self.open(Topic::Whole),
            Action::Help => self.open(Topic::Help),
            Action::Escape => self.escape(),
            Action::Quit => self.quit_at = Some(Instant::now()),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Unbound(c) => return Err(format!("{c:?} is not a key here: ? lists them").into()),
        }
        Ok(())
    }

    /// Returns whether the overlay used up the action. Most others close it.
    fn apply_in_overlay(&mut self, action: &Action) -> bool {
        let Some(overlay) = &mut self.overlay else { return false };
        match (action, &overlay.topic, &self.browser.results) {
            (&Action::Move(motion, direction), ..) => overlay.scroll(motion, direction),
            (&Action::Wheel(_, direction), ..) => (0..WHEEL_ROWS).for_each(|_| overlay.scroll(Motion::Row, direction)),
            (Action::Click(_), ..) => {}
            (Action::CopyRows, Topic::Whole, Some(results)) => {
                self.copying.copy_text(&results.analysis, worksheet::plain_text(results, self.charset));
            }
            (Action::CopyRows | Action::CopyList | Action::Format | Action::Suspend | Action::Redraw, ..) => {
                return false;
            }
            (_, topic, _) => {
                let own_key = if matches!(topic, Topic::Help) { Action::Help } else { Action::Zoom };
                self.overlay = None;
                return [Action::Escape, Action::Enter, own_key].contains(action);
            }
        }
        true
    }

    fn ask(&mut self, purpose: Purpose) {
        self.prompt = Some(Prompt { purpose, editor: Editor::default() });
    }

    /// A refused answer stays in the prompt, to be mended.
    fn apply_in_prompt(&mut self, action: Action) -> Result<(), Refusal> {
        let Some(Prompt { purpose, editor }) = &mut self.prompt else { return Ok(()) };
        let (purpose, text) = (*purpose, editor.text.clone());
        match action {
            Action::Edit(edit) => return Ok(editor.apply(edit)?),
            Action::Enter if !text.trim().is_empty() => self.answer(purpose, &text)?,
            Action::Enter | Action::Escape => {}
            _ => return Ok(()),
        }
        self.prompt = None;
        Ok(())
    }

    fn answer(&mut self, purpose: Purpose, text: &str) -> Result<(), Refusal> {
        let count = || Ok::<_, Refusal>(checked_count(&parse_whole(text)?)?);
        match purpose {
            Purpose::LeastWithTriples(role) => {
                self.visit(Number::from_value(crate::core::range::hunt::least(role, count()?, &Default::default())?))
            }
            Purpose::LeastWithPairs(squares) => self.visit(Number::from_value(squares.least(count()?)?)),
            Purpose::GoTo => {
                let (pane, target) = goto::read(text, self.browser.analysis()?, self.browser.focus())?;
                if let Target::Nearest(key) = &target {
                    self.asked = Some(key.clone());
                }
                self.browser.jump(pane, target);
            }
        }
        Ok(())
    }

    fn hunt(&mut self, direction: Direction) -> Result<(), Refusal> {
        let settings = &self.browser.settings;
        let hunt = Hunt { role: settings.role, filter: settings.filter, is_backward: direction == Direction::Back };
        self.hunting.start(hunt, self.entry.value()?);
        Ok(())
    }

    /// To the y of the selected row.
    fn follow_row(&mut self) -> Result<(), Refusal> {
        let results = self.browser.current();
        let (results, detail) =
            results.and_then(|results| Some((results, results.detail()?))).ok_or("There is no row to follow")?;
        let triple = detail.triple.as_ref().ok_or("This pair gives no triple")?;
        if triple.y >= *CEILING {
            return Err(format!("The other leg has {}", Cause::TooManyDigits).into());
        }
        // With the shape rise/run in lowest terms, y is run² − rise² times a part of n.
        let shape = triple.shape();
        let mut hints = vec![Hint::Difference(shape.run.clone(), shape.rise.clone()), Hint::Sum(shape.run, shape.rise)];
        hints.extend(
            results
                .analysis
                .question
                .n
                .powers()
                .iter()
                .filter(|power| power.base.bits() > 32)
                .map(|power| Hint::Value(power.base.clone())),
        );
        self.visit(Number::with_hints(triple.y.clone(), hints));
        self.browser.settings.role = role::DEFAULT;
        Ok(())
    }

    fn visit(&mut self, n: Number) {
        let left = self.entry.replace(n.value().to_string(), n);
        self.history.push((left, self.browser.settings.clone()));
        self.browser.rewind();
    }

    fn go_back(&mut self) -> Result<(), Refusal> {
        let ((text, n), settings) = self.history.pop().ok_or("There is nowhere to go back to")?;
        self.entry.replace(text, n);
        self.follow_entry();
        self.browser.restore(settings);
        Ok(())
    }

    fn escape(&mut self) {
        if self.browser.anchor.take().is_some() {
            return;
        }
        let had_work = [
            self.browser.stop(),
            self.copying.stop(),
            self.factoring.stop(),
            self.hunting.stop(),
            self.counting.stop(),
        ];
        if had_work.contains(&true) {
            self.notice = Some("Stopped".into());
        }
    }

    /// The focused list, or its range or selected row. Copying a range ends it.
    fn copy(&mut self, is_whole: bool) -> Result<(), Refusal> {
        let selected = self.browser.page().map(|page| page.selected..=page.selected);
        let excerpt =
            Excerpt { pane: self.browser.focus(), rows: self.browser.range().or(selected).filter(|_| !is_whole) };
        self.browser.anchor = None;
        self.copying.copy_rows(self.browser.current().ok_or("The lists are not ready")?, excerpt, &self.entry.good_text)
    }

    /// Returns the line of the list that `position` is on, if it is on one.
    fn focus_at(&mut self, position: Position) -> Option<u16> {
        let areas = self.areas(self.browser.size)?;
        let pane = Pane::ALL.into_iter().find(|&pane| areas.lists[pane].contains(position))?;
        self.browser.set_focus(pane);
        areas.rows(pane).contains(position).then(|| position.y - areas.rows(pane).y)
    }

    fn click(&mut self, position: Position) {
        let Some(areas) = self.areas(self.browser.size) else { return };
        if let Some(place) = areas.place_on_map(position) {
            self.browser.jump_on_map(place);
        } else if areas.roles.contains(position) {
            let line = self.roles_line(areas.roles.width);
            line.role_at(position.x).into_iter().for_each(|role| self.browser.set_role(role));
        } else if let Some(line) = self.focus_at(position) {
            self.browser.select_line(line.into());
        }
    }
}

//! What each action does.

use std::time::Instant;

use ratatui::layout::Position;

use super::{App, Effect, Overlay, Prompt, goto};
use crate::core::expression::{CEILING, parse_whole};
use crate::tui::editor::Editor;
use crate::tui::keymap::{Action, Motion};
use crate::tui::layout::Pane;
use crate::tui::phrase::Phrase;
use crate::views::Role;
use crate::views::{Goal, least};

const WHEEL_ROWS: u64 = 3;

/// Why an action was refused, for the status line.
pub type Refusal = Box<dyn std::error::Error>;

impl App {
    pub(super) fn apply(&mut self, action: Action) -> Result<(), Refusal> {
        if self.prompt.is_some() && !matches!(action, Action::Quit | Action::Suspend) {
            return self.apply_in_prompt(action);
        }
        if self.apply_in_overlay(&action) {
            return Ok(());
        }
        match action {
            Action::Edit(edit) => self.entry.edit(edit)?,
            Action::Step(way) => self.entry.step(way)?,
            Action::Move(motion, way) => self.browser.travel(motion, way)?,
            Action::Focus(way) => self.browser.cycle_focus(way),
            Action::Click(position) => self.click(position),
            Action::Wheel(position, way) => {
                self.focus_at(position);
                self.browser.scroll(WHEEL_ROWS, way)?;
            }
            Action::Primitive => self.browser.toggle_primitive(),
            Action::Reverse => self.browser.reverse()?,
            Action::Role => self.browser.toggle_role(),
            Action::Range => self.browser.toggle_range(),
            Action::CopyRows => self.copy(false)?,
            Action::CopyList => self.copy(true)?,
            Action::Format => self.notice = Some(Phrase::text(format!("Copy format: {}", self.copying.next_format()))),
            Action::GoTo => self.ask(None),
            Action::Least => self.ask(Some(self.least_goal())),
            Action::Enter => self.follow()?,
            Action::Return => self.go_back()?,
            Action::Zoom => self.zoom(),
            Action::Help => self.open(Overlay::help()),
            Action::Escape => self.escape(),
            Action::Quit => self.quit_at = Some(Instant::now()),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Unbound(c) => return Err(format!("{c:?} is not a key here: ? lists them").into()),
        }
        Ok(())
    }

    /// Returns whether the overlay used up the action. Most others close it.
    fn apply_in_overlay(&mut self, action: &Action) -> bool {
        let Some(overlay) = &mut self.overlay else { return false };
        match *action {
            Action::Move(motion, way) => overlay.scroll(motion, way),
            Action::Wheel(_, way) => (0..WHEEL_ROWS).for_each(|_| overlay.scroll(Motion::Row, way)),
            Action::Click(_) => {}
            Action::CopyRows | Action::CopyList | Action::Format | Action::Suspend => return false,
            _ => {
                let own_key = if overlay.is_help() { Action::Help } else { Action::Zoom };
                self.overlay = None;
                return [Action::Escape, Action::Enter, own_key].contains(action);
            }
        }
        true
    }

    fn ask(&mut self, goal: Option<Goal>) {
        self.prompt = Some(Prompt { goal, editor: Editor::default() });
    }

    fn least_goal(&self) -> Goal {
        Goal::new(self.browser.outlook.role, self.browser.outlook.focus == Pane::Pairs)
    }

    /// A refused answer stays in the prompt, to be mended.
    fn apply_in_prompt(&mut self, action: Action) -> Result<(), Refusal> {
        let Some(Prompt { goal, editor }) = &mut self.prompt else { return Ok(()) };
        match (action, *goal) {
            (Action::Edit(edit), _) => return Ok(editor.apply(edit)?),
            (Action::Escape, _) => {}
            (Action::Enter, _) if editor.text.trim().is_empty() => {}
            (Action::Enter, Some(goal)) => {
                let n = least(&parse_whole(&editor.text)?, goal)?;
                self.visit(n.value().to_string());
            }
            (Action::Enter, None) => {
                let (pane, target) = goto::read(&editor.text, self.browser.subject()?, self.browser.outlook.focus)?;
                self.browser.jump(pane, target);
            }
            _ => return Ok(()),
        }
        self.prompt = None;
        Ok(())
    }

    fn follow(&mut self) -> Result<(), Refusal> {
        let detail = self.browser.pages().and_then(|pages| pages.detail.as_ref()).ok_or("There is no row to follow")?;
        let leg = detail.other_leg.as_ref().ok_or("This pair gives no triple")?;
        if *leg >= *CEILING {
            return Err("The other leg has over 10,000 digits".into());
        }
        self.visit(leg.to_string());
        self.browser.outlook.role = Role::Leg;
        Ok(())
    }

    fn visit(&mut self, text: String) {
        let old_text = self.entry.replace(text);
        self.trail.push((old_text, self.browser.outlook.clone()));
    }

    fn go_back(&mut self) -> Result<(), Refusal> {
        let (text, outlook) = self.trail.pop().ok_or("There is nowhere to go back to")?;
        self.entry.replace(text);
        self.follow_entry();
        self.browser.restore(outlook);
        Ok(())
    }

    fn zoom(&mut self) {
        let Some(scene) = &self.browser.scene else { return };
        let title = scene.position(self.browser.outlook.focus, Phrase::text("Row "));
        self.open(Overlay::zoom(title, scene));
    }

    fn escape(&mut self) {
        if self.browser.anchor.take().is_some() {
            return;
        }
        let had_work = [self.browser.stop(), self.copying.stop(), self.factoring.stop()];
        if had_work.contains(&true) {
            self.notice = Some(Phrase::text("Stopped"));
        }
    }

    fn copy(&mut self, is_whole: bool) -> Result<(), Refusal> {
        let excerpt = self.browser.excerpt(is_whole)?;
        self.copying.start(excerpt, &self.entry.good_text)
    }

    /// Returns the line of the list that `position` is on, if it is on one.
    fn focus_at(&mut self, position: Position) -> Option<u16> {
        let layout = self.layout(self.size)?;
        let pane = Pane::ALL.into_iter().find(|&pane| layout.lists[pane as usize].contains(position))?;
        self.browser.set_focus(pane);
        layout.rows(pane).contains(position).then(|| position.y - layout.rows(pane).y)
    }

    fn click(&mut self, position: Position) {
        if let Some(line) = self.focus_at(position) {
            self.browser.select_line(line.into());
        }
    }
}

//! What the keys do to the focus and the selected rows.

use super::browser::{Browser, Goal};
use super::error::ActionError;
use crate::core::support::direction::Direction;
use crate::tui::input::action::Motion;
use crate::tui::pane::Pane;
use crate::tui::subject::Target;
use crate::tui::subject::info::{ListInfo, SubjectInfo, Visibility};

impl Browser {
    pub(super) fn info(&self) -> Result<&SubjectInfo, ActionError> {
        Ok(self.current().ok_or("The lists are not ready")?.info())
    }

    pub(super) fn list_info(&self) -> Result<&ListInfo, ActionError> {
        Ok(&self.info()?.lists[self.selection.focus])
    }

    pub(super) fn cycle_focus(&mut self, direction: Direction) -> Result<(), ActionError> {
        let lists = &self.info()?.lists;
        let panes: Vec<_> = Pane::ALL
            .into_iter()
            .filter(|&pane| lists[pane].visibility != Visibility::Absent)
            .collect();
        self.selection.set_focus(direction.cycle(&panes, self.selection.focus));
        Ok(())
    }

    pub(super) fn move_by(
        &mut self,
        motion: Motion,
        direction: Direction,
    ) -> Result<(), ActionError> {
        let list_info = self.list_info()?;
        if (motion, direction) == (Motion::End, Direction::Forward) && !list_info.has_end() {
            return Err(list_info.list.limit().into());
        }
        // A step moves the selection in the pane, and anything longer moves the rows under it.
        self.shift(motion.rows(self.height), direction, motion != Motion::Row)
    }

    pub(super) fn shift(
        &mut self,
        rows: u64,
        direction: Direction,
        scrolls: bool,
    ) -> Result<(), ActionError> {
        let list_info = self.list_info()?;
        let focus = self.selection.focus;
        let limit = (!list_info.has_end()).then(|| list_info.list.limit());
        let extent = self.extent(focus);
        let cursor = &mut self.selection.cursors[focus];
        let from = cursor.row(extent);
        let top = cursor.window(extent).start;
        cursor.top = if scrolls { direction.advance(top, rows, extent.last()) } else { top };
        let position = cursor.flip(direction.advance(from, rows, extent.last()), extent);
        self.selection.lead(focus, position);
        match limit {
            Some(limit) if from == extent.last() && direction == Direction::Forward => {
                Err(limit.into())
            }
            _ => Ok(()),
        }
    }

    pub(super) fn select_line(&mut self, line: u64) {
        let focus = self.selection.focus;
        let extent = self.extent(self.selection.focus);
        let cursor = &mut self.selection.cursors[focus];
        let mut window = cursor.window(extent);
        cursor.top = window.start;
        if let Some(row) = window.nth(line as usize) {
            let position = cursor.flip(row, extent);
            self.selection.lead(focus, position);
        }
    }

    pub(super) fn seek(&mut self, target: Target, is_requested: bool) {
        self.destination.goal = Some(Goal { target, is_requested });
    }

    /// The row number stays, so that from the top it shows the other end.
    pub(super) fn reverse(&mut self) -> Result<(), ActionError> {
        let list_info = self.list_info()?;
        let focus = self.selection.focus;
        if !list_info.has_end() {
            return Err(list_info.list.limit().into());
        }
        let extent = self.extent(focus);
        let cursor = &mut self.selection.cursors[focus];
        let row = cursor.row(extent);
        cursor.is_reversed = !cursor.is_reversed;
        let position = cursor.flip(row, extent);
        self.selection.anchor = None;
        self.selection.lead(focus, position);
        Ok(())
    }

    pub(super) fn toggle_anchor(&mut self) -> Result<(), ActionError> {
        if self.list_info()?.list.seekable_len() == 0 {
            return Err("There are no rows to select".into());
        }
        let position = self.selection.place().position;
        self.selection.anchor = if self.selection.anchor.is_some() { None } else { Some(position) };
        Ok(())
    }
}

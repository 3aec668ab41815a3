//! What the keys and the mouse do to the focus and the selected rows.
//!
//! These words are used here, and all count from 0:
//!
//! - A *position* is an index in a list's own order. The selection stores positions.
//! - A *row* is an index in the order shown. It equals the position unless the list is reversed.
//! - The *top* is the row that is shown first in a pane, and so says how far that is scrolled.
//! - A *line* is an index among the rows in view: line 0 shows the top.

use std::ops::RangeInclusive;

use super::{Browser, Lookup, Placement};
use crate::core::support::direction::Direction;
use crate::tui::app::error::ActionError;
use crate::tui::app::goto::Goal;
use crate::tui::app::need::Need;
use crate::tui::input::action::Motion;
use crate::tui::pane::{Pane, Place};
use crate::tui::selection::Selection;
use crate::tui::subject::{Subject, Target};

impl Browser {
    pub fn subject(&self) -> Result<&Subject, ActionError> {
        Ok(self.current().ok_or("The lists are not ready")?.subject())
    }

    /// Fails unless the last row of the focused list can be reached.
    fn check_end(&self) -> Result<(), ActionError> {
        let subject = self.subject()?;
        let list = &subject.table(self.selection.focus).list;
        if list.is_within_limit() { Ok(()) } else { Err(list.limit().into()) }
    }

    pub fn focus_on(&mut self, pane: Pane) {
        self.placement = Placement::Moved;
        self.selection.set_focus(pane);
    }

    pub fn cycle_focus(&mut self, direction: Direction) -> Result<(), ActionError> {
        let subject = self.subject()?;
        let panes: Vec<Pane> =
            Pane::ALL.into_iter().filter(|&pane| !subject.table(pane).is_absent).collect();
        self.focus_on(direction.cycle(&panes, self.selection.focus));
        Ok(())
    }

    /// Moves the selection. A step moves it within the pane, and anything longer scrolls the rows
    /// under it.
    pub fn move_by(&mut self, motion: Motion, direction: Direction) -> Result<(), ActionError> {
        if motion == Motion::End && direction == Direction::Forward {
            self.check_end()?;
        }
        match motion {
            Motion::Row => self.shift(1, 0, direction),
            _ => self.scroll(motion.rows(self.height), direction),
        }
    }

    /// Moves the selection and the rows in view together.
    pub fn scroll(&mut self, rows: u64, direction: Direction) -> Result<(), ActionError> {
        self.shift(rows, rows, direction)
    }

    /// Moves the selection by `rows`, and the top of the pane by `scrolled`.
    fn shift(&mut self, rows: u64, scrolled: u64, direction: Direction) -> Result<(), ActionError> {
        let focus = self.selection.focus;
        let extent = self.extent(focus);
        let cursor = &mut self.selection.cursors[focus];
        let from = cursor.row(extent);
        cursor.top = direction.advance(cursor.window(extent).start, scrolled, extent.last());
        self.select_row(direction.advance(from, rows, extent.last()));
        if from == extent.last() && direction == Direction::Forward {
            self.check_end()
        } else {
            Ok(())
        }
    }

    /// Selects a row of the focused list, counted in the order shown, without scrolling it to the
    /// middle.
    fn select_row(&mut self, row: u64) {
        let focus = self.selection.focus;
        let position = self.selection.cursors[focus].flip(row, self.extent(focus));
        self.placement = Placement::Moved;
        self.selection.lead(focus, position);
    }

    /// Selects the row on a line of the focused pane, if it has one there.
    pub fn select_line(&mut self, line: usize) {
        let extent = self.extent(self.selection.focus);
        let cursor = &mut self.selection.cursors[self.selection.focus];
        let mut window = cursor.window(extent);
        cursor.top = window.start;
        if let Some(row) = window.nth(line) {
            self.select_row(row);
        }
    }

    pub fn jump_to(&mut self, place: Place) {
        self.placement = Placement::Moved;
        self.show(place);
    }

    /// Jumps to a row of the focused list, counted in the order shown.
    pub fn jump_to_row(&mut self, row: u64) {
        let pane = self.selection.focus;
        self.jump_to(Place {
            pane,
            position: self.selection.cursors[pane].flip(row, self.extent(pane)),
        });
    }

    /// Starts to look for a row, and goes there once it is found.
    pub fn seek(&mut self, goal: Goal) {
        // The focus moves now, so that it is the same even if a later key replaces the goal.
        if let Target::Value(pane @ (Pane::Triples | Pane::Pairs), _) = goal.target {
            self.selection.set_focus(pane);
        }
        self.placement = Placement::Moved;
        self.lookup = Lookup::Running(goal);
    }

    /// Reverses the focused list. The row number stays, so that from the top it shows the other
    /// end.
    pub fn reverse(&mut self) -> Result<(), ActionError> {
        if !self.has(Need::Length) {
            // A later key leads to other lists, and only the order is of use to those.
            self.start_at_top();
            let Selection { focus, cursors, .. } = &mut self.destination.selection;
            cursors[*focus].is_reversed ^= true;
            return Ok(());
        }
        self.check_end()?;
        let focus = self.selection.focus;
        let cursor = self.selection.cursors[focus];
        let row = cursor.row(self.extent(focus));
        self.selection.cursors[focus].is_reversed = !cursor.is_reversed;
        if self.subject()?.tables.are_aligned() && focus != Pane::Pairs {
            self.selection.cursors.origins.is_reversed = !cursor.is_reversed;
            self.selection.cursors.triples.is_reversed = !cursor.is_reversed;
        }
        self.selection.anchor = None;
        self.select_row(row);
        Ok(())
    }

    /// Starts a selection of several rows at the current one, or ends it.
    pub fn toggle_anchor(&mut self) -> Result<(), ActionError> {
        if self.extent(self.selection.focus).seekable_len == 0 {
            return Err("There are no rows to select".into());
        }
        self.placement = Placement::Moved;
        if !self.clear_anchor() {
            self.selection.anchor = Some(self.selection.place().position);
        }
        Ok(())
    }

    /// Ends a selection of several rows, and returns whether there was one.
    pub fn clear_anchor(&mut self) -> bool {
        self.selection.anchor.take().is_some()
    }

    /// Returns the selected rows of the focused list, counted in the order shown.
    pub fn selected_rows(&self) -> RangeInclusive<u64> {
        let extent = self.extent(self.selection.focus);
        let row = self.selection.cursors[self.selection.focus].row(extent);
        self.selection.several_rows(extent).unwrap_or(row..=row)
    }
}

//! What the keys do to the focus, the selected row and the range.

use std::ops::RangeInclusive;

use num_traits::Zero;

use super::{Browser, Stage};
use crate::tui::app::actions::Refusal;
use crate::tui::app::copying::Excerpt;
use crate::tui::keymap::{Motion, Way};
use crate::tui::layout::Pane;
use crate::tui::pager::{Cursor, Outlook, Page, Target};
use crate::views::Role;
use crate::views::{Column, List};

impl Browser {
    fn list(&self) -> Result<&List, Refusal> {
        Ok(self.subject()?.list(self.outlook.focus))
    }

    /// The focused list's cursor, which is about to change.
    fn cursor(&mut self) -> &mut Cursor {
        self.stage = Stage::Changed;
        &mut self.outlook.cursors[self.outlook.leader(self.outlook.focus) as usize]
    }

    pub fn set_focus(&mut self, pane: Pane) {
        if self.outlook.leader(pane) != self.outlook.leader(self.outlook.focus) {
            self.anchor = None;
        }
        (self.outlook.focus, self.stage) = (pane, Stage::Changed);
    }

    pub fn cycle_focus(&mut self, way: Way) {
        let turn = if way == Way::Forward { 1 } else { 2 };
        self.set_focus(Pane::ALL[(self.outlook.focus as usize + turn) % 3]);
    }

    pub fn travel(&mut self, motion: Motion, way: Way) -> Result<(), Refusal> {
        let (list, height) = (self.list()?, self.height);
        match motion {
            Motion::End if way == Way::Forward && !list.is_within_limit() => Err(list.limit().into()),
            Motion::End => self.scroll(u64::MAX, way),
            Motion::Page => self.scroll(height, way),
            Motion::Row => {
                self.scroll(1, way)?;
                let cursor = self.cursor();
                cursor.line = way.advance(cursor.line, 1, height - 1);
                Ok(())
            }
        }
    }

    /// Moves the rows under the selection.
    pub fn scroll(&mut self, rows: u64, way: Way) -> Result<(), Refusal> {
        let list = self.list()?;
        let (last, limit) = (list.reach().saturating_sub(1), (!list.is_within_limit()).then(|| list.limit()));
        let cursor = self.cursor();
        let from = cursor.row().unwrap_or(0);
        cursor.target = Target::Row(way.advance(from, rows, last));
        limit.filter(|_| from == last && way == Way::Forward).map_or(Ok(()), |limit| Err(limit.into()))
    }

    pub fn select_line(&mut self, line: u64) {
        if let Some(top) =
            self.page(self.outlook.focus).filter(|page| line < page.rows.len() as u64).map(|page| page.top)
        {
            let cursor = self.cursor();
            (cursor.target, cursor.line) = (Target::Row(top + line), line);
        }
    }

    pub fn jump(&mut self, pane: Pane, target: Target) {
        self.set_focus(pane);
        let middle = self.height / 2;
        let cursor = self.cursor();
        (cursor.target, cursor.line) = (target, middle);
    }

    /// The row number stays, so that from the top it shows the other end.
    pub fn reverse(&mut self) -> Result<(), Refusal> {
        let list = self.list()?;
        if !list.is_within_limit() {
            return Err(list.limit().into());
        }
        self.anchor = None;
        self.cursor().is_reversed ^= true;
        Ok(())
    }

    pub fn toggle_primitive(&mut self) {
        self.pin(Pane::Triples);
        self.restore(Outlook { is_primitive: !self.outlook.is_primitive, ..self.outlook.clone() });
    }

    pub fn toggle_role(&mut self) {
        self.outlook.role = if self.outlook.role == Role::Leg { Role::Hypotenuse } else { Role::Leg };
        self.rewind();
    }

    /// Makes the selection go by its value, ahead of a change to the list.
    pub(super) fn pin(&mut self, pane: Pane) {
        let Some((scene, row)) = self.scene.as_ref().zip(self.page(pane).and_then(Page::selected_row)) else { return };
        let list = scene.subject.list(pane);
        let column = if list.role == Role::Leg { Column::D } else { list.columns()[0] };
        self.outlook.cursors[pane as usize].target = Target::Nearest(column, list.cell(&row.values, column));
    }

    pub fn toggle_range(&mut self) {
        let page = self.page(self.outlook.focus).filter(|page| !page.rows.is_empty());
        self.anchor = page.filter(|_| self.anchor.is_none()).map(|page| page.selected);
    }

    /// The rows of `pane` that are in the range.
    pub fn range(&self, pane: Pane) -> Option<RangeInclusive<u64>> {
        let (anchor, selected) = (self.anchor?, self.page(pane)?.selected);
        self.shares_focus(pane).then(|| anchor.min(selected)..=anchor.max(selected))
    }

    pub fn shares_focus(&self, pane: Pane) -> bool {
        self.outlook.leader(pane) == self.outlook.leader(self.outlook.focus)
    }

    /// The focused list, or its range or selected row. Taking a range ends it.
    pub fn excerpt(&mut self, is_whole: bool) -> Result<Excerpt, Refusal> {
        let (list, focus) = (self.list()?.clone(), self.outlook.focus);
        if list.reach() == 0 {
            return Err(if list.len().is_zero() { "There are no rows to copy".into() } else { list.limit().into() });
        }
        let page = self.page(focus).ok_or("There are no rows to copy")?;
        let rows = (!is_whole).then(|| self.range(focus).unwrap_or(page.selected..=page.selected));
        let is_reversed = page.is_reversed;
        self.anchor = None;
        Ok(Excerpt { list, is_reversed, rows })
    }
}

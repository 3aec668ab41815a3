//! What the keys do to the focus, the selected row and the range.

use std::ops::RangeInclusive;

use super::browser::{Browser, Settings, Stage};
use super::refusal::Refusal;
use crate::core::list::List;
use crate::core::list::map::Marks;
use crate::core::list::source::Key;
use crate::core::role::{Filter, RoleRef};
use crate::tui::input::action::{Direction, Motion};
use crate::tui::layout::areas::page_height;
use crate::tui::layout::pane::Pane;
use crate::tui::work::query::{Cursor, Page, Target};

impl Browser {
    pub fn focus(&self) -> Pane {
        self.settings.selection.focus
    }

    fn list(&self) -> Result<&List, Refusal> {
        Ok(&self.analysis()?.lists[self.focus()])
    }

    pub(super) fn page(&self) -> Option<&Page> {
        self.current()?.page(self.focus())
    }

    /// A list's cursor, which is about to be moved, and so leads from now on.
    fn lead(&mut self, pane: Pane) -> &mut Cursor {
        (self.settings.selection.leader, self.sought, self.stage) = (pane, None, Stage::Changed);
        &mut self.settings.selection.cursors[pane]
    }

    /// Moves add up without waiting for each other, once the list and a row number are known.
    pub(super) fn can_move(&self) -> bool {
        let selection = &self.settings.selection;
        let has_row = selection.leader == selection.focus && selection.cursors[selection.focus].row().is_some();
        self.is_settled() || self.current().is_some() && has_row
    }

    pub(super) fn set_focus(&mut self, pane: Pane) {
        if pane != self.focus() {
            (self.settings.selection.focus, self.anchor, self.stage) = (pane, None, Stage::Changed);
        }
    }

    pub(super) fn set_role(&mut self, role: RoleRef) {
        self.settings.role = role;
        self.rewind();
    }

    pub(super) fn travel(&mut self, motion: Motion, direction: Direction) -> Result<(), Refusal> {
        let (list, height) = (self.list()?, page_height(self.size));
        match motion {
            Motion::End if direction == Direction::Forward && !list.is_within_limit() => Err(list.limit().into()),
            Motion::End => self.scroll(u64::MAX, direction),
            Motion::Page => self.scroll(height, direction),
            Motion::Row => {
                self.scroll(1, direction)?;
                let cursor = self.lead(self.focus());
                cursor.line = direction.advance(cursor.line, 1, height - 1);
                Ok(())
            }
        }
    }

    /// Moves the rows under the selection.
    pub(super) fn scroll(&mut self, rows: u64, direction: Direction) -> Result<(), Refusal> {
        let list = self.list()?;
        let (last, limit) = (list.reach().saturating_sub(1), (!list.is_within_limit()).then(|| list.limit()));
        let cursor = self.lead(self.focus());
        let from = cursor.row().unwrap_or(0);
        cursor.target = Target::Row(direction.advance(from, rows, last));
        limit.filter(|_| from == last && direction == Direction::Forward).map_or(Ok(()), |limit| Err(limit.into()))
    }

    pub(super) fn select_line(&mut self, line: u64) {
        if let Some(top) = self.page().filter(|page| line < page.rows.len() as u64).map(|page| page.top) {
            let cursor = self.lead(self.focus());
            (cursor.target, cursor.line) = (Target::Row(top + line), line);
        }
    }

    /// The focus follows, unless a divisor was asked for among the triples that the divisors give.
    pub(super) fn jump(&mut self, pane: Pane, target: Target) {
        let has_divisors = self.analysis().is_ok_and(|analysis| analysis.has_divisors());
        if !(has_divisors && pane == Pane::Origins && self.focus() == Pane::Triples) {
            self.set_focus(pane);
        }
        let middle = page_height(self.size) / 2;
        let cursor = self.lead(pane);
        (cursor.target, cursor.line) = (target.clone(), middle);
        self.sought = if let Target::Nearest(key) = target { Some(key) } else { None };
    }

    /// To the triple at a place on the map.
    pub(super) fn jump_on_map(&mut self, place: f64) {
        let Some(map) = self.current().and_then(|results| results.map.as_ref()) else { return };
        let target = match &map.marks {
            Marks::Density(_) => Target::Nearest(Key::Shape(map.shape_at(place))),
            Marks::Ticks(ticks) => {
                let distance = |&index: &usize| (ticks[index].place - place).abs();
                let nearest = (0..ticks.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
                let is_reversed = self.settings.selection.cursors.triples.is_reversed;
                Target::Row(if is_reversed { ticks.len() - 1 - nearest } else { nearest } as u64)
            }
        };
        self.jump(Pane::Triples, target);
    }

    /// The row number stays, so that from the top it shows the other end.
    pub(super) fn reverse(&mut self) -> Result<(), Refusal> {
        let list = self.list()?;
        if !list.is_within_limit() {
            return Err(list.limit().into());
        }
        self.anchor = None;
        self.lead(self.focus()).is_reversed ^= true;
        Ok(())
    }

    pub(super) fn toggle_primitive(&mut self) {
        if self.current().is_some() {
            self.pin(None);
        }
        let filter = Filter::primitive_if(self.settings.filter == Filter::All);
        self.restore(Settings { filter, ..self.settings.clone() });
    }

    pub(super) fn toggle_range(&mut self) {
        self.anchor = self.page().filter(|_| self.anchor.is_none()).map(|page| page.selected);
    }

    /// The rows of the focused list that are in the range.
    pub fn range(&self) -> Option<RangeInclusive<u64>> {
        let (anchor, selected) = (self.anchor?, self.page()?.selected);
        Some(anchor.min(selected)..=anchor.max(selected))
    }
}

//! Fits a page's rows into columns. Numbers align on the right.

use std::sync::Arc;

use ratatui::text::{Line, Span};

use crate::text::{GROUPED_FROM, fair_cap, fitted, grouped, grouped_len};
use crate::tui::describe::Row;
use crate::tui::theme::{ACCENT, STRONG};
use crate::views::Role;
use crate::views::{Column, Kind, List};

/// The room that a note is sure of while the numbers are whole: enough for "primitive".
const NOTE: usize = 9;
/// And when they are not.
const SHORT_NOTE: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Grouped,
    Plain,
    /// The column that is n in every row.
    Named,
}

struct Slot {
    column: Column,
    width: usize,
    spelling: Spelling,
}

pub struct Table {
    kind: Kind,
    slots: Vec<Slot>,
    gap: usize,
    note: usize,
}

impl Table {
    /// There must be a row.
    pub fn new(list: &List, rows: &[Arc<Row>], width: usize) -> Self {
        let constant =
            (list.kind == Kind::Triples).then_some(if list.role == Role::Leg { Column::X } else { Column::Z });
        let slots = |may_group: bool, may_name: bool| {
            Vec::from_iter(rows[0].cells.iter().enumerate().map(|(index, &(column, _))| {
                let (width, spelling) = match rows.iter().map(|row| row.cells[index].1.len()).max().unwrap_or(0) {
                    digits if may_name && digits > 1 && Some(column) == constant => (1, Spelling::Named),
                    digits if may_group && digits >= GROUPED_FROM => (grouped_len(digits), Spelling::Grouped),
                    digits => (digits, Spelling::Plain),
                };
                Slot { column, width, spelling }
            }))
        };
        let longest_note = rows.iter().map(|row| row.note.width()).max().unwrap_or(0);
        // From the most comfortable to the tightest.
        let plans = [
            (true, false, 3),
            (true, false, 2),
            (false, false, 2),
            (false, false, 1),
            (true, true, 2),
            (false, true, 1),
        ];
        let tables = plans.map(|(may_group, may_name, gap)| Self {
            kind: list.kind,
            slots: slots(may_group, may_name),
            gap,
            note: if gap > 2 { longest_note } else { longest_note.min(NOTE) },
        });
        let best = tables.iter().position(|table| table.width() <= width).unwrap_or(plans.len() - 1);
        let mut table = tables.into_iter().nth(best).expect("it is one of the plans");
        if table.width() > width {
            table.note = table.note.min(match width {
                61.. => NOTE,
                30.. => SHORT_NOTE,
                _ => 0,
            });
            let digits: usize = table.slots.iter().map(|slot| slot.width).sum();
            let cap = fair_cap(table.slots.iter().map(|slot| slot.width), width.saturating_sub(table.width() - digits));
            table.slots.iter_mut().for_each(|slot| slot.width = slot.width.min(cap));
        }
        if table.note > 0 {
            table.note = (table.note + width.saturating_sub(table.width())).min(longest_note);
        }
        table
    }

    /// What goes before and after the cell in the column with this index.
    fn trim(&self, index: usize) -> (String, &'static str) {
        match (self.kind, index) {
            (_, 0) => (" ".repeat(self.gap - 1), ""),
            (Kind::Primes, _) => (format!("{0}{1}{0}", " ".repeat(self.gap.min(2) - 1), ["=", "+"][index - 1]), "²"),
            _ => (" ".repeat(self.gap), ""),
        }
    }

    fn width(&self) -> usize {
        let cells = self.slots.iter().enumerate().map(|(index, slot)| {
            let (before, after) = self.trim(index);
            before.len() + slot.width + after.chars().count()
        });
        let note = if self.note > 0 { self.gap + self.note } else { 0 };
        let mark = if self.kind == Kind::Divisors { 2 } else { 0 };
        // With the marker before them, and a space after.
        cells.sum::<usize>() + note + mark + 2
    }

    pub fn heading(&self) -> Line<'static> {
        let names = self.slots.iter().enumerate().map(|(index, Slot { column, width, .. })| {
            let (before, after) = self.trim(index);
            format!("{:>1$}{2}", column.name(), before.len() + width, " ".repeat(after.chars().count()))
        });
        Line::styled(format!(" {}", String::from_iter(names)), STRONG)
    }

    pub fn line(&self, marker: &'static str, row: &Row) -> Line<'static> {
        let mut line = Line::from(marker);
        for (index, (Slot { width, spelling, .. }, (_, digits))) in self.slots.iter().zip(&row.cells).enumerate() {
            let cell = match spelling {
                Spelling::Named => "n".to_owned(),
                Spelling::Grouped => grouped(digits),
                Spelling::Plain if digits.len() <= *width => digits.to_string(),
                Spelling::Plain => fitted(digits, *width),
            };
            let (before, after) = self.trim(index);
            line.push_span(format!("{before}{cell:>width$}{after}"));
        }
        if self.kind == Kind::Divisors {
            line.push_span(Span::styled(if row.gives_pair { " □" } else { "  " }, ACCENT));
        }
        if self.note > 0 {
            line.push_span(" ".repeat(self.gap));
            line.extend(row.note.fit(self.note));
        }
        line
    }
}

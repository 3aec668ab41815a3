//! The layout of a whole screen.

use ratatui::layout::{Position, Size};

use super::areas::{Areas, page_height};
use super::chart;
use super::page::Page;
use super::roles::RolesLine;
use super::table::{Contents, Table};
use super::width_range::{has_long_number, width_range};
use super::widths::{WidthRange, widths};
use crate::core::role::RoleRef;
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::tui::pane::{Pane, PerPane, Place};
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::Target;

/// Where everything goes in one frame.
pub struct Layout<'a> {
    pub areas: Areas,
    /// How every number on the screen is written.
    pub formatter: Formatter,
    pub results: Option<&'a Results>,
    pub selection: &'a Selection,
    /// `None` for a list that is folded, or has no fetched row in view.
    pub lists: PerPane<Option<ListLayout<'a>>>,
}

pub struct ListLayout<'a> {
    pub page: Page<'a>,
    pub contents: Contents,
    pub table: Table,
}

/// What is under the mouse.
pub enum Hit {
    Role(RoleRef),
    /// A list, with the index of the line if it is on a row.
    List(Pane, Option<u16>),
    /// A bar of the chart that stands for one row.
    Row(Place),
    /// A bar of the chart that stands for a value.
    Value(Target),
}

impl<'a> Layout<'a> {
    /// Lays out a frame; `None` if the screen is too small.
    pub fn new(
        size: Size,
        selection: &'a Selection,
        results: Option<&'a Results>,
        charset: Charset,
    ) -> Option<Self> {
        let mut layout = Self {
            areas: Areas::new(size, PerPane::default())?,
            formatter: Formatter::ungrouped(charset),
            results,
            selection,
            lists: PerPane::new(|_| None),
        };
        let Some(results) = results else { return Some(layout) };
        let mut pages = PerPane::new(|pane| {
            Page::new(results, pane, selection.cursors[pane], page_height(size))
        });
        let divide = |formatter: Formatter| {
            let width_ranges = PerPane::new(|pane| {
                width_range(results, pane, pane == selection.focus, pages[pane].as_ref(), formatter)
            });
            (widths(size.width, selection.focus, &width_ranges), width_ranges)
        };
        let (mut widths, width_ranges) = divide(layout.formatter);
        if has_long_number(results, &pages) {
            let (grouped_widths, grouped_ranges) = divide(Formatter::grouped(charset));
            let loses = |pane: Pane| {
                let had = shown(widths[pane], &width_ranges[pane]);
                shown(grouped_widths[pane], &grouped_ranges[pane]) < had || had == Shown::Cut
            };
            if !Pane::ALL.into_iter().any(loses) {
                widths = grouped_widths;
                layout.formatter = Formatter::grouped(charset);
            }
        }
        layout.areas = Areas::new(size, widths)?;
        for pane in Pane::ALL.into_iter().filter(|&pane| widths[pane] > 0) {
            let Some(page) = pages[pane].take() else { continue };
            let contents = Contents::new(&results.info().lists[pane], &page.rows, layout.formatter);
            let table = contents.fit(layout.areas.rows(pane).width.into());
            layout.lists[pane] = Some(ListLayout { page, contents, table });
        }
        Some(layout)
    }

    pub fn roles_line(&self) -> Option<RolesLine> {
        Some(RolesLine::new(self.results?.info(), self.formatter, self.areas.roles.width))
    }

    /// Returns what is at a position of the screen.
    pub fn hit(&self, position: Position) -> Option<Hit> {
        if let Some(column) = self.areas.column_of_chart(position) {
            return match chart::pick(
                self.results?.info().chart.as_ref()?,
                column,
                self.areas.chart().width,
            ) {
                chart::Pick::Triple(position) => {
                    Some(Hit::Row(Place { pane: Pane::Triples, position }))
                }
                chart::Pick::Value(pane, key) => Some(Hit::Value(Target::Value(pane, key))),
            };
        }
        if self.areas.roles.contains(position) {
            return self.roles_line()?.role_at(position.x).map(Hit::Role);
        }
        let pane = Pane::ALL.into_iter().find(|&pane| self.areas.lists[pane].contains(position))?;
        let rows = self.areas.rows(pane);
        Some(Hit::List(pane, rows.contains(position).then(|| position.y - rows.y)))
    }
}

/// How much of a list a width shows. Grouping the digits must not cost a list a step of this.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Shown {
    Folded,
    Cut,
    Whole,
    WithNotes,
}

fn shown(width: u16, width_range: &Option<WidthRange>) -> Shown {
    match width_range {
        Some(width_range)
            if width > 0 && usize::from(width) >= width_range.with_notes.max(width_range.min) =>
        {
            Shown::WithNotes
        }
        Some(width_range) if width > 0 && usize::from(width) >= width_range.min => Shown::Whole,
        _ if width > 0 => Shown::Cut,
        _ => Shown::Folded,
    }
}

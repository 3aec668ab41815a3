//! The layout of a whole screen.

use ratatui::layout::{Position, Size};

use super::areas::{Areas, page_height};
use super::chart;
use super::page::Page;
use super::roles::RolesLine;
use super::table::{Contents, Table};
use super::width_range::{contents, has_long_number, width_range};
use super::widths::{WidthRange, widths};
use crate::core::role::RoleRef;
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::tui::pane::{Pane, PerPane, Place};
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::Target;
use crate::tui::subject::info::Visibility;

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
        // The focus changes nothing, unless it is on a list that would be folded.
        let mut division = Division::new(size.width, results, &pages, Pane::Triples, charset);
        if division.widths[selection.focus] == 0 {
            division = Division::new(size.width, results, &pages, selection.focus, charset);
        }
        layout.formatter = division.formatter;
        layout.areas = Areas::new(size, division.widths)?;
        for pane in Pane::ALL.into_iter().filter(|&pane| division.widths[pane] > 0) {
            let Some(page) = pages[pane].take() else { continue };
            let Some(contents) = contents(results, pane, Some(&page), layout.formatter) else {
                continue;
            };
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

/// The screen's width, divided among the lists for one way to write numbers.
struct Division {
    formatter: Formatter,
    ranges: PerPane<Option<WidthRange>>,
    widths: PerPane<u16>,
}

impl Division {
    /// Divides `width` so that the list `first` is open, with digits grouped if that costs no list
    /// anything.
    fn new(
        width: u16,
        results: &Results,
        pages: &PerPane<Option<Page>>,
        first: Pane,
        charset: Charset,
    ) -> Self {
        let divide = |formatter: Formatter| {
            let ranges = PerPane::new(|pane| {
                let is_offered =
                    pane == first || results.info().lists[pane].visibility == Visibility::Beside;
                is_offered.then(|| width_range(results, pane, pages[pane].as_ref(), formatter))
            });
            Self { formatter, widths: widths(width, first, &ranges), ranges }
        };
        let plain = divide(Formatter::ungrouped(charset));
        if !has_long_number(results, pages) {
            return plain;
        }
        let grouped = divide(Formatter::grouped(charset));
        let costs =
            |pane: Pane| grouped.shown(pane) < plain.shown(pane) || plain.shown(pane) == Shown::Cut;
        if Pane::ALL.into_iter().any(costs) { plain } else { grouped }
    }

    fn shown(&self, pane: Pane) -> Shown {
        let width = usize::from(self.widths[pane]);
        match &self.ranges[pane] {
            Some(range) if width >= range.with_notes.max(range.min) => Shown::WithNotes,
            Some(range) if width >= range.min => Shown::Whole,
            _ if width > 0 => Shown::Cut,
            _ => Shown::Folded,
        }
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

//! The layout of a whole screen.

use ratatui::layout::{Position, Size};

use super::areas::{Areas, page_height};
use super::chart;
use super::demand::{demand, has_long_number};
use super::page::Page;
use super::roles::RolesLine;
use super::table::{Contents, Table};
use super::widths::{Demand, widths};
use crate::core::role::RoleRef;
use crate::text::charset::Charset;
use crate::text::fit::Spelling;
use crate::tui::pane::{Pane, PerPane, Place};
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::Target;

pub struct Layout<'a> {
    pub areas: Areas,
    /// For every number on the screen.
    pub spelling: Spelling,
    pub results: Option<&'a Results>,
    pub selection: &'a Selection,
    /// `None` for a list that is folded, or has no row at hand.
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
    /// With the line, if it is on one.
    List(Pane, Option<u16>),
    /// On the map.
    Row(Place),
    Value(Target),
}

impl<'a> Layout<'a> {
    /// `None` if the screen is too small.
    pub fn new(
        size: Size,
        selection: &'a Selection,
        results: Option<&'a Results>,
        charset: Charset,
    ) -> Option<Self> {
        let mut layout = Self {
            areas: Areas::new(size, PerPane::default())?,
            spelling: Spelling::ungrouped(charset),
            results,
            selection,
            lists: PerPane::new(|_| None),
        };
        let Some(results) = results else { return Some(layout) };
        let mut pages = PerPane::new(|pane| {
            Page::new(results, pane, selection.cursors[pane], page_height(size))
        });
        let divide = |spelling: Spelling| {
            let demands = PerPane::new(|pane| {
                demand(results, pane, pane == selection.focus, pages[pane].as_ref(), spelling)
            });
            (widths(size.width, selection.focus, &demands), demands)
        };
        let (mut widths, demands) = divide(layout.spelling);
        if has_long_number(results, &pages) {
            let (grouped_widths, grouped_demands) = divide(Spelling::new(charset, true));
            let loses = |pane: Pane| {
                let had = shown(widths[pane], &demands[pane]);
                shown(grouped_widths[pane], &grouped_demands[pane]) < had || had == Shown::Cut
            };
            if !Pane::ALL.into_iter().any(loses) {
                widths = grouped_widths;
                layout.spelling = Spelling::new(charset, true);
            }
        }
        layout.areas = Areas::new(size, widths)?;
        for pane in Pane::ALL.into_iter().filter(|&pane| widths[pane] > 0) {
            let Some(page) = pages[pane].take() else { continue };
            let contents = Contents::new(&results.facts().lists[pane], &page.rows, layout.spelling);
            let table = contents.fit(layout.areas.rows(pane).width.into());
            layout.lists[pane] = Some(ListLayout { page, contents, table });
        }
        Some(layout)
    }

    pub fn roles_line(&self) -> Option<RolesLine> {
        Some(RolesLine::new(self.results?.facts(), self.spelling, self.areas.roles.width))
    }

    pub fn hit(&self, position: Position) -> Option<Hit> {
        if let Some(column) = self.areas.column_of_map(position) {
            return match chart::pick(
                self.results?.facts().chart.as_ref()?,
                column,
                self.areas.map().width,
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

fn shown(width: u16, demand: &Option<Demand>) -> Shown {
    match demand {
        Some(demand) if width > 0 && usize::from(width) >= demand.with_notes.max(demand.least) => {
            Shown::WithNotes
        }
        Some(demand) if width > 0 && usize::from(width) >= demand.least => Shown::Whole,
        _ if width > 0 => Shown::Cut,
        _ => Shown::Folded,
    }
}

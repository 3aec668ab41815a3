//! The layout of a whole screen.

use ratatui::layout::{Position, Size};

use super::areas::{Areas, Body, page_height};
use super::page::Page;
use super::table::{FittedTable, Measured};
use super::tabs::{Tab, tabs};
use super::widths::{WidthSteps, widths};
use crate::core::engine::Length;
use crate::core::expression::Expression;
use crate::core::role::RoleRef;
use crate::core::support::phrase::whole_count;
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::tui::pane::{Pane, PerPane};
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::Subject;

/// The width of a border's corners, and a space at each side of its text.
const TITLE_TRIM: usize = 4;
/// The widths for the sentence that says why a list is empty: the least, and that for the triples.
const MIN_REASON_WIDTH: usize = 20;
const PREFERRED_REASON_WIDTH: usize = 44;

/// Where everything goes in one frame.
pub struct ScreenLayout<'a> {
    pub areas: Areas,
    pub formatter: Formatter,
    pub results: Option<&'a Results>,
    pub selection: &'a Selection,
    /// `None` for a list that is folded, or has no fetched row in view.
    pub lists: PerPane<Option<ListLayout<'a>>>,
}

pub struct ListLayout<'a> {
    pub page: Page<'a>,
    pub table: FittedTable,
}

/// What is under the mouse.
pub enum Hit {
    Role(RoleRef),
    /// A list, with the index of the line if it is on a row.
    List(Pane, Option<u16>),
    /// The heading of a column of numbers.
    Heading(Pane, Expression),
    /// A position within the plot.
    Plot(Position),
}

impl<'a> ScreenLayout<'a> {
    /// Lays out a frame; `None` if the screen is too small.
    pub fn new(
        size: Size,
        body: Body,
        selection: &'a Selection,
        results: Option<&'a Results>,
        charset: Charset,
    ) -> Option<Self> {
        let formatter = Formatter::new(charset);
        let areas = Areas::new(size, body, PerPane::default())?;
        let mut layout =
            Self { areas, formatter, results, selection, lists: PerPane::new(|_| None) };
        let Some(results) = results.filter(|_| body == Body::Panes) else { return Some(layout) };
        let subject = results.subject();
        let height = page_height(size, subject.query().has_total());
        let mut pages =
            PerPane::new(|pane| Page::new(results, pane, selection.cursors[pane], height));
        let measured =
            PerPane::new(|pane| Measured::new(results, pane, pages[pane].as_ref(), charset));
        let divide = |first: Pane| {
            let steps = PerPane::new(|pane| {
                let is_offered = subject.panes[pane].visibility.is_offered(size.width);
                (is_offered || pane == first)
                    .then(|| steps(pane, subject, measured[pane].as_ref(), formatter))
            });
            widths(size.width, first, &steps)
        };
        // The focus changes nothing, unless it is on a list that would be folded.
        let mut widths = divide(subject.main_pane());
        if widths[selection.focus] == 0 {
            widths = divide(selection.focus);
        }
        layout.areas = Areas::new(size, body, widths)?;
        for pane in Pane::ALL.into_iter().filter(|&pane| widths[pane] > 0) {
            if let Some((page, measured)) = pages[pane].take().zip(measured[pane].as_ref()) {
                let table = measured.fit(layout.areas.rows(pane).width.into());
                layout.lists[pane] = Some(ListLayout { page, table });
            }
        }
        Some(layout)
    }

    pub fn tabs(&self) -> Vec<Tab> {
        tabs(self.results.map(Results::subject), self.areas.tabs.width)
    }

    /// Returns what is at a position of the screen.
    pub fn hit(&self, position: Position) -> Option<Hit> {
        let subject = self.results?.subject();
        if self.areas.tabs.contains(position) {
            let is_hit = |tab: &Tab| (tab.x..tab.x + tab.text.len() as u16).contains(&position.x);
            return self.tabs().into_iter().find(is_hit).map(|tab| Hit::Role(tab.role));
        }
        if self.areas.plot.contains(position) {
            return Some(Hit::Plot(Position::new(position.x, position.y - self.areas.plot.y)));
        }
        let pane = Pane::ALL.into_iter().find(|&pane| self.areas.lists[pane].contains(position))?;
        let rows = self.areas.rows(pane);
        if let Some(list) = self.lists[pane].as_ref().filter(|_| position.y + 1 == rows.y) {
            let x = usize::from(position.x.saturating_sub(rows.x));
            let column = list
                .table
                .columns
                .iter()
                .find(|column| (column.x - 1..=column.x + column.width).contains(&x));
            if let Some(expression) =
                column.and_then(|column| subject.panes[pane].columns[column.index].expression())
            {
                return Some(Hit::Heading(pane, expression.clone()));
            }
        }
        Some(Hit::List(pane, rows.contains(position).then(|| position.y - rows.y)))
    }
}

/// Returns the widths that suit a list. Each has room for `7 of 22`, so that the focus can come
/// without widening it.
fn steps(
    pane: Pane,
    subject: &Subject,
    measured: Option<&Measured>,
    formatter: Formatter,
) -> WidthSteps {
    let title = formatter.whole(&(&subject.panes[pane].title).into()).width() + TITLE_TRIM;
    let Some(measured) = measured else {
        let min = MIN_REASON_WIDTH.max(title);
        let preferred = if pane == Pane::Triples { PREFERRED_REASON_WIDTH } else { min };
        return [min, min, preferred, preferred];
    };
    let table = subject.table(pane);
    let len = if table.length == Length::Unknown { 0 } else { table.list.seekable_len() };
    measured.steps(title.max(2 * whole_count(len).len() + " of +".len() + TITLE_TRIM))
}

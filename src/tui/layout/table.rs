//! Fits a list's columns to a width. Short of room, the further columns go first, and then things
//! give way in the order of [`STYLES`], and then the keys of the order and the filter. After that the columns before
//! the last two are cut, then all of them, and at last whole columns are left out. The mark of a
//! primitive triple always stays.

use unicode_width::UnicodeWidthStr;

use super::page::Page;
use super::widths::WidthSteps;
use crate::core::engine::{Length, Outcome};
use crate::core::support::phrase::whole_count;
use crate::core::syntax::column::Column;
use crate::text::charset::Charset;
use crate::text::cut::MAX_UNCUT;
use crate::text::fit::largest;
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::columns::{CellContent, Rank, TableColumn};
use crate::tui::subject::row_text::{PRIMITIVE, PRIMITIVE_MARK, RowText};

const BORDERS: usize = 2;
/// A range's columns stay put for numbers with up to this many digits.
const STEADY_DIGITS: usize = 3;

/// How much of the notes beside each row is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notes {
    Full,
    /// Only the multiples, with `×1` for a primitive triple.
    Brief,
    /// Only a mark after each primitive triple.
    Mark,
}

/// One way to lay out a list's columns.
#[derive(Clone, Copy)]
struct TableStyle {
    /// The spaces between two columns.
    gap: usize,
    shows_constant: bool,
    notes: Notes,
}

const WIDE: TableStyle = TableStyle { gap: 3, shows_constant: true, notes: Notes::Full };
const CLOSE: TableStyle = TableStyle { gap: 2, ..WIDE };
const BRIEF: TableStyle = TableStyle { gap: 2, shows_constant: false, notes: Notes::Brief };
/// The tightest style that a list is given while another stays open beside it.
const BARE: TableStyle = TableStyle { notes: Notes::Mark, ..BRIEF };
const TIGHT: TableStyle = TableStyle { gap: 1, ..BARE };
const STYLES: [TableStyle; 7] = [
    WIDE,
    CLOSE,
    TableStyle { notes: Notes::Brief, ..CLOSE },
    TableStyle { shows_constant: false, ..CLOSE },
    BRIEF,
    BARE,
    TIGHT,
];

/// A list's columns, with the width that each needs whichever rows are in view.
pub struct Measured<'a> {
    columns: &'a [TableColumn],
    widths: Vec<usize>,
}

/// The columns that a list shows at some width.
#[derive(Debug, PartialEq)]
pub struct FittedTable {
    pub columns: Vec<PlacedColumn>,
    pub notes: Notes,
    /// How many main columns there was no room for.
    pub left_out: usize,
}

/// A column that is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedColumn {
    /// Its index among the list's columns.
    pub index: usize,
    /// Where it starts in the row, whose first cell is the marker of the selection.
    pub x: usize,
    /// A longer number is cut. No note is longer.
    pub width: usize,
}

impl FittedTable {
    fn width(&self) -> usize {
        self.columns.last().map_or(1, |last| last.x + last.width)
    }
}

impl<'a> Measured<'a> {
    /// Measures a list by its first rows and by what is known of the later ones; `None` if no row has
    /// been fetched. Where nothing is known, as in a range, the rows in view count too.
    pub fn new(
        results: &'a Results,
        pane: Pane,
        page: Option<&Page>,
        charset: Charset,
    ) -> Option<Self> {
        let table = results.subject().table(pane);
        let columns = &results.subject().panes[pane].columns;
        let sample: Vec<&RowText> =
            results.sample(pane).filter_map(|position| results.row(pane, position)).collect();
        let in_view = page.map_or(&[][..], |page| &page.rows);
        if sample.is_empty() && in_view.is_empty() {
            return None;
        }
        let has_every_row = *table.list.len() == sample.len().into() && !table.is_incomplete();
        let width = |(index, column): (usize, &TableColumn)| {
            let later_rows = if column.width.is_some() { &[] } else { in_view };
            let cells = sample.iter().chain(later_rows).map(|row| row.cells[index].as_str());
            // The word takes the room that the style gives it.
            let seen = cells
                .filter(|&cell| cell != PRIMITIVE)
                .map(|cell| charset.convert(cell).width())
                .max();
            let expected = match (column.width, &column.content) {
                (Some(_), _) if has_every_row => 0,
                // Each exponent takes a `^` too.
                (Some(width), CellContent::Factors) if charset == Charset::Ascii => {
                    width + (width + 1) / 3
                }
                (Some(width), _) => width,
                (None, CellContent::Value(_)) => STEADY_DIGITS,
                (None, _) => 2 * STEADY_DIGITS,
            };
            let total = total_of(results, pane, column).map_or(0, |total| total.len());
            seen.unwrap_or(0)
                .max(expected)
                .max(total)
                .max(charset.convert(column.heading()).width())
        };
        Some(Self { columns, widths: columns.iter().enumerate().map(width).collect() })
    }

    /// Returns the widths that suit the list, whose border needs `border` columns for its text.
    pub fn steps(&self, border: usize) -> WidthSteps {
        let keys = self.count(Rank::Key);
        let styles = [(BARE, keys), (CLOSE, keys), (WIDE, keys), (WIDE, usize::MAX)];
        styles.map(|(style, added)| {
            let table = self.table(style, added, |_| usize::MAX);
            let padding = usize::from(style.notes != Notes::Mark || !self.ends_in_note(&table));
            (BORDERS + table.width() + padding).max(border)
        })
    }

    /// Returns the fullest table that fits `width`.
    pub fn fit(&self, width: usize) -> FittedTable {
        // Only a note, which seldom fills its column, may touch the border.
        let fits = |table: &FittedTable, style: TableStyle| {
            table.width() + usize::from(style.gap > 1 && !self.ends_in_note(table)) <= width
        };
        let keys = self.count(Rank::Key);
        let wide = (1..=self.count(Rank::Further)).rev().map(|further| (WIDE, keys + further));
        let narrow = (0..=keys).rev().flat_map(|keys| STYLES.map(|style| (style, keys)));
        for (style, added) in wide.chain(narrow) {
            let table = self.table(style, added, |_| usize::MAX);
            if fits(&table, style) {
                return table;
            }
        }
        let main = self.count(Rank::Main);
        for (style, cut) in [(TIGHT, main.saturating_sub(2)), (BARE, main), (TIGHT, main)] {
            let with_cap = |cap: usize| {
                self.table(style, 0, |place| if place < cut { cap } else { usize::MAX })
            };
            if fits(&with_cap(MAX_UNCUT), style) {
                return with_cap(largest(MAX_UNCUT, width, |cap| fits(&with_cap(cap), style)));
            }
        }
        let mut table = self.table(TIGHT, 0, |_| MAX_UNCUT);
        let mark = table.columns.split_off(main);
        table.columns.retain(|column| column.x + column.width + mark.len() <= width);
        table.left_out = main - table.columns.len();
        let x = table.width();
        table.columns.extend(mark.into_iter().map(|mark| PlacedColumn { x, ..mark }));
        table
    }

    fn count(&self, rank: Rank) -> usize {
        self.columns.iter().filter(|column| column.rank == rank).count()
    }

    fn ends_in_note(&self, table: &FittedTable) -> bool {
        table.columns.last().is_some_and(|last| self.columns[last.index].expression().is_none())
    }

    /// Places the columns. Of the optional ones, which are the keys and then the further columns,
    /// it takes the first `added`. `cap` gives the most width for a column, by its place among those shown.
    fn table(
        &self,
        style: TableStyle,
        mut added: usize,
        cap: impl Fn(usize) -> usize,
    ) -> FittedTable {
        let mut columns = Vec::new();
        let mut x = style.gap.min(2);
        for (index, (column, &width)) in self.columns.iter().zip(&self.widths).enumerate() {
            let width = match (column.rank, &column.content, style.notes) {
                (Rank::Constant, ..) if !style.shows_constant => continue,
                (Rank::Key | Rank::Further, ..) if added == 0 => continue,
                (Rank::Note, CellContent::Multiple, Notes::Full) => width.max(PRIMITIVE.len()),
                (Rank::Note, CellContent::Multiple, Notes::Brief) => width.max("×1".width()),
                (Rank::Note, CellContent::Multiple, Notes::Mark) => {
                    x -= style.gap;
                    PRIMITIVE_MARK.len()
                }
                (Rank::Note, _, Notes::Brief | Notes::Mark) => continue,
                _ => width.min(cap(columns.len())),
            };
            added -= usize::from(matches!(column.rank, Rank::Key | Rank::Further));
            columns.push(PlacedColumn { index, x, width });
            x += width + style.gap;
        }
        FittedTable { columns, notes: style.notes, left_out: 0 }
    }
}

/// Returns the sum of a column, if it has been asked for and found. Under the n that label the rows
/// stands how many the rows are.
pub fn total_of(results: &Results, pane: Pane, column: &TableColumn) -> Option<String> {
    let table = results.subject().table(pane);
    let Some(Outcome::Done(sums)) = &table.total else { return None };
    let summed = table.plan.columns();
    let expression = column.expression()?;
    match summed.iter().position(|own| own == expression) {
        Some(index) => Some(sums[index].clone()),
        None if expression.as_name() == Some(Column::N) => {
            let len = table.list.len();
            let count = (table.length == Length::Exact).then(|| whole_count(len))?;
            Some(format!("{count} {}", table.list.kind.noun(len)))
        }
        None => None,
    }
}

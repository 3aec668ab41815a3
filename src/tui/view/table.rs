//! A page's rows, in columns. Numbers align on the right.

use ratatui::text::{Line, Span};

use super::frame::styled;
use super::theme::{FAINT, PLAIN, STRONG};
use crate::text::cut::{Cell, DISTINGUISHING_DIGITS, cut_column};
use crate::tui::layout::ListLayout;
use crate::tui::layout::page::Page;
use crate::tui::layout::table::{Notes, VisibleColumn};

/// Leading digits that repeat the row above are dimmed if they are at least this many. Fewer are
/// likely chance.
const DIMMED_FROM: usize = 7;

/// The numbers of a page, grouped or cut for their columns.
pub struct Cells<'a> {
    list: &'a ListLayout<'a>,
    /// For each column that is shown, each row's number as it is shown.
    numbers: Vec<Vec<String>>,
}

impl<'a> Cells<'a> {
    pub fn new(list: &'a ListLayout<'a>) -> Self {
        let ListLayout { page, contents, table } = list;
        let numbers = |visible: &VisibleColumn| {
            let shown = cut_column(&cells(page, visible.column), visible.digits).into_iter();
            shown
                .map(|number| {
                    if number.len() <= visible.digits && number.is_ascii() {
                        contents.formatter.number(&number)
                    } else {
                        number
                    }
                })
                .collect()
        };
        Self { list, numbers: table.visible_columns.iter().map(numbers).collect() }
    }

    /// Returns the line of column names. A column that is cut says how long its numbers are.
    pub fn heading(&self) -> Line<'static> {
        let ListLayout { page, contents, table } = self.list;
        let mut heading = String::from(" ");
        for (index, &visible) in table.visible_columns.iter().enumerate() {
            let name = contents.columns[visible.column].name();
            let digits: Vec<usize> =
                page.rows.iter().map(|row| row.digits[visible.column].len()).collect();
            let width = contents.column_width(visible);
            let longest = digits.iter().max().unwrap_or(&0);
            let to = if digits.iter().all(|len| len == longest) { "" } else { "to " };
            let sized = Some(format!("{name} ({to}{longest} digits)"))
                .filter(|sized| *longest > width && sized.len() <= width);
            let (before, after) = contents.trim(table.style, visible.column, index == 0);
            heading += &format!("{:>1$}", sized.as_deref().unwrap_or(name), before.len() + width);
            heading += &" ".repeat(after.chars().count());
        }
        for (extra, cell) in page.rows[0].extras.iter().enumerate().take(table.extras) {
            let name = cell.heading;
            let width = contents.extra_width(table.style, extra);
            heading += &" ".repeat(table.style.gap);
            heading +=
                &if cell.is_number { format!("{name:>width$}") } else { format!("{name:width$}") };
        }
        Line::styled(heading, STRONG)
    }

    /// Returns the line for the page's row at `index`, which starts with `marker`.
    pub fn line(&self, marker: &'static str, index: usize) -> Line<'static> {
        let ListLayout { page, contents, table } = self.list;
        let row = page.rows[index];
        let style = table.style;
        let mut line = Line::from(marker);
        for (shown, (&visible, numbers)) in
            table.visible_columns.iter().zip(&self.numbers).enumerate()
        {
            let number = &numbers[index];
            let (before, after) = contents.trim(style, visible.column, shown == 0);
            line.push_span(
                before
                    + &" ".repeat(
                        contents.column_width(visible).saturating_sub(number.chars().count()),
                    ),
            );
            let above = index
                .checked_sub(1)
                .filter(|_| marker == " " && contents.constant != Some(visible.column));
            let (same, own) =
                number.split_at(above.map_or(0, |above| repeated(number, &numbers[above])));
            // Some terminals show no dimming on a light background.
            let distinguishing =
                own.char_indices().nth(if same.is_empty() { 0 } else { DISTINGUISHING_DIGITS });
            let (distinguishing, rest) =
                own.split_at(distinguishing.map_or(own.len(), |(index, _)| index));
            line.extend(
                [(same, FAINT), (distinguishing, STRONG), (rest, PLAIN)]
                    .map(|(text, style)| Span::styled(text.to_owned(), style)),
            );
            line.push_span(after);
        }
        for (extra, cell) in row.extras.iter().enumerate().take(table.extras) {
            let text = if style.notes == Notes::Brief { &row.brief_note } else { &cell.text };
            let text = contents.formatter.tight().fit(text, contents.extra_width(style, extra));
            let padding = contents.extra_width(style, extra) - text.width();
            let (before, after) = if cell.is_number { (padding, 0) } else { (0, padding) };
            line.push_span(" ".repeat(style.gap + before));
            line.extend(styled(text));
            line.push_span(" ".repeat(after));
        }
        line
    }
}

/// Returns one column of the page, each number with those that it must be distinguished from.
fn cells<'a>(page: &Page<'a>, column: usize) -> Vec<Cell<'a>> {
    let all: Vec<_> = [page.above]
        .into_iter()
        .chain(page.rows.iter().copied().map(Some))
        .chain([page.below])
        .collect();
    let partner = if column + 1 < page.rows[0].digits.len() {
        Some(column + 1)
    } else {
        column.checked_sub(1)
    };
    (0..page.rows.len())
        .map(|index| Cell {
            digits: &page.rows[index].digits[column],
            neighbours: [all[index], all[index + 2]].map(|row| row.map(|row| &*row.digits[column])),
            partner: partner.map(|partner| &*page.rows[index].digits[partner]),
        })
        .collect()
}

/// Returns the length in bytes of the start that a number shares with the one above it, if that is
/// to be dimmed.
fn repeated(number: &str, above: &str) -> usize {
    let shared = number.char_indices().zip(above.chars()).find(|&((_, own), other)| own != other);
    shared
        .map(|((index, _), _)| index)
        .filter(|&index| index >= DIMMED_FROM && number.len() == above.len())
        .unwrap_or(0)
}

//! A page's rows, in columns. Numbers align on the right.

use ratatui::text::{Line, Span};

use super::frame::styled;
use super::theme::{ACCENT, FAINT, PLAIN, STRONG};
use crate::core::list::Kind;
use crate::core::row::column::Column;
use crate::core::support::phrase::grouped;
use crate::text::charset::Charset;
use crate::text::cut::{Cell, TELLING_DIGITS, cut_column};
use crate::tui::layout::table::{Note, Table};
use crate::tui::work::query::Page;
use crate::tui::work::row_text::{RowText, side_spelling};

/// A shorter run of digits that repeats the row above is likely chance, and is not dimmed.
const DIMMED_FROM: usize = 7;

pub struct Cells<'a> {
    page: &'a Page,
    table: Table,
    charset: Charset,
    /// For each column that is shown, each row's number as it is shown.
    numbers: Vec<Vec<String>>,
    /// The column that is left out because it is n in every row.
    pub hidden: Option<Column>,
}

impl<'a> Cells<'a> {
    pub fn new(page: &'a Page, width: usize, charset: Charset) -> Self {
        let table = page.contents.fit(width);
        let numbers = table.rooms.iter().map(|&(column, room)| match table.plan.is_grouped {
            true => page.rows.iter().map(|row| grouped(&row.digits[column])).collect(),
            false => cut_column(&cells(page, column), room),
        });
        let hidden =
            page.contents.constant.filter(|_| !table.plan.shows_n).map(|column| page.contents.kind.columns()[column]);
        Self { page, numbers: numbers.collect(), table, charset, hidden }
    }

    /// A column that is cut says how long its numbers are.
    pub fn heading(&self) -> Line<'static> {
        let (contents, plan) = (&self.page.contents, self.table.plan);
        let mut heading = String::from(" ");
        for (index, &(column, room)) in self.table.rooms.iter().enumerate() {
            let (name, digits) = (contents.kind.columns()[column].name(), &contents.digits[column]);
            let (width, longest) = (contents.column_width(plan, (column, room)), digits.iter().max().unwrap_or(&0));
            let to = if digits.iter().all(|len| len == longest) { "" } else { "to " };
            let sized =
                Some(format!("{name} ({to}{longest} digits)")).filter(|sized| *longest > width && sized.len() <= width);
            let (before, after) = contents.trim(plan, column, index == 0);
            heading += &format!("{:>1$}", sized.as_deref().unwrap_or(name), before.len() + width);
            heading += &" ".repeat(after.chars().count());
        }
        for (side, cell) in self.page.rows[0].sides.iter().enumerate().take(self.table.sides) {
            heading += &format!("{:>1$}", cell.heading, plan.gap + contents.side_width(plan, side));
        }
        Line::styled(heading, STRONG)
    }

    pub fn line(&self, marker: &'static str, index: usize) -> Line<'static> {
        let (contents, plan, row) = (&self.page.contents, self.table.plan, &self.page.rows[index]);
        let mut line = Line::from(marker);
        for (shown, (&room, numbers)) in self.table.rooms.iter().zip(&self.numbers).enumerate() {
            let (number, (before, after)) = (&numbers[index], contents.trim(plan, room.0, shown == 0));
            line.push_span(
                before + &" ".repeat(contents.column_width(plan, room).saturating_sub(number.chars().count())),
            );
            let above = index.checked_sub(1).filter(|_| marker == " " && contents.constant != Some(room.0));
            let (same, own) = number.split_at(above.map_or(0, |above| repeated(number, &numbers[above])));
            // Some terminals show no dimming on a light background.
            let telling = own.char_indices().nth(if same.is_empty() { 0 } else { TELLING_DIGITS });
            let (telling, rest) = own.split_at(telling.map_or(own.len(), |(index, _)| index));
            line.extend(
                [(same, FAINT), (telling, STRONG), (rest, PLAIN)]
                    .map(|(text, style)| Span::styled(text.to_owned(), style)),
            );
            line.push_span(match contents.kind {
                Kind::Divisors if row.gives_pair => Span::styled(" □", ACCENT),
                _ => Span::raw(after),
            });
        }
        for (side, cell) in row.sides.iter().enumerate().take(self.table.sides) {
            let text = side_spelling(self.charset, plan.is_grouped).whole(if plan.note == Note::Brief {
                &row.brief_note
            } else {
                &cell.text
            });
            let padding = contents.side_width(plan, side) - text.width();
            let (before, after) = if cell.heading.is_empty() { (0, padding) } else { (padding, 0) };
            line.push_span(" ".repeat(plan.gap + before));
            line.extend(styled(text));
            line.push_span(" ".repeat(after));
        }
        line
    }
}

/// One column of the page, each number with those that it must be told from.
fn cells(page: &Page, column: usize) -> Vec<Cell<'_>> {
    let all: Vec<Option<&RowText>> = [page.above.as_deref()]
        .into_iter()
        .chain(page.rows.iter().map(|row| Some(&**row)))
        .chain([page.below.as_deref()])
        .collect();
    let partner = if column + 1 < page.contents.digits.len() { Some(column + 1) } else { column.checked_sub(1) };
    (0..page.rows.len())
        .map(|index| Cell {
            digits: &page.rows[index].digits[column],
            neighbours: [all[index], all[index + 2]].map(|row| row.map(|row| &*row.digits[column])),
            partner: partner.map(|partner| &*page.rows[index].digits[partner]),
        })
        .collect()
}

/// The length in bytes of the head that a number shares with the one above it.
fn repeated(number: &str, above: &str) -> usize {
    let shared = number.char_indices().zip(above.chars()).find(|&((_, own), other)| own != other);
    shared
        .map(|((index, _), _)| index)
        .filter(|&index| index >= DIMMED_FROM && number.len() == above.len())
        .unwrap_or(0)
}

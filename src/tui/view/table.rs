//! A list's heading, rows and total, in columns. Numbers align on the right.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::theme::{self, FAINT, PLAIN, STRONG};
use crate::text::charset::Charset;
use crate::text::cut::{Cell, DISTINGUISHING_DIGITS, cut, cut_column};
use crate::tui::layout::ListLayout;
use crate::tui::layout::page::Page;
use crate::tui::layout::table::{Notes, PlacedColumn, total_of};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::columns::{Rank, TableColumn};
use crate::tui::subject::row_text::{PRIMITIVE, PRIMITIVE_MARK};

/// Leading digits that repeat the row above are dimmed if they are at least this many. Fewer are
/// likely chance.
const DIMMED_FROM: usize = 7;

/// Draws a list into the area of its rows, with the heading on the line above.
pub fn draw(
    buffer: &mut Buffer,
    area: Rect,
    results: &Results,
    pane: Pane,
    list: &ListLayout,
    charset: Charset,
) {
    let ListLayout { page, table } = list;
    let first_y = area.y + (page.first - page.top) as u16;
    for &placed in &table.columns {
        let column = &results.subject().panes[pane].columns[placed.index];
        let area = Rect { x: area.x + placed.x as u16, width: placed.width as u16, ..area };
        let rows = Rect { y: first_y, ..area };
        if column.expression().is_none() {
            draw_notes(buffer, rows, page, placed, table.notes, charset);
            continue;
        }
        let heading = charset.convert(&heading(column, page, placed)).into_owned();
        draw_right(buffer, Rect { y: area.y - 1, ..area }, &[(&heading, FAINT)]);
        draw_numbers(buffer, rows, page, placed, column.rank);
        if let Some(total) = total_of(results, pane, column) {
            draw_right(
                buffer,
                Rect { y: area.bottom() - 1, ..area },
                &[(&cut(&total, placed.width), STRONG)],
            );
        }
    }
}

/// Draws some pieces of text on the first line of an area, so that they end at its right. If they do
/// not fit, they are left out.
fn draw_right(buffer: &mut Buffer, area: Rect, pieces: &[(&str, Style)]) {
    let width: usize = pieces.iter().map(|(text, _)| text.width()).sum();
    let Some(padding) = usize::from(area.width).checked_sub(width) else { return };
    let mut x = area.x + padding as u16;
    for &(text, style) in pieces {
        buffer.set_string(x, area.y, text, style);
        x += text.width() as u16;
    }
}

/// Returns a column's heading. One whose numbers are cut says how long they are.
fn heading(column: &TableColumn, page: &Page, placed: PlacedColumn) -> String {
    let lengths: Vec<usize> = page.rows.iter().map(|row| row.cells[placed.index].len()).collect();
    let longest = lengths.iter().copied().max().unwrap_or(0);
    let up_to = if lengths.iter().all(|&len| len == longest) { "" } else { "up to " };
    let sized = format!("{} ({up_to}{longest} digits)", column.heading());
    let is_sized =
        longest > placed.width && sized.len() <= placed.width && has_only_digits(page, placed);
    if is_sized { sized } else { column.heading().to_owned() }
}

fn has_only_digits(page: &Page, placed: PlacedColumn) -> bool {
    page.rows.iter().all(|row| row.cells[placed.index].bytes().all(|byte| byte.is_ascii_digit()))
}

fn draw_notes(
    buffer: &mut Buffer,
    area: Rect,
    page: &Page,
    placed: PlacedColumn,
    notes: Notes,
    charset: Charset,
) {
    for (y, row) in (area.y..).zip(&page.rows) {
        let (text, style) = match row.cells[placed.index].as_str() {
            PRIMITIVE if notes == Notes::Mark => (PRIMITIVE_MARK, theme::PRIMITIVE),
            PRIMITIVE if notes == Notes::Brief => ("×1", theme::PRIMITIVE),
            PRIMITIVE => (PRIMITIVE, theme::PRIMITIVE),
            _ if notes == Notes::Mark => continue,
            text => (text, FAINT),
        };
        buffer.set_string(area.x, y, charset.convert(text), style);
    }
}

fn draw_numbers(buffer: &mut Buffer, area: Rect, page: &Page, placed: PlacedColumn, rank: Rank) {
    let numbers = if has_only_digits(page, placed) {
        cut_column(&cells(page, placed.index), placed.width)
    } else {
        page.rows.iter().map(|row| cut_value(&row.cells[placed.index], placed.width)).collect()
    };
    for (index, number) in numbers.iter().enumerate() {
        let area = Rect { y: area.y + index as u16, ..area };
        if matches!(rank, Rank::Further | Rank::Key | Rank::Note) {
            draw_right(buffer, area, &[(number, FAINT)]);
            continue;
        }
        let above = index.checked_sub(1).filter(|_| rank != Rank::Constant);
        let (same, own) =
            number.split_at(above.map_or(0, |above| repeated(number, &numbers[above])));
        // Some terminals show no dimming on a light background.
        let end = own.char_indices().nth(if same.is_empty() { 0 } else { DISTINGUISHING_DIGITS });
        let (distinguishing, rest) = own.split_at(end.map_or(own.len(), |(index, _)| index));
        draw_right(buffer, area, &[(same, FAINT), (distinguishing, STRONG), (rest, PLAIN)]);
    }
}

/// Cuts a value that may have a sign or be a fraction, and keeps those signs.
fn cut_value(value: &str, width: usize) -> String {
    match value.split_once('/').filter(|_| value.len() > width) {
        None => cut(value, width),
        Some((numerator, denominator)) => {
            let half = (width - 1) / 2;
            let both = format!("{}/{}", cut(numerator, half), cut(denominator, half));
            if both.width() <= width { both } else { "…/…".to_owned() }
        }
    }
}

/// Returns one column of the page, each number with those that it must be distinguished from.
fn cells<'a>(page: &Page<'a>, column: usize) -> Vec<Cell<'a>> {
    let all: Vec<_> = [page.above]
        .into_iter()
        .chain(page.rows.iter().copied().map(Some))
        .chain([page.below])
        .collect();
    let cell = |index: usize| {
        let cells = &page.rows[index].cells;
        let beside =
            [column + 1, column.wrapping_sub(1)].into_iter().filter_map(|other| cells.get(other));
        Cell {
            digits: &cells[column],
            neighbours: [all[index], all[index + 2]]
                .map(|row| row.map(|row| row.cells[column].as_str())),
            partner: beside
                .map(String::as_str)
                .find(|other| other.starts_with(|c: char| c.is_ascii_digit())),
        }
    };
    (0..page.rows.len()).map(cell).collect()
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

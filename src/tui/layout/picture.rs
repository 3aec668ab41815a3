//! A picture of the selected triangle. It is to scale, or else there is none.
//!
//! A cell is about twice as tall as it is wide and holds 2×4 braille dots, so the dots are square.
//! Lengths here are whole dots, from an exact proportion.

use num_bigint::BigUint;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line as Stroke};

use crate::core::syntax::column::Column;
use crate::tui::subject::detail::Figure;

/// The lowest that a triangle is drawn, in dots. Any lower would look like a line.
const MIN_HEIGHT: u16 = 4;
/// The fewest columns that have room for a picture and its labels.
const MIN_COLUMNS: u16 = 8;

/// A side with more digits is labelled with its letter.
const MAX_LABEL_DIGITS: u32 = 7;

type Dot = (u16, u16);

/// Returns the lines of a picture of at most this size; `None` if it cannot be drawn to scale.
pub fn lines(figure: &Figure, width: u16, height: u16) -> Option<Vec<String>> {
    if width < MIN_COLUMNS {
        return None;
    }
    let area = Rect::new(0, 0, width, height);
    let mut buffer = Buffer::empty(area);
    let is_drawn = triangle(&mut buffer, area, figure);
    let line =
        |cells: &[Cell]| cells.iter().map(Cell::symbol).collect::<String>().trim_end().to_owned();
    is_drawn.then(|| buffer.content.chunks(width.into()).map(line).collect())
}

/// Draws a triangle with the longer leg along the bottom, and the shorter standing at its left.
fn triangle(buffer: &mut Buffer, area: Rect, figure: &Figure) -> bool {
    let label = |(column, side): &(Column, BigUint), max_width: u16| {
        let fits = *side < 10u32.pow(MAX_LABEL_DIGITS.min(max_width.into())).into();
        if fits { side.to_string() } else { column.name().to_owned() }
    };
    let upright = label(&figure.sides[0], area.width / 4);
    let indent = upright.len() as u16 + 1;
    let canvas = Rect::new(area.x + indent, area.y, area.width - indent, area.height - 1);
    let across = canvas.width * 2 - 1;
    let up = canvas.height * 4 - 1;
    let width = (1..=across).rev().find(|&width| figure.shorter(width) <= up).unwrap_or(1);
    let height = figure.shorter(width);
    if height < MIN_HEIGHT {
        return false;
    }
    strokes(
        buffer,
        canvas,
        [((0, 0), (width, 0)), ((0, 0), (0, height)), ((0, height), (width, 0))],
    );

    let row_of = |dots: u16| canvas.bottom() - 1 - dots / 4;
    let mut write = |x: u16, y: u16, text: &str| {
        buffer.set_stringn(x, y, text, (area.right() - x).into(), Style::new());
    };
    write(area.x, row_of(height / 2), &upright);
    let base = label(&figure.sides[1], canvas.width / 2);
    write(canvas.x + (width / 2 + 1).saturating_sub(base.len() as u16) / 2, canvas.bottom(), &base);
    // The hypotenuse's label goes beside its middle, a space clear of the line, or higher if it must.
    for y in (canvas.y..=row_of(height / 2)).rev() {
        let last_dot = (canvas.x..canvas.right()).rfind(|&x| buffer[(x, y)].symbol() != " ");
        let x = last_dot.map_or(canvas.x, |x| x + 2);
        if x < area.right() {
            buffer.set_string(x, y, label(&figure.sides[2], area.right() - x), Style::new());
            break;
        }
    }
    true
}

/// Draws straight lines between dots, which are counted from the bottom left.
fn strokes(buffer: &mut Buffer, area: Rect, strokes: impl IntoIterator<Item = (Dot, Dot)>) {
    let stroke = |((x1, y1), (x2, y2)): (Dot, Dot)| {
        Stroke::new(x1.into(), y1.into(), x2.into(), y2.into(), Color::Reset)
    };
    let strokes: Vec<_> = strokes.into_iter().map(stroke).collect();
    Canvas::default()
        .x_bounds([0.0, f64::from(area.width) * 2.0 - 1.0])
        .y_bounds([0.0, f64::from(area.height) * 4.0 - 1.0])
        .paint(|context| {
            for stroke in &strokes {
                context.draw(stroke);
            }
        })
        .render(area, buffer);
}

//! The selected row, drawn to scale or not at all.
//!
//! A cell is about twice as tall as it is wide and holds 2×4 braille dots, so the dots are square.
//! Lengths here are whole dots, from an exact proportion.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line as Stroke};

use super::frame::draw_sentences;
use super::theme::{ACCENT, DRAWING, UNCOLOURED};
use crate::core::list::map::{Map, Marks};
use crate::core::role::squares::Squares;
use crate::core::row::column::Column;
use crate::core::support::phrase::{Piece, phrase};
use crate::text::charset::Charset;
use crate::text::fit::GROUPED_FROM;
use crate::text::sentence::Sentence;
use crate::tui::work::detail::Figure;

/// A triangle any lower would look like a line.
const LEAST_HEIGHT: u16 = 3;
/// The lines that a quarter circle needs, for its points to stand apart.
pub const CIRCLE_FROM: u16 = 7;

type Dot = (u16, u16);

/// Returns whether it could be drawn.
pub fn draw(buffer: &mut Buffer, area: Rect, figure: &Figure, charset: Charset) -> bool {
    match figure.squares {
        None => triangle(buffer, area, figure),
        Some(kind) => squares(buffer, area, figure, kind, charset),
    }
}

/// The longer leg lies along the bottom, and the shorter stands at its left.
fn triangle(buffer: &mut Buffer, area: Rect, figure: &Figure) -> bool {
    let label = |(column, digits): &(Column, Arc<str>), room: u16| {
        if digits.len() < GROUPED_FROM && digits.len() <= room.into() {
            digits.to_string()
        } else {
            column.name().to_owned()
        }
    };
    let upright = label(&figure.sides[0], area.width / 4);
    let indent = upright.len() as u16 + 1;
    let canvas = Rect::new(area.x + indent, area.y, area.width - indent, area.height - 1);
    let (across, up) = (canvas.width * 2 - 1, canvas.height * 4 - 1);
    let width = (1..=across).rev().find(|&width| figure.shorter(width) <= up).unwrap_or(1);
    let height = figure.shorter(width);
    if height < LEAST_HEIGHT {
        return false;
    }
    strokes(buffer, canvas, [((0, 0), (width, 0)), ((0, 0), (0, height)), ((0, height), (width, 0))]);

    let row_of = |dots: u16| canvas.bottom() - 1 - dots / 4;
    let mut write = |x: u16, y: u16, text: &str| {
        buffer.set_stringn(x, y, text, (area.right() - x).into(), UNCOLOURED);
    };
    write(area.x, row_of(height / 2), &upright);
    let base = label(&figure.sides[1], canvas.width / 2);
    write(canvas.x + (width / 2 + 1).saturating_sub(base.len() as u16) / 2, canvas.bottom(), &base);
    // The hypotenuse's label goes in the first row wholly above its middle, clear of the line.
    let floor = ((height / 2 / 4 + 1) * 4).min(up / 4 * 4);
    let crossing = u32::from(width) * u32::from(height.saturating_sub(floor)) / u32::from(height);
    let x = canvas.x + (crossing as u16 / 2 + 2).max(width / 4).min(canvas.width - 1);
    write(x, row_of(floor), &label(&figure.sides[2], area.right() - x));
    true
}

/// The points (y, x) and (x, y) of every triple on a quarter circle, and the selected one's triangle.
pub fn circle(buffer: &mut Buffer, area: Rect, map: &Map, selected: f64) {
    let width = area.width.min(area.height * 2);
    let canvas = Rect { x: area.x + (area.width - width) / 2, width, ..area };
    let radius = f64::from((canvas.width * 2).min(canvas.height * 4) - 1);
    let dot = |angle: f64| ((radius * angle.cos()).round() as u16, (radius * angle.sin()).round() as u16);
    let (x, y) = dot(selected * FRAC_PI_4);
    let sides = [((0, 0), (x, y)), ((x, 0), (x, y)), ((0, 0), (x, 0))];
    let arc = Vec::from_iter((0..=radius as u16 * 2).map(|step| dot(f64::from(step) / radius / 2.0 * FRAC_PI_2)));
    let points = match &map.marks {
        Marks::Ticks(ticks) => Vec::from_iter(
            ticks.iter().flat_map(|tick| [tick.place, 2.0 - tick.place]).map(|place| dot(place * FRAC_PI_4)),
        ),
        Marks::Density(_) => arc.clone(),
    };
    // A few points are marked on the arc. Many are dots, and make the arc themselves.
    let are_few = points.len() <= canvas.height.into();
    strokes(buffer, canvas, if are_few { &arc } else { &points }.iter().map(|&dot| (dot, dot)).chain(sides));
    for (x, y) in points {
        let cell = &mut buffer[(canvas.x + x / 2, canvas.bottom() - 1 - y / 4)];
        if are_few {
            cell.set_symbol("•");
        }
        cell.set_style(ACCENT);
    }
}

/// The larger square, with the smaller cut out of its corner or set beside it.
fn squares(buffer: &mut Buffer, area: Rect, figure: &Figure, kind: Squares, charset: Charset) -> bool {
    let is_sum = kind == Squares::Sum;
    let side = (area.height * 4).min(if is_sum { area.width / 2 } else { area.width });
    let small = figure.shorter(side);
    if small == 0 || small == side && !is_sum {
        return false;
    }
    let width = if is_sum { side + 1 + small } else { side };
    let canvas = Rect { width: width.div_ceil(2), height: side.div_ceil(4), ..area };
    let column = |x: u16, height: u16| ((x, 0), (x, height - 1));
    let large = (0..side).map(|x| column(x, if is_sum || x < side - small { side } else { side - small }));
    strokes(buffer, canvas, large.chain((side + 1..width).map(|x| column(x, small))));

    let legend = Rect { x: canvas.right() + 1, width: area.width - canvas.width - 1, ..area };
    let name = |(column, digits): &(Column, Arc<str>)| {
        let name = Sentence::plain(column.name());
        if digits.len() < GROUPED_FROM { name.maybe(phrase![" = ", Piece::Number(Arc::clone(digits))]) } else { name }
    };
    let smaller = name(&figure.sides[0]).maybe(if is_sum { "" } else { ", cut out" });
    draw_sentences(buffer, legend, &[name(&figure.sides[1]), smaller], charset);
    true
}

/// Dots are counted from the bottom left.
fn strokes(buffer: &mut Buffer, area: Rect, strokes: impl IntoIterator<Item = (Dot, Dot)>) {
    let colour = DRAWING.fg.unwrap_or_default();
    let stroke = |((x1, y1), (x2, y2)): (Dot, Dot)| Stroke::new(x1.into(), y1.into(), x2.into(), y2.into(), colour);
    let strokes: Vec<_> = strokes.into_iter().map(stroke).collect();
    Canvas::default()
        .x_bounds([0.0, f64::from(area.width) * 2.0 - 1.0])
        .y_bounds([0.0, f64::from(area.height) * 4.0 - 1.0])
        .paint(|context| strokes.iter().for_each(|stroke| context.draw(stroke)))
        .render(area, buffer);
}

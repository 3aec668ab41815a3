//! The selected row, drawn to scale.
//!
//! A cell is about twice as tall as it is wide and holds 2×4 braille dots, so the dots are square.
//! Lengths here are whole dots, from an exact proportion.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::canvas::{Canvas, Line as Stroke};
use ratatui::widgets::{Clear, Widget};

use super::frame::draw_lines;
use crate::text::{fitted, full_width};
use crate::tui::describe::{Figure, Shape};
use crate::tui::phrase::{Phrase, Piece, words};
use crate::tui::theme::{DRAWING, UNCOLOURED};
use crate::views::Column;

/// A triangle any lower would look like a line.
const LEAST_HEIGHT: u16 = 3;

type Dot = (u16, u16);

pub fn draw(buffer: &mut Buffer, area: Rect, figure: &Figure) {
    match figure.shape {
        Shape::Triangle => triangle(buffer, area, figure),
        Shape::Difference | Shape::Sum => squares(buffer, area, figure),
    }
}

fn too_thin() -> Phrase {
    Phrase::text("too thin").aside(" to draw", &[]).aside(" to scale", &[])
}

/// The longer leg lies along the bottom, and the shorter stands at its left.
fn triangle(buffer: &mut Buffer, area: Rect, figure: &Figure) {
    let label = |(column, digits): &(Column, Arc<str>), room: u16| match usize::from(room) {
        room if full_width(digits.len()) <= room => fitted(digits, room),
        _ => column.name().to_owned(),
    };
    let upright = label(&figure.sides[0], area.width / 4);
    let indent = upright.len() as u16 + 1;
    let canvas = Rect::new(area.x + indent, area.y, area.width - indent, area.height - 1);
    let (across, up) = (canvas.width * 2 - 1, canvas.height * 4 - 1);
    let width = (1..=across).rev().find(|&width| figure.shorter(width) <= up).unwrap_or(1);
    let height = figure.shorter(width).max(LEAST_HEIGHT);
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
    if figure.shorter(width) < LEAST_HEIGHT {
        let row = Rect { y: row_of(floor).saturating_sub(1).max(area.y), height: 1, ..area };
        Clear.render(row, buffer);
        too_thin().fit(area.width.into()).right_aligned().render(row, buffer);
    }
}

/// The larger square, with the smaller cut out of its corner or set beside it.
fn squares(buffer: &mut Buffer, area: Rect, figure: &Figure) {
    let is_sum = figure.shape == Shape::Sum;
    let side = (area.height * 4).min(if is_sum { area.width / 2 } else { area.width });
    let true_small = figure.shorter(side);
    let small = true_small.clamp(1, side - u16::from(!is_sum));
    let width = if is_sum { side + 1 + small } else { side };
    let canvas = Rect { width: width.div_ceil(2), height: side.div_ceil(4), ..area };
    let column = |x: u16, height: u16| ((x, 0), (x, height - 1));
    let large = (0..side).map(|x| column(x, if is_sum || x < side - small { side } else { side - small }));
    strokes(buffer, canvas, large.chain((side + 1..width).map(|x| column(x, small))));

    let legend = Rect { x: canvas.right() + 1, width: area.width - canvas.width - 1, ..area };
    let name = |(column, digits): &(Column, Arc<str>)| {
        Phrase::new("{}", &[&words(column.name())]).aside(" = {}", &[&Piece::Number(Arc::clone(digits))])
    };
    let smaller = if is_sum { name(&figure.sides[0]) } else { name(&figure.sides[0]).aside(", cut out", &[]) };
    let phrases = [name(&figure.sides[1]), smaller].into_iter().chain((small != true_small).then(too_thin));
    draw_lines(buffer, legend, phrases.map(|phrase| phrase.fit(legend.width.into())));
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

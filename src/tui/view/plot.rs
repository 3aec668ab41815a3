//! The plot, which takes the place of the panes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Offset, Position, Rect};
use ratatui::widgets::Widget;

use super::frame::{draw_lines, styled};
use super::list::{position, why_no_rows};
use super::theme::{FAINT, PLAIN, PRIMITIVE, STRONG, UNCOLOURED};
use crate::core::row::counts::CountColumn;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::App;
use crate::tui::layout::ScreenLayout;
use crate::tui::plot::{Coverage, Grid, Plot};
use crate::tui::results::Results;

/// The braille character with no dots. Each dot adds its bit.
const BLANK_BRAILLE: u32 = 0x2800;

pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, app: &App, results: &Results) {
    let area = layout.areas.plot;
    let formatter = layout.formatter;
    let subject = results.subject();
    let place = layout.selection.place();
    let pane = subject.leading_list(place.pane);
    let text = area.inner(Margin::new(1, 0));
    let mut title = Sentence::toned(Tone::Strong, &subject.panes[pane].title);
    if app.is_stale(results) {
        title = Sentence::plain("Last result").optional(phrase![", for ", subject.name()]);
    }
    let latest = app.plotting.latest(area.as_size());
    let Some((plot, grid)) = latest.and_then(|(_, plot)| Some((plot, plot.grid.as_ref()?))) else {
        let has_no_values = latest.is_some_and(|(_, plot)| plot.undefined > 0);
        let why = why_no_rows(subject, pane, app)
            .or(has_no_values.then(|| phrase!["No row has a value to plot."]));
        let lines = [title, why.unwrap_or_default().into()];
        return draw_lines(
            buffer,
            text,
            lines.iter().flat_map(|line| formatter.wrap(line, text.width.into())),
        );
    };

    let offset = Offset::new(area.x.into(), area.y.into());
    let name_end = draw_axes(buffer, area, grid, formatter);
    for (position, cell) in grid.cells() {
        let glyph = match formatter.charset {
            Charset::Unicode => {
                char::from_u32(BLANK_BRAILLE + u32::from(cell.dots)).expect("it is braille")
            }
            Charset::Ascii if cell.is_primitive() => 'o',
            Charset::Ascii => '.',
        };
        buffer[position + offset].set_char(glyph).set_style(if cell.is_primitive() {
            PRIMITIVE
        } else {
            PLAIN
        });
    }
    if app.plotting.current().is_none() {
        return buffer.set_style(area, FAINT);
    }

    let row = results.row_number(layout.selection, place);
    let point = results.detail(place).and_then(|detail| detail.point);
    if let Some(position) = point.and_then(|point| grid.position_of(point, row - 1)) {
        buffer[position + offset].set_symbol("●").set_style(UNCOLOURED.patch(STRONG));
    }
    let table = subject.table(pane);
    let title = if plot.is_mirrored { title.and(", mirrored") } else { title };
    let mut title = with_caveats(title, plot).optional_beside(position(row, table));
    if table.plan.rows_counted() == CountColumn::Triples
        && grid.cells().any(|(_, cell)| cell.is_primitive())
    {
        let legend =
            if formatter.charset == Charset::Ascii { "o primitive" } else { "⠶ primitive" };
        title = title.optional_beside(Sentence::toned(Tone::Primitive, legend));
    }
    let room = Rect {
        x: name_end + 2,
        width: text.right().saturating_sub(name_end + 2),
        height: 1,
        ..area
    };
    styled(formatter.fit(&title, room.width.into())).right_aligned().render(room, buffer);
}

/// Adds to a title which rows have no dot. That comes before all else.
fn with_caveats(title: Sentence, plot: &Plot) -> Sentence {
    let mut caveats = Vec::new();
    match plot.coverage {
        Coverage::All => {}
        Coverage::Known => caveats.push(phrase![whole_count(plot.rows), " so far"]),
        Coverage::First => caveats.push(phrase!["only the first ", whole_count(plot.rows)]),
    }
    if plot.undefined > 0 {
        caveats.push(phrase![counted(&plot.undefined.into(), "row"), " with no value"]);
    }
    if caveats.is_empty() {
        return title;
    }
    Sentence::default().optional(title.and(": ")).and(Phrase::list(caveats))
}

/// Draws both axes, with their names and their ticks. Returns the column at which the name of the one
/// up ends, on the first line.
fn draw_axes(buffer: &mut Buffer, area: Rect, grid: &Grid, formatter: Formatter) -> u16 {
    let cells = grid.area.offset(Offset::new(area.x.into(), area.y.into()));
    let (left, bottom) = (cells.x - 1, cells.bottom());
    for y in cells.top()..bottom {
        buffer.set_string(left, y, "│", FAINT);
    }
    buffer.set_string(left, bottom, format!("└{}", "─".repeat(cells.width.into())), FAINT);
    for (y, label) in &grid.labels_up {
        buffer.set_string(left, area.y + y, "┤", FAINT);
        if let Some(x) = left.checked_sub(label.len() as u16 + 1) {
            buffer.set_string(x, area.y + y, label, FAINT);
        }
    }
    for (x, label) in &grid.labels_across {
        let len = label.len() as u16;
        let start = (area.x + x).saturating_sub(len / 2).min(area.right().saturating_sub(len));
        buffer.set_string(area.x + x, bottom, "┬", FAINT);
        buffer.set_string(start, bottom + 1, label, FAINT);
    }

    let name = |name: &str| formatter.fit(&name.into(), usize::from(area.width) / 3);
    let across = name(&grid.across.name);
    let width = across.width() as u16 + 1;
    let x = cells.right().min(area.right() - width - 1);
    buffer.set_string(x, bottom, format!(" {}", across.text()), UNCOLOURED);
    let up = name(&grid.up.name);
    let start =
        Position::new(left.saturating_sub(up.width() as u16 / 2).max(area.x + 1), cells.y - 1);
    buffer.set_string(start.x, start.y, up.text(), PLAIN);
    start.x + up.width() as u16
}

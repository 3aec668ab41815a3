//! The plot, which takes the place of the panes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Offset, Rect};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::frame::{draw_lines, styled};
use super::list::{position, why_no_rows};
use super::theme::{FAINT, PLAIN, PRIMITIVE, STRONG, UNCOLOURED};
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::plot::{Coverage, Scale, Scatter};
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::App;
use crate::tui::braille::Grid;
use crate::tui::layout::ScreenLayout;
use crate::tui::results::Results;

/// The braille character with no dots. Each dot adds its bit.
const BLANK_BRAILLE: u32 = 0x2800;

/// A primitive triple has a shape of its own, as colour may be off, or faint on so small a dot.
const PRIMITIVE_DOT: char = 'o';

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
        let has_no_values = latest.is_some_and(|(_, plot)| plot.scatter.undefined > 0);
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
    let name_end = draw_axes(buffer, area, grid, plot.scatter.projection.names(), formatter);
    for (position, cell) in grid.cells() {
        let (glyph, style) = match formatter.charset {
            _ if cell.is_primitive() => (PRIMITIVE_DOT, PRIMITIVE.patch(STRONG)),
            Charset::Unicode => (
                char::from_u32(BLANK_BRAILLE + u32::from(cell.dots)).expect("it is braille"),
                PLAIN,
            ),
            Charset::Ascii => ('.', PLAIN),
        };
        buffer[position + offset].set_char(glyph).set_style(style);
    }
    if app.plotting.current().is_none() {
        return buffer.set_style(area, FAINT);
    }

    let row = results.row_number(layout.selection, place);
    if let Some(position) = plot.position_of(row - 1) {
        buffer[position + offset].set_symbol("●").set_style(UNCOLOURED.patch(STRONG));
    }
    let table = subject.table(pane);
    let title = match plot.scatter.projection.scale {
        _ if plot.scatter.projection.is_of_shapes() => title.and(", as shapes"),
        Scale::Mirrored => title.and(", mirrored"),
        Scale::Separate | Scale::Shared => title,
    };
    let mut title = with_caveats(title, &plot.scatter).optional_beside(position(row, table));
    if grid.cells().any(|(_, cell)| cell.is_primitive()) {
        title = title.optional_beside(Sentence::toned(
            Tone::Primitive,
            format!("{PRIMITIVE_DOT} primitive"),
        ));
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
fn with_caveats(title: Sentence, plot: &Scatter) -> Sentence {
    let mut caveats = Vec::new();
    match plot.coverage {
        Coverage::All => {}
        Coverage::Known => caveats.push(phrase![whole_count(plot.rows()), " so far"]),
        Coverage::First => caveats.push(phrase!["only the first ", whole_count(plot.rows())]),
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
fn draw_axes(
    buffer: &mut Buffer,
    area: Rect,
    grid: &Grid,
    names: [&str; 2],
    formatter: Formatter,
) -> u16 {
    let cells = grid.area.offset(Offset::new(area.x.into(), area.y.into()));
    let (left, bottom) = (cells.x - 1, cells.bottom());
    for y in cells.top()..bottom {
        buffer.set_string(left, y, "│", FAINT);
    }
    buffer.set_string(left, bottom, format!("└{}", "─".repeat(cells.width.into())), FAINT);
    for (y, label) in grid.labels_up() {
        buffer.set_string(left, area.y + y, "┤", FAINT);
        if let Some(x) = left.checked_sub(label.len() as u16 + 1) {
            buffer.set_string(x, area.y + y, label, FAINT);
        }
    }
    for (x, label) in grid.labels_across() {
        let len = label.len() as u16;
        let start = (area.x + x).saturating_sub(len / 2).min(area.right().saturating_sub(len));
        buffer.set_string(area.x + x, bottom, "┬", FAINT);
        buffer.set_string(start, bottom + 1, label, FAINT);
    }

    let room = usize::from(area.width - 3);
    let [across, up] = [0, 1]
        .map(|axis| name_of_axis(names[axis], &grid.spans[axis].offset_suffix(), room, formatter));
    let x = cells.right().min(area.right() - across.width() as u16 - 2);
    buffer.set_string(x, bottom, format!(" {across}"), UNCOLOURED);
    let width = up.width() as u16;
    let x = left.saturating_sub(width / 2).min(area.right() - width - 1).max(area.x + 1);
    buffer.set_string(x, cells.y - 1, up, PLAIN);
    x + width
}

/// Writes an axis's name with its offset in `room` columns. Either may be cut short, but neither is left out.
fn name_of_axis(name: &str, offset: &Phrase, room: usize, formatter: Formatter) -> String {
    const MAX_OFFSET_WIDTH: usize = 23;
    const MIN_NAME_WIDTH: usize = 4;
    let offset = formatter.fit(&offset.into(), MAX_OFFSET_WIDTH.min(room - MIN_NAME_WIDTH)).text();
    let mut name = formatter.charset.convert(name).into_owned();
    let room = room.saturating_sub(offset.width()).min(room / 2);
    if name.width() > room {
        let ellipsis = formatter.charset.convert("…");
        while name.width() + ellipsis.width() > room && name.pop().is_some() {}
        name += &ellipsis;
    }
    name + &offset
}

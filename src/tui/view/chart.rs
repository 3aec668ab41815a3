//! The chart: a strip of bars, with a marker for the selected row under it, and its axis on the
//! pane's border.

use num_integer::Integer;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::theme::{FAINT, PLAIN, PRIMITIVE};
use crate::core::list::shape_chart::ChartData;
use crate::core::list::source::Key;
use crate::core::support::phrase::whole_count;
use crate::text::charset::Charset;
use crate::tui::layout::chart;
use crate::tui::subject::info::Chart;

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

pub fn draw(
    buffer: &mut Buffer,
    strip: Rect,
    chart: &Chart,
    selected: Option<&Key>,
    charset: Charset,
) {
    for (x, bar) in (strip.x..).zip(chart::bars(chart, strip.width)) {
        let eighths = (bar.height * f64::from(strip.height * 8)).ceil() as usize;
        for (level, y) in (strip.y..strip.bottom()).rev().enumerate() {
            let style = if bar.is_primitive { PRIMITIVE } else { FAINT };
            buffer.set_string(x, y, EIGHTHS[eighths.saturating_sub(8 * level).min(8)], style);
        }
    }
    if let Chart::Counts(stats) = chart {
        // Each line is labelled with the count of a bar that fills it, if that is a whole number.
        let most = stats.most_so_far.count;
        for (level, y) in (1..).zip((strip.y..strip.bottom()).rev()) {
            let (count, remainder) = (most * level).div_rem(&strip.height.into());
            if remainder != 0 || count == 0 {
                continue;
            }
            let count = whole_count(count);
            if let Some(x) = strip.x.checked_sub(count.len() as u16 + 1).filter(|&x| x > 0) {
                buffer.set_string(x, y, count, FAINT);
            }
        }
    }
    if let Some(column) = selected.and_then(|key| chart::column_of(chart, key, strip.width)) {
        buffer.set_string(strip.x + column, strip.bottom(), "▲", PLAIN);
    }
    // A label that would touch an earlier one is left out.
    let mut taken: Vec<std::ops::Range<u16>> = Vec::new();
    for (column, label) in chart::axis(chart, strip.width) {
        let label = charset.convert(&label);
        let has_room_after = usize::from(column) + label.width() + 3 <= strip.width.into();
        let text = if has_room_after { format!("┴ {label} ") } else { format!(" {label} ┴") };
        let len = text.width() as u16;
        let start = if has_room_after { Some(column) } else { (column + 1).checked_sub(len) };
        let is_free =
            |&start: &u16| taken.iter().all(|other| other.end < start || start + len < other.start);
        if let Some(start) = start.filter(is_free) {
            buffer.set_string(strip.x + start, strip.bottom() + 1, text, FAINT);
            taken.push(start..start + len);
        }
    }
}

/// Says what the bars show.
pub fn caption(chart: &Chart, columns: u16) -> &'static str {
    match chart {
        Chart::Shapes(shapes) => match shapes.data {
            ChartData::Ticks(_) => "bars: the triples by the angle opposite x, tall if primitive",
            ChartData::Density(_) => "bars: how many triples have each angle opposite x",
        },
        Chart::Counts(stats) if stats.numbers.len() <= columns.into() => {
            "bars: the triples of each n"
        }
        Chart::Counts(_) => "bars: the most triples of any n there",
    }
}

//! The chart: a strip of bars with a label at each end. The border under it marks the selection and
//! the place of y = x, and says what the bars are.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::theme::{ACCENT, DRAWING, KEY, UNCOLOURED};
use crate::core::list::shape_chart::{ChartData, Scale};
use crate::core::list::source::Key;
use crate::core::support::phrase::magnitude;
use crate::text::fit::GROUPED_FROM;
use crate::tui::layout::areas::text_area;
use crate::tui::layout::{Layout, chart};
use crate::tui::subject::info::Chart;

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const ISOSCELES: &str = "┊y = x ";

pub fn draw(buffer: &mut Buffer, layout: &Layout, chart: &Chart, selected: Option<&Key>) {
    let strip = layout.areas.chart();
    let text = text_area(layout.areas.detail);
    for (x, bar) in (strip.x..).zip(chart::bars(chart, strip.width)) {
        let eighths = (bar.height * f64::from(strip.height * 8)).ceil() as usize;
        for (level, y) in (strip.y..strip.bottom()).rev().enumerate() {
            let style = if bar.is_primitive { ACCENT } else { DRAWING };
            buffer.set_string(x, y, EIGHTHS[eighths.saturating_sub(8 * level).min(8)], style);
        }
    }
    let (ends, captions) = words(chart, layout, strip.width);
    if text.width > strip.width {
        let [first, last] = ends.map(|end| layout.formatter.charset.convert(&end).into_owned());
        buffer.set_string(
            strip.x - 1 - first.chars().count() as u16,
            strip.bottom() - 1,
            first,
            UNCOLOURED,
        );
        buffer.set_string(strip.right() + 1, strip.bottom() - 1, last, UNCOLOURED);
    }

    let border = Rect { y: strip.bottom(), height: 1, ..text };
    let marker = selected
        .and_then(|key| chart::column_of(chart, key, strip.width))
        .map(|column| strip.x + column);
    let mut taken: Vec<_> = marker.map(|x| x..x + 1).into_iter().collect();
    if let Chart::Shapes(shapes) = chart
        && shapes.scale == Scale::LogToFlat
    {
        let x = strip.x + chart::column_at(shapes.isosceles(), strip.width);
        let after = x..x + 7;
        let before = x.saturating_sub(6)..x + 1;
        let is_clear = after.end <= border.right()
            && marker.is_none_or(|marker| marker == x || !after.contains(&marker));
        let (place, label) = if is_clear || before.start < border.x {
            (after, ISOSCELES)
        } else {
            (before, " y = x┊")
        };
        buffer.set_stringn(
            place.start,
            border.y,
            label,
            (border.right() - place.start).into(),
            UNCOLOURED,
        );
        taken.push(place);
    }
    if let Some(x) = marker {
        buffer.set_string(x, border.y, "▲", KEY);
    }
    // The caption goes in the first stretch of the border that is free.
    for caption in captions.iter().map(|caption| format!(" {caption} ")) {
        let len = caption.len() as u16;
        let is_free = |&x: &u16| taken.iter().all(|mark| mark.end < x || x + len < mark.start);
        if let Some(x) = (border.x..border.right().saturating_sub(len)).find(is_free) {
            return buffer.set_string(x, border.y, caption, UNCOLOURED);
        }
    }
}

/// Returns the labels of the two ends, and captions from the longest to the shortest.
fn words(chart: &Chart, layout: &Layout, columns: u16) -> ([String; 2], &'static [&'static str]) {
    match chart {
        Chart::Shapes(shapes) => {
            let ends = if shapes.scale == Scale::LogToFlat {
                ["y > x", "y < x"]
            } else {
                ["y > x", "y = x"]
            };
            let captions: &[&str] = match shapes.data {
                ChartData::Ticks(_) => &[
                    "a bar for each triple, by shape; tall if primitive",
                    "triples by shape; tall if primitive",
                    "triples by shape",
                ],
                ChartData::Density(_) => &["how many triples have each shape", "triples by shape"],
            };
            (ends.map(String::from), captions)
        }
        Chart::Counts(stats) => {
            let end = |n: u64| match n.to_string() {
                digits
                    if digits.len() > GROUPED_FROM && digits.trim_end_matches('0').len() == 1 =>
                {
                    format!("{}e{}", &digits[..1], digits.len() - 1)
                }
                digits if digits.len() > GROUPED_FROM => magnitude(&digits),
                digits => layout.formatter.number(&digits),
            };
            let captions: &[&str] = match stats.numbers.len() {
                _ if stats.counter.condition().is_some() && stats.is_complete() => {
                    &["the most matches of any n under each bar", "matches by n"]
                }
                _ if stats.counter.condition().is_some() => {
                    &["matches by n; incomplete", "incomplete"]
                }
                _ if !stats.is_complete() => &["triples of each n; incomplete", "incomplete"],
                len if len <= columns.into() => &["triples of each n"],
                _ => &["the most triples of any n under each bar", "most triples per bar"],
            };
            ([stats.numbers.first, stats.numbers.last].map(end), captions)
        }
    }
}

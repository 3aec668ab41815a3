//! The pane that explains the selected row, with its picture and the chart.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_lines, draw_sentences};
use super::{chart, picture};
use crate::core::role::Filter;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::phrase;
use crate::text::sentence::Sentence;
use crate::tui::input::action::{Action, PromptKind};
use crate::tui::input::keymap::hint;
use crate::tui::layout::Layout;
use crate::tui::layout::areas::text_area;
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::detail::Detail;
use crate::tui::subject::info::{Scope, SubjectInfo};

/// The narrowest that a picture is drawn.
const MIN_PICTURE: u16 = 14;
const PICTURE_GAP: u16 = 3;
/// The longest number that this pane writes out. A longer one says less than its size does, and the
/// list and `z` have its digits.
const MAX_DIGITS: usize = 24;

/// Draws the pane, with `note` on its top border.
pub fn draw(buffer: &mut Buffer, layout: &Layout, results: &Results, note: Sentence) {
    let area = layout.areas.detail;
    let info = results.info();
    let formatter = layout.formatter;
    if area.is_empty() {
        return;
    }
    let explained = results.detail();
    let is_empty = info.lists[layout.selection.focus].list.seekable_len() == 0;
    let title = match explained {
        Some((place, detail)) => {
            let row = results.row_number(layout.selection, place);
            Sentence::plain(phrase!["Row ", row]).optional(&detail.subtitle)
        }
        None => Sentence::plain(if is_empty { "No row" } else { "" }),
    };
    Border { title, note, ..Border::default() }.draw(buffer, area, formatter);
    let mut text = text_area(area);
    if let Some(chart) = &info.chart {
        chart::draw(
            buffer,
            layout,
            chart,
            explained.and_then(|(_, detail)| detail.on_chart.as_ref()),
        );
        text.height -= layout.areas.chart().height;
    }
    match explained {
        Some((_, detail)) => draw_detail(buffer, text, layout, detail),
        None if is_empty => draw_sentences(buffer, text, &suggestions(info), formatter),
        None => {}
    }
}

fn draw_detail(buffer: &mut Buffer, text: Rect, layout: &Layout, detail: &Detail) {
    let formatter = layout.formatter;
    let width = usize::from(text.width);
    let height = usize::from(text.height);
    let mut sentences = Vec::new();
    for statement in &detail.statements {
        let is_readable =
            !statement.whole.has_number(MAX_DIGITS + 1) && formatter.fits(&statement.whole, width);
        sentences.push(if is_readable { statement.whole.clone() } else { statement.brief.clone() });
    }
    for (heading, measure) in &detail.measures {
        if !is_in_table(layout, heading) && !measure.has_number(MAX_DIGITS + 1) {
            sentences.push(measure.clone());
        }
    }
    sentences.retain(|sentence| !sentence.is_empty());
    sentences.truncate(height);

    // The picture gives way to the words.
    let widest =
        sentences.iter().map(|sentence| formatter.whole(sentence).width()).max().unwrap_or(0);
    let spare = width.saturating_sub(widest + usize::from(PICTURE_GAP)) as u16;
    let picture_width = spare.min(text.width / if text.height > 4 { 2 } else { 3 });
    let area = Rect { x: text.right() - picture_width, width: picture_width, ..text };
    let has_room = picture_width >= MIN_PICTURE && text.height >= 3;
    let is_drawn = has_room
        && detail
            .figure
            .as_ref()
            .is_some_and(|figure| picture::draw(buffer, area, figure, formatter));
    if let Some(proportion) = detail.proportion.as_ref().filter(|_| !is_drawn) {
        if sentences.len() < height {
            sentences.push(proportion.into())
        } else {
            sentences[1] = std::mem::take(&mut sentences[1]).optional_beside(proportion)
        }
    }
    let mut lines: Vec<_> =
        sentences.iter().map(|sentence| formatter.fit(sentence, width)).collect();
    let reason: Vec<_> =
        detail.reason.iter().flat_map(|reason| formatter.wrap(&reason.into(), width)).collect();
    if lines.len() + reason.len() <= height {
        lines.extend(reason);
    }
    draw_lines(
        buffer,
        Rect { width: text.width - if is_drawn { picture_width } else { 0 }, ..text },
        lines,
    );
}

/// Whether the list of triples shows an extra column with this heading.
fn is_in_table(layout: &Layout, heading: &str) -> bool {
    let Some(list) = &layout.lists[Pane::Triples] else { return false };
    list.page.rows[0].extras.iter().take(list.table.extras).any(|cell| cell.heading == heading)
}

/// Returns the keys that might fill an empty list.
fn suggestions(info: &SubjectInfo) -> Vec<Sentence> {
    let mut ways = Vec::new();
    if info.query.condition.is_some() || matches!(info.query.scope, Scope::Range(_, Some(_))) {
        ways.push(hint(&Action::OpenPrompt(PromptKind::Where), "to change the filter"));
    } else if info.n().is_some() {
        ways.push(hint(
            &Action::StepToTriple(Direction::Forward),
            "for the next n that has a triple",
        ));
    }
    ways.push(hint(&Action::Role(Direction::Forward), "for the next role of n"));
    if info.query.filter == Filter::Primitive {
        ways.push(hint(&Action::Primitive, "to see all triples"));
    }
    ways.into_iter().map(|way| Sentence::plain("Press ").and(way)).collect()
}

//! The pane that explains the selected row, with its picture and the map.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_lines, draw_sentences};
use super::{map, picture};
use crate::core::role::Filter;
use crate::core::support::phrase::phrase;
use crate::text::sentence::Sentence;
use crate::tui::input::action::{Action, Direction, Purpose};
use crate::tui::input::keymap::hint;
use crate::tui::layout::Layout;
use crate::tui::layout::areas::text_area;
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::subject::detail::Detail;
use crate::tui::subject::facts::{Facts, Topic};

const LEAST_PICTURE: u16 = 14;
const PICTURE_GAP: u16 = 3;
/// A longer number says less in a sentence than its size does. The list and `z` have its digits.
const MOST_DIGITS: usize = 24;

pub fn draw(buffer: &mut Buffer, layout: &Layout, results: &Results) {
    let area = layout.areas.detail;
    let facts = results.facts();
    let spelling = layout.spelling;
    if area.is_empty() {
        return;
    }
    let explained = results.detail();
    let is_empty = facts.lists[layout.selection.focus].list.reach() == 0;
    let title = match explained {
        Some((place, detail)) => {
            let row = results.row_number(layout.selection, place);
            Sentence::plain(phrase!["Row ", row]).maybe(&detail.subtitle)
        }
        None => Sentence::plain(if is_empty { "No row" } else { "" }),
    };
    Border { title, ..Border::default() }.draw(buffer, area, spelling);
    let mut text = text_area(area);
    if let Some(chart) = &facts.chart {
        map::draw(
            buffer,
            layout,
            chart,
            explained.and_then(|(_, detail)| detail.on_chart.as_ref()),
        );
        text.height -= layout.areas.map().height;
    }
    match explained {
        Some((_, detail)) => draw_detail(buffer, text, layout, detail),
        None if is_empty => draw_sentences(buffer, text, &ways_on(facts), spelling),
        None => {}
    }
}

fn draw_detail(buffer: &mut Buffer, text: Rect, layout: &Layout, detail: &Detail) {
    let spelling = layout.spelling;
    let width = usize::from(text.width);
    let height = usize::from(text.height);
    let mut sentences = Vec::new();
    for statement in &detail.statements {
        let is_readable =
            !statement.whole.has_number(MOST_DIGITS + 1) && spelling.fits(&statement.whole, width);
        sentences.push(if is_readable { statement.whole.clone() } else { statement.brief.clone() });
    }
    for (heading, measure) in &detail.measures {
        if !is_in_table(layout, heading) && !measure.has_number(MOST_DIGITS + 1) {
            sentences.push(measure.clone());
        }
    }
    sentences.retain(|sentence| !sentence.is_empty());
    sentences.truncate(height);

    // The picture gives way to the words.
    let widest =
        sentences.iter().map(|sentence| spelling.whole(sentence).width()).max().unwrap_or(0);
    let spare = width.saturating_sub(widest + usize::from(PICTURE_GAP)) as u16;
    let picture_width = spare.min(text.width / if text.height > 4 { 2 } else { 3 });
    let area = Rect { x: text.right() - picture_width, width: picture_width, ..text };
    let has_room = picture_width >= LEAST_PICTURE && text.height >= 3;
    let is_drawn = has_room
        && detail
            .figure
            .as_ref()
            .is_some_and(|figure| picture::draw(buffer, area, figure, spelling));
    if let Some(proportion) = detail.proportion.as_ref().filter(|_| !is_drawn) {
        if sentences.len() < height {
            sentences.push(proportion.into())
        } else {
            sentences[1] = std::mem::take(&mut sentences[1]).maybe_beside(proportion)
        }
    }
    let mut lines: Vec<_> =
        sentences.iter().map(|sentence| spelling.fit(sentence, width)).collect();
    let reason: Vec<_> =
        detail.reason.iter().flat_map(|reason| spelling.wrap(&reason.into(), width)).collect();
    if lines.len() + reason.len() <= height {
        lines.extend(reason);
    }
    draw_lines(
        buffer,
        Rect { width: text.width - if is_drawn { picture_width } else { 0 }, ..text },
        lines,
    );
}

/// Whether the triples have a side column with this heading.
fn is_in_table(layout: &Layout, heading: &str) -> bool {
    let Some(list) = &layout.lists[Pane::Triples] else { return false };
    list.page.rows[0].sides.iter().take(list.table.sides).any(|cell| cell.heading == heading)
}

/// What might fill an empty list.
fn ways_on(facts: &Facts) -> Vec<Sentence> {
    let mut ways = match facts.question.topic {
        Topic::One(_) => {
            vec![hint(&Action::Hunt(Direction::Forward), "for the next n that has a triple")]
        }
        Topic::Range(_, Some(_)) => {
            vec![hint(&Action::Ask(Purpose::Keep), "to keep other numbers")]
        }
        Topic::Range(_, None) => Vec::new(),
    };
    ways.push(hint(&Action::Role(Direction::Forward), "to change what n is to the triangle"));
    if facts.question.filter == Filter::Primitive {
        ways.push(hint(&Action::Primitive, "to see all triples"));
    }
    ways.into_iter().map(|way| Sentence::plain("Press ").and(way)).collect()
}

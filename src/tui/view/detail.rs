//! What is said of the selected row: one line or, on a high screen, a pane with its picture.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::frame::{Border, draw_lines, draw_sentences};
use crate::text::fit::Formatter;
use crate::text::sentence::Sentence;
use crate::text::statement::Statement;
use crate::tui::layout::areas::text_area;
use crate::tui::layout::{ScreenLayout, picture};
use crate::tui::results::Results;
use crate::tui::subject::detail::Detail;

/// The narrowest that a picture is drawn.
const MIN_PICTURE: u16 = 14;
const PICTURE_GAP: u16 = 3;
/// The longest number that is written out here. A longer one says less than its size does, and the
/// list and `z` have its digits.
const MAX_DIGITS: usize = 24;

pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, results: &Results) {
    let area = layout.areas.detail;
    let formatter = layout.formatter;
    let detail = results.detail(layout.selection.place());
    if !layout.areas.has_detail_pane() {
        let line = area.inner(Margin::new(1, 0));
        let sentence = detail.map(|detail| in_one_line(detail, formatter, line.width.into()));
        return draw_sentences(buffer, line, sentence.as_slice(), formatter);
    }
    Border { title: "Selected row".into(), ..Border::default() }.draw(buffer, area, formatter);
    if let Some(detail) = detail {
        draw_statements(buffer, text_area(area), detail, formatter);
    }
}

/// Returns the version of a statement that can be read in `width`.
fn readable(statement: &Statement, formatter: Formatter, width: usize) -> &Sentence {
    let is_readable =
        !statement.whole.has_number(MAX_DIGITS + 1) && formatter.fits(&statement.whole, width);
    if is_readable { &statement.whole } else { &statement.brief }
}

/// Returns the first statement, and as many of the others as fit beside it.
fn in_one_line(detail: &Detail, formatter: Formatter, width: usize) -> Sentence {
    let mut line = Sentence::default();
    for statement in &detail.statements {
        line = line.optional_beside(readable(statement, formatter, width).clone());
    }
    line
}

fn draw_statements(buffer: &mut Buffer, text: Rect, detail: &Detail, formatter: Formatter) {
    let width = usize::from(text.width);
    let mut sentences: Vec<Sentence> = detail
        .statements
        .iter()
        .map(|statement| readable(statement, formatter, width).clone())
        .collect();
    sentences.retain(|sentence| !sentence.is_empty());
    if sentences.len() > text.height.into() {
        let second = sentences.remove(1);
        sentences[0] = std::mem::take(&mut sentences[0]).optional_beside(second);
    }
    // The picture gives way to the words.
    let widest = sentences.iter().map(|sentence| formatter.whole(sentence).width()).max();
    let spare = width.saturating_sub(widest.unwrap_or(0) + usize::from(PICTURE_GAP)) as u16;
    let picture_width = spare.min(text.width / 3);
    let figure = detail.figure.as_ref().filter(|_| picture_width >= MIN_PICTURE);
    if let Some(lines) =
        figure.and_then(|figure| picture::lines(figure, picture_width, text.height))
    {
        let area = Rect { x: text.right() - picture_width, width: picture_width, ..text };
        draw_lines(buffer, area, lines.into_iter().map(|line| formatter.whole(&line.into())));
    }
    draw_sentences(buffer, text, &sentences, formatter);
}

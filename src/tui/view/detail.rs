//! The pane that explains the selected row, with its picture and the map.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_lines, draw_sentences};
use super::{map, picture};
use crate::core::role::Filter;
use crate::core::row::column::Column;
use crate::text::charset::Charset;
use crate::text::fit::{Line, Spelling};
use crate::text::sentence::Sentence;
use crate::tui::app::{App, Results};
use crate::tui::input::action::{Action, Direction};
use crate::tui::input::keymap::hint;
use crate::tui::layout::areas::{Areas, text_area};
use crate::tui::work::detail::Detail;

const LEAST_PICTURE: u16 = 14;
const PICTURE_GAP: u16 = 3;

pub fn title(results: &Results) -> Option<Sentence> {
    let [row, of] = results.position()?;
    Some(Sentence::plain(format!("Row {row}")).maybe(format!(" {of}")))
}

pub fn draw(buffer: &mut Buffer, areas: &Areas, app: &App, results: &Results) {
    if areas.detail.is_empty() {
        return;
    }
    Border { title: title(results).unwrap_or("No row".into()), ..Border::default() }.draw(
        buffer,
        areas.detail,
        app.charset,
    );
    let (whole, strip, analysis) = (text_area(areas.detail), areas.map(), &results.analysis);
    let text = Rect { height: whole.height - strip.height, ..whole };
    let selected = results.map.as_ref().and_then(|map| Some(map.place(results.detail()?.shape.as_ref()?)));
    if let Some(map) = &results.map {
        map::draw(buffer, strip, whole, map, ["first", "last"], selected);
    }
    let Some(detail) = results.detail() else { return draw_sentences(buffer, text, &ways_on(results), app.charset) };

    // The picture gives way to the words.
    let mut sentences = sentences(detail, text.height);
    let spelling = Spelling::for_pane(app.charset, &sentences, text.width.into());
    let widest = sentences.iter().map(|sentence| spelling.whole(sentence).width()).max().unwrap_or(0);
    let spare = usize::from(text.width).saturating_sub(widest + usize::from(PICTURE_GAP)) as u16;
    let width = spare.min(text.width / if text.height > 4 { 2 } else { 3 });
    let area = Rect { x: text.right() - width, width, ..text };
    let is_on_circle = analysis.lists.triples.constant == Some(Column::Z) && detail.figure.squares.is_none();
    let is_drawn = match results.map.as_ref().zip(selected) {
        _ if width < LEAST_PICTURE || text.height < 3 => false,
        Some((map, selected)) if is_on_circle && text.height >= picture::CIRCLE_FROM => {
            picture::circle(buffer, area, map, selected);
            true
        }
        _ => picture::draw(buffer, area, &detail.figure, app.charset),
    };
    if let Some(proportion) = detail.proportion.as_ref().filter(|_| !is_drawn) {
        match sentences.len() < text.height.into() {
            true => sentences.push(proportion.into()),
            false => sentences[1] = std::mem::take(&mut sentences[1]).maybe_beside(proportion),
        }
    }
    let text = Rect { width: text.width - if is_drawn { width } else { 0 }, ..text };
    draw_lines(buffer, text, lines(&sentences, text, app.charset));
}

/// What might fill an empty list.
fn ways_on(results: &Results) -> Vec<Sentence> {
    let ways = [
        Some((Action::Hunt(Direction::Forward), "goes to the next n that has a triple in this role")),
        Some((Action::Role(Direction::Forward), "takes n in the next role")),
        (results.analysis.question.filter == Filter::Primitive).then_some((Action::Primitive, "shows all triples")),
    ];
    ways.into_iter()
        .flatten()
        .filter(|_| results.viewport.is_some())
        .map(|(action, word)| hint(&action, word))
        .collect()
}

/// A sentence for each line. The statements of a group get a line each while there are lines to spare.
fn sentences(detail: &Detail, height: u16) -> Vec<Sentence> {
    let groups = &detail.explanation.0;
    let mut spare = usize::from(height).saturating_sub(groups.len() + 1);
    let mut sentences = Vec::new();
    for group in groups.iter().take(height.into()) {
        match spare.checked_sub(group.len() - 1) {
            Some(left) => {
                spare = left;
                sentences.extend_from_slice(group);
            }
            None => sentences.push(group.iter().cloned().fold(Sentence::default(), Sentence::maybe_beside)),
        }
    }
    sentences
}

/// Spare lines let a long sentence run on, whole.
fn lines(sentences: &[Sentence], area: Rect, charset: Charset) -> Vec<Line> {
    let (width, mut spare) = (usize::from(area.width), usize::from(area.height).saturating_sub(sentences.len()));
    let spelling = Spelling::for_pane(charset, sentences, width);
    let mut lines = Vec::new();
    for sentence in sentences {
        let wrapped = (spelling.whole(sentence).width() <= width * (spare + 1)).then(|| spelling.wrap(sentence, width));
        let own =
            wrapped.filter(|wrapped| wrapped.len() <= spare + 1).unwrap_or_else(|| vec![spelling.fit(sentence, width)]);
        spare -= own.len() - 1;
        lines.extend(own);
    }
    lines
}

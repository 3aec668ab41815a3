//! The text that `z` shows: how each count comes about, and everything that the panes may have had to
//! leave out.

use crate::core::support::phrase::{phrase, whole_count};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::{Section, named, of_extremes};
use crate::tui::layout::picture;
use crate::tui::pane::PerPane;
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::headline;

/// The largest that the picture of the selected row is drawn.
const PICTURE_WIDTH: u16 = 44;
const PICTURE_HEIGHT: u16 = 8;

/// Returns its paragraphs. It has a picture only if it is given a `width` for one.
pub fn sentences(results: &Results, selection: &Selection, width: Option<u16>) -> Vec<Sentence> {
    let subject = results.subject();
    let mut sections = subject.summary.sections.clone();
    sections.extend(
        subject
            .tables
            .extremes
            .as_ref()
            .map(|ends| of_extremes(subject.query().role, ends.each_ref())),
    );
    if !subject.query().is_plain() {
        let [whole, ..] =
            headline::wordings(subject, PerPane::new(|pane| selection.cursors[pane].is_reversed));
        let mut listed = Section::new(phrase!["What is listed"], subject.warnings());
        listed.paragraphs.insert(
            0,
            Sentence::plain(if subject.n().is_some() { "n is " } else { "" }).and(whole).and("."),
        );
        sections.push(listed);
    }
    let place = selection.place();
    if let Some(detail) = results.detail(place) {
        let row = whole_count(results.row_number(selection, place));
        let mut paragraphs: Vec<Sentence> =
            detail.values.iter().map(|(column, digits)| named(column.name(), digits)).collect();
        paragraphs.extend(detail.statements.iter().map(|statement| statement.whole.clone()));
        paragraphs.extend(detail.appendix.iter().cloned());
        paragraphs.extend(detail.proportion.iter().map(Sentence::from));
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        if let Some((figure, width)) = detail.figure.as_ref().zip(width) {
            let lines = picture::lines(figure, width.min(PICTURE_WIDTH), PICTURE_HEIGHT)
                .unwrap_or_default();
            paragraphs
                .extend(lines.into_iter().filter(|line| !line.is_empty()).map(Sentence::from));
        }
        sections.push(Section { heading: phrase!["Row ", row, detail.subtitle], paragraphs });
    }
    let mut sentences = Vec::new();
    for Section { heading, paragraphs } in sections {
        if !sentences.is_empty() {
            sentences.push(Sentence::default());
        }
        sentences.push(Sentence::toned(Tone::Strong, heading));
        sentences.extend(paragraphs);
    }
    sentences
}

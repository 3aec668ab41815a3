//! The text that `z` shows: the reason, the counts, and everything that the panes may have had to
//! cut.

use crate::core::support::phrase::phrase;
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::named;
use crate::tui::results::Results;
use crate::tui::selection::Selection;

pub fn sentences(results: &Results, selection: &Selection) -> Vec<Sentence> {
    let summary = &results.info().summary;
    let mut sections = vec![
        vec![Sentence::plain(&summary.reason)],
        summary.counts.clone(),
        summary.background.clone(),
    ];
    if let Some((place, detail)) = results.detail() {
        let row = results.row_number(selection, place);
        let mut of_row = vec![Sentence::toned(Tone::Strong, phrase!["Row ", row, detail.subtitle])];
        of_row.extend(detail.values.iter().map(|(column, digits)| named(column.name(), digits)));
        of_row.extend(detail.statements.iter().map(|statement| statement.whole.clone()));
        of_row.extend(detail.appendix.iter().cloned());
        of_row.extend(detail.measures.iter().map(|(_, measure)| measure.clone()));
        of_row.extend(detail.reason.iter().chain(&detail.proportion).map(Sentence::from));
        sections.push(of_row);
    }
    sections.push(summary.appendix.clone());
    sections.retain(|section| !section.is_empty());
    sections.join(&Sentence::default())
}

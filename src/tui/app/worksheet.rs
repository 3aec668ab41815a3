//! Everything that the panes may have had to cut or leave out, a statement to a line.

use std::sync::Arc;

use super::results::Results;
use crate::core::support::phrase::{Piece, phrase};
use crate::text::charset::Charset;
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::LONG_FROM;

/// For the screen, where the row is what was asked for.
pub fn sentences(results: &Results) -> Vec<Sentence> {
    let mut sections = vec![of_row(results), of_n(results)];
    sections.retain(|section| !section.is_empty());
    sections.join(&Sentence::default())
}

/// For the clipboard, in the order of a worked example.
pub fn plain_text(results: &Results, charset: Charset) -> String {
    let mut sentences = of_n(results);
    if let Some(position) = results.position() {
        sentences.extend([Sentence::default(), format!("Row {}", position.join(" ").replace(',', "")).into()]);
        sentences.extend(of_row(results));
    }
    sentences.iter().map(|sentence| Spelling::ungrouped(charset).whole(sentence).text() + "\n").collect()
}

fn of_n(results: &Results) -> Vec<Sentence> {
    let (analysis, summary) = (&results.analysis, &results.analysis.summary);
    let mut sentences = vec![named("n", &analysis.digits), Sentence::toned(Tone::Strong, &summary.factors)];
    if analysis.question.n.powers().iter().any(|power| power.is_probable_prime()) {
        sentences.push("a factor above 2⁶⁴ is a probable prime (Baillie-PSW)".into());
    }
    if !analysis.is_complete() {
        sentences.push(Sentence::toned(Tone::Warning, "incomplete: a factor in brackets is not yet split into primes"));
    }
    sentences.extend([phrase!["with n as ", analysis.question.role.about().noun, ":"].into(), summary.method()]);
    sentences.extend(summary.whole_counts());
    sentences.extend(results.extremes.iter().chain(&summary.remark).map(Sentence::from));
    sentences.retain(|sentence| !sentence.is_empty());
    sentences
}

fn of_row(results: &Results) -> Vec<Sentence> {
    let Some(detail) = results.detail() else { return Vec::new() };
    let values = detail.values.iter().map(|(column, digits)| named(column.name(), digits));
    values.chain(detail.explanation.0.concat()).chain(detail.proportion.iter().map(Sentence::from)).collect()
}

fn named(name: &str, digits: &Arc<str>) -> Sentence {
    let size = if digits.len() >= LONG_FROM { format!(" ({} digits)", digits.len()) } else { String::new() };
    Sentence::toned(Tone::Key, name).and(phrase![size, " = ", Piece::Number(Arc::clone(digits))])
}

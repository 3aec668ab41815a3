//! The Factorization pane.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_sentences};
use crate::core::factor::factorization::Power;
use crate::core::support::phrase::phrase;
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::{LONG_FROM, unfactored_part};
use crate::tui::app::{App, Results};
use crate::tui::layout::areas::text_area;

const BAR_CELLS: usize = 10;

pub fn draw(buffer: &mut Buffer, area: Rect, app: &App, results: &Results) {
    let (analysis, text) = (&results.analysis, text_area(area));
    let (n, summary) = (&analysis.question.n, &analysis.summary);
    let mut title = Sentence::plain("Factorization");
    if app.is_stale(results) {
        title = title.and(phrase![" of n = ", analysis.n()]).maybe(", the last result");
    } else if analysis.digits.len() >= LONG_FROM {
        title = title.maybe(phrase![" of ", analysis.n()]);
    }
    let label = match n.powers().iter().any(Power::is_probable_prime) {
        _ if !n.is_complete() => progress(app, results),
        true => Sentence::toned(Tone::Probable, "underlined").and(": probable prime").maybe(" (Baillie-PSW)"),
        false => Sentence::default(),
    };
    Border { title, label, ..Border::default() }.draw(buffer, area, app.charset);

    let factors = Sentence::toned(Tone::Strong, &summary.factors);
    let mut sentences = match (text.height, &summary.method[..]) {
        (..=3, [first, rest @ ..]) => vec![rest.iter().fold(factors.maybe_beside(first), Sentence::maybe)],
        (..=3, []) => vec![factors],
        _ => vec![factors, summary.method()],
    };
    sentences.push(summary.counts());
    let facts = results.extremes.iter().chain(&summary.remark);
    sentences.push(facts.fold(Sentence::default(), |line, fact| match line.is_empty() {
        true => line.maybe(fact),
        false => line.maybe_beside(fact),
    }));
    sentences.truncate(text.height.into());
    draw_sentences(buffer, text, &sentences, app.charset);
}

fn progress(app: &App, results: &Results) -> Sentence {
    let (factoring, n) = (&app.factoring, &results.analysis.question.n);
    let (kind, digits) = unfactored_part(n);
    let seconds = format!("{}.{} s", factoring.elapsed.as_secs(), factoring.elapsed.subsec_millis() / 100);
    let left = Sentence::default().maybe(format!("{kind} of ")).and(digits);
    let outcome = |why: &str| left.clone().and(Sentence::toned(Tone::Warning, why)).maybe(format!(" after {seconds}"));
    match &factoring.progress {
        _ if n.n() != app.entry.n.value() => left,
        Some(progress) => {
            let done = BAR_CELLS * progress.percent as usize / 100;
            let bar = format!(" {}{}", "█".repeat(done), "░".repeat(BAR_CELLS - done));
            left.and(format!(" · {} · {seconds} {:3}%", progress.stage, progress.percent)).maybe(bar)
        }
        None if factoring.is_running() || !app.browser.is_settled() => left,
        None if factoring.was_stopped() => outcome(": stopped"),
        None => outcome(": the methods ran out"),
    }
}

//! The pane about the whole of what is explored: n's factorization, or a range's totals.

use ratatui::buffer::Buffer;

use super::frame::{Border, draw_sentences};
use crate::core::factor::factorization::Factorization;
use crate::core::support::phrase::phrase;
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::unfactored_part;
use crate::tui::app::App;
use crate::tui::layout::ScreenLayout;
use crate::tui::layout::areas::text_area;
use crate::tui::results::Results;

const BAR_CELLS: usize = 10;

pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, app: &App, results: &Results) {
    let subject = results.subject();
    let text = text_area(layout.areas.summary);
    let summary = &subject.summary;
    let mut border = Border { title: summary.title.clone(), ..Border::default() };
    if app.is_stale(results) {
        border.title = Sentence::plain("Last result").optional(phrase![", for ", subject.name()]);
    }
    border.label = match subject.n() {
        Some(n) if !n.is_complete() => progress(app, n, app.is_stale(results)),
        _ => summary.label.clone(),
    };
    border.draw(buffer, layout.areas.summary, layout.formatter);
    draw_sentences(buffer, text, &summary.lines, layout.formatter);
}

/// Says what is left to factor, and how the work on it stands.
fn progress(app: &App, n: &Factorization, is_stale: bool) -> Sentence {
    let factoring = &app.factoring;
    let (kind, digits) = unfactored_part(n);
    let seconds =
        format!("{}.{} s", factoring.elapsed.as_secs(), factoring.elapsed.subsec_millis() / 100);
    let left = Sentence::default().optional(format!("{kind} of ")).and(digits);
    let outcome = |why: &str| {
        left.clone().and(Sentence::toned(Tone::Warning, why)).optional(format!(" after {seconds}"))
    };
    match &factoring.progress {
        _ if is_stale => left,
        Some(progress) => {
            let done = BAR_CELLS * progress.percent as usize / 100;
            let bar = format!(" {}{}", "█".repeat(done), "░".repeat(BAR_CELLS - done));
            left.and(format!(" · {} · {seconds} {:3}%", progress.stage, progress.percent))
                .optional(bar)
        }
        None if factoring.is_running() || app.browser.current().is_none() => left,
        None if factoring.was_stopped() => outcome(": stopped"),
        None => outcome(": the methods ran out"),
    }
}

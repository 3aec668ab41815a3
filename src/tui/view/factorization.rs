//! The Factorization pane.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, text_area};
use crate::core::factor::factorization::Power;
use crate::tui::app::{App, Scene};
use crate::tui::phrase::{Phrase, words};
use crate::tui::theme::{DRAWING, PROBABLE, WARNING};

const LEAST_BAR: usize = 6;

pub fn draw(buffer: &mut Buffer, area: Rect, app: &App, scene: &Scene) {
    let (subject, text) = (&scene.subject, text_area(area));
    let mut title = Phrase::text("Factorization");
    if app.is_stale(scene) {
        title = title.and(" of n = {}", &[&subject.n()]).aside(", the last result", &[]);
    } else if subject.is_named() {
        title = title.and(" of {}", &[&subject.n()]);
    }
    let mut label = Phrase::default();
    if subject.factorization.powers().iter().any(Power::is_probable_prime) {
        label = label.styled(PROBABLE, "underlined", &[]).and(": probable prime", &[]).aside(" (Baillie-PSW)", &[]);
    }
    Border { title: &title, label: &label, is_focused: false }.render(area, buffer);

    let (summary, width) = (&subject.summary, usize::from(text.width));
    let mut lines = match text.height {
        ..=3 => vec![summary.factors.beside(&summary.method).fit(width)],
        _ => vec![summary.factors.fit(width), summary.method.fit(width)],
    };
    lines.push(summary.counts.fit(width));
    lines.push(match &summary.unfactored {
        None => scene.extremes.beside(&summary.euclid).fit(width),
        Some(left) => progress(app, scene, left, width),
    });
    draw_lines(buffer, text, lines);
}

fn progress(app: &App, scene: &Scene, left: &Phrase, width: usize) -> Line<'static> {
    let factoring = &app.factoring;
    let seconds = words(format!("{}.{} s", factoring.elapsed.as_secs(), factoring.elapsed.subsec_millis() / 100));
    let outcome = |why: &str| left.clone().styled(WARNING, why, &[]).aside(" after {}", &[&seconds]).fit(width);
    match &factoring.progress {
        _ if scene.subject.factorization.n() != app.entry.n.value() => left.fit(width),
        Some(progress) => {
            let [stage, percent] = [progress.stage.to_string(), format!("{:3}%", progress.percent)].map(words);
            let text = left.clone().and(" · {} · {} {} ", &[&stage, &seconds, &percent]);
            let mut line = text.fit(width.saturating_sub(LEAST_BAR));
            let room = width - line.width();
            let done = room * progress.percent as usize / 100;
            line.push_span(Span::styled("█".repeat(done) + &"░".repeat(room - done), DRAWING));
            line
        }
        None if factoring.is_running() || !app.browser.is_settled() => left.fit(width),
        None if factoring.was_stopped() => outcome(": stopped"),
        None => outcome(": the methods ran out"),
    }
}

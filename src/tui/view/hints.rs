//! The last line: what is going on, and the keys that are of most use now.

use crate::core::engine::Outcome;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{counted, whole_count};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, OverlayKind, Typing};
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::input::keymap::{bindings, hint};
use crate::tui::layout::ScreenLayout;
use crate::tui::pane::Pane;

/// The space between two hints.
const GAP: &str = "  ";

pub fn line(app: &App, layout: &ScreenLayout, width: usize) -> Sentence {
    if let Some((status, escape)) = status(app) {
        return status.optional_beside(hint(&Action::Escape, escape));
    }
    if app.entry.typing == Typing::Question {
        let faint = |words: &str| Sentence::toned(Tone::Faint, words);
        return hint(&Action::Enter, "done")
            .optional_beside(Sentence::plain("↑").and(faint(" earlier")))
            .optional_beside(faint(match app.query.two_squares() {
                Some(_) => "the unknowns are whole numbers from 1",
                None => "a and b are the legs, and c is the hypotenuse",
            }));
    }
    let mut hints = timely_hints(app, layout);
    let mut ranked: Vec<_> =
        bindings().filter_map(|binding| Some((binding.footer?, &binding.keys[0].1))).collect();
    ranked.sort_by_key(|&((rank, _), _)| rank);
    let key = |hint: &Sentence| layout.formatter.whole(hint).0.first().cloned();
    for ((_, word), action) in ranked {
        let hint = hint(action, word);
        let is_refused = match action {
            Action::Role(_) | Action::Focus(_) => app.query.only_list().is_some(),
            Action::Primitive => app.query.two_squares().is_some(),
            _ => false,
        };
        if !is_refused && hints.iter().all(|other| key(other) != key(&hint)) {
            hints.push(hint);
        }
    }
    let end = Sentence::plain(GAP)
        .and(hint(&Action::Help, "help"))
        .and(GAP)
        .and(hint(&Action::Quit, "quit"));
    let mut hints = hints.into_iter();
    let mut line = hints.next().unwrap_or_default();
    for hint in hints {
        line = line.optional(Sentence::plain(GAP).and(hint));
    }
    // The help and the way out give way only to what is going on.
    layout
        .formatter
        .shortened(&line, width.saturating_sub(layout.formatter.whole(&end).width()))
        .optional(end)
}

/// Says what the user is in the middle of or waiting for, and what `Esc` does to that.
fn status(app: &App) -> Option<(Sentence, &'static str)> {
    let browser = &app.browser;
    let scroll = hint(&Action::Move(Motion::Row, Direction::Forward), "scroll");
    let selection = browser.selection();
    let several = browser
        .results()
        .and_then(|results| selection.several_rows(results.extent(selection.focus, 1)));
    let is_waiting = app.input_queue.is_waiting() || browser.is_goal_postponed();
    let waiting_for = |work: Sentence| Sentence::default().optional("Keys are waiting. ").and(work);
    Some(match (several, app.overlay.as_ref().map(|overlay| &overlay.kind)) {
        _ if app.copying.is_busy() => (app.copying.progress()?.into(), "stop"),
        (_, Some(OverlayKind::Explanation)) => {
            (scroll.beside(hint(&Action::CopyRows, "copy as text")), "close")
        }
        (_, Some(_)) => (scroll, "close"),
        _ if app.search.is_busy() => (app.search.progress()?, "stop"),
        _ if browser.loading_progress().is_some() => (browser.loading_progress()?, "stop"),
        _ if app.plotting.current().is_none() && app.plotting.progress().is_some() => {
            (app.plotting.progress()?.into(), "stop")
        }
        _ if is_waiting && app.factoring.is_running() => {
            (waiting_for("Factoring…".into()), "cancel")
        }
        _ if is_waiting => (waiting_for(browser.counting_progress().unwrap_or_default()), "cancel"),
        (Some(rows), _) => {
            let rows = counted(&(rows.end() - rows.start() + 1).into(), "row");
            let line = Sentence::plain(rows)
                .and(" selected")
                .optional_beside(hint(&Action::CopyRows, "copy"));
            (line, "cancel")
        }
        (None, _) => return None,
    })
}

/// Returns what goes on meanwhile or what can be typed, and the keys that the state calls for.
fn timely_hints(app: &App, layout: &ScreenLayout) -> Vec<Sentence> {
    let is_plot = app.plotting.is_shown;
    let stop = hint(&Action::Escape, if is_plot { "lists" } else { "stop" });
    let mut hints = match app.browser.counting_progress() {
        _ if app.factoring.is_running() => vec![Sentence::plain("Factoring…"), stop],
        Some(progress) => vec![progress, stop],
        _ if !app.entry.is_good() => vec![hint(&Action::Escape, "back to the last result")],
        _ if !app.entry.is_confirmed() => vec![hint(&Action::Enter, "confirm n")],
        _ if is_plot => vec![stop],
        _ => vec![
            hint(&Action::Ask(String::new()), "question"),
            Sentence::plain("0-9").and(Sentence::toned(Tone::Faint, " new n")),
        ],
    };
    if is_plot {
        hints.push(hint(&Action::Move(Motion::Row, Direction::Forward), "row"));
        hints.push(hint(&Action::CopyList, "copy SVG"));
        hints.push(hint(&Action::OpenPrompt(PromptKind::Save), "save"));
    } else if app.entry.is_range() {
        // "The triples up to 100" are those of the hypotenuses.
        if !app.query.role.metadata().is_x_shorter() && app.query.is_plain() {
            hints.push(hint(&Action::OtherSide, "each triangle once"));
        }
        hints.push(hint(&Action::Plot, "plot"));
    }
    let marks = app.marks.marked().len();
    if marks > 0 {
        hints.push(hint(&Action::CopyRows, &format!("copy {} marked", whole_count(marks))));
        hints.push(hint(&Action::ClearMarks, "clear"));
    }
    if app.copying.is_recent() && !is_plot {
        hints.push(hint(&Action::Format, "next format"));
        hints.push(hint(&Action::CopyList, "copy all"));
    }
    let Some(subject) = layout.results.map(|results| results.subject()) else { return hints };
    let lacks_total =
        Pane::ALL.iter().any(|&pane| matches!(subject.table(pane).total, Some(Outcome::Pending)));
    if subject.tables.figures.unasked_scan.is_some() {
        hints.push(hint(&Action::Scan, "scan"));
    } else if app.browser.is_stopped() && (subject.tables.is_unfinished() || lacks_total) {
        hints.push(hint(&Action::Scan, "resume"));
    }
    if subject.n().is_some()
        && subject.query().question.is_none()
        && subject.tables.triples.list.seekable_len() == 0
        && !subject.tables.is_unfinished()
    {
        hints.push(hint(&Action::StepToTriple(Direction::Forward), "next n with a triple"));
    }
    let next = Direction::Forward.cycle(&Pane::ALL, layout.selection.focus);
    if layout.areas.lists[next].is_empty() && !subject.table(next).is_absent {
        hints
            .push(hint(&Action::Focus(Direction::Forward), subject.table(next).list.kind.plural()));
    }
    hints
}

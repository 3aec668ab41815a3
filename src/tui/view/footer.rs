//! The bottom line: a prompt, a message or the keys. A long message grows upward.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Clear, Widget};

use super::field::draw_field;
use super::frame::draw_lines;
use super::theme::{KEY, STRONG};
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{counted, phrase};
use crate::text::fit::Formatter;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, Overlay, OverlayKind, ParsedText, Prompt, argument};
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::input::keymap::{BINDINGS, hint};
use crate::tui::layout::Layout;
use crate::tui::subject::info::Command;

/// The width of the longest proof that sides are no triple, with each of its six numbers cut as
/// short as can be.
const MIN_ARITHMETIC_WIDTH: usize = 100;

/// Returns where the cursor is, if it is here.
pub fn draw(buffer: &mut Buffer, layout: &Layout, app: &App) -> Option<Position> {
    let area = layout.areas.footer;
    let formatter = layout.formatter;
    let text = area.inner(Margin::new(1, 0));
    let width = usize::from(text.width);
    let notice = app.notice.clone().or_else(|| filter_examples(app));
    if let Some(notice) = notice.or_else(|| about_the_text(app, formatter, width)) {
        let lines = formatter.wrap(&notice, width);
        let bottom = area.bottom() - u16::from(app.prompt.is_some());
        let height = lines.len().min(usize::from(bottom) - 1) as u16;
        Clear.render(Rect { y: bottom - height, height, ..area }, buffer);
        draw_lines(buffer, Rect { y: bottom - height, height, ..text }, lines);
    } else if app.prompt.is_none() {
        let sentence = status(app).unwrap_or_else(|| hints(app, layout, width));
        draw_lines(buffer, text, [formatter.fit(&sentence, width)]);
    }
    let Prompt { kind, editor } = app.prompt.as_ref()?;
    let lead = formatter.fit(&prompt_text(app, *kind).and(": "), width - 10);
    Some(draw_field(buffer, text, Span::styled(lead.text(), KEY), editor, STRONG, None))
}

/// Returns the question that a prompt asks.
fn prompt_text(app: &App, kind: PromptKind) -> Sentence {
    let metadata = app.settings.role.metadata();
    let of_pairs = app.is_focus_on_pairs();
    let is_range = app.entry.is_range();
    let (verb, explanation) = match kind {
        PromptKind::GoTo if is_range => {
            ("Go to", " a row, 50%, an n as in n=65, or an angle as in 60deg".to_owned())
        }
        PromptKind::GoTo => {
            ("Go to", " a row, 50%, a value as in y=500, or an angle as in 30deg".to_owned())
        }
        PromptKind::Least if of_pairs => {
            ("Least n", format!(" that is k² {} l² in this many ways", metadata.squares.sign()))
        }
        PromptKind::Least => {
            ("Least n", format!(" that is {} of this many triangles", metadata.noun))
        }
        PromptKind::Where => ("Filter", String::new()),
    };
    Sentence::plain(verb).optional(explanation)
}

/// Returns an example of each kind of answer, if the filter's prompt is open.
fn filter_examples(app: &App) -> Option<Sentence> {
    app.prompt.as_ref().filter(|prompt| prompt.kind == PromptKind::Where)?;
    let example = |text: &str| Sentence::toned(Tone::Accent, text);
    let mut line = Sentence::plain("Keep the triples with ").and(example("y - x = 1"));
    line = if app.entry.is_range() {
        let noun = if app.is_focus_on_pairs() { "pairs" } else { "triples" };
        line.and(format!(", or the n with this many {noun}: "))
            .and(example("2, 2..5, most, record"))
    } else {
        line.and(", or ").and(example("prime(z) and x < y"))
    };
    Some(line.and(". Empty clears it."))
}

/// Returns what the top line has no room to say about the text.
fn about_the_text(app: &App, formatter: Formatter, width: usize) -> Option<Sentence> {
    match &app.entry.parsed {
        _ if app.prompt.is_some() || app.overlay.is_some() => None,
        ParsedText::NoTriple { arithmetic, tip } => {
            // Its numbers are cut so that it takes about two lines at most.
            let fitted =
                formatter.fit(&arithmetic.into(), (width * 3 / 2).max(MIN_ARITHMETIC_WIDTH));
            Some(Sentence::toned(Tone::Warning, "No triple: ").and(fitted.text()).and(tip))
        }
        ParsedText::LongRange => {
            let range = argument(&app.entry.editor.text)
                .filter(|range| range.len() < width)
                .unwrap_or("A..B".into());
            let Command { name, flags, .. } =
                Command::new("triples", app.settings.role, app.settings.filter);
            Some(format!("For this range, run: cathetus {name} {range}{flags}").into())
        }
        _ => None,
    }
}

fn with_percent(work: &str, percent: Option<u64>) -> Sentence {
    match percent {
        Some(percent @ 1..) => format!("{work}… {percent}%").into(),
        _ => format!("{work}…").into(),
    }
}

/// Says what the user is in the middle of, or waiting for, with the keys that bear on it.
fn status(app: &App) -> Option<Sentence> {
    let browser = &app.browser;
    let scroll = hint(&Action::Move(Motion::Row, Direction::Forward), "scroll");
    let selection = browser.selection();
    let several = browser
        .results()
        .and_then(|results| selection.several_rows(results.extent(selection.focus, 1)));
    let is_waiting = app.input_queue.is_waiting() || browser.is_goal_postponed();
    let (text, escape) = match (several, &app.overlay) {
        _ if app.copying.is_busy() => ("Copying…".into(), "stop"),
        (_, Some(Overlay { kind: OverlayKind::Explanation, .. })) => {
            (scroll.beside(hint(&Action::CopyRows, "copy as text")), "close")
        }
        (_, Some(_)) => (scroll, "close"),
        _ if app.search.is_busy() => ("Looking for that n…".into(), "stop"),
        _ if browser.loading_progress().is_some() => {
            (with_percent("Working", browser.loading_progress()), "stop")
        }
        _ if is_waiting && app.factoring.is_running() => ("Factoring n first…".into(), "cancel"),
        _ if is_waiting => {
            (with_percent("Counting the rows first", browser.counting_progress()), "cancel")
        }
        (Some(rows), _) => {
            let rows = counted(&(rows.end() - rows.start() + 1).into(), "row");
            (Sentence::plain(rows).and(" selected"), "cancel")
        }
        (None, _) => return None,
    };
    Some(Sentence::beside(text, hint(&Action::Escape, escape)))
}

/// Says what goes on meanwhile or what can be typed, and then gives as many of the keymap's hints
/// as fit, by rank.
fn hints(app: &App, layout: &Layout, width: usize) -> Sentence {
    let formatter = layout.formatter;
    let stop = hint(&Action::Escape, "stop");
    let first = match app.browser.counting_progress() {
        _ if app.factoring.is_running() => Sentence::plain("Factoring…  ").and(stop),
        percent @ Some(_) => with_percent("Counting", percent).and("  ").and(stop),
        _ if !app.entry.is_good() => hint(&Action::Escape, "back to the last n"),
        _ if !app.entry.is_confirmed => hint(&Action::Enter, "confirm n"),
        _ => Sentence::toned(Tone::Key, "0-9").and(" new n"),
    };
    let mut ranked = Vec::new();
    for binding in BINDINGS {
        let action = &binding.keys[0].1;
        let is_told_otherwise = !app.entry.is_confirmed && *action == Action::Enter;
        if let Some((rank, word)) = binding.footer.filter(|_| !is_told_otherwise) {
            ranked.push((rank, hint(action, word)));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let (always, others): (Vec<_>, Vec<_>) = ranked.into_iter().partition(|&(rank, _)| rank == 0);
    let end =
        always.into_iter().fold(Sentence::default(), |end, (_, hint)| end.and("  ").and(hint));
    let mut line = first;
    // The pane of the selected row has these on its border, if the screen has room for it.
    if layout.areas.detail.is_empty() {
        line = line.and("  ").and(copy_keys(app));
    }
    for (_, hint) in others {
        let longer = line.clone().and("  ").and(hint);
        if formatter.whole(&longer.clone().and(end.clone())).width() > width {
            break;
        }
        line = longer;
    }
    line.and(end)
}

/// Returns the keys for copying, with the current format, and the number of marks if there are any.
pub fn copy_keys(app: &App) -> Sentence {
    let format = hint(&Action::Format, &format!("format: {}", app.copying.format.title()));
    let whole_list = hint(&Action::CopyList, "copy all");
    match app.marks.triples().len() as u64 {
        0 => hint(&Action::CopyRows, "copy")
            .optional_beside(whole_list)
            .optional_beside(format)
            .optional_beside(hint(&Action::Mark, "mark")),
        count => Sentence::toned(Tone::Accent, phrase![count, " marked"])
            .optional_beside(hint(&Action::CopyRows, "copy marked"))
            .optional_beside(hint(&Action::ClearMarks, "clear"))
            .optional_beside(format)
            .optional_beside(whole_list),
    }
}

//! The bottom line: a prompt, a message or the keys. A long message grows upward.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Clear, Widget};

use super::field::draw_field;
use super::frame::draw_lines;
use super::theme::KEY;
use crate::core::expression::Cause;
use crate::core::role;
use crate::core::support::phrase::grouped;
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, Overlay, Prompt, Purpose, Reading, Topic, argument};
use crate::tui::input::action::{Action, Direction, Motion};
use crate::tui::input::keymap::{BINDINGS, hint};

/// Room for the longest verdict, with each of its six numbers cut as short as can be.
const LEAST_ARITHMETIC_WIDTH: usize = 100;

/// Returns where the cursor is, if it is here.
pub fn draw(buffer: &mut Buffer, area: Rect, app: &App) -> Option<Position> {
    let (text, spelling) = (area.inner(Margin::new(1, 0)), Spelling::ungrouped(app.charset));
    let width = usize::from(text.width);
    if let Some(notice) = app.notice.clone().or_else(|| why_no_triple(app, spelling, width)) {
        let (lines, bottom) = (spelling.wrap(&notice, width), area.bottom() - u16::from(app.prompt.is_some()));
        let height = lines.len().min(usize::from(bottom) - 1) as u16;
        Clear.render(Rect { y: bottom - height, height, ..area }, buffer);
        draw_lines(buffer, Rect { y: bottom - height, height, ..text }, lines);
    } else if app.prompt.is_none() {
        let sentence = range_command(app).or_else(|| state(app)).unwrap_or_else(|| hints(spelling, width));
        draw_lines(buffer, text, [spelling.fit(&sentence, width)]);
    }
    let Prompt { purpose, editor } = app.prompt.as_ref()?;
    let (verb, explanation) = match purpose {
        Purpose::GoTo => ("Go to", " a row, 50%, y=n or angle=30".to_owned()),
        Purpose::LeastWithTriples(role) => {
            ("Least n", format!(" that is {} of this many triangles", role.about().noun))
        }
        Purpose::LeastWithPairs(squares) => ("Least n", format!(" that is k² {} l² in this many ways", squares.sign())),
    };
    let lead = spelling.fit(&Sentence::plain(verb).maybe(explanation).and(": "), width - 10);
    Some(draw_field(buffer, text, Span::styled(lead.text(), KEY), editor, None))
}

/// The arithmetic, with its numbers cut so that it takes about two lines at most.
fn why_no_triple(app: &App, spelling: Spelling, width: usize) -> Option<Sentence> {
    let (Reading::NoTriple(arithmetic), None, None) = (&app.entry.reading, &app.prompt, &app.overlay) else {
        return None;
    };
    let fitted = spelling.fit(&arithmetic.into(), (width * 3 / 2).max(LEAST_ARITHMETIC_WIDTH));
    Some(Sentence::toned(Tone::Warning, "No triple: ").and(fitted.text()))
}

/// The explorer has one n at a time, and a command has ranges.
fn range_command(app: &App) -> Option<Sentence> {
    let is_range = matches!(&app.entry.reading, Reading::Error(error) if error.cause == Cause::Range);
    let range = is_range
        .then(|| argument(&app.entry.editor.text).filter(|range| !range.ends_with('.')).unwrap_or("A..B".into()))?;
    let settings = &app.browser.settings;
    let flag =
        if settings.role == role::DEFAULT { String::new() } else { format!(" --{}", settings.role.about().flag) };
    let command = format!("cathetus triples {range}{flag}{}", settings.filter.choose(["", " -p"]));
    Some(Sentence::default().maybe("For a range, run: ").and(command))
}

/// What is going on, and the keys that bear on it.
fn state(app: &App) -> Option<Sentence> {
    let scroll = hint(&Action::Move(Motion::Row, Direction::Forward), "scroll");
    let (text, escape) = match (app.browser.range(), &app.overlay) {
        _ if app.copying.is_busy => ("Copying…".into(), "stop"),
        (_, Some(Overlay { topic: Topic::Whole, .. })) => {
            (scroll.beside(hint(&Action::CopyRows, "copy as text")), "close")
        }
        (_, Some(_)) => (scroll, "close"),
        _ if app.hunting.is_running() => ("Looking for an n with a row…".into(), "stop"),
        _ if !app.browser.is_settled() => match app.browser.percent() {
            0 => ("Working…".into(), "stop"),
            percent => (format!("Searching… {percent}%").into(), "stop"),
        },
        (Some(range), _) => {
            let rows = grouped(range.end() - range.start() + 1);
            (Sentence::plain(format!("Range of {rows}")).beside(hint(&Action::CopyRows, "copy")), "drop")
        }
        (None, _) if app.factoring.is_running() => ("Factoring…".into(), "stop"),
        (None, _) => return None,
    };
    Some(Sentence::beside(text, hint(&Action::Escape, escape)))
}

/// As many of the keymap's hints as fit, by rank.
fn hints(spelling: Spelling, width: usize) -> Sentence {
    let hints = Vec::from_iter(BINDINGS.iter().filter_map(|binding| {
        let (rank, word) = binding.footer?;
        let hint = hint(&binding.keys[0].1, word);
        Some((rank, spelling.whole(&hint).width() + 2, hint))
    }));
    let shown = |last_rank: u8| hints.iter().filter(move |(rank, ..)| *rank <= last_rank);
    let fits = |&rank: &u8| shown(rank).map(|(_, width, _)| width).sum::<usize>() <= width + 2;
    let last_rank = hints.iter().map(|&(rank, ..)| rank).filter(fits).max();
    let shown = last_rank.into_iter().flat_map(shown).map(|(.., hint)| hint.clone());
    shown.reduce(|line, hint| line.and("  ").and(hint)).unwrap_or_default()
}

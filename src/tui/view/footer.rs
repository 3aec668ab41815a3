//! The bottom line: a prompt, a message or the keys. A long message grows upward.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::frame::draw_lines;
use super::input::draw_field;
use crate::text::grouped;
use crate::tui::app::{App, Prompt};
use crate::tui::keymap::{Action, BINDINGS, Motion, Way, hint};
use crate::tui::phrase::Phrase;
use crate::tui::theme::KEY;
use crate::views::Goal;

/// Returns where the cursor is, if it is here.
pub fn draw(buffer: &mut Buffer, area: Rect, app: &App) -> Option<Position> {
    let text = area.inner(Margin::new(1, 0));
    let width = usize::from(text.width);
    if let Some(notice) = &app.notice {
        let (lines, bottom) = (notice.wrap(width), area.bottom() - u16::from(app.prompt.is_some()));
        let height = lines.len().min(usize::from(bottom) - 1) as u16;
        Clear.render(Rect { y: bottom - height, height, ..area }, buffer);
        draw_lines(buffer, Rect { y: bottom - height, height, ..text }, lines);
    } else if app.prompt.is_none() {
        state(app).map_or_else(|| hints(width), |state| state.fit(width)).render(text, buffer);
    }
    let Prompt { goal, editor } = app.prompt.as_ref()?;
    let (verb, explanation) = match goal {
        None => ("Go to", " a row, a share (50%) or a value (y=1000)"),
        Some(Goal::Leg) => ("Least n", " that is a leg of this many triangles"),
        Some(Goal::Hypotenuse) => ("Least n", " that is the hypotenuse of this many"),
        Some(Goal::Pairs) => ("Least n", " that is k² − l² in this many ways"),
    };
    let lead = Phrase::text(verb).aside(explanation, &[]).and(": ", &[]).fit(width - 10);
    Some(draw_field(buffer, text, Span::styled(lead.to_string(), KEY), editor, None))
}

/// What is going on, and the keys that bear on it.
fn state(app: &App) -> Option<Phrase> {
    let (text, escape) = match app.browser.range(app.browser.focus()) {
        _ if app.copying.is_busy => (Phrase::text("Copying…"), "stop"),
        _ if app.overlay.is_some() => (hint(&Action::Move(Motion::Row, Way::Forward), "scroll"), "close"),
        _ if !app.browser.is_settled() => (Phrase::text("Working…"), "stop"),
        Some(range) => {
            let rows = grouped(&(range.end() - range.start() + 1).to_string());
            (Phrase::text(format!("Range of {rows}")).beside(&hint(&Action::CopyRows, "copy")), "drop")
        }
        None if app.factoring.is_running() => (Phrase::text("Factoring…"), "stop"),
        None => return None,
    };
    Some(text.beside(&hint(&Action::Escape, escape)))
}

/// As many of the keymap's hints as fit, by rank.
fn hints(width: usize) -> Line<'static> {
    let hints = Vec::from_iter(BINDINGS.iter().filter_map(|binding| {
        let (rank, word) = binding.footer?;
        Some((rank, hint(&binding.keys[0].1, word).and("  ", &[])))
    }));
    let shown = |last_rank: u8| hints.iter().filter(move |(rank, _)| *rank <= last_rank).map(|(_, hint)| hint);
    let fits = |&rank: &u8| shown(rank).map(Phrase::width).sum::<usize>() <= width + 2;
    let last_rank = hints.iter().map(|&(rank, _)| rank).filter(fits).max();
    last_rank.into_iter().flat_map(shown).flat_map(|hint| hint.fit(usize::MAX)).collect()
}

//! The top line: n as it is typed. Beside it stands what the counts below are, the verdict on a
//! triple, or what is wrong.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::field::draw_field;
use super::frame::styled;
use super::theme::{KEY, SELECTED, STRONG};
use crate::core::expression::{Cause, ParseError, range_meant_by};
use crate::core::row::triple::Triple;
use crate::core::support::phrase::phrase;
use crate::text::echo::quoted;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, ParsedText};
use crate::tui::layout::Layout;

/// The remark stays put beside a text up to this wide.
const STEADY_WIDTH: usize = 14;

/// Returns where the cursor is. A confirmed text has none, and is shown as selected.
pub fn draw(buffer: &mut Buffer, layout: &Layout, app: &App) -> Option<Position> {
    let area = layout.areas.input.inner(Margin::new(1, 0));
    let entry = &app.entry;
    let (lead, error_place) = match &entry.parsed {
        ParsedText::Triple { .. } | ParsedText::NoTriple { .. } => ("sides ", None),
        ParsedText::Error(error) => ("n = ", error.place),
        ParsedText::Number(_) | ParsedText::Range { .. } | ParsedText::LongRange => ("n = ", None),
    };
    let width = usize::from(area.width);
    let wanted = (lead.len() + entry.editor.text.len().min(width) + 3).max(STEADY_WIDTH);
    let beside = layout.formatter.fit(&annotation(app), width - wanted.min(width / 3));
    let field = Rect { width: wanted.min(width - beside.width()) as u16 - 2, ..area };
    styled(beside)
        .render(Rect { x: field.right() + 2, width: area.width - field.width - 2, ..area }, buffer);
    let style = if entry.is_confirmed { SELECTED } else { STRONG };
    let cursor =
        draw_field(buffer, field, Span::styled(lead, KEY), &entry.editor, style, error_place);
    (!entry.is_confirmed).then_some(cursor)
}

fn annotation(app: &App) -> Sentence {
    match &app.entry.parsed {
        ParsedText::Error(error) => error_sentence(error, &app.entry.editor.text),
        ParsedText::Triple { equation, .. } => {
            Sentence::toned(Tone::Key, "a triple").optional(phrase![": ", equation])
        }
        ParsedText::NoTriple { .. } => Sentence::toned(Tone::Warning, "no triple"),
        ParsedText::LongRange => Sentence::toned(Tone::Warning, "here a range must end below 2^64"),
        ParsedText::Number(Some(Triple { x, y, z })) => {
            Sentence::toned(Tone::Accent, "also a triple")
                .optional(phrase![": write ", x, ", ", y, ", ", z])
        }
        ParsedText::Range { is_from_zero: true } => {
            Sentence::toned(Tone::Accent, "n cannot be 0, so it starts at 1")
        }
        ParsedText::Number(None) | ParsedText::Range { .. } => what_is_counted(app),
    }
}

fn error_sentence(error: &ParseError, text: &str) -> Sentence {
    let is_unfinished = matches!(
        error.cause,
        Cause::Empty | Cause::Unfinished | Cause::UnclosedBracket | Cause::NoEnd | Cause::Backwards
    );
    let tone = if is_unfinished { Tone::Accent } else { Tone::Warning };
    let more = match (range_meant_by(text), error.place) {
        (Some(range), _) => format!("; for a range, write {}", quoted(&range)),
        (None, Some(place)) => format!(" (at character {})", place + 1),
        (None, None) => String::new(),
    };
    Sentence::toned(tone, error.cause.to_string()).optional(Sentence::toned(tone, more))
}

/// Says what the line of roles below it counts.
fn what_is_counted(app: &App) -> Sentence {
    let Some(info) = app
        .browser
        .results()
        .filter(|results| !app.is_stale(results))
        .map(|results| results.info())
    else {
        return "working…".into();
    };
    let kind = info.query.filter.choose(["right triangles", "primitive triples"]);
    Sentence::plain(kind).optional(" counted by the role of n in them").and(":")
}

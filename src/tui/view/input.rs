//! The top line: n or a question, as it is typed. Beside it stands the answer, the verdict on a triple,
//! or what is wrong.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::field::draw_field;
use super::frame::styled;
use super::theme::{PLAIN, STRONG};
use crate::core::row::solve::Mismatch;
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::{Cause, ParseError, range_meant_by};
use crate::text::echo::quoted;
use crate::text::sentence::{Sentence, Tone};
use crate::text::verdict::what_sides_are;
use crate::tui::app::{App, ParsedText};
use crate::tui::layout::ScreenLayout;
use crate::tui::subject::headline;

/// The remark stays put beside a text up to this wide.
const STEADY_WIDTH: usize = 10;

/// Returns where the cursor is. A confirmed text has none.
pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, app: &App) -> Option<Position> {
    let area = layout.areas.input.inner(Margin::new(1, 0));
    let entry = &app.entry;
    let lead = match &entry.parsed {
        _ if entry.is_question() => "",
        ParsedText::Triple { .. } | ParsedText::NoTriple { .. } => "sides ",
        _ => "n = ",
    };
    let error_place = if let ParsedText::Error(error) = &entry.parsed { error.place } else { None };
    let width = usize::from(area.width);
    let wanted = (lead.len() + entry.editor.text.len().min(width) + 3).max(STEADY_WIDTH);
    // A question gives way only to the shortest wording, and a long n keeps half the line.
    let wordings = annotation(app);
    let shortest = &wordings[wordings.len() - 1];
    let has_room = |wording: &Sentence, taken: usize| {
        layout.formatter.fits(wording, width.saturating_sub(taken))
    };
    let taken = if entry.is_question() && has_room(shortest, wanted) {
        wanted
    } else {
        wanted.min(width / 2)
    };
    let beside = match wordings.iter().find(|wording| has_room(wording, taken)) {
        Some(wording) => layout.formatter.fit(wording, width.saturating_sub(taken)),
        None => layout.formatter.fit(shortest, width - wanted.min(width / 3)),
    };
    let field = Rect { width: wanted.min(width - beside.width()) as u16 - 2, ..area };
    styled(beside)
        .render(Rect { x: field.right() + 2, width: area.width - field.width - 2, ..area }, buffer);
    let cursor =
        draw_field(buffer, field, Span::styled(lead, PLAIN), &entry.editor, STRONG, error_place);
    (!entry.is_confirmed()).then_some(cursor)
}

/// Returns ways to say what stands beside the text, from the longest to the shortest.
fn annotation(app: &App) -> Vec<Sentence> {
    let only = match &app.entry.parsed {
        // What is wrong with a question can take more words, and has the line of messages.
        ParsedText::Error(_) if app.entry.is_question() => Sentence::default(),
        ParsedText::Error(error) => error_sentence(error, &app.entry.editor.text),
        ParsedText::Triple { answer, more, .. } => {
            Sentence::toned(Tone::Strong, answer).optional(more)
        }
        ParsedText::NoTriple { mismatch: Mismatch { third_side: Some(third), .. }, .. } => {
            let answer =
                Sentence::plain("the third side is ").and(Sentence::toned(Tone::Strong, third));
            return vec![
                answer.optional(", so no triple"),
                Sentence::toned(Tone::Strong, "no triple"),
            ];
        }
        ParsedText::NoTriple { .. } => Sentence::toned(Tone::Strong, "no triple"),
        ParsedText::LongRange => Sentence::toned(Tone::Warning, "here a range must end below 2^64"),
        ParsedText::Number(Some(sides)) => Sentence::plain(phrase!["also ", what_sides_are(sides)])
            .optional(phrase![": write ", Phrase::list(sides)]),
        ParsedText::Range { is_from_zero: true } => {
            Sentence::toned(Tone::Plain, "n cannot be 0, so it starts at 1")
        }
        ParsedText::Number(None) | ParsedText::Range { .. } | ParsedText::Question => {
            return answer(app);
        }
    };
    vec![only]
}

fn error_sentence(error: &ParseError, text: &str) -> Sentence {
    let is_unfinished = matches!(
        error.cause,
        Cause::Empty | Cause::Unfinished | Cause::UnclosedBracket | Cause::NoEnd | Cause::Backwards
    );
    let tone = if is_unfinished { Tone::Plain } else { Tone::Warning };
    let more = match (range_meant_by(text), error.place) {
        (Some(range), _) => format!("; for a range, write {}", quoted(&range)),
        (None, Some(place)) => format!(" (at character {})", place + 1),
        (None, None) => String::new(),
    };
    Sentence::toned(tone, error.cause.to_string()).optional(Sentence::toned(tone, more))
}

fn answer(app: &App) -> Vec<Sentence> {
    let Some(results) = app.browser.current().filter(|results| !app.is_stale(results)) else {
        return vec![Sentence::default()];
    };
    headline::wordings(results.subject(), app.browser.selection()).into()
}

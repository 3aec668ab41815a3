//! The top line: n as it is typed, and beside it the state, the verdict on a triple, or what is wrong.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::field::draw_field;
use super::frame::styled;
use super::theme::KEY;
use crate::core::expression::{Cause, ParseError};
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{grouped, phrase};
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, Reading};

/// Returns where the cursor is.
pub fn draw(buffer: &mut Buffer, area: Rect, app: &App) -> Position {
    let (area, editor) = (area.inner(Margin::new(1, 0)), &app.entry.editor);
    let (lead, fault) = match &app.entry.reading {
        Reading::Triple { .. } | Reading::NoTriple(_) => ("sides ", None),
        Reading::Number(_) => ("n = ", None),
        Reading::Error(error) => ("n = ", error.place),
    };
    let width = usize::from(area.width);
    let kept = (lead.len() + editor.text.len().min(width) + 3).min(width / 3);
    let beside = Spelling::ungrouped(app.charset).fit(&remark(app), width - kept);
    let field = Rect { width: area.width - beside.width() as u16 - 2, ..area };
    styled(beside).right_aligned().render(area, buffer);
    draw_field(buffer, field, Span::styled(lead, KEY), editor, fault)
}

fn remark(app: &App) -> Sentence {
    match &app.entry.reading {
        Reading::Error(error) => fault(error),
        Reading::Triple { equation, .. } => Sentence::toned(Tone::Key, "a triple").maybe(phrase![": ", equation]),
        Reading::NoTriple(_) => Sentence::toned(Tone::Warning, "no triple"),
        Reading::Number(Some(Triple { x, y, z })) => {
            Sentence::toned(Tone::Accent, "also a triple").maybe(phrase![": write ", x, ", ", y, ", ", z])
        }
        Reading::Number(None) => state(app),
    }
}

fn fault(error: &ParseError) -> Sentence {
    let is_on_its_way = matches!(error.cause, Cause::Empty | Cause::Unfinished | Cause::UnclosedBracket);
    let tone = if is_on_its_way { Tone::Accent } else { Tone::Warning };
    let place = error.place.map(|place| format!(" (at character {})", place + 1)).unwrap_or_default();
    Sentence::toned(tone, error.cause.to_string()).maybe(Sentence::toned(tone, place))
}

fn state(app: &App) -> Sentence {
    let Some(results) = app.browser.results.as_ref().filter(|results| !app.is_stale(results)) else {
        return "working…".into();
    };
    let digits = results.analysis.digits.len();
    Sentence::default()
        .maybe(if digits > 9 { format!("{} digits · ", grouped(digits)) } else { String::new() })
        .and(results.analysis.question.filter.choose(["all triples", "primitive only"]))
        .maybe(format!(" · copies as {}", app.copying.format.title()))
}

//! The last two lines: a message, and under it a prompt or the keys. A long message grows upward.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Clear, Widget};

use super::field::draw_field;
use super::frame::{draw_lines, draw_sentences};
use super::hints;
use super::theme::{PLAIN, STRONG};
use crate::core::engine::{Excerpt, Plan};
use crate::core::list::ListKind;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Cause, sides};
use crate::text::command::{argument, command};
use crate::text::fit::Formatter;
use crate::text::sentence::{Sentence, Tone};
use crate::text::verdict::suffix_note;
use crate::tui::app::{App, ParsedText, Prompt};
use crate::tui::input::action::PromptKind;
use crate::tui::layout::ScreenLayout;

/// Returns where the cursor is, if it is here.
pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, app: &App) -> Option<Position> {
    let area = layout.areas.footer;
    let formatter = layout.formatter;
    let text = area.inner(Margin::new(1, 0));
    let width = usize::from(text.width);
    if let Some(message) = app.notice.clone().or_else(|| standing_message(app, formatter, width)) {
        let lines = formatter.wrap(&message, width);
        let height = lines.len().min(usize::from(area.y) - 1) as u16;
        // A notice goes with the next key, so the hints can make room for it.
        let covers_hints = height > 1 && app.notice.is_some() && app.prompt.is_none();
        let y = area.y + u16::from(covers_hints) - height;
        Clear.render(Rect { y, height, ..area }, buffer);
        draw_lines(buffer, Rect { y, height, ..text }, lines);
        if covers_hints {
            return None;
        }
    }
    let Some(Prompt { kind, editor, .. }) = &app.prompt else {
        draw_sentences(buffer, text, &[hints::line(app, layout, width)], formatter);
        return None;
    };
    let lead = formatter.fit(&question(app, *kind).and(": "), width - 10);
    Some(draw_field(buffer, text, Span::styled(lead.text(), PLAIN), editor, STRONG, None))
}

/// Returns the question that a prompt asks.
fn question(app: &App, kind: PromptKind) -> Sentence {
    let metadata = app.query.role.metadata();
    let is_about_n = matches!(kind, PromptKind::Where | PromptKind::Least);
    let rows = match if is_about_n { app.filtered_list() } else { app.focused_list() } {
        ListKind::Divisors => ListKind::Triples,
        list => list,
    };
    let (verb, rest) = match kind {
        PromptKind::GoTo => ("Go to", String::new()),
        PromptKind::Least if rows == ListKind::Pairs => {
            ("Least n", format!(" that is k² {} l² in this many ways", metadata.squares.sign()))
        }
        PromptKind::Least => {
            let triangles = app.query.triple_set.choose(["triangles", "primitive triangles"]);
            ("Least n", format!(" that is {} of this many {triangles}", metadata.noun))
        }
        PromptKind::Save => {
            let what = app
                .form()
                .format()
                .map_or("the plot as SVG".to_owned(), |format| format!("as {}", format.noun(2)));
            ("Save", format!(" {what} to"))
        }
        PromptKind::Where => ("Filter", format!(" the {}", rows.plural())),
        PromptKind::Sort => ("Sort", format!(" the {} by", rows.plural())),
        PromptKind::Columns => ("Columns", format!(" of the {}", rows.plural())),
    };
    Sentence::plain(verb).optional(rest)
}

/// Returns examples of the answers that a prompt takes, in one line.
fn examples(app: &App, kind: PromptKind) -> Sentence {
    let is_range = app.entry.is_range();
    let list = if kind == PromptKind::Where { app.filtered_list() } else { app.focused_list() };
    let count = app.plan(ListKind::Numbers).names().get(1).copied().map_or("", Column::name);
    let letter = app.query.two_squares().map(|squares| squares.bases[0].letter.name());
    let letter = letter.unwrap_or_default();
    let examples = match (kind, list) {
        (PromptKind::Where, _) if !letter.is_empty() => {
            format!("{letter} < 100 or prime({letter})")
        }
        (PromptKind::Sort | PromptKind::Columns, _) if !letter.is_empty() => {
            format!("{letter}, {letter} % 10")
        }
        (PromptKind::GoTo, _) if !letter.is_empty() => "500 (a row) or 50%".to_owned(),
        (PromptKind::Least, _) => return Sentence::default(),
        (PromptKind::Save, _) => format!("{}.{}", list.plural(), app.form().extension()),
        (PromptKind::GoTo, _) if is_range => "500 (a row), 50%, n=65 or 60deg".to_owned(),
        (PromptKind::GoTo, _) => "500 (a row), 50%, y=442 or 30deg".to_owned(),
        (PromptKind::Where, ListKind::Pairs) if is_range => {
            "gcd = 1; or a count: 2, 2..5, most".to_owned()
        }
        (PromptKind::Where, ListKind::Pairs) => "gcd = 1 and k < 100".to_owned(),
        (PromptKind::Where, _) if app.focused_list() == ListKind::Numbers => {
            format!("{count} > 1 and prime(n); or 2..5, most")
        }
        (PromptKind::Where, _) if is_range => "y - x = 1; or a count: 2, 2..5, most".to_owned(),
        (PromptKind::Where, _) => "y - x = 1 or prime(z)".to_owned(),
        (PromptKind::Sort, ListKind::Pairs) => "gcd, -k".to_owned(),
        (PromptKind::Sort, ListKind::Numbers) => format!("-{count}, n"),
        (PromptKind::Sort, _) => "area, -perimeter".to_owned(),
        (PromptKind::Columns, ListKind::Pairs) => "k, l, k - l".to_owned(),
        (PromptKind::Columns, ListKind::Numbers) => format!("n, {count}"),
        (PromptKind::Columns, _) => "x, y, z, perimeter, y - x".to_owned(),
    };
    let mut line = Sentence::toned(Tone::Faint, "For example: ").and(examples);
    if !matches!(kind, PromptKind::GoTo | PromptKind::Save) {
        line = line.optional_beside(Sentence::toned(Tone::Faint, "empty clears it"));
    }
    line.optional_beside(Sentence::toned(Tone::Faint, "↑ earlier"))
}

fn examples_of_questions() -> Sentence {
    let mut line = Sentence::toned(Tone::Faint, "For example: ").and("a + b + c = 1000");
    for example in ["area = perimeter", "x^2 - y^2 = 2024", "primitive, c < 100"] {
        line = line.optional_beside(example);
    }
    line
}

/// Returns what stays true until the state changes: how to answer a prompt, what is wrong with the
/// text, or which part of the query the lists do not honour.
fn standing_message(app: &App, formatter: Formatter, width: usize) -> Option<Sentence> {
    if let Some(prompt) = &app.prompt {
        return Some(formatter.shortened(&examples(app, prompt.kind), width));
    }
    let text = &app.entry.editor.text;
    match &app.entry.parsed {
        _ if app.overlay.is_some() => None,
        ParsedText::NoTriple { .. } => None,
        ParsedText::Error(error) if app.entry.is_question() => {
            Some(match (&error.cause, app.entry.is_confirmed()) {
                (Cause::Empty, _) => formatter.shortened(&examples_of_questions(), width),
                (_, false) => Sentence::toned(Tone::Faint, error.to_string()),
                (_, true) => Sentence::toned(Tone::Warning, error.to_string()),
            })
        }
        ParsedText::Triple { .. } if sides(text).is_some() && suffix_note(text).is_some() => {
            suffix_note(text).map(Sentence::from)
        }
        ParsedText::LongRange if app.entry.is_question() => {
            Some("The command cathetus triples can answer this question.".into())
        }
        ParsedText::LongRange => {
            let range = argument(text).filter(|range| range.len() < width);
            let plan = Plan::lenient(&app.query, ListKind::Triples, true).0;
            let command = command(&plan, &Excerpt::WHOLE, range.as_deref().unwrap_or("A..B"), None);
            Some(format!("For this range, run: {command}").into())
        }
        _ => {
            let warning = app.browser.current()?.subject().warnings().into_iter().next()?;
            Some(Sentence::toned(Tone::Warning, warning))
        }
    }
}

//! The top line: n as it is typed, and beside it the state or what is wrong.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthChar;

use crate::core::expression::Cause;
use crate::text::{grouped, visible};
use crate::tui::app::App;
use crate::tui::editor::Editor;
use crate::tui::phrase::Phrase;
use crate::tui::theme::{ACCENT, KEY, SELECTED, STRONG, WARNING};
use crate::views::Role;

const LEAD: &str = "n = ";

/// Returns where the cursor is.
pub fn draw(buffer: &mut Buffer, area: Rect, app: &App) -> Option<Position> {
    let (area, editor) = (area.inner(Margin::new(1, 0)), &app.entry.editor);
    let width = usize::from(area.width);
    let kept = (LEAD.len() + editor.text.len().min(width) + 3).min(width / 3);
    let beside = remark(app).fit(width - kept);
    let field = Rect { width: area.width - beside.width() as u16 - 2, ..area };
    beside.right_aligned().render(area, buffer);
    let fault = app.entry.error.as_ref().and_then(|error| error.place);
    Some(draw_field(buffer, field, Span::styled(LEAD, KEY), editor, fault))
}

fn remark(app: &App) -> Phrase {
    if let Some(error) = &app.entry.error {
        let is_on_its_way = matches!(error.cause, Cause::Empty | Cause::Unfinished | Cause::UnclosedBracket);
        let place = error.place.map(|place| format!(" (at character {})", place + 1)).unwrap_or_default();
        return Phrase::text(error.cause.to_string()).aside(&place, &[]).in_style(if is_on_its_way {
            ACCENT
        } else {
            WARNING
        });
    }
    let Some(scene) = app.browser.scene.as_ref().filter(|scene| !app.is_stale(scene)) else {
        return Phrase::text("working…");
    };
    let subject = &scene.subject;
    let digits = if subject.digits.len() > 9 {
        format!("{} digits · ", grouped(&subject.digits.len().to_string()))
    } else {
        String::new()
    };
    Phrase::default()
        .aside(&digits, &[])
        .and(if subject.role == Role::Leg { "leg" } else { "hypotenuse" }, &[])
        .and(if subject.is_primitive { " · primitive only" } else { " · all triples" }, &[])
        .aside(&format!(" · copies as {}", app.copying.format.title()), &[])
}

/// Scrolls to keep the cursor in view, and returns where it is. `fault` is a character to mark.
pub fn draw_field(
    buffer: &mut Buffer,
    area: Rect,
    lead: Span<'static>,
    editor: &Editor,
    fault: Option<usize>,
) -> Position {
    let room = usize::from(area.width).saturating_sub(lead.width() + 1);
    let (before, after) = editor.text.split_at(editor.cursor);
    let style = if editor.is_selected { SELECTED } else { STRONG };
    let style_at = |index| if fault == Some(index) { WARNING.underlined() } else { style };
    let count = before.chars().count();
    let ahead = after.chars().take(room / 3).count();
    let mut left = take(before.chars().rev().zip((0..count).rev().map(style_at)), room - ahead);
    left.reverse();
    let used: usize = left.iter().map(Span::width).sum();
    let right = take(after.chars().zip((count..).map(style_at)), room - used);
    let x = area.x + (lead.width() + used) as u16;
    Line::from([vec![lead], left, right].concat()).render(area, buffer);
    Position::new(x.min(area.right().saturating_sub(1)), area.y)
}

/// As many characters as fit, ending in an ellipsis if that is not all.
fn take(chars: impl Iterator<Item = (char, Style)>, room: usize) -> Vec<Span<'static>> {
    let (mut spans, mut used): (Vec<Span>, _) = (Vec::new(), 0);
    for (c, style) in chars {
        // A mark with no width of its own would join its neighbour's cell.
        let c = Some(visible(c)).filter(|c| c.width() > Some(0)).unwrap_or(char::REPLACEMENT_CHARACTER);
        used += c.width().unwrap_or(1);
        if used > room {
            let last = spans.pop();
            spans.extend(last.map(|_| "…".into()));
            break;
        }
        spans.push(Span::styled(c.to_string(), style));
    }
    spans
}

//! A line of text that is being edited.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthChar;

use super::theme::WARNING;
use crate::text::echo::visible;
use crate::tui::input::editor::Editor;

/// Draws `lead` and the text, scrolled to keep the cursor in view, and returns where the cursor is.
/// The character at `error_place` is marked.
pub fn draw_field(
    buffer: &mut Buffer,
    area: Rect,
    lead: Span<'static>,
    editor: &Editor,
    style: Style,
    error_place: Option<usize>,
) -> Position {
    let max_width = usize::from(area.width).saturating_sub(lead.width() + 1);
    let (before, after) = editor.text.split_at(editor.cursor);
    let style_at = |index| if error_place == Some(index) { WARNING.underlined() } else { style };
    let count = before.chars().count();
    let ahead = after.chars().take(max_width / 3).count();
    let mut left =
        fitting_spans(before.chars().rev().zip((0..count).rev().map(style_at)), max_width - ahead);
    left.reverse();
    let used: usize = left.iter().map(Span::width).sum();
    let right = fitting_spans(after.chars().zip((count..).map(style_at)), max_width - used);
    let x = area.x + (lead.width() + used) as u16;
    Line::from([vec![lead], left, right].concat()).render(area, buffer);
    Position::new(x.min(area.right().saturating_sub(1)), area.y)
}

/// Returns as many characters as fit, ending in an ellipsis if that is not all.
fn fitting_spans(
    chars: impl Iterator<Item = (char, Style)>,
    max_width: usize,
) -> Vec<Span<'static>> {
    let mut spans: Vec<Span> = Vec::new();
    let mut used = 0;
    for (c, style) in chars {
        // A mark with no width of its own would join its neighbour's cell.
        let c =
            Some(visible(c)).filter(|c| c.width() > Some(0)).unwrap_or(char::REPLACEMENT_CHARACTER);
        // In ASCII this sign would be drawn as the letter x.
        let c = if c == '×' { '*' } else { c };
        used += c.width().unwrap_or(1);
        if used > max_width {
            if let Some(last) = spans.last_mut() {
                *last = "…".into();
            }
            break;
        }
        spans.push(Span::styled(c.to_string(), style));
    }
    spans
}

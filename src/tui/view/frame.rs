//! What the panes have in common: a border, lines of text, a scrollbar.

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Widget};

use crate::tui::phrase::Phrase;
use crate::tui::theme::{DRAWING, PLAIN, STRONG, UNCOLOURED};
use crate::views::ratio;

pub struct Border<'a> {
    pub title: &'a Phrase,
    /// At the bottom right.
    pub label: &'a Phrase,
    pub is_focused: bool,
}

impl Widget for Border<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let padded = |phrase: &Phrase| {
            let mut line = phrase.fit(area.width.saturating_sub(4).into());
            if line.width() > 0 {
                line.spans.insert(0, " ".into());
                line.push_span(" ");
            }
            line
        };
        let (kind, style) = if self.is_focused { (BorderType::Thick, DRAWING) } else { (BorderType::Rounded, PLAIN) };
        Block::bordered()
            .border_type(kind)
            .border_style(style)
            .title_style(UNCOLOURED)
            .title(padded(self.title).style(STRONG))
            .title_bottom(padded(self.label).right_aligned())
            .render(area, buffer);
    }
}

/// Inside the border, with a space at each side.
pub fn text_area(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

pub fn draw_lines(buffer: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'static>>) {
    for (row, line) in area.rows().zip(lines) {
        line.render(row, buffer);
    }
}

/// On the pane's right border. The thumb touches an end only when the rows in view do.
/// ratatui's scrollbar counts in `usize` and floats, which these lists outgrow.
pub fn draw_scrollbar(buffer: &mut Buffer, pane: Rect, top: u64, shown: u16, len: &BigUint) {
    if *len <= shown.into() {
        return;
    }
    let (track, last_top) = (pane.height - 2, len - shown);
    let size = (ratio(&shown.into(), len, track.into()) as u16).clamp(1, track.saturating_sub(2).max(1));
    let start = match track - size {
        _ if top == 0 => 0,
        travel if last_top <= top.into() => travel,
        travel => 1 + ratio(&top.into(), &last_top, travel.saturating_sub(1).into()) as u16,
    };
    for y in start..(start + size).min(track) {
        buffer[(pane.right() - 1, pane.y + 1 + y)].set_symbol("█");
    }
}

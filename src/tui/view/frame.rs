//! What the panes have in common: a border, lines of text, a scrollbar.

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{self, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::theme::{FAINT, FOCUS, STRONG, UNCOLOURED, style};
use crate::core::support::arithmetic::ratio;
use crate::text::fit::{Formatter, Line};
use crate::text::sentence::Sentence;

/// A pane's border, with the text on it.
#[derive(Default)]
pub struct Border {
    pub title: Sentence,
    /// The text at the bottom right.
    pub label: Sentence,
    pub is_focused: bool,
}

impl Border {
    /// Returns the most columns that a title or a label can have.
    pub fn max_width(area: Rect) -> usize {
        area.width.saturating_sub(4).into()
    }

    pub fn draw(self, buffer: &mut Buffer, area: Rect, formatter: Formatter) {
        let fit = |sentence: &Sentence, max_width: usize| formatter.fit(sentence, max_width);
        let padded = |line: Line| {
            let spans =
                [Span::raw(" ")].into_iter().chain(styled(line.clone())).chain([Span::raw(" ")]);
            spans.filter(|_| line.width() > 0).collect::<text::Line>()
        };
        let title = fit(&self.title, Self::max_width(area));
        let (kind, style) =
            if self.is_focused { (BorderType::Thick, FOCUS) } else { (BorderType::Rounded, FAINT) };
        let (title_style, label_style) =
            if self.is_focused { (STRONG, UNCOLOURED) } else { (UNCOLOURED, FAINT) };
        Block::bordered()
            .border_type(kind)
            .border_style(style)
            .title_style(UNCOLOURED)
            .title(padded(title).style(title_style))
            .title_bottom(
                padded(fit(&self.label, Self::max_width(area))).style(label_style).right_aligned(),
            )
            .render(area, buffer);
    }
}

pub fn styled(line: Line) -> text::Line<'static> {
    line.0.into_iter().map(|(text, tone)| Span::styled(text, style(tone))).collect()
}

pub fn draw_lines(buffer: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line>) {
    for (row, line) in area.rows().zip(lines) {
        styled(line).render(row, buffer);
    }
}

/// Draws each sentence on a line of its own, fitted to the width.
pub fn draw_sentences(
    buffer: &mut Buffer,
    area: Rect,
    sentences: &[Sentence],
    formatter: Formatter,
) {
    draw_lines(
        buffer,
        area,
        sentences.iter().map(|sentence| formatter.fit(sentence, area.width.into())),
    );
}

/// Draws a scrollbar on a pane's right border, for `shown` of `len` rows from `top`. The thumb
/// touches an end only when the rows in view do.
///
/// ratatui's own scrollbar counts in `usize` and floats, which these lists outgrow.
pub fn draw_scrollbar(buffer: &mut Buffer, pane: Rect, top: u64, shown: u16, len: &BigUint) {
    if *len <= shown.into() {
        return;
    }
    let track = pane.height - 2;
    let last_top = len - shown;
    let size =
        (ratio(&shown.into(), len, track.into()) as u16).clamp(1, track.saturating_sub(2).max(1));
    let start = match track - size {
        _ if top == 0 => 0,
        travel if last_top <= top.into() => travel,
        travel => 1 + ratio(&top.into(), &last_top, travel.saturating_sub(1).into()) as u16,
    };
    for y in start..(start + size).min(track) {
        let cell = &mut buffer[(pane.right() - 1, pane.y + 1 + y)];
        // It is one step heavier than the border that it lies on.
        let thumb = if cell.symbol() == "│" { "╏" } else { "█" };
        cell.set_symbol(thumb);
    }
}

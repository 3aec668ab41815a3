//! The screen for sides that make no triple: the arithmetic in the wide pane, over an empty list.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_lines};
use crate::core::row::solve::Mismatch;
use crate::core::support::phrase::Phrase;
use crate::text::sentence::Sentence;
use crate::tui::layout::ScreenLayout;
use crate::tui::layout::areas::text_area;

/// The width of the longest arithmetic, with each of its six numbers cut as short as can be.
const MIN_ARITHMETIC_WIDTH: usize = 100;

/// The lines of the wide pane's text on every other screen.
const MIN_LINES: u16 = 2;

pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, mismatch: &Mismatch, tip: &Phrase) {
    let (areas, formatter) = (&layout.areas, layout.formatter);
    let top = areas.tabs.bottom();
    let body = Rect { y: top, height: areas.detail.y - top, ..areas.tabs };
    let width = usize::from(text_area(body).width);
    // Its numbers are cut so that it takes about two lines at most.
    let fitted =
        formatter.fit(&(&mismatch.arithmetic).into(), (width * 3 / 2).max(MIN_ARITHMETIC_WIDTH));
    let lines = formatter.wrap(&Sentence::plain(fitted.text()).and(tip), width);
    let pane = Rect { height: ((lines.len() as u16).max(MIN_LINES) + 2).min(body.height), ..body };
    Border { title: "Why there is none".into(), ..Border::default() }.draw(buffer, pane, formatter);
    draw_lines(buffer, text_area(pane), lines);
    let list = Rect { y: pane.bottom(), height: body.height - pane.height, ..body };
    if list.height >= 2 {
        Border { title: "Triples".into(), ..Border::default() }.draw(buffer, list, formatter);
    }
}

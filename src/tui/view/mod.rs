//! Drawing, a file for each pane. It changes no state.

mod detail;
mod factorization;
mod footer;
mod frame;
mod input;
mod list;
mod picture;
mod table;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::app::{App, Overlay};
use super::layout::{LEAST_SIZE, Pane, overlay_text};
use super::phrase::Phrase;
use super::theme::STALE;
use frame::{Border, draw_lines, draw_scrollbar};

pub fn draw(frame: &mut Frame, app: &App) {
    let (screen, buffer) = (frame.area(), frame.buffer_mut());
    let Some(layout) = app.layout(screen.as_size()) else {
        let message = Phrase::text(format!("Too small: it needs {}×{}. q quits.", LEAST_SIZE.width, LEAST_SIZE.height));
        return draw_lines(buffer, screen, message.wrap(screen.width.into()));
    };
    let mut cursor = None;
    if let Some(overlay) = &app.overlay {
        draw_overlay(buffer, screen, overlay);
    } else {
        cursor = input::draw(buffer, layout.input, app);
        if let Some(scene) = &app.browser.scene {
            factorization::draw(buffer, layout.factorization, app, scene);
            for pane in Pane::ALL.into_iter().filter(|&pane| !layout.lists[pane as usize].is_empty()) {
                list::draw(buffer, &layout, pane, app, scene);
            }
            detail::draw(buffer, layout.detail, scene);
            if app.is_stale(scene) {
                buffer.set_style(layout.factorization.union(layout.lists[0]).union(layout.detail), STALE);
            }
        }
    }
    if let Some(position) = footer::draw(buffer, layout.footer, app).or(cursor) {
        frame.set_cursor_position(position);
    }
}

fn draw_overlay(buffer: &mut Buffer, screen: Rect, overlay: &Overlay) {
    let (area, text) = (Rect { height: screen.height - 1, ..screen }, overlay_text(screen.as_size()));
    Border { title: &overlay.title, label: &Phrase::default(), is_focused: true }.render(area, buffer);
    draw_lines(buffer, text, overlay.lines.iter().skip(overlay.top).cloned());
    draw_scrollbar(buffer, area, overlay.top as u64, text.height, &overlay.lines.len().into());
}

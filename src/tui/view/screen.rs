//! The whole frame.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::frame::{Border, draw_lines, draw_scrollbar};
use super::theme::{CURRENT_TAB, FAINT};
use super::{detail, footer, input, list, no_triple, plot, summary};
use crate::text::charset::{Charset, ascii_fallback};
use crate::text::fit::Formatter;
use crate::tui::app::{App, Overlay, OverlayKind, ParsedText};
use crate::tui::layout::ScreenLayout;
use crate::tui::layout::areas::{MIN_SIZE, overlay_text};
use crate::tui::pane::Pane;
use crate::tui::results::Results;

pub fn draw(frame: &mut Frame, app: &App) {
    let screen = frame.area();
    let buffer = frame.buffer_mut();
    let cursor = draw_screen(buffer, screen, app);
    // Text has been spelled in ASCII already, as that changes its width. This is for the rest.
    if app.charset == Charset::Ascii {
        for cell in &mut buffer.content {
            if let Some(glyph) = cell.symbol().chars().find(|c| !c.is_ascii()) {
                cell.set_symbol(&ascii_fallback(glyph)[..1]);
            }
        }
    }
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
}

/// Draws everything, and returns where the cursor is, if there is one.
fn draw_screen(buffer: &mut Buffer, screen: Rect, app: &App) -> Option<Position> {
    let Some(layout) = app.layout(screen.as_size()) else {
        let message =
            format!("Too small: it needs {}×{}. q quits.", MIN_SIZE.width, MIN_SIZE.height);
        draw_lines(
            buffer,
            screen,
            Formatter::new(app.charset).wrap(&message.into(), screen.width.into()),
        );
        return None;
    };
    let mut cursor = None;
    if let Some(overlay) = &app.overlay {
        draw_overlay(buffer, screen, &layout, overlay);
    } else {
        cursor = input::draw(buffer, &layout, app);
        let role = layout.results.and_then(|results| results.subject().shown_role());
        for tab in layout.tabs() {
            let style = if Some(tab.role) == role { CURRENT_TAB } else { FAINT };
            buffer.set_string(tab.x, layout.areas.tabs.y, tab.text, style);
        }
        if let ParsedText::NoTriple { mismatch, tip } = &app.entry.parsed {
            no_triple::draw(buffer, &layout, mismatch, tip);
        } else if let Some(results) = layout.results {
            draw_results(buffer, &layout, app, results);
        }
    }
    footer::draw(buffer, &layout, app).or(cursor)
}

fn draw_results(buffer: &mut Buffer, layout: &ScreenLayout, app: &App, results: &Results) {
    let areas = &layout.areas;
    if areas.plot.is_empty() {
        summary::draw(buffer, layout, app, results);
    } else {
        plot::draw(buffer, layout, app, results);
    }
    for pane in Pane::ALL.into_iter().filter(|&pane| !areas.lists[pane].is_empty()) {
        list::draw(buffer, layout, pane, results, app);
    }
    detail::draw(buffer, layout, results);

    if app.is_stale(results) || results.subject().tables.asked.query != app.query {
        buffer.set_style(Rect { height: areas.footer.y - areas.tabs.y, ..areas.tabs }, FAINT);
    }
}

fn draw_overlay(buffer: &mut Buffer, screen: Rect, layout: &ScreenLayout, overlay: &Overlay) {
    let area = Rect { height: screen.height - 1, ..screen };
    let text = overlay_text(screen.as_size());
    let title = match overlay.kind {
        OverlayKind::Help => "Help",
        OverlayKind::Message(_) => "Message",
        OverlayKind::Explanation => "Explanation",
    };
    Border { title: title.into(), is_focused: true, ..Border::default() }.draw(
        buffer,
        area,
        layout.formatter,
    );
    draw_lines(
        buffer,
        text,
        overlay.lines.iter().skip(overlay.top).take(text.height.into()).cloned(),
    );
    draw_scrollbar(buffer, area, overlay.top as u64, text.height, &overlay.lines.len().into());
}

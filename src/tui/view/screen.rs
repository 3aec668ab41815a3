//! The whole frame.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, draw_scrollbar, styled};
use super::theme::FAINT;
use super::{detail, factorization, footer, input, list};
use crate::text::charset::{Charset, stand_in};
use crate::text::fit::Spelling;
use crate::tui::app::{App, Overlay, Results, Topic};
use crate::tui::layout::areas::{Areas, LEAST_SIZE, overlay_text};
use crate::tui::layout::pane::Pane;

pub fn draw(frame: &mut Frame, app: &App) {
    let (screen, buffer) = (frame.area(), frame.buffer_mut());
    let cursor = draw_screen(buffer, screen, app);
    // Text has been spelled in ASCII already, as that changes its width. This is for the rest.
    if app.charset == Charset::Ascii {
        for cell in &mut buffer.content {
            if let Some(glyph) = cell.symbol().chars().find(|c| !c.is_ascii()) {
                cell.set_symbol(&stand_in(glyph)[..1]);
            }
        }
    }
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
}

/// Returns where the cursor is.
fn draw_screen(buffer: &mut Buffer, screen: Rect, app: &App) -> Option<Position> {
    let Some(areas) = app.areas(screen.as_size()) else {
        let message = format!("Too small: it needs {}×{}. q quits.", LEAST_SIZE.width, LEAST_SIZE.height);
        draw_lines(buffer, screen, Spelling::ungrouped(app.charset).wrap(&message.into(), screen.width.into()));
        return None;
    };
    let mut cursor = None;
    if let Some(overlay) = &app.overlay {
        draw_overlay(buffer, screen, app, overlay);
    } else {
        cursor = Some(input::draw(buffer, areas.input, app));
        app.browser.results.iter().for_each(|results| draw_results(buffer, &areas, app, results));
    }
    footer::draw(buffer, areas.footer, app).or(cursor)
}

fn draw_results(buffer: &mut Buffer, areas: &Areas, app: &App, results: &Results) {
    for (x, _, line) in app.roles_line(areas.roles.width).entries {
        styled(line).render(Rect { x, width: areas.roles.width - x, ..areas.roles }, buffer);
    }
    factorization::draw(buffer, areas.factorization, app, results);
    for pane in Pane::ALL.into_iter().filter(|&pane| !areas.lists[pane].is_empty()) {
        list::draw(buffer, areas, pane, app, results);
    }
    detail::draw(buffer, areas, app, results);
    if app.is_stale(results) || results.analysis.question.role != app.browser.settings.role {
        buffer.set_style(Rect { height: areas.footer.y - areas.roles.y, ..areas.roles }, FAINT);
    }
}

fn draw_overlay(buffer: &mut Buffer, screen: Rect, app: &App, overlay: &Overlay) {
    let (area, text) = (Rect { height: screen.height - 1, ..screen }, overlay_text(screen.as_size()));
    let title = match overlay.topic {
        Topic::Help => "Help".into(),
        Topic::Message(_) => "Message".into(),
        Topic::Whole => app.browser.results.as_ref().and_then(detail::title).unwrap_or("n in full".into()),
    };
    Border { title, is_focused: true, ..Border::default() }.draw(buffer, area, app.charset);
    draw_lines(buffer, text, overlay.lines.iter().skip(overlay.top).take(text.height.into()).cloned());
    draw_scrollbar(buffer, area, overlay.top as u64, text.height, &overlay.lines.len().into());
}

//! The three list panes.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, draw_scrollbar, text_area};
use super::table::Table;
use crate::tui::app::{App, Scene};
use crate::tui::layout::{Layout, Pane};
use crate::tui::phrase::{Phrase, words};
use crate::tui::theme::{SELECTED, STRONG, WARNING};
use crate::views::Role;

pub fn draw(buffer: &mut Buffer, layout: &Layout, pane: Pane, app: &App, scene: &Scene) {
    let (area, rows, subject) = (layout.lists[pane as usize], layout.rows(pane), &scene.subject);
    let (is_focused, shares_focus) = (app.browser.focus() == pane, app.browser.shares_focus(pane));
    Border { title: &title(scene, pane, area.width), label: &label(scene, pane, is_focused), is_focused }
        .render(area, buffer);

    let text = text_area(area);
    let left_out = subject.left_out.clone().filter(|_| pane == Pane::Pairs);
    let mut say = |area: Rect, first: Phrase| {
        let lines = [first].into_iter().chain(left_out.clone()).flat_map(|phrase| phrase.wrap(area.width.into()));
        draw_lines(buffer, area, lines);
    };
    let page = match scene.page(pane) {
        None => return say(text, Phrase::text(if app.browser.is_settled() { "Stopped." } else { "Working…" })),
        Some(page) if page.rows.is_empty() => return say(text, subject.why_empty(pane)),
        Some(page) => page,
    };
    // A note that does not fit whole is left to the detail pane.
    let used = page.rows.len() as u16 + 1;
    if used + 4 <= text.height {
        say(Rect { y: text.y + used, height: text.height - used, ..text }, Phrase::default());
    }

    let table = Table::new(subject.list(pane), &page.rows, rows.width.into());
    table.heading().render(Rect { y: rows.y - 1, height: 1, ..rows }, buffer);
    let range = app.browser.range(pane);
    for ((position, row), area) in (page.top..).zip(&page.rows).zip(rows.rows()) {
        let is_selected = position == page.selected && shares_focus;
        let is_in_range = range.as_ref().is_some_and(|range| range.contains(&position));
        let marker = if is_selected {
            "▸"
        } else if is_in_range {
            "•"
        } else {
            " "
        };
        table.line(marker, row).render(area, buffer);
        if is_selected || is_in_range {
            buffer.set_style(area, if is_focused { SELECTED } else { STRONG });
        }
    }
    draw_scrollbar(buffer, area, page.top, page.rows.len() as u16, subject.list(pane).len());
}

fn title(scene: &Scene, pane: Pane, width: u16) -> Phrase {
    let subject = &scene.subject;
    let has_room = Phrase::new("┌ Divisors < {} ┐", &[&subject.summary.bound]).width() <= width.into();
    let bound = if has_room { subject.summary.bound.clone() } else { words("m") };
    match (pane, subject.role) {
        (Pane::Divisors, Role::Leg) => Phrase::text("Divisors").aside(" < {}", &[&bound]),
        (Pane::Divisors, Role::Hypotenuse) => Phrase::text("Primes").aside(" ≡ 1", &[]).aside(" (mod 4)", &[]),
        (Pane::Triples, _) if subject.is_primitive => Phrase::text("Triples").aside(", primitive only", &[]),
        (Pane::Triples, _) => Phrase::text("Triples"),
        (Pane::Pairs, Role::Leg) => Phrase::text("Difference of squares"),
        (Pane::Pairs, Role::Hypotenuse) => Phrase::text("Sum of squares"),
    }
}

fn label(scene: &Scene, pane: Pane, is_focused: bool) -> Phrase {
    let subject = &scene.subject;
    let is_reversed = scene.page(pane).is_some_and(|page| page.is_reversed);
    let position = scene.position(pane, Phrase::default().aside("row ", &[]));
    if !subject.factorization.is_complete() {
        let mark = Phrase::text("incomplete").in_style(WARNING);
        return if is_focused { position.beside(&mark) } else { mark.aside(": at least {}", &[subject.len(pane)]) };
    }
    let label = if is_focused && !position.is_empty() {
        position
    } else {
        let list = subject.list(pane);
        let noun = format!(" {}", list.kind.noun(list.len()));
        Phrase::new("{}", &[subject.len(pane)]).aside(&noun, &[])
    };
    if is_reversed { label.aside(", reversed", &[]) } else { label }
}

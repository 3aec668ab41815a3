//! The three list panes.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, draw_scrollbar};
use super::table::Cells;
use super::theme::{SELECTED, STRONG};
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::app::{App, Results};
use crate::tui::input::action::Direction;
use crate::tui::layout::areas::{Areas, text_area};
use crate::tui::layout::pane::Pane;

pub fn draw(buffer: &mut Buffer, areas: &Areas, pane: Pane, app: &App, results: &Results) {
    let (area, rows, analysis) = (areas.lists[pane], areas.rows(pane), &results.analysis);
    let is_focused = results.focus().unwrap_or(app.browser.focus()) == pane;
    let cells = results.page(pane).map(|page| (page, Cells::new(page, rows.width.into(), app.charset)));
    let (title, rest) = analysis.title(pane);
    let hidden =
        cells.as_ref().and_then(|(_, cells)| cells.hidden).map(|column| format!(" with {} = n", column.name()));
    let title = Sentence::plain(title).maybe(rest).maybe(hidden.unwrap_or_default());
    let mut border =
        Border { title, label: length(results, pane, Border::room(area)), is_focused, ..Border::default() };
    if is_focused {
        border.note = folded(areas, pane, results, border_room(area, &border, app));
        show_position(&mut border, Border::room(area), results);
    }
    border.draw(buffer, area, app.charset);

    let (text, spelling) = (text_area(area), Spelling::ungrouped(app.charset));
    let left_out = analysis.left_out.iter().filter(|_| pane == Pane::Pairs);
    let mut left_out = Vec::from_iter(left_out.flat_map(|note| spelling.wrap(note, text.width.into())));
    let Some((page, cells)) = cells else {
        let why = match &results.viewport {
            Some(_) if analysis.lists[pane].reach() == 0 => analysis.why_empty(pane).into(),
            _ if app.browser.is_settled() => "Stopped.".into(),
            _ => "Working…".into(),
        };
        return draw_lines(buffer, text, spelling.wrap(&why, text.width.into()).into_iter().chain(left_out));
    };
    // A note that does not fit whole is left to the detail pane.
    let used = (page.rows.len() as u16 + 2).min(text.height);
    left_out.truncate(if left_out.len() <= (text.height - used).into() { usize::MAX } else { 0 });
    draw_lines(buffer, Rect { y: text.y + used, height: text.height - used, ..text }, left_out);

    cells.heading().render(Rect { y: rows.y - 1, height: 1, ..rows }, buffer);
    let range = app.browser.range().filter(|_| is_focused);
    for (index, area) in rows.rows().take(page.rows.len()).enumerate() {
        let position = page.top + index as u64;
        let marker = match range.as_ref().is_some_and(|range| range.contains(&position)) {
            _ if position == page.selected && page.is_marked => "▸",
            true => "•",
            false => " ",
        };
        cells.line(marker, index).render(area, buffer);
        if marker != " " {
            buffer.set_style(area, if is_focused { SELECTED } else { STRONG });
        }
    }
    draw_scrollbar(buffer, area, page.top, page.rows.len() as u16, analysis.lists[pane].len());
}

/// What the title leaves of the top border.
fn border_room(area: Rect, border: &Border, app: &App) -> usize {
    Border::room(area).saturating_sub(Spelling::ungrouped(app.charset).whole(&border.title).width() + 3)
}

/// The lists that are folded, in the order that Tab opens them, as fully as `room` allows.
fn folded(areas: &Areas, focus: Pane, results: &Results, room: usize) -> Sentence {
    let panes = [Direction::Forward, Direction::Back].map(|direction| direction.cycle(&Pane::ALL, focus));
    let folded = Vec::from_iter(panes.into_iter().filter(|&pane| areas.lists[pane].is_empty()));
    let title = |pane: Pane| results.analysis.title(pane).0.to_owned();
    let counted = |pane: Pane| {
        let list = &results.analysis.lists[pane];
        format!("{} {}", results.len(pane), list.kind.noun(list.len()))
    };
    let wordings: [&dyn Fn(Pane) -> String; 3] = [
        &|pane| format!("{} ({})", title(pane), results.len(pane)),
        if folded.len() == 1 { &counted } else { &title },
        &|pane| results.analysis.lists[pane].kind.plural().to_owned(),
    ];
    let mut notes = wordings.iter().map(|wording| Vec::from_iter(folded.iter().map(|&pane| wording(pane))).join(", "));
    let note = notes.find(|note| !note.is_empty() && "Tab: ".len() + note.chars().count() <= room);
    note.map_or_else(Sentence::default, |note| Sentence::toned(Tone::Key, "Tab").and(format!(": {note}")))
}

/// A list that is not focused gives its length.
fn length(results: &Results, pane: Pane, room: usize) -> Sentence {
    let (analysis, len) = (&results.analysis, results.len(pane));
    match &analysis.lists[pane] {
        _ if analysis.refusal.is_some() && pane != Pane::Pairs => Sentence::default(),
        _ if !analysis.is_complete() => Sentence::toned(Tone::Warning, "incomplete").maybe(format!(": {len}")),
        list => Sentence::plain(if len.len() > room { len.replace(',', "") } else { len })
            .maybe(format!(" {}", list.kind.noun(list.len()))),
    }
}

/// The row number and the length give up their commas, and then their shared line, but no digit.
fn show_position(border: &mut Border, room: usize, results: &Results) {
    let Some(([row, of], page)) = results.position().zip(results.focus().and_then(|pane| results.page(pane))) else {
        return;
    };
    let mark = if results.analysis.is_complete() { "" } else { "  incomplete" };
    let fits = |text: &str| text.chars().count() + mark.len() <= room;
    let label = match format!("{row} {of}") {
        both if fits(&both) => Sentence::default().maybe("row ").and(both),
        both if fits(&both.replace(',', "")) => both.replace(',', "").into(),
        _ => {
            (border.title, border.note) = (format!("row {}", row.replace(',', "")).into(), Sentence::default());
            of.replace(',', "").replace("at least ", "≥").into()
        }
    };
    border.label = Sentence::maybe(label, if page.is_reversed { ", reversed" } else { "" });
    if !mark.is_empty() {
        border.label = std::mem::take(&mut border.label).maybe(Sentence::toned(Tone::Warning, mark));
    }
}

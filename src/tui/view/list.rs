//! The three list panes.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, draw_scrollbar};
use super::table::Cells;
use super::theme::{SELECTED, STRONG};
use crate::core::list::Kind;
use crate::core::support::phrase::{Phrase, phrase};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::limit_phrase;
use crate::tui::input::action::Direction;
use crate::tui::layout::areas::text_area;
use crate::tui::layout::{Layout, ListLayout};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::selection::Link;
use crate::tui::subject::facts::{Facts, Length, Listing, Presence};

pub fn draw(buffer: &mut Buffer, layout: &Layout, pane: Pane, results: &Results, is_paused: bool) {
    let area = layout.areas.lists[pane];
    let listing = &results.facts().lists[pane];
    let spelling = layout.spelling;
    border(layout, pane, results).draw(buffer, area, spelling);

    let text = text_area(area);
    let footnote: Vec<_> =
        listing.footnote.iter().flat_map(|note| spelling.wrap(note, text.width.into())).collect();
    let Some(list) = &layout.lists[pane] else {
        let why = match listing.limit() {
            Some(limit) => phrase!["Not listed: ", limit_phrase(limit), "."],
            None if listing.list.reach() == 0 => listing.why_empty.clone(),
            None => phrase![if is_paused { "Stopped." } else { "Working…" }],
        };
        return draw_lines(
            buffer,
            text,
            spelling.wrap(&why.into(), text.width.into()).into_iter().chain(footnote),
        );
    };
    let used = (list.page.rows.len() as u16 + 2).min(text.height);
    if footnote.len() <= (text.height - used).into() {
        draw_lines(buffer, Rect { y: text.y + used, height: text.height - used, ..text }, footnote);
    }
    draw_rows(buffer, layout, pane, results, list);
    if listing.length != Length::Unknown {
        let shown = results.extent(pane, 1).reach.min(layout.areas.rows(pane).height.into());
        draw_scrollbar(buffer, area, list.page.top, shown as u16, listing.list.len());
    }
}

fn draw_rows(
    buffer: &mut Buffer,
    layout: &Layout,
    pane: Pane,
    results: &Results,
    list: &ListLayout,
) {
    let area = layout.areas.rows(pane);
    let selection = layout.selection;
    let page = &list.page;
    let cursor = selection.cursors[pane];
    let extent = results.extent(pane, 1);
    let cells = Cells::new(list);
    cells.heading().render(Rect { y: area.y - 1, height: 1, ..area }, buffer);
    let several = selection.several_rows(extent).filter(|_| pane == selection.focus);
    let lines = area.rows().skip((page.first - page.top) as usize);
    for (index, line) in lines.take(page.rows.len()).enumerate() {
        let row = page.first + index as u64;
        let marker = match &several {
            _ if row == cursor.row(extent) && cursor.link == Link::Marked => "▸",
            Some(several) if several.contains(&row) => "•",
            _ => " ",
        };
        cells.line(marker, index).render(line, buffer);
        if marker != " " {
            buffer.set_style(line, if pane == selection.focus { SELECTED } else { STRONG });
        }
    }
}

fn border(layout: &Layout, pane: Pane, results: &Results) -> Border {
    let facts = results.facts();
    let room = Border::room(layout.areas.lists[pane]);
    let listing = &facts.lists[pane];
    let is_focused = layout.selection.focus == pane;
    let mut border = Border { title: listing.title(), is_focused, ..Border::default() };
    if let Some(ListLayout { contents, table, .. }) = &layout.lists[pane]
        && let Some(hidden) = contents.constant.filter(|_| !table.style.shows_n)
    {
        border.title = border.title.maybe(format!(" with {} = n", contents.columns[hidden].name()));
    }
    // The triples say how many their divisors are.
    let is_told = facts.are_aligned
        && pane == Pane::Origins
        && listing.list.len() == facts.lists.triples.list.len();
    if !is_told || layout.areas.lists.triples.is_empty() {
        border.label = length(listing);
    }
    if is_focused {
        let title = layout.spelling.fit(&border.title, room).width();
        border.note = folded(layout, facts, room.saturating_sub(title + 3));
    }
    if is_focused && listing.list.reach() > 0 {
        show_position(&mut border, layout, results, room);
    }
    border
}

/// The lists that are folded, in the order that Tab opens them, as fully as `room` allows.
fn folded(layout: &Layout, facts: &Facts, room: usize) -> Sentence {
    let panes = [Direction::Forward, Direction::Back]
        .map(|direction| direction.cycle(&Pane::ALL, layout.selection.focus));
    let folded = panes
        .into_iter()
        .filter(|&pane| layout.areas.lists[pane].is_empty())
        .map(|pane| &facts.lists[pane]);
    let folded: Vec<_> = folded.filter(|listing| listing.presence != Presence::Absent).collect();
    let wordings: [fn(&Listing) -> Phrase; 3] = [
        |listing| {
            listing.len().map_or(phrase![listing.name], |len| phrase![listing.name, " (", len, ")"])
        },
        |listing| phrase![listing.name],
        |listing| phrase![listing.list.kind.plural()],
    ];
    for wording in wordings {
        let names = folded
            .iter()
            .map(|&listing| wording(listing))
            .reduce(|first, second| phrase![first, ", ", second]);
        let note = names.map(|names| Sentence::toned(Tone::Key, "Tab").and(phrase![": ", names]));
        if let Some(note) = note.filter(|note| layout.spelling.fits(note, room)) {
            return note;
        }
    }
    Sentence::default()
}

/// A list that is not focused gives its length.
fn length(listing: &Listing) -> Sentence {
    let list = &listing.list;
    let equation = match list.kind {
        Kind::Differences => ": n = k² − l²",
        Kind::Sums => ": n = k² + l²",
        _ => "",
    };
    match (listing.length, listing.len()) {
        (Length::Unknown, _) => Sentence::default().maybe("not yet counted"),
        (Length::AtLeast(_), Some(len)) => {
            Sentence::toned(Tone::Warning, "incomplete").maybe(phrase![": ", len])
        }
        (_, Some(len)) => {
            Sentence::default().maybe(phrase![len, " ", list.kind.noun(list.len())]).maybe(equation)
        }
        (_, None) => Sentence::default(),
    }
}

/// The row number and the length give up their shared line, but no digit.
fn show_position(border: &mut Border, layout: &Layout, results: &Results, room: usize) {
    let focus = layout.selection.focus;
    let cursor = layout.selection.cursors[focus];
    let listing = &results.facts().lists[focus];
    let row = phrase![results.row_number(layout.selection, layout.selection.place())];
    let of = listing.len().map_or(phrase!["of ?"], |len| phrase!["of ", len]);
    let mark = match listing.length {
        Length::Exact => "",
        Length::AtLeast(_) => "  incomplete",
        Length::Unknown => "  not yet counted",
    };
    let mut label = Sentence::default().maybe("row ").and(phrase![row, " ", of]);
    if !layout.spelling.fits(&label, room) {
        border.title = phrase!["row ", row].into();
        border.note = Sentence::default();
        label = of.into();
    }
    border.label = label
        .maybe(if cursor.is_reversed { ", reversed" } else { "" })
        .maybe(Sentence::toned(Tone::Warning, mark));
}

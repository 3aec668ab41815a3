//! The three list panes.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, draw_scrollbar};
use super::table::Cells;
use super::theme::{SELECTED, STRONG};
use crate::core::list::Kind;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{Phrase, phrase};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::limit_phrase;
use crate::tui::app::{App, Marks};
use crate::tui::layout::areas::text_area;
use crate::tui::layout::{Layout, ListLayout};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::selection::Link;
use crate::tui::subject::info::{Length, ListInfo, SubjectInfo, Visibility};

pub fn draw(buffer: &mut Buffer, layout: &Layout, pane: Pane, results: &Results, app: &App) {
    let area = layout.areas.lists[pane];
    let list_info = &results.info().lists[pane];
    let formatter = layout.formatter;
    border(layout, pane, results).draw(buffer, area, formatter);

    let text = text_area(area);
    let footnote: Vec<_> = list_info
        .footnote
        .iter()
        .flat_map(|note| formatter.wrap(note, text.width.into()))
        .collect();
    let Some(list) = &layout.lists[pane] else {
        let why = match list_info.limit() {
            Some(limit) => phrase!["Not listed: ", limit_phrase(limit), "."],
            None if list_info.list.seekable_len() == 0 => list_info.why_empty.clone(),
            None => phrase![if app.browser.is_paused() { "Stopped." } else { "Working…" }],
        };
        return draw_lines(
            buffer,
            text,
            formatter.wrap(&why.into(), text.width.into()).into_iter().chain(footnote),
        );
    };
    let used = (list.page.rows.len() as u16 + 2).min(text.height);
    if footnote.len() <= (text.height - used).into() {
        draw_lines(buffer, Rect { y: text.y + used, height: text.height - used, ..text }, footnote);
    }
    draw_rows(buffer, layout, pane, results, list, &app.marks);
    if list_info.length != Length::Unknown {
        let shown = results.extent(pane, 1).seekable_len.min(layout.areas.rows(pane).height.into());
        draw_scrollbar(buffer, area, list.page.top, shown as u16, list_info.list.len());
    }
}

fn draw_rows(
    buffer: &mut Buffer,
    layout: &Layout,
    pane: Pane,
    results: &Results,
    list: &ListLayout,
    marks: &Marks,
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
            _ if row == cursor.row(extent) && cursor.link == Link::Matched => "▸",
            Some(several) if several.contains(&row) => "•",
            _ => " ",
        };
        let is_marked = page.rows[index].row.triple().is_some_and(|triple| marks.contains(triple));
        let sign = match marker {
            "▸" if is_marked => "✔",
            _ if is_marked => "✓",
            _ => marker,
        };
        cells.line(sign, index).render(line, buffer);
        if marker != " " {
            buffer.set_style(line, if pane == selection.focus { SELECTED } else { STRONG });
        }
    }
}

fn border(layout: &Layout, pane: Pane, results: &Results) -> Border {
    let info = results.info();
    let max_width = Border::max_width(layout.areas.lists[pane]);
    let list_info = &info.lists[pane];
    let is_focused = layout.selection.focus == pane;
    let fits = |title: &&Phrase| layout.formatter.fits(&Sentence::plain(title), max_width);
    let title = list_info.titles.iter().find(fits).or(list_info.titles.last());
    let mut border = Border {
        title: title.map(Sentence::plain).unwrap_or_default(),
        is_focused,
        ..Border::default()
    };
    if let Some(ListLayout { contents, table, .. }) = &layout.lists[pane]
        && let Some(hidden) = contents.constant.filter(|_| !table.style.shows_n)
    {
        border.title =
            border.title.optional(format!(" with {} = n", contents.columns[hidden].name()));
    }
    // The triples say how many their divisors are.
    let is_told = pane == Pane::Origins && info.has_divisor_for_each_triple();
    if !is_told || layout.areas.lists.triples.is_empty() {
        border.label = length(list_info);
    }
    if layout.selection.cursors[pane].is_reversed && !is_focused {
        let length = if border.label.is_empty() {
            Sentence::default()
        } else {
            Sentence::plain(", ").and(border.label)
        };
        border.label = Sentence::plain("reversed").optional(length);
    }
    if is_focused {
        let title = layout.formatter.fit(&border.title, max_width).width();
        border.note = folded(layout, info, max_width.saturating_sub(title + 3));
    }
    if is_focused && list_info.list.seekable_len() > 0 {
        show_position(&mut border, layout, results, max_width);
    }
    border
}

/// Names the lists that are folded, in the order that Tab opens them, as fully as `max_width`
/// allows.
fn folded(layout: &Layout, info: &SubjectInfo, max_width: usize) -> Sentence {
    let panes = [Direction::Forward, Direction::Backward]
        .map(|direction| direction.cycle(&Pane::ALL, layout.selection.focus));
    let folded = panes
        .into_iter()
        .filter(|&pane| layout.areas.lists[pane].is_empty())
        .map(|pane| &info.lists[pane]);
    let folded: Vec<_> =
        folded.filter(|list_info| list_info.visibility != Visibility::Absent).collect();
    let wordings: [fn(&ListInfo) -> Phrase; 3] = [
        |list_info| {
            list_info
                .len()
                .map_or(phrase![list_info.name], |len| phrase![list_info.name, " (", len, ")"])
        },
        |list_info| phrase![list_info.name],
        |list_info| phrase![list_info.list.kind.plural()],
    ];
    for wording in wordings {
        let names = folded
            .iter()
            .map(|&list_info| wording(list_info))
            .reduce(|first, second| phrase![first, ", ", second]);
        let note = names.map(|names| Sentence::toned(Tone::Key, "Tab").and(phrase![": ", names]));
        if let Some(note) = note.filter(|note| layout.formatter.fits(note, max_width)) {
            return note;
        }
    }
    Sentence::default()
}

/// Returns the label that gives the length of a list that is not focused.
fn length(list_info: &ListInfo) -> Sentence {
    let list = &list_info.list;
    let equation = match list.kind {
        Kind::Differences => ": n = k² − l²",
        Kind::Sums => ": n = k² + l²",
        _ => "",
    };
    match (list_info.length, list_info.len()) {
        (Length::Unknown, _) => Sentence::default().optional("not yet counted"),
        (Length::AtLeast(_), Some(len)) => {
            Sentence::toned(Tone::Warning, "incomplete").optional(phrase![": ", len])
        }
        (_, Some(len)) => Sentence::default()
            .optional(phrase![len, " ", list.kind.noun(list.len()), list_info.qualifier])
            .optional(equation),
        (_, None) => Sentence::default(),
    }
}

/// Puts the row number and the length on the focused list's border. If they do not fit one line,
/// they take two; no digit is cut.
fn show_position(border: &mut Border, layout: &Layout, results: &Results, max_width: usize) {
    let focus = layout.selection.focus;
    let cursor = layout.selection.cursors[focus];
    let list_info = &results.info().lists[focus];
    let row = phrase![results.row_number(layout.selection, layout.selection.place())];
    let of =
        list_info.len().map_or(phrase!["of ?"], |len| phrase!["of ", len, list_info.qualifier]);
    let mark = match list_info.length {
        Length::Exact => "",
        Length::AtLeast(_) => "  incomplete",
        Length::Unknown => "  not yet counted",
    };
    let mut label = Sentence::default().optional("row ").and(phrase![row, " ", of]);
    if !layout.formatter.fits(&label, max_width) {
        border.title = phrase!["row ", row].into();
        border.note = Sentence::default();
        label = of.into();
    }
    if cursor.is_reversed {
        // Without this word the row number would be read from the wrong end, so it is never
        // dropped.
        let with_order = label.clone().and(", reversed");
        if layout.formatter.fits(&with_order, max_width) {
            label = with_order;
        } else {
            border.title = Sentence::plain("reversed")
                .optional(Sentence::plain(": ").and(std::mem::take(&mut border.title)));
        }
    }
    border.label = label.optional(Sentence::toned(Tone::Warning, mark));
}

//! The three list panes.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Border, draw_lines, draw_scrollbar};
use super::table;
use super::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::core::engine::{Length, Outcome, Table};
use crate::core::list::ListKind;
use crate::core::support::phrase::{Phrase, count_or_size, counted, phrase, whole_count};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::limit_phrase;
use crate::tui::app::{App, Marks};
use crate::tui::layout::areas::text_area;
use crate::tui::layout::table::Notes;
use crate::tui::layout::{ListLayout, ScreenLayout};
use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::selection::Link;
use crate::tui::subject::Subject;
use crate::tui::subject::columns::{CellContent, Rank};
use crate::tui::subject::row_text::PRIMITIVE_MARK;

pub fn draw(buffer: &mut Buffer, layout: &ScreenLayout, pane: Pane, results: &Results, app: &App) {
    let area = layout.areas.lists[pane];
    let table = results.subject().table(pane);
    let pane_text = &results.subject().panes[pane];
    let formatter = layout.formatter;
    border(layout, pane, results).draw(buffer, area, formatter);
    let text = text_area(area);
    let Some(list) = &layout.lists[pane] else {
        let Some(why) = why_no_rows(results.subject(), pane, app) else { return };
        return draw_lines(buffer, text, formatter.wrap(&why.into(), text.width.into()));
    };
    let rows = layout.areas.rows(pane);
    table::draw(buffer, rows, results, pane, list, formatter.charset);
    draw_markers(buffer, layout, pane, results, list, &app.marks);
    let last_line = rows.bottom() - 1;
    match &table.total {
        Some(Outcome::Done(_)) => {
            buffer.set_string(rows.x, last_line, formatter.charset.convert("Σ"), STRONG)
        }
        Some(Outcome::Pending) => {
            _ = buffer.set_stringn(text.x, last_line, "No total yet.", text.width.into(), FAINT)
        }
        Some(Outcome::Refused(_)) | None => {}
    }
    if let Some(footnote) = pane_text.footnote.as_ref().filter(|_| table.total.is_none()) {
        let lines = formatter.wrap(&Sentence::toned(Tone::Faint, footnote), text.width.into());
        let used = list.page.rows.len() as u16 + 2;
        if usize::from(used) + lines.len() <= text.height.into() {
            draw_lines(
                buffer,
                Rect { y: text.y + used, height: text.height - used, ..text },
                lines,
            );
        }
    }
    if table.length != Length::Unknown {
        let shown = rows.height - u16::from(results.subject().query().has_total());
        draw_scrollbar(buffer, area, list.page.top, shown, table.list.len());
    }
}

/// Says why a list shows no rows; `None` if they are merely on their way.
pub fn why_no_rows(subject: &Subject, pane: Pane, app: &App) -> Option<Phrase> {
    let table = subject.table(pane);
    match table.limit() {
        Some(limit) => Some(phrase!["Not listed: ", limit_phrase(limit), "."]),
        None if table.list.seekable_len() == 0 => Some(subject.panes[pane].why_empty.clone()),
        None => app.browser.is_paused().then(|| phrase!["Stopped."]),
    }
}

/// Shows which rows are selected, and which are marked.
fn draw_markers(
    buffer: &mut Buffer,
    layout: &ScreenLayout,
    pane: Pane,
    results: &Results,
    list: &ListLayout,
    marks: &Marks,
) {
    let selection = layout.selection;
    let page = &list.page;
    let cursor = selection.cursors[pane];
    let extent = results.extent(pane, 1);
    let several = selection.several_rows(extent).filter(|_| pane == selection.focus);
    let lines = layout.areas.rows(pane).rows().skip((page.first - page.top) as usize);
    for ((row, text), line) in (page.first..=u64::MAX).zip(&page.rows).zip(lines) {
        let is_current = row == cursor.row(extent) && cursor.link == Link::Matched;
        let is_selected =
            is_current || several.as_ref().is_some_and(|several| several.contains(&row));
        let is_marked = text.row.triple().is_some_and(|triple| marks.contains(triple));
        let sign = match (is_marked, is_current) {
            (true, true) => "✔",
            (true, false) => "✓",
            (false, true) => "▸",
            (false, false) if is_selected => "•",
            (false, false) => continue,
        };
        buffer.set_string(line.x, line.y, sign, PLAIN);
        if is_selected && pane == selection.focus {
            buffer.set_style(line, SELECTED);
        }
    }
}

fn border(layout: &ScreenLayout, pane: Pane, results: &Results) -> Border {
    let table = results.subject().table(pane);
    let pane_text = &results.subject().panes[pane];
    let is_focused = layout.selection.focus == pane;
    let mut border = Border { title: (&pane_text.title).into(), is_focused, ..Border::default() };
    let mut legend = Sentence::from(&pane_text.legend);
    if let Some(ListLayout { table: fitted, .. }) = &layout.lists[pane] {
        let is_shown = |index: usize| fitted.columns.iter().any(|column| column.index == index);
        let mut columns = pane_text.columns.iter().enumerate();
        if let Some((_, hidden)) =
            columns.find(|&(index, column)| column.rank == Rank::Constant && !is_shown(index))
        {
            border.title = border.title.optional(format!(" with {} = n", hidden.heading()));
        }
        if fitted.left_out > 0 {
            let more = counted(&fitted.left_out.into(), "more column");
            border.title =
                Sentence::plain("Widen").optional(" the window").and(phrase![" for ", more]);
        }
        let has_multiples =
            pane_text.columns.iter().any(|column| matches!(column.content, CellContent::Multiple));
        if has_multiples && fitted.notes == Notes::Mark {
            legend = Sentence::toned(Tone::Primitive, PRIMITIVE_MARK).and(" primitive");
        }
    }
    border.label = match table.list.kind {
        _ if table.list.seekable_len() == 0 => Sentence::default(),
        _ if is_focused => {
            let position =
                position(results.row_number(layout.selection, layout.selection.place()), table);
            let both = legend.beside(position.clone());
            let has_room = layout.formatter.whole(&both).width()
                <= Border::max_width(layout.areas.lists[pane]);
            if has_room { both } else { position }
        }
        ListKind::Triples | ListKind::Divisors => legend,
        _ if table.is_incomplete() => "so far".into(),
        _ => legend,
    };
    border
}

/// Writes `7 of 22`, with a `+` if there may be more.
pub fn position(row: u64, table: &Table) -> Sentence {
    let len = count_or_size(table.list.len());
    let of = match table.length {
        Length::Exact => len,
        Length::AtLeast(_) => phrase![len, "+"],
        Length::SoFar => phrase![len, " so far"],
        Length::Unknown => phrase!["?"],
    };
    Sentence::plain(whole_count(row)).optional(phrase![" of ", of])
}

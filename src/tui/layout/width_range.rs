//! The width that a whole list needs, whichever of its rows are in view.
//!
//! For one n it is judged from the first rows and from what is known of the later ones, so that
//! moving changes no border and no column. A range's numbers grow without such a bound, so there
//! the rows in view count too.

use super::page::Page;
use super::table::Contents;
use super::widths::WidthRange;
use crate::core::list::Kind;
use crate::core::row::column::Column;
use crate::core::support::phrase::LONG_FROM;
use crate::text::fit::{Formatter, GROUPED_FROM};
use crate::tui::pane::{Pane, PerPane};
use crate::tui::results::Results;
use crate::tui::subject::info::{Length, ListInfo, Visibility};
use crate::tui::subject::row_text::RowText;

/// The width of a border's corners, and a space at each side of its title.
const TITLE_TRIM: usize = 4;
/// The smallest width for the sentence that says why a list is empty.
const MIN_REASON_WIDTH: usize = 20;
/// The width that the same sentence is given for the triples, if there is room.
const PREFERRED_REASON_WIDTH: usize = 44;
/// A range's borders stay put for numbers with up to this many digits.
const STEADY_DIGITS: usize = 3;

/// Returns the rows that a list's width is judged by.
fn sampled_rows<'a>(results: &'a Results, pane: Pane, page: Option<&Page<'a>>) -> Vec<&'a RowText> {
    let mut rows: Vec<&RowText> =
        results.sample(pane).filter_map(|position| results.row(pane, position)).collect();
    if results.info().lists[pane].n_digits.is_none() || rows.is_empty() {
        rows.extend(page.iter().flat_map(|page| &page.rows));
    }
    rows
}

/// Whether any list or count has a number that is worth grouping.
pub fn has_long_number(results: &Results, pages: &PerPane<Option<Page>>) -> bool {
    let info = results.info();
    let smallest_long = 10u32.pow(GROUPED_FROM as u32 - 1).into();
    let has_long_count =
        info.counts.iter().flatten().flatten().any(|count| *count >= smallest_long);
    let has_long_cell = |pane: Pane| {
        let rows = sampled_rows(results, pane, pages[pane].as_ref());
        let mut cells = rows.iter().flat_map(|row| &row.digits);
        info.lists[pane].visibility != Visibility::Absent
            && cells.any(|digits| digits.len() >= GROUPED_FROM)
    };
    has_long_count
        || Pane::ALL.into_iter().any(has_long_cell)
        || info.summary.lines[0].has_number(GROUPED_FROM)
}

/// Returns the sizes of what a whole list holds; `None` if none of its rows has been fetched.
pub fn contents(
    results: &Results,
    pane: Pane,
    page: Option<&Page>,
    formatter: Formatter,
) -> Option<Contents> {
    let list_info = &results.info().lists[pane];
    let rows = sampled_rows(results, pane, page);
    if rows.is_empty() {
        return None;
    }
    let mut contents = Contents::new(list_info, &rows, formatter);
    let has_later_rows = *list_info.list.len() > rows.len().into() || list_info.is_incomplete();
    match list_info.n_digits {
        Some(n_digits) if has_later_rows => {
            allow_for_later_rows(&mut contents, list_info, rows[0], n_digits)
        }
        Some(_) => {}
        None => {
            for digits in &mut contents.digits {
                digits.push(STEADY_DIGITS);
            }
            allow_for_any_note(&mut contents);
        }
    }
    Some(contents)
}

/// Returns the widths that suit a list.
pub fn width_range(
    results: &Results,
    pane: Pane,
    page: Option<&Page>,
    formatter: Formatter,
) -> WidthRange {
    let list_info = &results.info().lists[pane];
    let title_widths = list_info
        .titles
        .iter()
        .rev()
        .map(|title| formatter.whole(&title.into()).width() + TITLE_TRIM);
    let with_titles: Vec<usize> = title_widths.collect();
    let Some(contents) = contents(results, pane, page, formatter) else {
        let min = MIN_REASON_WIDTH.max(with_titles[0]);
        let preferred = if pane == Pane::Triples { PREFERRED_REASON_WIDTH } else { min };
        return WidthRange { min, with_notes: min, preferred, max: preferred, with_titles };
    };
    let border = with_titles[0].max(position_width(list_info, page, formatter) + TITLE_TRIM);
    WidthRange { with_titles, ..contents.width_range(border) }
}

/// Returns the width of `row 7 of 22`. Every list has room for it, so that the focus can come
/// without widening it.
fn position_width(list_info: &ListInfo, page: Option<&Page>, formatter: Formatter) -> usize {
    let len_digits = if list_info.length == Length::Unknown {
        4
    } else {
        list_info.list.len().to_string().len().min(LONG_FROM)
    };
    let row_digits = match page.filter(|_| list_info.n_digits.is_none()) {
        Some(page) => (page.first + page.rows.len() as u64).to_string().len().max(STEADY_DIGITS),
        None => len_digits,
    };
    let incomplete = if list_info.length == Length::Exact { "" } else { "at least " };
    let numbers = number_width(row_digits, formatter) + number_width(len_digits, formatter);
    "row  of ".len() + numbers + incomplete.len() + list_info.qualifier.len()
}

fn number_width(digits: usize, formatter: Formatter) -> usize {
    if formatter.is_grouped { digits + digits.saturating_sub(1) / 3 } else { digits }
}

/// Widens the columns that grow down the list of one n, to the most that they can need. `first` is
/// its first row.
fn allow_for_later_rows(
    contents: &mut Contents,
    list_info: &ListInfo,
    first: &RowText,
    n_digits: usize,
) {
    let list = &list_info.list;
    let formatter = contents.formatter;
    // x grows up to y, and no further than n; or, for an inradius, 3.5 times n.
    let max_x_digits = n_digits + usize::from(list.constant.is_none());
    match list.kind {
        Kind::Divisors => {
            contents.digits[0].push(n_digits + usize::from(first.extras.len() == 1));
            // Written as factors, a number takes about twice its digits.
            contents.extra_widths[0] =
                contents.extra_widths[0].max(2 * n_digits + 2 + n_digits / 6);
            if let Some(pair_note) = contents.extra_widths.get_mut(1) {
                *pair_note = "pair".len();
            }
        }
        Kind::Triples => {
            let max_digits = contents.digits[1][0].min(max_x_digits);
            contents.digits[0].push(max_digits);
            // Only where n is always x are the first rows the longest in every column.
            if list.constant != Some(Column::X) {
                let y_digits = contents.digits[1][0].max(n_digits);
                contents.digits[1].push(y_digits);
                for (width, cell) in
                    contents.extra_widths.iter_mut().zip(&first.extras).skip(first.notes)
                {
                    let digits = match cell.heading {
                        "area" => 2 * n_digits,
                        "angle" => 0,
                        _ => n_digits + 1,
                    };
                    *width = number_width(digits, formatter).max(*width);
                }
            }
            let gcd_width = "×".chars().count() + number_width(n_digits, formatter);
            contents.extra_widths[0] = contents.extra_widths[0].max(gcd_width);
            contents.constant = contents.constant.filter(|_| list.constant.is_some());
            allow_for_any_note(contents);
        }
        Kind::Differences => {
            if let Some(divisor) = contents.extra_widths.first_mut() {
                *divisor = number_width(n_digits, formatter).max(*divisor);
            }
        }
        Kind::Sums => {
            let k_digits = contents.digits[0][0];
            contents.digits[1].push(k_digits);
        }
        Kind::Primes => {
            contents.digits[0].push(n_digits);
            contents.digits[1].push(n_digits.div_ceil(2));
            contents.digits[2].push(n_digits.div_ceil(2));
        }
        Kind::Numbers => {}
    }
}

/// Makes room beside the triples for the longest word and angle that any row can have.
fn allow_for_any_note(contents: &mut Contents) {
    if contents.kind != Kind::Triples {
        return;
    }
    contents.extra_widths[0] = contents.extra_widths[0].max("primitive".len());
    contents.brief_width = "×999".chars().count();
    if let Some(angle) = contents.extra_widths.get_mut(1) {
        *angle = contents.formatter.charset.convert("45.00°").chars().count();
    }
}

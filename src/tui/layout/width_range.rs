//! The width that a whole list needs.
//!
//! For one n it is judged from the first rows, so that scrolling never moves a border. A range's
//! numbers grow without such a bound, so there the rows in view count too.

use super::page::Page;
use super::table::Contents;
use super::widths::WidthRange;
use crate::core::list::Kind;
use crate::core::support::phrase::LONG_FROM;
use crate::text::fit::{Formatter, GROUPED_FROM};
use crate::tui::pane::{Pane, PerPane};
use crate::tui::results::Results;
use crate::tui::subject::info::{Length, ListInfo, Visibility};
use crate::tui::subject::row_text::RowText;

/// The width of a border's corners, and a space at each side of its title.
const TITLE_TRIM: usize = 4;
/// The smallest and the preferred width for the sentence that says why a list is empty.
const REASON_WIDTHS: [usize; 2] = [20, 44];
/// A range's borders stay put for numbers up to this length.
const STEADY_DIGITS: usize = 3;

fn sampled_rows<'a>(results: &'a Results, pane: Pane, page: Option<&Page<'a>>) -> Vec<&'a RowText> {
    let mut rows: Vec<_> =
        results.sample(pane).filter_map(|position| results.row(pane, position)).collect();
    if results.info().lists[pane].n_digits.is_none() || rows.is_empty() {
        rows.extend(page.iter().flat_map(|page| &page.rows));
    }
    rows
}

/// Whether any list or count has a number that is worth grouping.
pub fn has_long_number(results: &Results, pages: &PerPane<Option<Page>>) -> bool {
    let mut counts = results.info().counts.iter().flatten().flatten();
    let rows =
        Pane::ALL.into_iter().flat_map(|pane| sampled_rows(results, pane, pages[pane].as_ref()));
    counts.any(|count| *count >= 10u32.pow(GROUPED_FROM as u32 - 1).into())
        || rows.flat_map(|row| &row.digits).any(|digits| digits.len() >= GROUPED_FROM)
        || results.info().summary.lines[0].has_number(GROUPED_FROM)
}

/// Returns the widths that suit a list; `None` if it is not to be shown.
pub fn width_range(
    results: &Results,
    pane: Pane,
    has_focus: bool,
    page: Option<&Page>,
    formatter: Formatter,
) -> Option<WidthRange> {
    let list_info = &results.info().lists[pane];
    if list_info.visibility != Visibility::Beside && !has_focus {
        return None;
    }
    // Without its first part, a title does not say what the list is of.
    let first_part =
        list_info.subtitle.first().map_or(0, |part| formatter.whole(&part.into()).width());
    let title = list_info.name.len() + first_part + TITLE_TRIM;
    let whole_title = formatter.whole(&list_info.title()).width() + TITLE_TRIM;
    let rows = sampled_rows(results, pane, page);
    if rows.is_empty() {
        let [min, preferred] = REASON_WIDTHS.map(|width| width.max(title));
        let preferred = if pane == Pane::Triples { preferred } else { min.max(whole_title) };
        return Some(WidthRange { min, with_notes: min, preferred, max: preferred });
    }

    let mut contents = Contents::new(list_info, &rows, formatter);
    if *list_info.list.len() > rows.len().into() || list_info.n_digits.is_none() {
        allow_for_later_rows(&mut contents, list_info);
    }
    let len_digits = if list_info.length == Length::Unknown {
        4
    } else {
        list_info.list.len().to_string().len().min(LONG_FROM)
    };
    let spelled_len = |digits: usize| formatter.number(&"9".repeat(digits)).len();
    let row_digits = match page.filter(|_| list_info.n_digits.is_none()) {
        Some(page) => (page.first + page.rows.len() as u64).to_string().len().max(STEADY_DIGITS),
        None => len_digits,
    };
    let incomplete =
        if list_info.length == Length::Exact { 0 } else { "at least   incomplete".len() };
    let position =
        "row  of ".len() + spelled_len(row_digits) + spelled_len(len_digits) + incomplete;
    let label = if has_focus { position } else { len_digits };
    let width_range = contents.width_range(title.max(label + TITLE_TRIM));
    Some(WidthRange { preferred: width_range.preferred.max(whole_title), ..width_range })
}

fn allow_for_later_rows(contents: &mut Contents, list_info: &ListInfo) {
    let Some(n_digits) = list_info.n_digits else {
        for digits in &mut contents.digits {
            digits.push(STEADY_DIGITS);
        }
        return;
    };
    // Further down, only the columns that rise can be longer: none of them much longer than n.
    let list = &list_info.list;
    let (rising, longest) = match list.kind {
        Kind::Divisors => (0, n_digits),
        Kind::Triples => {
            (0, contents.digits[1][0].min(n_digits + usize::from(list.constant.is_none())))
        }
        Kind::Sums => (1, contents.digits[0][0]),
        Kind::Differences | Kind::Primes | Kind::Numbers => (0, 1),
    };
    contents.digits[rising].push(longest);
    contents.constant = contents.constant.filter(|_| list.constant.is_some());
    if let Some(note) = contents.extra_widths.first_mut() {
        let longest = if list.kind == Kind::Divisors { 2 * n_digits + 2 } else { n_digits };
        let commas = if contents.formatter.is_grouped && list.kind != Kind::Divisors {
            longest / 3
        } else {
            0
        };
        *note = (*note).max(longest + commas);
    }
    contents.brief_width = if list.kind == Kind::Triples { "×999".chars().count() } else { 0 };
}

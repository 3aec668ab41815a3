//! The width that a whole list needs.
//!
//! For one n it is judged from the first rows, so that scrolling never moves a border. A range's
//! numbers grow without such a bound, so there the rows in view count too.

use super::page::Page;
use super::table::Contents;
use super::widths::Demand;
use crate::core::list::Kind;
use crate::core::support::phrase::LONG_FROM;
use crate::text::fit::{GROUPED_FROM, Spelling};
use crate::tui::pane::{Pane, PerPane};
use crate::tui::results::Results;
use crate::tui::subject::facts::{Length, Listing, Presence};
use crate::tui::subject::row_text::RowText;

/// The corners, and a space at each side of a title.
const TITLE_TRIM: usize = 4;
/// For the sentence that says why a list is empty: at the least, and to be comfortable.
const REASON_WIDTHS: [usize; 2] = [20, 44];
/// A range's borders stay put for numbers up to this length.
const STEADY_DIGITS: usize = 3;

fn judged_rows<'a>(results: &'a Results, pane: Pane, page: Option<&Page<'a>>) -> Vec<&'a RowText> {
    let mut rows: Vec<_> =
        results.sample(pane).filter_map(|position| results.row(pane, position)).collect();
    if results.facts().lists[pane].rises_to.is_none() || rows.is_empty() {
        rows.extend(page.iter().flat_map(|page| &page.rows));
    }
    rows
}

/// Whether any list or count has a number that is worth grouping.
pub fn has_long_number(results: &Results, pages: &PerPane<Option<Page>>) -> bool {
    let mut counts = results.facts().counts.iter().flatten().flatten();
    let rows =
        Pane::ALL.into_iter().flat_map(|pane| judged_rows(results, pane, pages[pane].as_ref()));
    counts.any(|count| *count >= 10u32.pow(GROUPED_FROM as u32 - 1).into())
        || rows.flat_map(|row| &row.digits).any(|digits| digits.len() >= GROUPED_FROM)
        || results.facts().summary.lines[0].has_number(GROUPED_FROM)
}

/// `None` for a list that is not to be shown.
pub fn demand(
    results: &Results,
    pane: Pane,
    has_focus: bool,
    page: Option<&Page>,
    spelling: Spelling,
) -> Option<Demand> {
    let listing = &results.facts().lists[pane];
    if listing.presence != Presence::Beside && !has_focus {
        return None;
    }
    // Without its first part, a title does not say what the list is of.
    let first_part =
        listing.subtitle.first().map_or(0, |part| spelling.whole(&part.into()).width());
    let title = listing.name.len() + first_part + TITLE_TRIM;
    let whole_title = spelling.whole(&listing.title()).width() + TITLE_TRIM;
    let rows = judged_rows(results, pane, page);
    if rows.is_empty() {
        let [least, comfortable] = REASON_WIDTHS.map(|width| width.max(title));
        let comfortable = if pane == Pane::Triples { comfortable } else { least.max(whole_title) };
        return Some(Demand { least, with_notes: least, comfortable, most: comfortable });
    }

    let mut contents = Contents::new(listing, &rows, spelling);
    if *listing.list.len() > rows.len().into() || listing.rises_to.is_none() {
        allow_for_later_rows(&mut contents, listing);
    }
    let len_digits = if listing.length == Length::Unknown {
        4
    } else {
        listing.list.len().to_string().len().min(LONG_FROM)
    };
    let spelled_len = |digits: usize| spelling.number(&"9".repeat(digits)).len();
    let row_digits = match page.filter(|_| listing.rises_to.is_none()) {
        Some(page) => (page.first + page.rows.len() as u64).to_string().len().max(STEADY_DIGITS),
        None => len_digits,
    };
    let incomplete =
        if listing.length == Length::Exact { 0 } else { "at least   incomplete".len() };
    let position =
        "row  of ".len() + spelled_len(row_digits) + spelled_len(len_digits) + incomplete;
    let label = if has_focus { position } else { len_digits };
    let demand = contents.demand(title.max(label + TITLE_TRIM));
    Some(Demand { comfortable: demand.comfortable.max(whole_title), ..demand })
}

fn allow_for_later_rows(contents: &mut Contents, listing: &Listing) {
    let Some(n_digits) = listing.rises_to else {
        for digits in &mut contents.digits {
            digits.push(STEADY_DIGITS);
        }
        return;
    };
    // Further down, only the columns that rise can be longer: none of them much longer than n.
    let list = &listing.list;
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
    if let Some(note) = contents.side_widths.first_mut() {
        let longest = if list.kind == Kind::Divisors { 2 * n_digits + 2 } else { n_digits };
        let commas = if contents.spelling.is_grouped && list.kind != Kind::Divisors {
            longest / 3
        } else {
            0
        };
        *note = (*note).max(longest + commas);
    }
    contents.brief_width = if list.kind == Kind::Triples { "×999".chars().count() } else { 0 };
}

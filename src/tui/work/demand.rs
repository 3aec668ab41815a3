//! The width that a whole list needs, judged from its first rows.

use std::sync::Arc;

use super::analysis::Analysis;
use super::row_text::{RowText, contents};
use crate::core::list::Kind;
use crate::core::support::phrase::grouped;
use crate::text::charset::Charset;
use crate::text::fit::Spelling;
use crate::text::summary::LONG_FROM;
use crate::tui::layout::pane::Pane;
use crate::tui::layout::widths::Demand;

/// How many rows it is judged from.
pub const SAMPLE_ROWS: u64 = 8;
/// The corners, and a space at each side of a title.
const TITLE_TRIM: usize = 4;
/// For the sentence that says why a list is empty.
const REASON_WIDTHS: [usize; 2] = [20, 44];

pub fn demand(analysis: &Analysis, pane: Pane, first_rows: &[Arc<RowText>], charset: Charset) -> Demand {
    let list = &analysis.lists[pane];
    let (title, rest) = analysis.title(pane);
    let title = title.len() + TITLE_TRIM;
    let whole_title = title + Spelling::ungrouped(charset).whole(&rest.into()).width();
    if first_rows.is_empty() {
        let [least, comfortable] =
            if pane == Pane::Origins { [16; 2] } else { REASON_WIDTHS }.map(|width| width.max(title));
        let comfortable = if pane == Pane::Triples { comfortable } else { least.max(whole_title) };
        return Demand { least, least_focused: least, with_notes: least, comfortable, most: comfortable };
    }

    let mut contents = contents(analysis, pane, first_rows, charset);
    if *list.len() > first_rows.len().into() {
        // Further down, only the columns that rise can be longer: none of them much longer than n.
        let n_digits = analysis.digits.len();
        let (rising, longest) = match list.kind {
            Kind::Divisors => (0, n_digits),
            Kind::Triples => (0, contents.digits[1][0].min(n_digits + usize::from(list.constant.is_none()))),
            Kind::Sums => (1, contents.digits[0][0]),
            Kind::Differences | Kind::Primes | Kind::Numbers => (0, 1),
        };
        contents.digits[rising].push(longest);
        contents.constant = contents.constant.filter(|_| list.constant.is_some());
        if let Some(note) = contents.side_widths.first_mut() {
            let longest = if list.kind == Kind::Divisors { 2 * n_digits + 2 } else { n_digits };
            *note = [note[0].max(longest), note[1].max(longest + longest / 3)];
        }
        contents.brief_width = if list.kind == Kind::Triples { "×999".chars().count() } else { 0 };
    }
    let len = list.len().to_string().len().min(LONG_FROM);
    let position = "row  of ".len() + 2 * grouped("9".repeat(len)).len() + TITLE_TRIM;
    let incomplete = if analysis.is_complete() { 0 } else { "at least   incomplete".len() };
    let demand = contents.demand(title.max(len + TITLE_TRIM), position + incomplete);
    Demand { comfortable: demand.comfortable.max(whole_title), ..demand }
}

//! What a condition changes in the lists and the summary of one n.

use super::info::{Length, ListInfo, SubjectInfo, Visibility};
use crate::core::range::matches;
use crate::core::range::stats::RangeStats;
use crate::core::range::totals::{MAX_QUICK_WORK, time_for};
use crate::core::support::phrase::phrase;
use crate::text::range_summary::{matches_line, why_unfinished};
use crate::text::sentence::Sentence;

/// Returns `whole` with only the triples that `search` has found to match so far.
pub fn narrowed(whole: &SubjectInfo, search: &RangeStats) -> SubjectInfo {
    let all = &whole.lists.triples;
    let length = match why_unfinished(search) {
        Some(why) => Length::AtLeast(why),
        None if all.list.is_within_limit() => all.length,
        None => Length::AtLeast("only the first rows of so long a list can be searched"),
    };
    let narrow = |list_info: &mut ListInfo| {
        list_info.list = matches::list(&list_info.list, search);
        list_info.length = length;
        list_info.why_empty = match length {
            Length::Exact => phrase!["No triple matches the condition."],
            _ => phrase!["No match found so far."],
        };
    };
    let mut info = whole.clone();
    narrow(&mut info.lists.triples);
    let origins = &mut info.lists.origins;
    if whole.has_divisor_for_each_triple() {
        narrow(origins);
        origins.set_filtered_titles();
        origins.command = None;
    } else if whole.are_aligned {
        // Only some of the triples have a divisor, so the two lists would no longer be in step.
        origins.visibility = Visibility::Absent;
        info.are_aligned = false;
    }
    info.is_slow |= time_for(search.cost()) > MAX_QUICK_WORK;
    info.has_unfinished_scan = search.is_finding_kept();
    let is_whole = all.length == Length::Exact && all.list.is_within_limit();
    let mut line = matches_line(search, Some(all.list.len()), is_whole);
    if let Length::AtLeast(why) = length
        && search.is_complete()
    {
        line = line.optional(Sentence::plain(format!(" ({why})")));
    }
    info.summary.counts.push(line.clone());
    info.summary.lines[1] = line;
    info
}

//! What is said of a range as a whole, as far as its totals and its scan have come.

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::Sentence;
use super::summary::Summary;
use crate::core::engine::{Figures, Plan, RangeSummary};
use crate::core::expression::Having;
use crate::core::role::RoleRef;
use crate::core::row::counts::CountColumn;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::core::syntax::column::Column;

pub fn name(Interval { first, last }: Interval) -> Phrase {
    phrase![first, " to ", last]
}

/// Sums up a range, whose triples follow this plan.
pub fn summary(plan: &Plan, range: &RangeSummary, figures: &Figures) -> Summary {
    let matching = if plan.clauses().condition.is_some() { "matching " } else { "" };
    let noun = format!("{matching}{}", plan.rows_counted().noun());
    let second_line = match figures.unasked_scan.filter(|_| range.most.is_none()) {
        Some(time) => {
            Sentence::plain(format!("To find the n with the most takes about {}.", duration(time)))
        }
        None => the_most(range, &noun),
    };
    let lines = [numbers_with_rows(range, &noun), second_line];
    let label = repetition(plan.role()).map(Sentence::plain).unwrap_or_default();
    Summary { title: "Range".into(), lines, label }
}

/// Says that a range lists some triangles more than once, if it does so in this role.
pub fn repetition(role: RoleRef) -> Option<&'static str> {
    match role.metadata().column {
        Some(Column::X) => Some("A triangle is listed for each of its legs in the range"),
        None => Some("A triangle is listed for each of its sides in the range"),
        Some(_) => None,
    }
}

/// Writes `Of the 100 numbers, 42 have a triple.`
fn numbers_with_rows(range: &RangeSummary, noun: &str) -> Sentence {
    let (with_rows, among) = match range.with_rows {
        Some(with_rows) => {
            (with_rows, phrase!["the ", counted(&range.numbers.len().into(), "number")])
        }
        None if range.scanned == 0 => {
            return phrase!["It has ", counted(&range.numbers.len().into(), "number"), "."].into();
        }
        None => (
            range.so_far.with_rows,
            phrase!["the first ", counted(&range.scanned.into(), "number")],
        ),
    };
    let verb = if with_rows == 1 { " has a " } else { " have a " };
    phrase!["Of ", among, ", ", whole_count(with_rows), verb, noun, "."].into()
}

/// Writes `65 and 85 have the most: 4 triples each.`, or nothing if no n has over one.
fn the_most(range: &RangeSummary, noun: &str) -> Sentence {
    let most = range.most.as_ref().unwrap_or(&range.so_far.most);
    let so_far = if range.most.is_some() { "" } else { " so far" };
    let amount = phrase![" the most", so_far, ": ", counted(&most.count.into(), noun)];
    match most.first_ties[..] {
        _ if most.count <= 1 => Sentence::default(),
        [] => Sentence::default(),
        [only] => phrase![only, " has", amount, "."].into(),
        [first, second] => phrase![first, " and ", second, " have", amount, " each."].into(),
        [first, ..] => Sentence::plain(phrase![
            counted(&most.ties.into(), "number"),
            " have",
            amount,
            " each."
        ])
        .optional(phrase![" The first is ", first, "."]),
    }
}

/// Writes which n are kept by their count of this kind, as `with exactly 2 pairs`.
pub fn kept_numbers(having: &Having<BigUint>, kind: CountColumn) -> Phrase {
    let amount = |count: &BigUint| counted(count, kind.noun());
    match having {
        Having::Within(min, Some(max)) if min == max => phrase!["with exactly ", amount(max)],
        Having::Within(min, Some(max)) => {
            phrase!["with ", whole_count(min), " to ", amount(max)]
        }
        Having::Within(min, None) => {
            phrase!["with ", whole_count(min), " or more ", kind.noun(), "s"]
        }
        Having::Where(condition) => phrase!["with ", condition.to_string()],
        Having::Most => phrase!["with the most ", kind.noun(), "s"],
        Having::Record => phrase!["with more ", kind.noun(), "s than any before"],
    }
}

//! What is said of a range as a whole, as far as its totals and its scan have come.

use std::time::Duration;

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::Sentence;
use super::summary::{Section, Summary};
use crate::core::range::having::{Having, HavingSpec};
use crate::core::range::stats::RangeStats;
use crate::core::row::column::Column;
use crate::core::row::counts::CountColumn;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};

/// The totals that are known.
pub struct RangeTotals {
    pub triples: Option<u128>,
    pub primitive: Option<u128>,
    pub pairs: Option<u128>,
}

pub fn name(Interval { first, last }: Interval) -> Phrase {
    phrase![first, " to ", last]
}

/// Sums up a range. `unasked` is how long the scan would take, if it waits to be asked for.
pub fn summary(stats: &RangeStats, totals: &RangeTotals, unasked: Option<Duration>) -> Summary {
    let metadata = stats.spec().role.metadata();
    let second_line = match unasked.filter(|_| stats.most.is_none()) {
        Some(time) => {
            Sentence::plain(format!("To find the n with the most takes about {}.", duration(time)))
        }
        None => the_most(stats),
    };
    let lines = [numbers_with_rows(stats), second_line];
    let total = |total: Option<u128>, noun: &str| match total {
        Some(total) => counted(&total.into(), noun),
        None => phrase!["The ", noun, "s, not yet counted,"],
    };
    let mut of_triples = Section::new(
        phrase![total(totals.triples, "triple"), " with n as ", metadata.noun],
        ["Every triple is a multiple of one from Euclid's formula. So the total comes from counting \
          its parameters u and v, and needs no factoring."]
        .map(|text| phrase![text]),
    );
    match metadata.column {
        Some(Column::X) => of_triples
            .paragraphs
            .push("A triangle with both legs in the range counts twice.".into()),
        None => of_triples
            .paragraphs
            .push("A triangle counts once for each of its sides in the range.".into()),
        Some(_) => {}
    }
    let mut sections = vec![
        Section {
            heading: phrase!["Each n from ", name(stats.numbers)],
            paragraphs: lines.to_vec(),
        },
        of_triples,
        Section::new(
            phrase![total(totals.primitive, "primitive triple"), " among them"],
            [phrase![
                "Their sides have no common factor. They are Euclid's own: u and v are coprime, and one is even."
            ]],
        ),
    ];
    if metadata.pairs_give_triples {
        let equation = phrase![" with k² ", metadata.squares.sign(), " l² = n and l > 0"];
        sections.push(Section::new(phrase![total(totals.pairs, "pair"), equation], []));
    }
    Summary { title: "Range".into(), lines, label: Sentence::default(), sections, extremes: None }
}

/// Returns what one of the things that are counted is called.
fn noun(stats: &RangeStats, counted: CountColumn) -> String {
    let matching = if stats.counter.condition_on(counted).is_some() { "matching " } else { "" };
    format!("{matching}{}", counted.noun())
}

/// Writes `Of the 100 numbers, 42 have a triple.`
fn numbers_with_rows(stats: &RangeStats) -> Sentence {
    let own = noun(stats, stats.spec().counted);
    let (with_rows, among) = match stats.with_rows {
        Some(with_rows) => {
            (with_rows, phrase!["the ", counted(&stats.numbers.len().into(), "number")])
        }
        None if stats.scanned == 0 => {
            return phrase!["It has ", counted(&stats.numbers.len().into(), "number"), "."].into();
        }
        None => (
            stats.with_rows_so_far,
            phrase!["the first ", counted(&stats.scanned.into(), "number")],
        ),
    };
    let verb = if with_rows == 1 { " has a " } else { " have a " };
    phrase!["Of ", among, ", ", whole_count(with_rows), verb, own, "."].into()
}

/// Writes `The most is 4 triples, for n = 65 and n = 85.`, or nothing if no n has any.
fn the_most(stats: &RangeStats) -> Sentence {
    let most = stats.most.as_ref().unwrap_or(&stats.most_so_far);
    let Some(&first) = most.first_ties.first() else { return Sentence::default() };
    let which = match most.first_ties[..] {
        [only] => phrase![", for n = ", only],
        [first, second] => phrase![", for n = ", first, " and n = ", second],
        _ => phrase![
            ", for ",
            counted(&most.ties.into(), "number"),
            ", the first of which is ",
            first
        ],
    };
    let so_far = if stats.most.is_some() { "" } else { " so far" };
    let amount = counted(&most.count.into(), &noun(stats, stats.spec().counted));
    Sentence::plain(phrase!["The most", so_far, " is ", amount]).optional(which).and(".")
}

/// Writes which n are kept, as `the n with exactly 2 pairs`.
pub fn kept_numbers(HavingSpec { counted: kind, having }: &HavingSpec) -> Phrase {
    let amount = |count: u64| counted(&BigUint::from(count), kind.noun());
    match *having {
        Having::Within(min, Some(max)) if min == max => phrase!["the n with exactly ", amount(max)],
        Having::Within(min, Some(max)) => {
            phrase!["the n with ", whole_count(min), " to ", amount(max)]
        }
        Having::Within(min, None) => {
            phrase!["the n with ", whole_count(min), " or more ", kind.noun(), "s"]
        }
        Having::Most => phrase!["the n with the most ", kind.noun(), "s"],
        Having::Record => phrase!["each n with more ", kind.noun(), "s than any before"],
    }
}

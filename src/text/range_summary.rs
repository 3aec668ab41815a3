//! What is said of a range as a whole, as far as its totals and its scan have come.

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::Sentence;
use super::summary::{Section, Summary};
use crate::core::engine::{Count, Figures, Plan, RangeSummary};
use crate::core::row::counts::CountColumn;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::core::syntax::Having;
use crate::core::syntax::column::Column;

pub fn name(Interval { first, last }: Interval) -> Phrase {
    phrase![first, " to ", last]
}

/// Sums up a range, whose triples follow this plan.
pub fn summary(plan: &Plan, stats: &RangeSummary, figures: &Figures) -> Summary {
    let metadata = plan.role().metadata();
    let matching = if plan.clauses().condition.is_some() { "matching " } else { "" };
    let noun = format!("{matching}{}", plan.rows_counted().noun());
    let second_line = match figures.unasked_scan.filter(|_| stats.most.is_none()) {
        Some(time) => {
            Sentence::plain(format!("To find the n with the most takes about {}.", duration(time)))
        }
        None => the_most(stats, &noun),
    };
    let lines = [numbers_with_rows(stats, &noun), second_line];
    let total = |total: &Option<Count>, noun: &str| match total {
        Some(Ok(total)) => counted(total, noun),
        _ => phrase!["The ", noun, "s, not yet counted,"],
    };
    let mut of_triples = Section::new(
        phrase![total(&figures.triples, "triple"), " with n as ", metadata.noun],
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
            phrase![total(&figures.primitive, "primitive triple"), " among them"],
            [phrase![
                "Their sides have no common factor. They are Euclid's own: u and v are coprime, and one is even."
            ]],
        ),
    ];
    if metadata.pairs_give_triples {
        let equation = phrase![" with k² ", metadata.squares.sign(), " l² = n and l > 0"];
        sections.push(Section::new(phrase![total(&figures.pairs, "pair"), equation], []));
    }
    Summary { title: "Range".into(), lines, label: Sentence::default(), sections }
}

/// Writes `Of the 100 numbers, 42 have a triple.`
fn numbers_with_rows(stats: &RangeSummary, noun: &str) -> Sentence {
    let (with_rows, among) = match stats.with_rows {
        Some(with_rows) => {
            (with_rows, phrase!["the ", counted(&stats.numbers.len().into(), "number")])
        }
        None if stats.scanned == 0 => {
            return phrase!["It has ", counted(&stats.numbers.len().into(), "number"), "."].into();
        }
        None => (
            stats.so_far.with_rows,
            phrase!["the first ", counted(&stats.scanned.into(), "number")],
        ),
    };
    let verb = if with_rows == 1 { " has a " } else { " have a " };
    phrase!["Of ", among, ", ", whole_count(with_rows), verb, noun, "."].into()
}

/// Writes `The most is 4 triples, for n = 65 and n = 85.`, or nothing if no n has any.
fn the_most(stats: &RangeSummary, noun: &str) -> Sentence {
    let most = stats.most.as_ref().unwrap_or(&stats.so_far.most);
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
    let amount = counted(&most.count.into(), noun);
    Sentence::plain(phrase!["The most", so_far, " is ", amount]).optional(which).and(".")
}

/// Writes which n are kept by their count of this kind, as `the n with exactly 2 pairs`.
pub fn kept_numbers(having: &Having<BigUint>, kind: CountColumn) -> Phrase {
    let amount = |count: &BigUint| counted(count, kind.noun());
    match having {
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

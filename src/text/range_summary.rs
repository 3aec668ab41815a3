//! What is said of a range as a whole, as far as its totals and its scan have come.

use std::time::Duration;

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::{Sentence, Tone};
use super::summary::Summary;
use crate::core::range::having::Having;
use crate::core::range::stats::{KeptNumbers, RangeStats};
use crate::core::row::column::Column;
use crate::core::row::counts::CountKind;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, counted, phrase};

/// The totals that are known.
pub struct RangeTotals {
    pub triples: Option<u128>,
    pub primitive: Option<u128>,
    pub pairs: Option<u128>,
}

pub fn name(Interval { first, last }: Interval) -> Phrase {
    phrase![first, " to ", last]
}

/// `unasked` is how long the scan would take, if it waits to be asked for.
pub fn summary(stats: &RangeStats, totals: &RangeTotals, unasked: Option<Duration>) -> Summary {
    let metadata = stats.spec.role.metadata();
    let Interval { first, last } = stats.numbers;
    let second_line = match (&stats.kept, unasked) {
        (Some(kept), _) => what_is_kept(stats, kept),
        (None, Some(time)) => Sentence::toned(Tone::Key, "s")
            .and(" looks at every n")
            .optional(", to find those with the most triples")
            .and(format!(", in about {}", duration(time))),
        (None, None) => the_most(stats),
    };
    let mut summary = Summary {
        title: name(stats.numbers).into(),
        lines: [first_line(stats, totals), second_line.clone()],
        reason: phrase![
            phrase![
                "For each n from ",
                first,
                " to ",
                last,
                " in turn, the list has the triples with n as ",
                metadata.noun
            ],
            ". Every triple is a multiple of one from Euclid's formula, so the totals come from counting its ",
            "parameters, and need no factoring.",
        ],
        ..Summary::default()
    };
    // A triple has two legs, and so can belong to two n.
    if matches!(metadata.column, Some(Column::X) | None) {
        let twice = match metadata.column {
            Some(_) => "a triangle with both legs in the range counts twice",
            None => "a triangle counts once for each of its sides in the range",
        };
        summary.note = Sentence::default().optional(twice);
        summary.appendix.push(twice.into());
        if first == 1 {
            let way = Sentence::toned(Tone::Key, "h")
                .and(phrase![" lists the triples with every side up to ", last]);
            summary.label = Sentence::default().optional(way);
        }
    }
    let total = |total: Option<u128>, noun: &str, rest: String| match total {
        Some(total) => Sentence::toned(Tone::Strong, counted(&total.into(), noun)).and(rest),
        None => Sentence::toned(Tone::Warning, format!("the {noun}s are not yet counted")),
    };
    summary.counts = vec![
        total(totals.triples, "triple", format!(" with one of these n as {}", metadata.noun)),
        total(totals.primitive, "primitive triple", ", whose sides have no common factor".into()),
    ];
    if metadata.pairs_give_triples {
        summary.counts.push(total(
            totals.pairs,
            "pair",
            format!(" with k² {} l² = n and l > 0", metadata.squares.sign()),
        ));
    }
    if stats.scanned > 0 {
        summary.counts.push(numbers_with_rows(stats).into());
    }
    if stats.kept.is_some() {
        summary.counts.push(the_most(stats));
    }
    summary.counts.push(second_line);
    summary
}

/// `42 of these 100 numbers are a hypotenuse`.
fn numbers_with_rows(stats: &RangeStats) -> Phrase {
    let numbers = match stats.numbers.len() {
        _ if !stats.is_complete() => phrase![" of the first ", stats.scanned],
        len @ ..1000 => phrase![" of these ", counted(&len.into(), "number")],
        _ => phrase![" of them"],
    };
    let (is, has) = if stats.with_rows == 1 { (" is ", " has ") } else { (" are ", " have ") };
    let name = stats.spec.role.metadata().name.trim_start_matches("any ");
    let what = match stats.spec.counted {
        CountKind::Triples => {
            phrase![is, if name.starts_with(['a', 'i']) { "an " } else { "a " }, name]
        }
        _ => phrase![has, "a primitive triple"],
    };
    phrase![stats.with_rows, numbers, what]
}

fn first_line(stats: &RangeStats, totals: &RangeTotals) -> Sentence {
    let amounts = match (stats.spec.counted, totals.triples, totals.primitive) {
        (CountKind::Primitive, _, Some(primitive)) => {
            counted(&primitive.into(), "primitive triple")
        }
        (CountKind::Triples, Some(triples), None) => counted(&triples.into(), "triple"),
        (CountKind::Triples, Some(triples), Some(primitive)) => {
            phrase![
                counted(&triples.into(), "triple"),
                ", ",
                BigUint::from(primitive),
                " primitive"
            ]
        }
        _ => return Sentence::toned(Tone::Warning, "the triples are not yet counted"),
    };
    let lead = if stats.is_complete() {
        phrase![numbers_with_rows(stats), ": "]
    } else {
        phrase!["in all, "]
    };
    Sentence::default().optional(lead).and(Sentence::toned(Tone::Strong, amounts))
}

/// How far an unfinished scan has come.
fn incomplete(stats: &RangeStats) -> Sentence {
    let percent = u128::from(stats.scanned) * 100 / u128::from(stats.numbers.len());
    let words = if stats.is_complete() {
        String::new()
    } else {
        format!("incomplete, {percent}% scanned: ")
    };
    Sentence::toned(Tone::Warning, words)
}

fn noun(counted: CountKind) -> &'static str {
    match counted {
        CountKind::Primitive => "primitive triple",
        CountKind::Pairs => "pair",
        CountKind::Numbers | CountKind::Triples => "triple",
    }
}

fn the_most(stats: &RangeStats) -> Sentence {
    let own = noun(stats.spec.counted);
    let Some(&first) = stats.first_ties.first() else {
        let so_far = if stats.is_complete() { "" } else { " so far" };
        return incomplete(stats).and(format!("no n{so_far} has a {own}"));
    };
    let mut numbers = phrase![first];
    let others = stats.ties - 1;
    if stats.ties <= stats.first_ties.len() as u64 && first < 1_000_000 {
        for (index, &n) in (1..).zip(&stats.first_ties[1..]) {
            numbers = phrase![numbers, if index == others { " and " } else { ", " }, n];
        }
    } else if others > 0 {
        numbers = phrase![numbers, " and ", counted(&others.into(), "other")];
    }
    incomplete(stats)
        .and(phrase!["the most is ", counted(&stats.highest.into(), own)])
        .optional(phrase![", for ", numbers])
}

fn what_is_kept(stats: &RangeStats, kept: &KeptNumbers) -> Sentence {
    let own = noun(kept.keep.counted);
    let amount = |count: u64| counted(&count.into(), own);
    let which = match kept.keep.having {
        Having::Within(min, Some(max)) if min == max => {
            phrase![" with exactly ", amount(max)]
        }
        Having::Within(min, Some(max)) => phrase![" with ", min, " to ", amount(max)],
        Having::Within(min, None) => phrase![" with at least ", amount(min)],
        Having::Most => phrase![" with the most ", own, "s, which is ", kept.highest],
        Having::Record => phrase![" with more ", own, "s than any before"],
    };
    let numbers = counted(&kept.totals.of(CountKind::Numbers).into(), "number");
    incomplete(stats)
        .and(Sentence::toned(Tone::Accent, phrase!["listed: only the ", numbers, which]))
}

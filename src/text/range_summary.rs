//! What is said of a range as a whole, as far as its totals and its scan have come.

use std::time::Duration;

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::{Sentence, Tone};
use super::summary::{Summary, limit_phrase};
use crate::core::range::counter::Counter;
use crate::core::range::having::Having;
use crate::core::range::kept::{HavingSpec, KeptNumbers};
use crate::core::range::stats::RangeStats;
use crate::core::row::column::Column;
use crate::core::row::counts::CountKind;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, counted, phrase, value_or_size};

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
    let Interval { first, last } = stats.numbers;
    let has_condition = stats.counter.condition().is_some();
    let second_line = match (&stats.kept, unasked) {
        (Some(_), _) if has_condition => {
            let is_primitive = stats.spec().counted == CountKind::Primitive;
            let total = if is_primitive { totals.primitive } else { totals.triples };
            matches_line(stats, total.map(BigUint::from).as_ref(), true)
        }
        (Some(kept), _) => what_is_kept(stats, kept),
        (None, Some(time)) if stats.most.is_some() => the_most(stats).optional_beside(
            Sentence::toned(Tone::Key, "s")
                .and(format!(" charts every n, in about {}", duration(time))),
        ),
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
            ". Every triple is a multiple of one from Euclid's formula, so the totals come from ",
            "counting its parameters, and need no factoring.",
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
    if !has_condition && (stats.scanned > 0 || stats.with_rows.is_some()) {
        summary.counts.push(numbers_with_rows(stats).into());
    }
    if !has_condition && stats.kept.is_some() {
        summary.counts.push(the_most(stats));
    }
    summary.counts.push(second_line);
    summary
}

/// Writes `42 of these 100 numbers are a hypotenuse`.
fn numbers_with_rows(stats: &RangeStats) -> Phrase {
    let with_rows = stats.with_rows.unwrap_or(stats.with_rows_so_far);
    let numbers = match stats.numbers.len() {
        _ if stats.with_rows.is_none() => phrase![" of the first ", stats.scanned],
        len @ ..1000 => phrase![" of these ", counted(&len.into(), "number")],
        _ => phrase![" of them"],
    };
    let (is, has) = if with_rows == 1 { (" is ", " has ") } else { (" are ", " have ") };
    let name = stats.spec().role.metadata().name.trim_start_matches("any ");
    let what = match stats.spec().counted {
        CountKind::Triples => {
            phrase![is, if name.starts_with(['a', 'i']) { "an " } else { "a " }, name]
        }
        _ => phrase![has, "a primitive triple"],
    };
    phrase![with_rows, numbers, what]
}

/// Writes how many n have a triple, and the totals. Short of room the totals go first, as the
/// list's border has its length.
fn first_line(stats: &RangeStats, totals: &RangeTotals) -> Sentence {
    let own = stats.spec().counted;
    let total = if own == CountKind::Primitive { totals.primitive } else { totals.triples };
    let amount = match total {
        Some(total) => Sentence::toned(Tone::Strong, counted(&total.into(), noun(own))),
        None => Sentence::toned(Tone::Warning, "the triples are not yet counted"),
    };
    let line = match total {
        _ if stats.with_rows.is_some() && stats.counter.condition().is_none() => {
            let separator = if total.is_some() { ": " } else { "; " };
            Sentence::plain(numbers_with_rows(stats))
                .optional(Sentence::plain(separator).and(amount))
        }
        Some(_) => Sentence::default().optional("in all, ").and(amount),
        None => amount,
    };
    match totals.primitive {
        Some(primitive) if total.is_some() && own == CountKind::Triples => {
            let primitive = phrase![", ", BigUint::from(primitive), " primitive"];
            line.optional(Sentence::toned(Tone::Strong, primitive))
        }
        _ => line,
    }
}

/// Says how far the scan has come, if what follows `is_incomplete`.
fn progress(stats: &RangeStats, is_incomplete: bool) -> Sentence {
    if !is_incomplete {
        return Sentence::default();
    }
    let percent = u128::from(stats.scanned) * 100 / u128::from(stats.numbers.len());
    Sentence::toned(Tone::Warning, format!("incomplete, {percent}% scanned: "))
}

/// Returns why some of what a scan keeps may be missing; `None` if nothing is.
pub fn why_unfinished(stats: &RangeStats) -> Option<&'static str> {
    match stats.refusal {
        Some(_) => Some("the condition ran into a limit"),
        None => stats.lacks_kept().then_some("the scan is not finished"),
    }
}

/// Writes `5 of 12,471 triples, where y - x = 1`, for a scan with a condition. `total` is the count
/// with no condition, and `is_whole` says whether the scan was given all of those.
pub fn matches_line(stats: &RangeStats, total: Option<&BigUint>, is_whole: bool) -> Sentence {
    let (Some(condition), Some(kept)) = (stats.counter.condition(), &stats.kept) else {
        return Sentence::default();
    };
    let condition = condition.to_string().replace('-', "−");
    if let Some(limit) = stats.refusal {
        let cause = Sentence::toned(Tone::Warning, phrase!["incomplete: ", limit_phrase(limit)]);
        return cause.optional(format!(": {condition}"));
    }
    let kind = stats.spec().counted;
    let found = BigUint::from(kept.totals.of(kind));
    let at_least = if is_whole { "" } else { "at least " };
    let amount = match total {
        Some(total) if is_whole && *total > 1u8.into() => Sentence::plain(found)
            .optional(phrase![" of ", value_or_size(total)])
            .and(format!(" {}s", noun(kind))),
        _ => phrase![at_least, counted(&found, noun(kind))].into(),
    };
    let line = progress(stats, stats.lacks_kept())
        .and(amount)
        .and(Sentence::toned(Tone::Accent, format!(", where {condition}")));
    if matches!(stats.counter, Counter::Rows(..)) || kept.keep == HavingSpec::any(kind) {
        return line;
    }
    line.and(Sentence::toned(Tone::Accent, phrase![", of ", kept_numbers(kept, "such triple")]))
}

fn noun(counted: CountKind) -> &'static str {
    match counted {
        CountKind::Primitive => "primitive triple",
        CountKind::Pairs => "pair",
        CountKind::Numbers | CountKind::Triples => "triple",
    }
}

fn the_most(stats: &RangeStats) -> Sentence {
    let own = noun(stats.spec().counted);
    let most = stats.most.as_ref().unwrap_or(&stats.most_so_far);
    let progress = progress(stats, stats.most.is_none());
    let Some(&first) = most.first_ties.first() else {
        let so_far = if stats.most.is_some() { "" } else { " so far" };
        return progress.and(format!("no n{so_far} has a {own}"));
    };
    let mut numbers = phrase![first];
    let others = most.ties - 1;
    if most.ties <= most.first_ties.len() as u64 && first < 1_000_000 {
        for (index, &n) in (1..).zip(&most.first_ties[1..]) {
            numbers = phrase![numbers, if index == others { " and " } else { ", " }, n];
        }
    } else if others > 0 {
        numbers = phrase![numbers, " and ", counted(&others.into(), "other")];
    }
    progress
        .and(phrase!["the most is ", counted(&most.count.into(), own)])
        .optional(phrase![", for ", numbers])
}

fn what_is_kept(stats: &RangeStats, kept: &KeptNumbers) -> Sentence {
    let numbers = kept_numbers(kept, noun(kept.keep.counted));
    let listed = Sentence::toned(Tone::Accent, phrase!["listed: only ", numbers]);
    progress(stats, stats.lacks_kept()).and(listed)
}

/// Writes `the 3 numbers with exactly 2 triples`. `own` is what one of the things counted is
/// called.
fn kept_numbers(kept: &KeptNumbers, own: &str) -> Phrase {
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
    phrase!["the ", numbers, which]
}

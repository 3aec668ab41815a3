//! What is said of a range as a whole, as far as its totals and its scan have come.

use std::time::Duration;

use num_bigint::BigUint;

use super::amount::duration;
use super::sentence::{Sentence, Tone};
use super::summary::Summary;
use crate::core::range::having::Having;
use crate::core::range::survey::{Kept, Survey};
use crate::core::row::column::Column;
use crate::core::row::counts::Counted;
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
pub fn summary(survey: &Survey, totals: &RangeTotals, unasked: Option<Duration>) -> Summary {
    let about = survey.tally.role.about();
    let Interval { first, last } = survey.numbers;
    let second_line = match (&survey.kept, unasked) {
        (Some(kept), _) => what_is_kept(survey, kept),
        (None, Some(time)) => Sentence::toned(Tone::Key, "s")
            .and(" looks at every n")
            .maybe(", to find those with the most triples")
            .and(format!(", in about {}", duration(time))),
        (None, None) => the_most(survey),
    };
    let mut summary = Summary {
        title: name(survey.numbers).into(),
        lines: [first_line(survey, totals), second_line.clone()],
        reason: phrase![
            phrase![
                "For each n from ",
                first,
                " to ",
                last,
                " in turn, the list has the triples with n as ",
                about.noun
            ],
            ". Every triple is a multiple of one from Euclid's formula, so the totals come from counting its ",
            "parameters, and need no factoring.",
        ],
        ..Summary::default()
    };
    // A triple has two legs, and so can belong to two n.
    if matches!(about.column, Some(Column::X) | None) {
        let twice = match about.column {
            Some(_) => "a triangle with both legs in the range counts twice",
            None => "a triangle counts once for each of its sides in the range",
        };
        summary.note = Sentence::default().maybe(twice);
        summary.appendix.push(twice.into());
        if first == 1 {
            let way = Sentence::toned(Tone::Key, "h")
                .and(phrase![" lists the triples with every side up to ", last]);
            summary.label = Sentence::default().maybe(way);
        }
    }
    let total = |total: Option<u128>, noun: &str, rest: String| match total {
        Some(total) => Sentence::toned(Tone::Strong, counted(&total.into(), noun)).and(rest),
        None => Sentence::toned(Tone::Warning, format!("the {noun}s are not yet counted")),
    };
    summary.counts = vec![
        total(totals.triples, "triple", format!(" with one of these n as {}", about.noun)),
        total(totals.primitive, "primitive triple", ", whose sides have no common factor".into()),
    ];
    if about.pairs_give_triples {
        summary.counts.push(total(
            totals.pairs,
            "pair",
            format!(" with k² {} l² = n and l > 0", about.squares.sign()),
        ));
    }
    if survey.scanned > 0 {
        summary.counts.push(numbers_with_rows(survey).into());
    }
    if survey.kept.is_some() {
        summary.counts.push(the_most(survey));
    }
    summary.counts.push(second_line);
    summary
}

/// `42 of these 100 numbers are a hypotenuse`.
fn numbers_with_rows(survey: &Survey) -> Phrase {
    let numbers = match survey.numbers.len() {
        _ if !survey.is_complete() => phrase![" of the first ", survey.scanned],
        len @ ..1000 => phrase![" of these ", counted(&len.into(), "number")],
        _ => phrase![" of them"],
    };
    let (is, has) = if survey.with_rows == 1 { (" is ", " has ") } else { (" are ", " have ") };
    let name = survey.tally.role.about().name.trim_start_matches("any ");
    let what = match survey.tally.counted {
        Counted::Triples => {
            phrase![is, if name.starts_with(['a', 'i']) { "an " } else { "a " }, name]
        }
        _ => phrase![has, "a primitive triple"],
    };
    phrase![survey.with_rows, numbers, what]
}

fn first_line(survey: &Survey, totals: &RangeTotals) -> Sentence {
    let Some(triples) = totals.triples else {
        return Sentence::toned(Tone::Warning, "the triples are not yet counted");
    };
    let lead = if survey.is_complete() {
        phrase![numbers_with_rows(survey), ": "]
    } else {
        phrase!["in all, "]
    };
    let primitive = totals.primitive.map(|count| phrase![", ", BigUint::from(count), " primitive"]);
    let amounts = phrase![counted(&triples.into(), "triple"), primitive.unwrap_or_default()];
    Sentence::default().maybe(lead).and(Sentence::toned(Tone::Strong, amounts))
}

/// How far an unfinished scan has come.
fn incomplete(survey: &Survey) -> Sentence {
    let percent = u128::from(survey.scanned) * 100 / u128::from(survey.numbers.len());
    let words = if survey.is_complete() {
        String::new()
    } else {
        format!("incomplete, {percent}% scanned: ")
    };
    Sentence::toned(Tone::Warning, words)
}

fn noun(counted: Counted) -> &'static str {
    match counted {
        Counted::Primitive => "primitive triple",
        Counted::Pairs => "pair",
        Counted::Numbers | Counted::Triples => "triple",
    }
}

fn the_most(survey: &Survey) -> Sentence {
    let own = noun(survey.tally.counted);
    let Some(&first) = survey.first_ties.first() else {
        return incomplete(survey).and(format!("no n has a {own}"));
    };
    let mut numbers = phrase![first];
    let others = survey.ties - 1;
    if survey.ties <= survey.first_ties.len() as u64 && first < 1_000_000 {
        for (index, &n) in (1..).zip(&survey.first_ties[1..]) {
            numbers = phrase![numbers, if index == others { " and " } else { ", " }, n];
        }
    } else if others > 0 {
        numbers = phrase![numbers, " and ", counted(&others.into(), "other")];
    }
    incomplete(survey)
        .and(phrase!["the most is ", counted(&survey.highest.into(), own)])
        .maybe(phrase![", for ", numbers])
}

fn what_is_kept(survey: &Survey, kept: &Kept) -> Sentence {
    let own = noun(kept.keep.counted);
    let amount = |count: u64| counted(&count.into(), own);
    let which = match kept.keep.having {
        Having::Within(least, Some(most)) if least == most => {
            phrase![" with exactly ", amount(most)]
        }
        Having::Within(least, Some(most)) => phrase![" with ", least, " to ", amount(most)],
        Having::Within(least, None) => phrase![" with at least ", amount(least)],
        Having::Most => phrase![" with the most ", own, "s, which is ", kept.highest],
        Having::Record => phrase![" with more ", own, "s than any before"],
    };
    let numbers = counted(&kept.totals.of(Counted::Numbers).into(), "number");
    incomplete(survey).and(Sentence::toned(Tone::Accent, phrase!["kept: ", numbers, which]))
}

//! The sentence at the top of the screen: how many triples there are, and under which settings.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::info::{Length, SubjectInfo, Visibility};
use crate::core::engine::Listing;
use crate::core::language::Expression;
use crate::core::role::TripleSet;
use crate::core::support::phrase::{Phrase, count_or_size, counted, phrase};
use crate::text::range_summary::kept_numbers;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::pane::{Pane, PerPane};

/// How much a sentence says of the settings.
#[derive(Clone, Copy, PartialEq)]
enum Wording {
    /// It has the text of each.
    Full,
    /// It only says that there is one.
    Brief,
}

/// Returns ways to say it, from the longest to the shortest. Each is true on its own.
pub fn wordings(info: &SubjectInfo, are_reversed: PerPane<bool>) -> [Sentence; 3] {
    let full = settings(info, are_reversed, Wording::Full);
    let short = amount(info, info.query.triple_set.choose(["triple", "primitive triple"]));
    let long = match info.n() {
        Some(_) => of_one_n(info),
        None => short.clone().and(phrase![" with n as ", info.query.role.metadata().noun]),
    };
    [
        long.optional(how_many_primitive(info)).and(full.clone()),
        short.clone().and(full),
        short.and(settings(info, are_reversed, Wording::Brief)),
    ]
}

/// Writes how many triples there are, as `at least 22 triples`.
fn amount(info: &SubjectInfo, noun: &str) -> Sentence {
    let triples = &info.lists.triples;
    let len = triples.list.len();
    let amount = match triples.length {
        _ if triples.refusal.is_some() => phrase!["an unknown number of ", noun, "s"],
        Length::Unknown => return phrase![noun, "s"].into(),
        Length::Exact if len.is_zero() => phrase!["no ", noun],
        Length::Exact => counted(len, noun),
        _ if len.is_zero() => phrase!["no known ", noun],
        Length::AtLeast(_) => phrase!["at least ", counted(len, noun)],
        Length::SoFar => phrase!["so far ", counted(len, noun)],
    };
    Sentence::toned(Tone::Strong, amount)
}

/// Writes `a leg of 22 right triangles`.
fn of_one_n(info: &SubjectInfo) -> Sentence {
    let role = info.query.role.metadata().noun.replace("any ", "a ");
    let noun = info.query.triple_set.choose(["right triangle", "primitive right triangle"]);
    Sentence::plain(format!("{role} of ")).and(amount(info, noun))
}

/// Writes `, 4 of them primitive`, if the list has all the triples.
fn how_many_primitive(info: &SubjectInfo) -> Phrase {
    let triples = &info.lists.triples;
    let query = &info.query;
    let is_whole = triples.length == Length::Exact && !query.narrows_triples();
    let len: &BigUint = triples.list.len();
    match info
        .primitive
        .as_ref()
        .filter(|_| is_whole && query.triple_set == TripleSet::All && !len.is_zero())
    {
        None => Phrase::default(),
        Some(primitive) if len.is_one() => {
            phrase![", which is ", if primitive.is_zero() { "not " } else { "" }, "primitive"]
        }
        Some(primitive) if primitive.is_zero() => phrase![", none of them primitive"],
        Some(primitive) => phrase![", ", count_or_size(primitive), " of them primitive"],
    }
}

/// Writes the settings of the triples, and then those of each other list that has any.
fn settings(info: &SubjectInfo, are_reversed: PerPane<bool>, wording: Wording) -> Sentence {
    let mut sentence = Sentence::default();
    for pane in [Pane::Triples, Pane::Origins, Pane::Pairs] {
        let list_info = &info.lists[pane];
        let follows_triples = pane == Pane::Origins && info.are_aligned;
        if list_info.visibility == Visibility::Absent || follows_triples {
            continue;
        }
        let mut parts = clauses(info, pane, wording);
        if are_reversed[pane] {
            parts.push(phrase!["reversed"]);
        }
        for (index, part) in parts.into_iter().enumerate() {
            let has_condition = wording == Wording::Full && info.query.triples.condition.is_some();
            let lead = match index {
                0 if pane != Pane::Triples => format!("; {} ", list_info.list.kind.plural()),
                0 if has_condition => " ".to_owned(),
                _ => ", ".to_owned(),
            };
            sentence = sentence.and(phrase![lead, part]);
        }
    }
    sentence
}

/// Writes the condition and the order of one list, and with the triples which n are kept.
fn clauses(info: &SubjectInfo, pane: Pane, wording: Wording) -> Vec<Phrase> {
    let listing = info.listing(pane);
    if listing == Listing::Divisors {
        return Vec::new();
    }
    let clauses = info.query.clauses(listing);
    let keep = info.query.keep().filter(|_| pane == Pane::Triples);
    let mut parts = Vec::new();
    if wording == Wording::Brief {
        parts.extend((clauses.condition.is_some() || keep.is_some()).then(|| phrase!["filtered"]));
        parts.extend((!clauses.sort.is_empty()).then(|| phrase!["sorted"]));
        return parts;
    }
    parts.extend(
        clauses.condition.as_ref().map(|condition| phrase!["where ", condition.to_string()]),
    );
    parts.extend(keep.map(|keep| phrase!["for ", kept_numbers(&keep)]));
    if !clauses.sort.is_empty() {
        parts.push(phrase!["by ", Expression::list_text(&clauses.sort)]);
    }
    parts
}

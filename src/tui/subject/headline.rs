//! The sentence at the top of the screen: how many triples there are, and under which settings.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::info::Subject;
use crate::core::engine::Length;
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::role::TripleSet;
use crate::core::row::counts::CountColumn;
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
pub fn wordings(subject: &Subject, are_reversed: PerPane<bool>) -> [Sentence; 4] {
    let full = settings(subject, are_reversed, Wording::Full);
    let short = amount(subject, subject.table(subject.main_pane()).plan.noun());
    let brief = settings(subject, are_reversed, Wording::Brief);
    let role = subject.query().role.metadata();
    let [long, medium] = match subject.n() {
        _ if subject.query().question.is_some() => [short.clone(), short.clone()],
        Some(_) => of_one_n(subject, short.clone()),
        None => [
            short.clone().and(phrase![" with n as ", role.noun]),
            Sentence::plain(phrase!["as ", role.name, ": "]).and(short.clone()),
        ],
    };
    [
        long.optional(how_many_primitive(subject)).and(full.clone()),
        medium.clone().and(full),
        medium.and(brief.clone()),
        short.and(brief),
    ]
}

/// Writes how many triples there are, as `at least 22 triples`.
fn amount(subject: &Subject, noun: &str) -> Sentence {
    let triples = subject.table(subject.main_pane());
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

/// Writes `a leg of 22 right triangles`, and the same with a `short` amount.
fn of_one_n(subject: &Subject, short: Sentence) -> [Sentence; 2] {
    let role = subject.query().role.metadata().noun.replace("any ", "a ");
    let noun = subject.query().listed_set().choose(["right triangle", "primitive right triangle"]);
    [amount(subject, noun), short].map(|amount| Sentence::plain(format!("{role} of ")).and(amount))
}

/// Writes `, 4 of them primitive`, if the list has all the triples.
fn how_many_primitive(subject: &Subject) -> Phrase {
    let triples = &subject.tables.triples;
    let query = subject.query();
    let is_whole = triples.length == Length::Exact && !triples.plan.is_narrowing();
    let len: &BigUint = triples.list.len();
    let is_said = is_whole && query.listed_set() == TripleSet::All && !len.is_zero();
    let primitive = subject.tables.figures.primitive.as_ref().and_then(|count| count.as_ref().ok());
    match primitive.filter(|_| is_said) {
        None => Phrase::default(),
        Some(primitive) if len.is_one() => {
            phrase![", which is ", if primitive.is_zero() { "not " } else { "" }, "primitive"]
        }
        Some(primitive) if primitive.is_zero() => phrase![", none of them primitive"],
        Some(primitive) => phrase![", ", count_or_size(primitive), " of them primitive"],
    }
}

/// Writes the settings of the triples, and then those of each other list that has any.
fn settings(subject: &Subject, are_reversed: PerPane<bool>, wording: Wording) -> Sentence {
    let mut sentence = Sentence::default();
    for pane in [Pane::Triples, Pane::Origins, Pane::Pairs] {
        let table = subject.table(pane);
        let follows_triples = pane == Pane::Origins && subject.tables.are_aligned();
        if table.is_absent || follows_triples {
            continue;
        }
        let mut parts = clauses(subject, pane, wording);
        if are_reversed[pane] {
            parts.push(phrase!["reversed"]);
        }
        for (index, part) in parts.into_iter().enumerate() {
            let has_condition =
                wording == Wording::Full && table.plan.clauses().condition.is_some();
            let lead = match index {
                0 if pane != subject.main_pane() => format!("; {} ", table.list.kind.plural()),
                0 if has_condition => " ".to_owned(),
                _ => ", ".to_owned(),
            };
            sentence = sentence.and(phrase![lead, part]);
        }
    }
    sentence
}

/// Writes the condition of one list, which n it keeps, and its order.
fn clauses(subject: &Subject, pane: Pane, wording: Wording) -> Vec<Phrase> {
    let plan = &subject.table(pane).plan;
    let mut clauses = plan.clauses().clone();
    if plan.list() == ListKind::Numbers {
        // The list that they count says the rest. It says nothing of keeping the n that have a row.
        let is_of_pairs = plan.rows_counted() == CountColumn::Pairs;
        let counted = subject.table(if is_of_pairs { Pane::Pairs } else { Pane::Triples });
        clauses.condition = None;
        clauses.having.take_if(|_| counted.plan.clauses().is_narrowing());
    }
    let mut parts = Vec::new();
    if wording == Wording::Brief {
        parts.extend(clauses.is_narrowing().then(|| phrase!["filtered"]));
        parts.extend((!clauses.sort.is_empty()).then(|| phrase!["sorted"]));
        return parts;
    }
    parts.extend(
        clauses.condition.as_ref().map(|condition| phrase!["where ", condition.to_string()]),
    );
    let kept = |having| phrase!["for ", kept_numbers(having, plan.rows_counted())];
    parts.extend(clauses.having.as_ref().map(kept));
    if !clauses.sort.is_empty() {
        parts.push(phrase!["by ", Expression::list_text(&clauses.sort)]);
    }
    parts
}

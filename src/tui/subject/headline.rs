//! The sentence at the top of the screen: the answer to what was asked, and then the settings.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::info::Subject;
use crate::core::engine::{Clauses, Length, Outcome, Table};
use crate::core::expression::{Expression, Having};
use crate::core::list::ListKind;
use crate::core::role::TripleSet;
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::Squares;
use crate::core::support::phrase::{Phrase, Piece, count_or_size, counted, phrase};
use crate::text::range_summary::kept_numbers;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::pane::Pane;
use crate::tui::selection::Selection;

/// How much a sentence says of the settings.
#[derive(Clone, Copy, PartialEq)]
enum Wording {
    /// It has the text of each.
    Full,
    /// It only says that there is one.
    Brief,
}

/// Returns ways to say it, from the longest to the shortest. Each is true on its own.
pub fn wordings(subject: &Subject, selection: &Selection) -> [Sentence; 4] {
    let pane = answering_pane(subject, selection.focus);
    let table = subject.table(pane);
    let [long, medium, short] = match (&table.total, table.plan.list()) {
        (Some(Outcome::Done(sums)), _) => of_total(table, sums),
        _ if table.plan.question().is_some() => [(); 3].map(|()| amount(table, table.plan.noun())),
        (_, ListKind::Numbers) => of_numbers(table),
        (_, ListKind::Pairs) => of_pairs(subject),
        _ => of_triples(subject),
    };
    let [full, brief] =
        [Wording::Full, Wording::Brief].map(|wording| settings(subject, selection, pane, wording));
    let primitive =
        if pane == Pane::Triples { how_many_primitive(subject) } else { Phrase::default() };
    [
        long.optional(primitive).and(full.clone()),
        medium.clone().and(full),
        medium.and(brief.clone()),
        short.and(brief),
    ]
}

/// Whether the sentence can follow "n is".
pub fn is_about_n(subject: &Subject, selection: &Selection) -> bool {
    let table = subject.table(answering_pane(subject, selection.focus));
    subject.n().is_some() && subject.query().question.is_none() && table.total.is_none()
}

/// Returns the list that has the answer to what was asked.
fn answering_pane(subject: &Subject, focus: Pane) -> Pane {
    let focus = subject.leading_list(focus);
    let numbers = &subject.tables.origins;
    let Clauses { condition, having, .. } = numbers.plan.clauses();
    // A condition by itself keeps the n that have a match.
    let is_implied = condition.is_some() && *having == Some(Having::Within(1u8.into(), None));
    let picks_numbers =
        subject.n().is_none() && having.is_some() && (!is_implied || focus == Pane::Origins);
    match focus {
        _ if subject.shown_role().is_none() => subject.main_pane(),
        _ if subject.table(focus).total.is_some() => focus,
        _ if picks_numbers => Pane::Origins,
        Pane::Pairs if !subject.tables.pairs.is_absent => Pane::Pairs,
        _ => Pane::Triples,
    }
}

/// Writes how many rows a list has, as `at least 22 triples`.
fn amount(table: &Table, noun: &str) -> Sentence {
    let len = table.list.len();
    let amount = match table.length {
        _ if table.refusal.is_some() => phrase!["an unknown number of ", noun, "s"],
        Length::Unknown => return phrase![noun, "s"].into(),
        Length::Exact if len.is_zero() => phrase!["no ", noun],
        Length::Exact => counted(len, noun),
        _ if len.is_zero() => phrase!["no known ", noun],
        Length::AtLeast(_) => phrase!["at least ", counted(len, noun)],
        Length::SoFar => phrase!["so far ", counted(len, noun)],
    };
    Sentence::toned(Tone::Strong, amount)
}

/// Writes `total perimeter 1936 of 16 primitive triples`, with as many further sums as fit.
fn of_total(table: &Table, sums: &[String]) -> [Sentence; 3] {
    let mut total = Sentence::plain("total");
    // The sentence ends with the number of rows, so it needs no sum that only counts them.
    let skipped = usize::from(table.plan.starts_with_row_count());
    for (index, (column, sum)) in table.plan.columns().iter().zip(sums).skip(skipped).enumerate() {
        let sum = Sentence::toned(Tone::Strong, Piece::Number(sum.as_str().into()));
        let part = Sentence::plain(phrase![" ", column.heading(), " "]).and(sum);
        total = if index == 0 {
            total.and(part)
        } else {
            total.optional(Sentence::plain(",").and(part))
        };
    }
    let of_rows = total.clone().and(" of ").and(amount(table, table.plan.noun()).to_phrase());
    // The sum of an incomplete list never stands alone.
    let short = if table.is_incomplete() { total.and(" so far") } else { total };
    [of_rows.clone(), of_rows, short]
}

/// Writes `748 numbers with 1 or more pairs k² − l² (l > 0)`.
fn of_numbers(table: &Table) -> [Sentence; 3] {
    let plan = &table.plan;
    let short = amount(table, "number");
    let Some(having) = &plan.clauses().having else { return [short.clone(), short.clone(), short] };
    let medium = short.clone().and(phrase![" ", kept_numbers(having, plan.rows_counted())]);
    if plan.rows_counted() != CountColumn::Pairs {
        return [medium.clone().and(phrase![", as ", plan.role().metadata().noun]), medium, short];
    }
    let formula = phrase![" k² ", plan.role().metadata().squares.sign(), " l²"];
    let long =
        if having.condition().is_some() { medium.clone() } else { medium.clone().and(formula) };
    [long, medium, short].map(|own| own.and(" (l > 0)"))
}

/// Writes `a difference of two squares in 4 ways`.
fn of_pairs(subject: &Subject) -> [Sentence; 3] {
    let table = &subject.tables.pairs;
    let squares = table.plan.role().metadata().squares;
    let short = amount(table, "pair");
    let kind = if squares == Squares::Sum { "sum" } else { "difference" };
    let long = match subject.n() {
        Some(_) => {
            Sentence::plain(phrase!["a ", kind, " of two squares in "]).and(amount(table, "way"))
        }
        None => short.clone().and(phrase![" with n = k² ", squares.sign(), " l²"]),
    };
    [long.clone().and(" (l > 0)"), long, short]
}

/// Writes `a leg of 22 right triangles`, or the same of a range.
fn of_triples(subject: &Subject) -> [Sentence; 3] {
    let table = &subject.tables.triples;
    let role = table.plan.role().metadata();
    let short = amount(table, table.plan.noun());
    if subject.n().is_none() {
        let long = short.clone().and(phrase![" with n as ", role.noun]);
        return [long, Sentence::plain(phrase!["as ", role.name, ": "]).and(short.clone()), short];
    }
    let lead = Sentence::plain(format!("{} of ", role.noun.replace("any ", "a ")));
    let noun = subject.query().listed_set().choose(["right triangle", "primitive right triangle"]);
    [lead.clone().and(amount(table, noun)), lead.and(short.clone()), short]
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

/// Writes the settings of the list that has the answer, and then those of each other list that has any.
fn settings(subject: &Subject, selection: &Selection, first: Pane, wording: Wording) -> Sentence {
    let mut panes = [Pane::Triples, Pane::Origins, Pane::Pairs];
    panes.sort_by_key(|&pane| pane != first);
    let mut sentence = Sentence::default();
    for pane in panes {
        let table = subject.table(pane);
        let follows_triples = pane == Pane::Origins && subject.tables.are_aligned();
        if table.is_absent || follows_triples {
            continue;
        }
        let clauses = clauses_to_state(subject, pane, first);
        let mut parts = in_words(&clauses, table.plan.rows_counted(), wording);
        if selection.cursors[pane].is_reversed {
            parts.push(phrase!["reversed"]);
        }
        for (index, part) in parts.into_iter().enumerate() {
            let lead = match index {
                0 if pane != first => format!("; {} ", table.list.kind.plural()),
                0 if wording == Wording::Full && clauses.condition.is_some() => " ".to_owned(),
                _ => ", ".to_owned(),
            };
            sentence = sentence.and(phrase![lead, part]);
        }
    }
    sentence
}

/// Returns the clauses of a list that nothing else in the sentence states. A range's numbers share their filter
/// with the list that they count.
fn clauses_to_state(subject: &Subject, pane: Pane, first: Pane) -> Clauses {
    let mut clauses = subject.table(pane).plan.clauses().clone();
    let numbers = &subject.tables.origins;
    if numbers.plan.list() != ListKind::Numbers || numbers.is_absent {
        return clauses;
    }
    let is_of_pairs = numbers.plan.rows_counted() == CountColumn::Pairs;
    let counted = if is_of_pairs { Pane::Pairs } else { Pane::Triples };
    let repeating = if first == Pane::Origins { counted } else { Pane::Origins };
    if pane == repeating {
        (clauses.condition, clauses.having) = (None, None);
    } else if pane == Pane::Origins && numbers.total.is_none() {
        clauses.having = None;
    }
    clauses
}

/// Writes a condition, which n are kept by their count of this kind, and an order.
fn in_words(clauses: &Clauses, kind: CountColumn, wording: Wording) -> Vec<Phrase> {
    let mut parts = Vec::new();
    if wording == Wording::Brief {
        parts.extend(clauses.is_narrowing().then(|| phrase!["filtered"]));
        parts.extend((!clauses.sort.is_empty()).then(|| phrase!["sorted"]));
        return parts;
    }
    parts.extend(
        clauses.condition.as_ref().map(|condition| phrase!["where ", condition.to_string()]),
    );
    parts.extend(
        clauses.having.as_ref().map(|having| phrase!["for the n ", kept_numbers(having, kind)]),
    );
    if !clauses.sort.is_empty() {
        parts.push(phrase!["by ", Expression::list_text(&clauses.sort)]);
    }
    parts
}

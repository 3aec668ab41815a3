//! The sentences about n as a whole: its factors, the method, and how each count comes about.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::amount::round_number;
use super::explanation::absorbed_sides;
use super::sentence::{Sentence, Tone};
use crate::core::engine::Count;
use crate::core::factor::factorization::{Factorization, Power, Primality, product};
use crate::core::list::ListKind;
use crate::core::list::limit::LimitError;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::pair::Squares;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{LONG_FROM, Phrase, Piece, counted, phrase, tuple, whole_count};
use crate::core::syntax::column::Column;

/// The text about one n or a range.
#[derive(Clone)]
pub struct Summary {
    /// The title of its pane, the two lines in it, and the text on its bottom border.
    pub title: Sentence,
    pub lines: [Sentence; 2],
    pub label: Sentence,
    /// The explanation that `z` shows.
    pub sections: Vec<Section>,
}

/// Some paragraphs of an explanation, under a heading.
#[derive(Clone)]
pub struct Section {
    pub heading: Phrase,
    pub paragraphs: Vec<Sentence>,
}

impl Section {
    pub fn new(heading: Phrase, paragraphs: impl IntoIterator<Item = Phrase>) -> Self {
        Self { heading, paragraphs: paragraphs.into_iter().map(Sentence::from).collect() }
    }
}

impl Summary {
    /// Sums up one n. `counts` are of all triples and of the primitive ones.
    pub fn of_one(
        n: &Factorization,
        digits: &Arc<str>,
        role: RoleRef,
        counts: &[Count; 2],
    ) -> Self {
        let mut title = Sentence::plain("Factorization");
        let mut label = Sentence::default();
        let mut factors = Section::new(factorization(n, digits), []);
        if digits.len() >= LONG_FROM {
            title = title
                .optional(phrase![" of n, which has ", counted(&digits.len().into(), "digit")]);
            factors.paragraphs.push(named("n", digits));
        }
        if n.powers().iter().any(Power::is_probable_prime) {
            label = Sentence::toned(Tone::Probable, "underlined").and(": probable prime");
            let meaning = "A factor above 2⁶⁴ is a probable prime: it passed the Baillie-PSW test.";
            factors.paragraphs.push(meaning.into());
        }
        if !n.is_complete() {
            factors.paragraphs.push(method(n, role));
        }
        let mut sections = vec![factors];
        sections.extend(of_triples(n, role, counts));
        sections.push(of_pairs(n, role));
        Self { title, lines: [factorization(n, digits).into(), method(n, role)], label, sections }
    }
}

/// Writes `120 = 2³ · 3 · 5`.
pub fn factorization(n: &Factorization, digits: &Arc<str>) -> Phrase {
    match n.powers() {
        [] => phrase!["1 has no prime factors"],
        [only] if only.is_prime() && !only.is_probable_prime() && only.exponent == 1 => {
            phrase![name(digits), " is prime"]
        }
        powers => phrase![
            name(digits),
            " = ",
            product(powers.iter().map(|power| (power, power.exponent)))
        ],
    }
}

/// Says in one line how the role's method comes to n's triples.
pub fn method(n: &Factorization, role: RoleRef) -> Sentence {
    if !n.is_complete() {
        return Sentence::plain("A factor in brackets is not yet split into primes.")
            .optional(" There may be more rows.");
    }
    let [first, second] = role.method(n);
    Sentence::plain(first).optional(phrase![" ", second])
}

/// Returns n's digits, or its letter if they would crowd out other things.
pub fn name(digits: &Arc<str>) -> Phrase {
    if digits.len() >= LONG_FROM {
        phrase!["n"]
    } else {
        phrase![Piece::Number(Arc::clone(digits))]
    }
}

/// Writes `y = 442`, with the number of digits if they are many.
pub fn named(name: &str, digits: &Arc<str>) -> Sentence {
    let size = if digits.len() >= LONG_FROM {
        phrase![" (", counted(&digits.len().into(), "digit"), ")"]
    } else {
        Phrase::default()
    };
    phrase![name, size, " = ", Piece::Number(digits.clone())].into()
}

/// Returns a limit's message, with its figures in words.
pub fn limit_phrase(limit: LimitError) -> Phrase {
    phrase![limit.message(round_number)]
}

/// Writes a count of n's rows with every digit, as a heading.
fn heading(n: &Factorization, count: &BigUint, noun: &str) -> Phrase {
    let at_least = if n.is_complete() { "" } else { "At least " };
    phrase![at_least, whole_count(count), " ", noun, if count.is_one() { "" } else { "s" }]
}

/// Derives the count of the triples and, if there are any, that of the primitive ones.
fn of_triples(n: &Factorization, role: RoleRef, [all, primitive]: &[Count; 2]) -> Vec<Section> {
    let not_counted = |heading: &str, limit: LimitError| {
        Section::new(
            phrase![heading],
            [phrase!["They are not counted: ", limit_phrase(limit), "."]],
        )
    };
    let mut sections = vec![match all {
        Err(limit) => not_counted("Triples", *limit),
        Ok(count) => {
            let heading = phrase![heading(n, count, "triple"), " with n as ", role.metadata().noun];
            let mut section =
                Section::new(heading, if n.is_complete() { role.reason(n) } else { Vec::new() });
            if let Some(whole) =
                role.whole_absorbed_count(n).filter(|_| n.is_complete() && !count.is_zero())
            {
                let form = absorbed_sides(n.n().bit(0));
                let sentence = phrase![
                    "Each has the form ",
                    form,
                    ". s and t are whole numbers for ",
                    whole_count(&whole),
                    " of them."
                ];
                section.paragraphs.push(sentence.into());
            }
            section
        }
    }];
    match primitive {
        _ if all.as_ref().is_ok_and(BigUint::is_zero) => {}
        Err(limit) => sections.push(not_counted("Primitive triples", *limit)),
        Ok(count) => {
            let reason = match count.is_zero() {
                true => {
                    phrase!["None is primitive: ", role.why_empty(n, TripleSet::Primitive), "."]
                }
                false => role.primitive_reason(n),
            };
            let reason = phrase!["The sides of a primitive triple have no common factor. ", reason];
            sections.push(Section::new(
                heading(n, count, "primitive triple"),
                n.is_complete().then_some(reason),
            ));
        }
    }
    sections
}

/// Derives the count of the pairs.
fn of_pairs(n: &Factorization, role: RoleRef) -> Section {
    let squares = role.metadata().squares;
    let heading = phrase![
        heading(n, &squares.count(n), "pair"),
        " with k² ",
        squares.sign(),
        " l² = n and l > 0"
    ];
    let mut section = Section::new(heading, n.is_complete().then(|| squares.reason(n)));
    let signed = squares.signed_count(n);
    if n.is_complete() && !signed.is_zero() {
        let sentence = phrase![
            "Among all integers, with 0 and the negative ones, there are ",
            whole_count(&signed),
            " solutions."
        ];
        section.paragraphs.push(sentence.into());
    }
    section
}

/// Names the largest and the smallest triple, given the two at the ends of the role's list.
pub fn of_extremes(role: RoleRef, mut ends: [&Triple; 2]) -> Section {
    let is_by_area = matches!(role.metadata().column, Some(Column::Z | Column::Perimeter));
    let (column, measure) =
        if is_by_area { (Column::Area, "area") } else { (Column::Z, "hypotenuse") };
    ends.sort_by_key(|triple| triple.value(column));
    let [smallest, largest] = ends.map(|triple| tuple(triple.sides()));
    Section::new(
        phrase!["The largest and the smallest triple, by ", measure],
        [phrase![largest, " is the largest."], phrase![smallest, " is the smallest."]],
    )
}

/// Says why a list of this kind has no rows.
pub fn why_empty(
    n: &Factorization,
    role: RoleRef,
    triple_set: TripleSet,
    kind: ListKind,
    triples: &BigUint,
) -> Phrase {
    let is_pairs = kind == ListKind::Pairs;
    let is_certain = n.is_complete()
        || is_pairs && role.metadata().squares == Squares::Difference
        || !is_pairs && role.is_ruled_out(n, triple_set);
    let why = match kind {
        _ if !is_certain => return phrase!["None is known."],
        ListKind::Pairs => role.metadata().squares.why_empty(n),
        ListKind::Triples => role.why_empty(n, triple_set),
        ListKind::Divisors if triples.is_zero() => {
            return phrase![
                "None gives a ",
                triple_set.choose(["triple", "primitive triple"]),
                "."
            ];
        }
        ListKind::Divisors | ListKind::Primes | ListKind::Numbers => return phrase!["None."],
    };
    phrase!["None: ", why, "."]
}

/// Describes what an incomplete factorization leaves, in two parts: `a composite` and `90 digits
/// left`.
pub fn unfactored_part(n: &Factorization) -> (String, String) {
    let parts: Vec<_> = n.unfactored().collect();
    let digits: usize = parts.iter().map(|part| part.base.to_string().len()).sum();
    let kind = match parts[..] {
        [part] if part.primality == Primality::Composite => "a composite".to_owned(),
        [_] => "a factor".to_owned(),
        _ => format!("{} factors", parts.len()),
    };
    (kind, format!("{} digits left", whole_count(digits)))
}

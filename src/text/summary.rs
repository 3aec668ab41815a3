//! The sentences about n as a whole: its factors, the method, and why a list is empty.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::Zero;

use super::amount::round_number;
use super::sentence::{Sentence, Tone};
use crate::core::factor::factorization::{Factorization, Power, Primality, product};
use crate::core::list::ListKind;
use crate::core::list::limit::LimitError;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::pair::Squares;
use crate::core::support::phrase::{LONG_FROM, Phrase, Piece, counted, phrase, whole_count};

/// The text about one n or a range.
#[derive(Clone)]
pub struct Summary {
    /// The title of its pane, the two lines in it, and the text on its bottom border.
    pub title: Sentence,
    pub lines: [Sentence; 2],
    pub label: Sentence,
}

impl Summary {
    pub fn of_one(n: &Factorization, digits: &Arc<str>, role: RoleRef) -> Self {
        let mut title = Sentence::plain("Factorization");
        let mut label = Sentence::default();
        if digits.len() >= LONG_FROM {
            title = title
                .optional(phrase![" of n, which has ", counted(&digits.len().into(), "digit")]);
        }
        if n.powers().iter().any(Power::is_probable_prime) {
            label = Sentence::toned(Tone::Probable, "underlined").and(": probable prime");
        }
        Self { title, lines: [factorization(n, digits).into(), method(n, role)], label }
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

/// Returns a limit's message, with its figures in words.
pub fn limit_phrase(limit: LimitError) -> Phrase {
    phrase![limit.message(round_number)]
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

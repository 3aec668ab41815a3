//! The sentences about n as a whole: its factors, the method and the counts.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::amount::round_number;
use super::explanation::absorbed_sides;
use super::sentence::{Sentence, Tone};
use crate::core::factor::factorization::{Factorization, Power, Primality, product};
use crate::core::list::Kind;
use crate::core::list::limit::LimitError;
use crate::core::role::{Filter, RoleRef};
use crate::core::support::phrase::{
    LONG_FROM, Phrase, Piece, counted, grouped, phrase, value_or_size,
};

/// A count, or the limit that keeps it unknown.
pub type Count = Result<BigUint, LimitError>;

/// The text about one n or a range, for the summary pane and for the explanation.
#[derive(Clone, Default)]
pub struct Summary {
    pub title: Sentence,
    /// Text for the pane's top border.
    pub note: Sentence,
    /// Text for the pane's bottom border.
    pub label: Sentence,
    /// The two lines that the pane always shows.
    pub lines: [Sentence; 2],
    /// Why there are as many triples as there are. The pane shows it if it has room.
    pub reason: Phrase,
    /// Every count with all its digits, for the explanation.
    pub counts: Vec<Sentence>,
    /// The steps that the reason skips, for the explanation.
    pub background: Vec<Sentence>,
    /// Further lines for the explanation, such as what the pane may have had to cut.
    pub appendix: Vec<Sentence>,
}

impl Summary {
    /// Sums up one n. `counts` are of all triples and of the primitive ones.
    pub fn of_one(
        n: &Factorization,
        digits: &Arc<str>,
        role: RoleRef,
        counts: &[Count; 2],
    ) -> Self {
        let name = name(digits);
        let factors = match n.powers() {
            [] => phrase!["1 has no prime factors"],
            [only] if only.is_prime() && !only.is_probable_prime() && only.exponent == 1 => {
                phrase![name, " is prime"]
            }
            powers => {
                phrase![name, " = ", product(powers.iter().map(|power| (power, power.exponent)))]
            }
        };
        let factors = Sentence::toned(Tone::Strong, factors);
        let mut first_line = factors.clone();
        for (index, part) in role.method(n).into_iter().enumerate() {
            first_line = if index == 0 {
                first_line.optional_beside(part)
            } else {
                first_line.optional(part)
            };
        }

        let mut summary =
            Self { title: "Factorization".into(), reason: role.reason(n), ..Self::default() };
        if digits.len() >= LONG_FROM {
            summary.title = summary.title.optional(phrase![
                " of n, which has ",
                digits.len() as u64,
                " digits"
            ]);
            summary.appendix.push(named("n", digits));
        }
        summary.appendix.push(first_line.clone());
        if n.is_complete() {
            summary.background.extend(role.background(n).into_iter().map(Sentence::from));
        }
        summary.background.extend(role.metadata().squares.background().map(Sentence::from));
        if n.powers().iter().any(Power::is_probable_prime) {
            summary.label = Sentence::toned(Tone::Probable, "underlined").and(": probable prime");
            summary.appendix.push(
                "A factor above 2⁶⁴ is a probable prime: it passed the Baillie-PSW test.".into(),
            );
        }
        if !n.is_complete() {
            let warning = "Incomplete: a factor in brackets is not yet split into primes, \
                           so there may be more. ";
            summary.reason = phrase![
                warning,
                if role.is_ruled_out(n, Filter::All) { summary.reason } else { Phrase::default() }
            ];
        }
        Self {
            lines: [first_line, count_line(n, role, counts)],
            counts: whole_counts(n, role, counts),
            ..summary
        }
    }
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
        phrase![" (", digits.len() as u64, " digits)"]
    } else {
        Phrase::default()
    };
    Sentence::toned(Tone::Key, name).and(phrase![size, " = ", Piece::Number(digits.clone())])
}

/// Returns a limit's message, with its figures in words so that they need no grouping.
pub fn limit_phrase(limit: LimitError) -> Phrase {
    phrase![limit.message(round_number)]
}

fn count_line(n: &Factorization, role: RoleRef, counts: &[Count; 2]) -> Sentence {
    let at_least = if n.is_complete() { "" } else { "at least " };
    let primitive =
        counts[1].as_ref().ok().map(|count| phrase![at_least, value_or_size(count), " primitive"]);
    let Ok(all) = &counts[0] else {
        return Sentence::toned(Tone::Warning, "too many divisors to search for every triple")
            .optional_beside(primitive.unwrap_or_default());
    };
    let mut amounts = phrase![at_least, counted(all, "triple")];
    if let Some(primitive) = primitive.filter(|_| !all.is_zero()) {
        amounts = phrase![amounts, ", ", primitive];
    }
    let count_derivation = role
        .count_derivation(n, all)
        .filter(|_| n.is_complete())
        .map(|count_derivation| phrase![count_derivation, ": "]);
    Sentence::default()
        .optional(count_derivation.unwrap_or_default())
        .and(Sentence::toned(Tone::Strong, amounts))
}

fn whole_counts(n: &Factorization, role: RoleRef, counts: &[Count; 2]) -> Vec<Sentence> {
    let line = |count: &BigUint, [one, several]: [&str; 2], rest: &str| {
        let at_least = if n.is_complete() { "" } else { "at least " };
        let noun = if count.is_one() { one } else { several };
        Sentence::toned(Tone::Strong, phrase![at_least, count, " ", noun]).and(rest)
    };
    let of_triples = |count: &Count, nouns: [&str; 2], rest: &str| match count {
        Ok(count) => line(count, nouns, rest),
        Err(limit) => Sentence::toned(
            Tone::Warning,
            phrase![nouns[1], " not counted: ", limit_phrase(*limit)],
        ),
    };
    let squares = role.metadata().squares;
    let metadata = role.metadata();
    let equation = format!("k² {} l² = n", squares.sign());
    let mut lines = vec![
        of_triples(&counts[0], ["triple", "triples"], &format!(" with n as {}", metadata.noun)),
        of_triples(
            &counts[1],
            ["primitive triple", "primitive triples"],
            ", whose sides have no common factor",
        ),
    ];
    if let Some(count) = role.whole_absorbed_count(n) {
        let form = absorbed_sides(n.n().bit(0));
        lines.push(line(
            &count,
            ["triple", "triples"],
            &format!(" of the form {form} with whole s and t"),
        ));
    }
    lines.push(line(&squares.count(n), ["pair", "pairs"], &format!(" with {equation} and l > 0")));
    lines.push(line(
        &squares.signed_count(n),
        ["solution", "solutions"],
        &format!(" of {equation}, with zero and signs"),
    ));
    lines
}

/// Says why a list of this kind has no rows.
pub fn why_empty(
    n: &Factorization,
    role: RoleRef,
    filter: Filter,
    kind: Kind,
    triples: &BigUint,
) -> Phrase {
    let is_pairs = matches!(kind, Kind::Differences | Kind::Sums);
    let is_certain =
        n.is_complete() || kind == Kind::Differences || !is_pairs && role.is_ruled_out(n, filter);
    let why = match kind {
        _ if !is_certain => return phrase!["None known: n is not fully factored."],
        Kind::Differences | Kind::Sums => role.metadata().squares.why_empty(n),
        Kind::Triples => role.why_empty(n, filter),
        Kind::Divisors if triples.is_zero() => return phrase!["None gives a triple."],
        Kind::Primes if n.is_complete() => return phrase!["None leaves 1 when divided by 4."],
        Kind::Divisors | Kind::Primes | Kind::Numbers => return phrase!["None."],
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
    (kind, format!("{} digits left", grouped(digits)))
}

//! What is said of n as a whole: its factors, the method and the counts.

use num_bigint::BigUint;
use num_traits::Zero;

use super::sentence::{Sentence, Tone};
use crate::core::factor::factorization::{Factorization, Primality, product};
use crate::core::list::Kind;
use crate::core::list::limit::LimitError;
use crate::core::role::{Filter, RoleRef};
use crate::core::support::phrase::{Phrase, grouped, magnitude, phrase};

/// A longer n is called by its name, and a longer count given by its size.
pub const LONG_FROM: usize = 21;

/// A count, or why there is none.
pub type Count = Result<BigUint, LimitError>;

pub struct Summary {
    pub factors: Phrase,
    /// It can stop after any of its parts.
    pub method: Vec<Phrase>,
    counts: [Counted; 3],
    pub remark: Option<Phrase>,
    /// Of the solutions in integers.
    signed: Phrase,
    is_complete: bool,
}

struct Counted {
    formula: Option<Phrase>,
    count: Count,
    noun: &'static str,
}

impl Summary {
    /// `name` is n's digits or its letter; `counts` are of all triples and of the primitive ones.
    pub fn new(n: &Factorization, name: &Phrase, role: RoleRef, counts: [Count; 2]) -> Self {
        let factors = match n.powers() {
            [] => phrase!["1 has no prime factors"],
            [only] if only.is_prime() && !only.is_probable_prime() && only.exponent == 1 => phrase![name, " is prime"],
            powers => phrase![name, " = ", product(powers.iter().map(|power| (power, power.exponent)))],
        };
        let (squares, [all, primitive]) = (role.about().squares, counts);
        let triples = |filter: Filter, count: Count, noun: &'static str| Counted {
            formula: count.as_ref().ok().and_then(|count| role.working(n, count).filter(|_| filter == Filter::All)),
            count,
            noun,
        };
        let (noun, pairs) = (all.as_ref().map_or("triples", |all| Kind::Triples.noun(all)), squares.count(n));
        let counts = [
            triples(Filter::All, all, noun),
            triples(Filter::Primitive, primitive, "primitive"),
            Counted { formula: None, noun: Kind::Differences.noun(&pairs), count: Ok(pairs) },
        ];
        let equation = phrase![" solutions of k² ", squares.sign(), " l² = n in integers, with zero and signs"];
        Self {
            factors,
            method: role.method(n),
            counts,
            remark: role
                .whole_euclid_count(n)
                .filter(|_| n.is_complete())
                .map(|count| phrase!["Euclid reaches ", count]),
            signed: phrase![squares.signed_count(n), equation],
            is_complete: n.is_complete(),
        }
    }

    pub fn method(&self) -> Sentence {
        self.method.iter().fold(Sentence::default(), Sentence::maybe)
    }

    /// On one line, where the formulas give way to the counts.
    pub fn counts(&self) -> Sentence {
        let brief = |count: &BigUint| match count.to_string() {
            digits if digits.len() >= LONG_FROM => phrase![magnitude(&digits)],
            _ => phrase![count],
        };
        self.counts.iter().map(|counted| self.count(counted, brief)).fold(Sentence::default(), Sentence::beside)
    }

    /// A line each, with every digit.
    pub fn whole_counts(&self) -> impl Iterator<Item = Sentence> {
        let signed = Sentence::plain(if self.is_complete { "" } else { "at least " }).and(&self.signed);
        self.counts.iter().map(|counted| self.count(counted, |count| phrase![count])).chain([signed])
    }

    fn count(&self, Counted { formula, count, noun }: &Counted, spell: impl Fn(&BigUint) -> Phrase) -> Sentence {
        let Ok(count) = count else { return Sentence::toned(Tone::Warning, phrase![noun, " past the limit"]) };
        let amount = Sentence::toned(Tone::Strong, phrase![spell(count), " ", noun]);
        match formula {
            _ if !self.is_complete => Sentence::plain("at least ").and(amount),
            Some(formula) => Sentence::default().maybe(phrase![formula, " = "]).and(amount),
            None => amount,
        }
    }
}

/// Why a list of this kind has no rows.
pub fn why_empty(n: &Factorization, role: RoleRef, filter: Filter, kind: Kind, triples: &BigUint) -> Phrase {
    let is_pairs = matches!(kind, Kind::Differences | Kind::Sums);
    let is_certain = n.is_complete() || kind == Kind::Differences || !is_pairs && role.is_ruled_out(n, filter);
    let why = match kind {
        _ if !is_certain => return phrase!["None known: n is not fully factored."],
        Kind::Differences | Kind::Sums => role.about().squares.why_empty(n),
        Kind::Triples => role.why_empty(n, filter),
        Kind::Divisors if triples.is_zero() => return phrase!["None gives a triple."],
        Kind::Divisors | Kind::Numbers => return phrase!["None."],
        Kind::Primes => return phrase![if n.is_complete() { "None divides n." } else { "None known." }],
    };
    phrase!["None: ", why, "."]
}

/// What an incomplete factorization leaves: `a composite` of `90 digits left`.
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

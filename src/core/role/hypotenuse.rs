//! n as the hypotenuse: each triple is a Gaussian integer x + yi of norm n².

use std::ops::Range;

use num_bigint::BigUint;

use super::contract::{About, Lists, Role, WordCounter};
use super::least::{LeastError, Primes, least_of, least_with};
use super::rule::{Filter, Prime, Rule};
use super::squares::Squares;
use crate::core::factor::factorization::{Factorization, Power, product};
use crate::core::factor::two_squares::two_squares;
use crate::core::list::limit::ListError;
use crate::core::list::map::Scale;
use crate::core::list::source::Source;
use crate::core::list::sums::Sums;
use crate::core::list::{Kind, List};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::euclid::Measure;
use crate::core::row::pair::Pair;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::support::stop::{Stop, Stopped};

pub struct Hypotenuse;

/// Only a prime ≡ 1 (mod 4) has two Gaussian factors to choose between.
pub const RULE: Rule = Rule {
    choices: |prime, s| if prime == Prime::OneModFour { 2 * s + 1 } else { 1 },
    bars_primitive: |prime, s| prime != Prime::OneModFour && s > 0,
};

fn split_powers(n: &Factorization) -> impl Iterator<Item = &Power> {
    n.powers().iter().filter(|power| power.splits())
}

impl Role for Hypotenuse {
    fn about(&self) -> &'static About {
        &About {
            name: "hypotenuse",
            short_name: "hyp",
            flag: "hypotenuse",
            noun: "the hypotenuse",
            help: "Each prime p ≡ 1 (mod 4) is (a + bi)(a − bi), and a triple x + yi chooses how many of each factor \
                   it takes. With s their exponents in n, that is (∏(2s + 1) − 1)/2 triples.",
            ends: ["thinnest", "widest"],
            squares: Squares::Sum,
            pairs_give_triples: true,
            counts_pairs: true,
            scale: Scale::Angle,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<Lists, ListError> {
        let triples = Sums::list(n, Kind::Triples, filter == Filter::Primitive, RULE.count(n, filter));
        Ok(Lists {
            origins: List::new(Kind::Primes, SplitPrimes(n.clone())),
            triples: triples.with_constant(Column::Z),
        })
    }

    fn formula(&self, n: &Factorization, filter: Filter, _: &BigUint) -> Option<Phrase> {
        RULE.formula(n, filter, '−')
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        let powers: Vec<_> = split_powers(n).map(|power| (power, power.exponent)).collect();
        if powers.is_empty() { Vec::new() } else { vec![phrase!["the primes ≡ 1 (mod 4) make ", product(powers)]] }
    }

    fn origins_title(&self, _: &Factorization) -> (&'static str, Phrase) {
        ("Primes", phrase![" ≡ 1 (mod 4)"])
    }

    fn is_ruled_out(&self, n: &Factorization, filter: Filter) -> bool {
        RULE.obstacle(n, filter).is_some_and(Power::is_prime)
    }

    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase {
        match RULE.obstacle(n, filter) {
            Some(power) => phrase![power.base, " divides n, and a primitive hypotenuse has only primes ≡ 1 (mod 4)"],
            None => phrase!["no prime ≡ 1 (mod 4) divides n"],
        }
    }

    fn derivation(&self, _: &Factorization, triple: &Triple) -> Phrase {
        let (x, y) = (phrase![triple.x], phrase![triple.y]);
        phrase!["n² = (", x, " + ", y, "i)(", x, " − ", y, "i)"]
    }

    fn least(&self, count: u64) -> Result<BigUint, LeastError> {
        least_of([least_with(2 * count + 1, 2, 1, Primes::OneModFour)])
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }

    fn measure(&self) -> Option<Measure> {
        Some(Measure { of: |[_, _, z]| z, degree: 1 })
    }
}

/// The primes ≡ 1 (mod 4), each split only when it is read.
struct SplitPrimes(Factorization);

impl Source for SplitPrimes {
    fn len(&self) -> BigUint {
        self.reach().into()
    }

    fn reach(&self) -> u64 {
        split_powers(&self.0).count() as u64
    }

    fn rows(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<Row>, Stopped> {
        let row = |power: &Power| two_squares(power, stop).cloned().map(|(k, l)| Row::Prime(Pair { k, l }));
        split_powers(&self.0).take(positions.end as usize).skip(positions.start as usize).map(row).collect()
    }
}

//! n as the inradius: (x − 2n)(y − 2n) = 2n², so each divisor d of N = 2n² below √N gives
//! x = 2n + d and y = 2n + N/d.

use num_bigint::BigUint;

use super::contract::{About, Lists, Role, WordCounter};
use super::least::{LeastError, MAX_EXPONENT, Primes, divisors_of, least_of, least_with};
use super::rule::{Filter, Prime, Rule};
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::list::Kind;
use crate::core::list::limit::ListError;
use crate::core::list::map::Scale;
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Values, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::column::Column;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::phrase::{Phrase, phrase, value_or_name};
use crate::core::support::stop::Stop;
use crate::core::support::word::Word;

pub struct Inradius;

/// The divisors of 2n².
const RULE: Rule =
    Rule { choices: |prime, s| if prime == Prime::Two { 2 * s + 2 } else { 2 * s + 1 }, bars_primitive: |_, _| false };

fn product(n: &Factorization) -> BigUint {
    n.n().pow(2) * 2u8
}

impl Role for Inradius {
    fn about(&self) -> &'static About {
        &About {
            name: "inradius",
            short_name: "inr",
            flag: "inradius",
            noun: "the inradius",
            help: "With N = 2n², each divisor d of N below √N gives x = 2n + d and y = 2n + N/d.",
            ends: ["thinnest", "widest"],
            squares: Squares::Difference,
            pairs_give_triples: false,
            counts_pairs: false,
            scale: Scale::LogToIsosceles,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<Lists, ListError> {
        let window = Window::new(n.n(), Divisors::new(RULE.blocks(n, filter)), 0);
        Ok(Lists { origins: window.divisors(), triples: window.list(Sides) })
    }

    fn count(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<BigUint, ListError> {
        Ok(RULE.count(n, filter))
    }

    fn formula(&self, n: &Factorization, filter: Filter, _: &BigUint) -> Option<Phrase> {
        RULE.formula(n, filter, '−')
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        vec![phrase!["each d < √N divides N = 2n²"], phrase![" = ", RULE.factors(n)]]
    }

    fn origins_title(&self, n: &Factorization) -> (&'static str, Phrase) {
        ("Divisors", phrase![" of ", value_or_name(&product(n), "2n²")])
    }

    fn why_empty(&self, _: &Factorization, _: Filter) -> Phrase {
        unreachable!("d = 1 gives every n a primitive triple")
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Phrase {
        let twice = n.n() * 2u8;
        let d = &triple.x - &twice;
        let [twice, product, divisor] = match n.n().bits() {
            ..=12 => [phrase![twice], phrase![product(n)], phrase![d]],
            _ => [phrase!["2n"], phrase!["N"], phrase!["d"]],
        };
        let legs = phrase!["x = ", twice, " + ", divisor, ", y = ", twice, " + ", product, "/", divisor];
        phrase!["d = ", d, ": ", legs, ", z = x + y − ", twice]
    }

    /// For n = 2^s·o with o odd, the count is (s + 1)·τ(o²), and τ(o²) is odd.
    fn least(&self, count: u64) -> Result<BigUint, LeastError> {
        if count == 0 {
            return Err(LeastError::NoSuchNumber);
        }
        let terms = divisors_of(count).into_iter().filter(|&term| term <= MAX_EXPONENT && (count / term) % 2 == 1);
        least_of(terms.map(|term| Some(least_with(count / term, 2, 1, Primes::Odd)? << (term - 1))))
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }
}

struct Sides;

impl Formula for Sides {
    const KIND: Kind = Kind::Triples;

    #[inline]
    fn values<W: Word>(&self, Numbers { n, product }: &Numbers<W>, d: W) -> impl Values<W> {
        let (twice, cofactor) = (n.clone() + n, product.clone() / &d);
        let y = cofactor + &twice;
        [twice + &d, y.clone(), y + &d]
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> BigUint {
        let twice = &numbers.n * 2u8;
        match key {
            Key::Value(Column::X, x) => saturating_difference(x, &twice),
            Key::Value(Column::Y, y) => numbers.divisor_with_cofactor(&saturating_difference(y, &twice)),
            Key::Value(_, z) => numbers.divisor_with_sum(&saturating_difference(z, &twice)),
            // A row's shape is d/(2n + d).
            Key::Shape(Shape { rise, run }) => twice * rise / saturating_difference(run, rise).max(1u8.into()),
        }
    }
}

//! n as any side: the rows with n as a leg, and then those with n as the hypotenuse.

use num_bigint::BigUint;
use num_traits::Zero;

use super::contract::{About, Lists, Role, WordCounter};
use super::hypotenuse::{self, Hypotenuse};
use super::least::{LeastError, Primes, divisors_of, least_of, least_with};
use super::leg::{self, Leg};
use super::rule::Filter;
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::list::chain::Chain;
use crate::core::list::limit::ListError;
use crate::core::list::map::Scale;
use crate::core::list::{Kind, List};
use crate::core::row::triple::{Euclid, Triple};
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::support::stop::Stop;

pub struct AnySide;

/// The role that n has in this triple.
fn side(n: &Factorization, triple: &Triple) -> &'static dyn Role {
    if triple.z == *n.n() { &Hypotenuse } else { &Leg }
}

impl Role for AnySide {
    fn about(&self) -> &'static About {
        &About {
            name: "any side",
            short_name: "any",
            flag: "any-side",
            noun: "any side",
            help: "The triples with n as a leg, and then those with n as the hypotenuse, so that z never rises.",
            ends: ["largest", "smallest"],
            squares: Squares::Difference,
            pairs_give_triples: true,
            counts_pairs: false,
            scale: Scale::LogToFlat,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, stop: &Stop) -> Result<Lists, ListError> {
        let Lists { origins, triples } = Leg.lists(n, filter, stop)?;
        let triples = match Hypotenuse.lists(n, filter, stop)?.triples {
            others if others.len().is_zero() => triples,
            others => List::new(Kind::Triples, Chain(triples, others)),
        };
        Ok(Lists { origins, triples })
    }

    fn count(&self, n: &Factorization, filter: Filter, _: &Stop) -> Result<BigUint, ListError> {
        Ok(leg::RULE.count(n, filter) + hypotenuse::RULE.count(n, filter))
    }

    fn formula(&self, n: &Factorization, filter: Filter, _: &BigUint) -> Option<Phrase> {
        let formulas = [leg::RULE, hypotenuse::RULE].into_iter().filter_map(|rule| rule.formula(n, filter, '−'));
        formulas.reduce(|first, second| phrase![first, " + ", second])
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        let [legs, hypotenuses] = [leg::RULE, hypotenuse::RULE].map(|rule| rule.count(n, Filter::All));
        vec![phrase!["a leg of ", legs, ", then the hypotenuse of ", hypotenuses]]
    }

    fn origins_title(&self, n: &Factorization) -> (&'static str, Phrase) {
        Leg.origins_title(n)
    }

    fn is_ruled_out(&self, n: &Factorization, filter: Filter) -> bool {
        Leg.is_ruled_out(n, filter) && Hypotenuse.is_ruled_out(n, filter)
    }

    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase {
        phrase![Leg.why_empty(n, filter), ", nor is n a hypotenuse of one"]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Phrase {
        side(n, triple).derivation(n, triple)
    }

    fn euclid(&self, n: &Factorization, triple: &Triple) -> Euclid {
        side(n, triple).euclid(n, triple)
    }

    /// Let h be the part of n made of primes ≡ 1 (mod 4), and r the rest of m. Then
    /// 2·count + 2 = τ(m²) + τ(h²) = τ(h²)·(τ(r²) + 1), and τ(h²) is odd.
    fn least(&self, count: u64) -> Result<BigUint, LeastError> {
        let total = 2 * count + 2;
        least_of(divisors_of(total).into_iter().filter(|divisor| divisor % 2 == 1).map(|in_h| {
            let h = least_with(in_h, 2, 1, Primes::OneModFour)?;
            let in_r = total / in_h - 1;
            let rest = [least_with(in_r, 2, 1, Primes::ThreeModFour), least_with(in_r, 2, 2, Primes::NotOneModFour)];
            Some(h * least_of(rest).ok()?)
        }))
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| {
            let (legs, hypotenuses) = (leg::RULE.count_word(n), hypotenuse::RULE.count_word(n));
            [legs[0] + hypotenuses[0], legs[1] + hypotenuses[1]]
        })
    }
}

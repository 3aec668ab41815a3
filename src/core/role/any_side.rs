//! n as any side: the rows with n as a leg, and then those with n as the hypotenuse.

use num_bigint::BigUint;
use num_traits::Zero;

use super::hypotenuse::{self, Hypotenuse};
use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{Least, LeastError, PrimeSet, divisors_of, least_of, least_with};
use super::leg::{self, Leg};
use super::rule::Filter;
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::LatticeRef;
use crate::core::list::chain::Chain;
use crate::core::list::limit::ListError;
use crate::core::list::shape_chart::Scale;
use crate::core::list::{Kind, List};
use crate::core::row::triple::{AbsorbedForm, Triple};
use crate::core::support::phrase::{Phrase, counted, phrase, value_or_name, value_or_size};
use crate::core::support::stop::StopFlag;

pub struct AnySide;

/// Returns the role that n has in this triple.
fn side(n: &Factorization, triple: &Triple) -> &'static dyn Role {
    if triple.z == *n.n() { &Hypotenuse } else { &Leg }
}

impl Role for AnySide {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "any side",
            short_name: "any",
            flag: "any-side",
            noun: "any side",
            column: None,
            squares: Squares::Difference,
            pairs_give_triples: true,
            counts_pairs: false,
            scale: Scale::LogToFlat,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        filter: Filter,
        stop: &StopFlag,
    ) -> Result<Lists, ListError> {
        let Lists { origins, triples } = Leg.lists(n, filter, stop)?;
        let triples = match Hypotenuse.lists(n, filter, stop)?.triples {
            others if others.len().is_zero() => triples,
            others => List::new(Kind::Triples, Chain(triples, others)),
        };
        Ok(Lists { origins, triples })
    }

    fn count(&self, n: &Factorization, filter: Filter, _: &StopFlag) -> Result<BigUint, ListError> {
        Ok(leg::RULE.count(n, filter) + hypotenuse::RULE.count(n, filter))
    }

    fn reason(&self, n: &Factorization) -> Phrase {
        let [legs, hypotenuses] =
            [leg::RULE, hypotenuse::RULE].map(|rule| rule.count(n, Filter::All));
        let name = value_or_name(n.n(), "n");
        phrase![
            phrase!["A side is a leg or the hypotenuse, and the legs come first. As a leg, ", name],
            phrase![
                "² = (z − y)(z + y) is split into two unequal factors, both odd or both even, in "
            ],
            phrase![
                counted(&legs, "way"),
                ". As the hypotenuse, ",
                name,
                "² is a sum of two squares in "
            ],
            phrase![counted(&hypotenuses, "way"), "."],
        ]
    }

    fn method(&self, _: &Factorization) -> Vec<Phrase> {
        vec![phrase!["first the triples with n as a leg, then as the hypotenuse"]]
    }

    fn count_derivation(&self, n: &Factorization, count: &BigUint) -> Option<Phrase> {
        let [legs, hypotenuses] =
            [leg::RULE, hypotenuse::RULE].map(|rule| value_or_size(&rule.count(n, Filter::All)));
        (!count.is_zero())
            .then(|| phrase![legs, " with n as a leg, ", hypotenuses, " with n as the hypotenuse"])
    }

    fn background(&self, n: &Factorization) -> Vec<Phrase> {
        [Leg.background(n), Hypotenuse.background(n)].concat()
    }

    fn origins_titles(&self, n: &Factorization) -> Vec<Phrase> {
        Leg.origins_titles(n)
    }

    fn is_ruled_out(&self, n: &Factorization, filter: Filter) -> bool {
        Leg.is_ruled_out(n, filter) && Hypotenuse.is_ruled_out(n, filter)
    }

    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase {
        phrase![Leg.why_empty(n, filter), ", nor is n the hypotenuse of one"]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> (Option<BigUint>, Phrase) {
        side(n, triple).derivation(n, triple)
    }

    fn absorbed_form(&self, n: &Factorization, triple: &Triple) -> Option<AbsorbedForm> {
        side(n, triple).absorbed_form(n, triple)
    }

    /// Solves 2·count + 2 = τ(m²) + τ(h²) = τ(h²)·(τ(r²) + 1), where m is the leg's bound, h is the
    /// part of n made of primes ≡ 1 (mod 4), and r is the rest of m. τ(h²) is odd.
    fn least(&self, count: u64) -> Result<Least, LeastError> {
        let total = 2 * count + 2;
        least_of(divisors_of(total).into_iter().filter(|divisor| divisor % 2 == 1).map(|in_h| {
            let h = least_with(in_h, 2, 1, PrimeSet::OneModFour)?;
            let in_r = total / in_h - 1;
            let rest = [
                least_with(in_r, 2, 1, PrimeSet::ThreeModFour),
                least_with(in_r, 2, 2, PrimeSet::NotOneModFour),
            ];
            Some(h * least_of(rest).ok()?)
        }))
        .map(Least::Found)
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&leg::OddLeg, &leg::EvenLeg, &hypotenuse::Measure]
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| {
            let legs = leg::RULE.count_word(n);
            let hypotenuses = hypotenuse::RULE.count_word(n);
            [legs[0] + hypotenuses[0], legs[1] + hypotenuses[1]]
        })
    }
}

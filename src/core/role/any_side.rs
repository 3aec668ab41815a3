//! n as any side: the rows with n as a leg, and then those with n as the hypotenuse.

use num_bigint::BigUint;
use num_traits::Zero;

use super::hypotenuse::{self, Hypotenuse};
use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{
    Least, LeastError, PrimeSet, doublings, least_of, least_with, product_of_first_primes,
};
use super::leg::{self, Leg};
use super::squares::Squares;
use super::wording::Wording;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::word_divisors::divisors_of;
use crate::core::lattice::LatticeRef;
use crate::core::list::chain::Chain;
use crate::core::list::limit::ListError;
use crate::core::list::{List, ListKind};
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::phrase::{Phrase, count_or_size, counted, phrase};
use crate::core::support::step::Step;
use crate::core::support::stop::StopFlag;

pub struct AnySide;

/// Returns the role that n has in this triple.
fn side(n: &BigUint, triple: &Triple) -> &'static dyn Role {
    if triple.z == *n { &Hypotenuse } else { &Leg }
}

/// Adds the counts of n as a leg and as the hypotenuse.
fn sum_step(n: &Factorization, triple_set: TripleSet) -> Step {
    let [legs, hypotenuses] = [leg::RULE, hypotenuse::RULE].map(|rule| rule.count(n, triple_set));
    let sum = count_or_size(&(&legs + &hypotenuses));
    Step::new(
        phrase![count_or_size(&legs), " + ", count_or_size(&hypotenuses), " = ", sum],
        "as a leg, and as the hypotenuse",
    )
}

impl Role for AnySide {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "any side",
            flag: "any-side",
            noun: "any side",
            column: None,
            squares: Squares::Difference,
            pairs_give_triples: true,
            counts_pairs: false,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<Lists, ListError> {
        let Lists { origins, triples } = Leg.lists(n, triple_set, stop)?;
        let triples = match Hypotenuse.lists(n, triple_set, stop)?.triples {
            others if others.len().is_zero() => triples,
            others => List::new(ListKind::Triples, Chain(triples, others)),
        };
        Ok(Lists { origins, triples })
    }

    fn count(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        _: &StopFlag,
    ) -> Result<BigUint, ListError> {
        Ok(leg::RULE.count(n, triple_set) + hypotenuse::RULE.count(n, triple_set))
    }

    fn max_sides(&self, n: &BigUint) -> [BigUint; 2] {
        Leg.max_sides(n)
    }

    fn is_ruled_out(&self, n: &Factorization, triple_set: TripleSet) -> bool {
        Leg.is_ruled_out(n, triple_set) && Hypotenuse.is_ruled_out(n, triple_set)
    }

    fn divisor(&self, n: &BigUint, triple: &Triple) -> Option<BigUint> {
        side(n, triple).divisor(n, triple)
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

    /// A primitive hypotenuse is a leg of as many again, so it needs one prime less than another n.
    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        let as_leg = Leg.least_primitive(count)?;
        match as_leg {
            Least::Found(n) if count > 1 => Ok(Least::Found(
                n.min(product_of_first_primes(doublings(count)?, PrimeSet::OneModFour)),
            )),
            _ => Ok(as_leg),
        }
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

impl Wording for AnySide {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        let mut steps = vec![Step::remark("As a leg:")];
        steps.extend(Leg.steps(n));
        steps.push(Step::remark("As the hypotenuse:"));
        steps.extend(Hypotenuse.steps(n));
        steps.push(sum_step(n, TripleSet::All));
        steps
    }

    fn primitive_steps(&self, n: &Factorization) -> Vec<Step> {
        let mut steps = Leg.primitive_steps(n);
        steps.push(sum_step(n, TripleSet::Primitive));
        steps
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        side(n.n(), triple).derivation(n, triple)
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        let [legs, hypotenuses] = [leg::RULE, hypotenuse::RULE]
            .map(|rule| counted(&rule.count(n, TripleSet::All), "triple"));
        [
            phrase!["As a leg it has ", legs, "."],
            phrase!["As the hypotenuse it has ", hypotenuses, "."],
        ]
    }

    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2] {
        Leg.origins_caption(n)
    }

    fn why_empty(&self, n: &Factorization, triple_set: TripleSet) -> Phrase {
        phrase![Leg.why_empty(n, triple_set), ", nor is n the hypotenuse of one"]
    }
}

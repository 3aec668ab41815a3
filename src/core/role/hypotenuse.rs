//! n as the hypotenuse: each triple is a Gaussian integer x + yi of norm n².

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::Zero;

use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{
    Least, LeastError, PrimeSet, doublings, least_of, least_with, product_of_first_primes,
};
use super::rule::{CountRule, PrimeClass};
use super::squares::{NO_SPLIT_PRIME, Squares};
use super::wording::{Wording, square_of};
use crate::core::factor::factorization::{Factorization, Power};
use crate::core::factor::two_squares::two_squares;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::limit::ListError;
use crate::core::list::source::Source;
use crate::core::list::sums::Sums;
use crate::core::list::{List, ListKind};
use crate::core::row::Row;
use crate::core::row::pair::Pair;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::phrase::{Phrase, phrase, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

pub struct Hypotenuse;

/// Counts the Gaussian integers of norm n². Only a prime ≡ 1 (mod 4) has two Gaussian factors to
/// choose between.
pub const RULE: CountRule = CountRule {
    choices: |prime, s| if prime == PrimeClass::OneModFour { 2 * s + 1 } else { 1 },
    forbids_primitive: |prime, s| prime != PrimeClass::OneModFour && s > 0,
};

/// Returns n's powers of primes ≡ 1 (mod 4).
fn split_powers(n: &Factorization) -> impl Iterator<Item = &Power> {
    n.powers().iter().filter(|power| power.splits())
}

impl Role for Hypotenuse {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "hypotenuse",
            flag: "hypotenuse",
            noun: "the hypotenuse",
            column: Some(Column::Z),
            squares: Squares::Sum,
            pairs_give_triples: true,
            counts_pairs: true,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        _: &StopFlag,
    ) -> Result<Lists, ListError> {
        let triples = Sums::list(n, ListKind::Triples, triple_set, RULE.count(n, triple_set));
        Ok(Lists {
            origins: List::new(ListKind::Primes, SplitPrimes(n.clone())),
            triples: triples.with_constant(Column::Z),
        })
    }

    fn is_ruled_out(&self, n: &Factorization, triple_set: TripleSet) -> bool {
        RULE.obstacle(n, triple_set).is_some_and(Power::is_prime)
    }

    fn has_divisors(&self) -> bool {
        false
    }

    fn divisor(&self, _: &BigUint, _: &Triple) -> Option<BigUint> {
        None
    }

    fn least(&self, count: u64) -> Result<Least, LeastError> {
        least_of([least_with(2 * count + 1, 2, 1, PrimeSet::OneModFour)]).map(Least::Found)
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }

    /// An n with q primes has 2^(q − 1), if all of them leave 1 when divided by 4.
    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        let primes = if count == 0 { 0 } else { doublings(count)? + 1 };
        Ok(Least::Found(product_of_first_primes(primes, PrimeSet::OneModFour)))
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&Measure]
    }
}

impl Wording for Hypotenuse {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        let mut steps =
            vec![Step::new(phrase![square_of(n), " = (x + yi)(x − yi)"], "where i² = −1")];
        steps.extend(RULE.sharing_steps(n, &square_of(n)));
        let count = RULE.count(n, TripleSet::All);
        if !count.is_zero() {
            steps.push(RULE.halving_step(n, &count, phrase!["one has y = 0"]));
        }
        steps
    }

    fn primitive_steps(&self, n: &Factorization) -> Vec<Step> {
        let choice = phrase!["each gives x + yi only a + bi, or only a − bi"];
        RULE.primitive_steps(n, choice, phrase!["opposite choices give the same triple"])
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        let [x, y] =
            [(&triple.x, "x"), (&triple.y, "y")].map(|(side, name)| value_or_name(side, name));
        let formula = phrase![square_of(n), " = (", x, " + ", y, "i)(", x, " − ", y, "i)"];
        if n.n().bits() <= 40 { vec![Step::new(formula, "")] } else { Vec::new() }
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        let first = phrase!["Its triples come from the primes that leave 1 when divided by 4."];
        [
            first,
            phrase![if split_powers(n).next().is_none() {
                "It has none."
            } else {
                "Each of those is a² + b²."
            }],
        ]
    }

    fn origins_caption(&self, _: &Factorization) -> [Phrase; 2] {
        [phrase!["Primes 4j + 1"], phrase!["p = a² + b²"]]
    }

    fn why_empty(&self, n: &Factorization, triple_set: TripleSet) -> Phrase {
        match RULE.obstacle(n, triple_set) {
            Some(power) => {
                phrase![
                    power.base,
                    " divides n, but each prime of a primitive hypotenuse leaves 1 when divided \
                     by 4"
                ]
            }
            None => phrase![NO_SPLIT_PRIME],
        }
    }
}

/// The hypotenuse, u² + v².
pub struct Measure;

impl Lattice for Measure {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(u).pow(2) + u128::from(v).pow(2)
    }

    fn rows(&self, max: u64) -> u64 {
        (max / 2).isqrt()
    }
}

/// The list of n's primes ≡ 1 (mod 4). Each is written as a² + b² only when it is read.
struct SplitPrimes(Factorization);

impl Source for SplitPrimes {
    fn len(&self) -> BigUint {
        self.seekable_len().into()
    }

    fn seekable_len(&self) -> u64 {
        split_powers(&self.0).count() as u64
    }

    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let row = |power: &Power| {
            two_squares(power, stop).cloned().map(|(k, l)| Row::Prime(Pair { k, l }))
        };
        split_powers(&self.0)
            .take(positions.end as usize)
            .skip(positions.start as usize)
            .map(row)
            .collect()
    }
}

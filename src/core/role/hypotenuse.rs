//! n as the hypotenuse: each triple is a Gaussian integer x + yi of norm n².

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::Zero;

use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{Least, LeastError, PrimeSet, least_of, least_with};
use super::rule::{CountRule, Filter, PrimeClass};
use super::squares::{NO_SPLIT_PRIME, Squares};
use crate::core::factor::factorization::{Factorization, Power};
use crate::core::factor::two_squares::two_squares;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::limit::ListError;
use crate::core::list::shape_chart::Scale;
use crate::core::list::source::Source;
use crate::core::list::sums::Sums;
use crate::core::list::{Kind, List};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::pair::Pair;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{
    Phrase, counted, phrase, small_value_or_name, value_or_name, value_or_size,
};
use crate::core::support::stop::{StopFlag, Stopped};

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
            short_name: "hyp",
            flag: "hypotenuse",
            noun: "the hypotenuse",
            column: Some(Column::Z),
            squares: Squares::Sum,
            pairs_give_triples: true,
            counts_pairs: true,
            scale: Scale::Angle,
        }
    }

    fn lists(&self, n: &Factorization, filter: Filter, _: &StopFlag) -> Result<Lists, ListError> {
        let triples = Sums::list(n, Kind::Triples, filter, RULE.count(n, filter));
        Ok(Lists {
            origins: List::new(Kind::Primes, SplitPrimes(n.clone())),
            triples: triples.with_constant(Column::Z),
        })
    }

    fn reason(&self, n: &Factorization) -> Phrase {
        let name = value_or_name(n.n(), "n");
        let start = phrase![
            phrase!["A triple is a way to write ", name, "² as a sum of two squares. Those come "],
            "from the primes that leave 1 when divided by 4, since each is a² + b² itself. ",
        ];
        match RULE.count(n, Filter::All) {
            count if count.is_zero() => phrase![start, "None divides ", name, "."],
            count => phrase![
                phrase![
                    start,
                    "In ",
                    name,
                    "² they combine in ",
                    value_or_size(&RULE.combinations(n))
                ],
                " ways. One has x = 0, and the others give each triple twice, with x and y \
                 swapped, ",
                phrase!["which leaves ", counted(&count, "triple"), "."],
            ],
        }
    }

    fn background(&self, n: &Factorization) -> Vec<Phrase> {
        if split_powers(n).next().is_none() {
            return Vec::new();
        }
        vec![phrase![
            "A prime a² + b² is (a + bi)(a − bi), where i² = −1. If n² has that prime j times, x \
             + yi ",
            "takes from 0 to j of the first factor and the rest of the second, which is j + 1 \
             choices. ",
            phrase!["The choices multiply, to ", RULE.combinations_with_product(n), "."],
        ]]
    }

    fn method(&self, n: &Factorization) -> Vec<Phrase> {
        let has_others = n.powers().iter().any(|power| !power.splits());
        if has_others && split_powers(n).next().is_some() {
            return vec![phrase!["its triples come from its odd primes that are a² + b²"]];
        }
        Vec::new()
    }

    fn count_derivation(&self, n: &Factorization, count: &BigUint) -> Option<Phrase> {
        let name = small_value_or_name(n.n(), "n");
        (!count.is_zero())
            .then(|| phrase![name, "² = x² + y² with 0 < x < y in ", counted(count, "way")])
    }

    fn origins_titles(&self, n: &Factorization) -> Vec<Phrase> {
        let name = small_value_or_name(n.n(), "n");
        vec![
            phrase!["Odd primes of ", name, " that are a² + b²"],
            phrase!["Odd primes a² + b²"],
            phrase!["Primes used"],
        ]
    }

    fn is_ruled_out(&self, n: &Factorization, filter: Filter) -> bool {
        RULE.obstacle(n, filter).is_some_and(Power::is_prime)
    }

    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase {
        match RULE.obstacle(n, filter) {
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

    fn derivation(&self, n: &Factorization, triple: &Triple) -> (Option<BigUint>, Phrase) {
        let [x, y] = match n.n().bits() {
            ..=30 => [phrase![triple.x], phrase![triple.y]],
            _ => [phrase!["x"], phrase!["y"]],
        };
        (None, phrase!["z² = (", x, " + ", y, "i)(", x, " − ", y, "i), where i² = −1"])
    }

    fn least(&self, count: u64) -> Result<Least, LeastError> {
        least_of([least_with(2 * count + 1, 2, 1, PrimeSet::OneModFour)]).map(Least::Found)
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&Measure]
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

//! n as a leg: the paper's method.
//!
//! The *bound* m is n if n is odd, and else n/2. Each divisor d < m of m² gives y, z = m²/d ∓ d,
//! halved if n is odd.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{
    Least, LeastError, PrimeSet, doublings, least_of, least_with, product_of_first_primes,
};
use super::rule::{CountRule, PrimeClass};
use super::squares::Squares;
use super::wording::{Wording, operands, square_of};
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::{Lattice, LatticeRef, Parity};
use crate::core::list::ListKind;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::phrase::{Phrase, phrase, small_value_or_name, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::Word;
use crate::core::syntax::column::Column;

pub struct Leg;

/// Counts the divisors of m².
pub const RULE: CountRule = CountRule {
    choices: |prime, s| {
        if prime == PrimeClass::Two { 2 * s.saturating_sub(1) + 1 } else { 2 * s + 1 }
    },
    forbids_primitive: |prime, s| prime == PrimeClass::Two && s == 1,
};

/// Returns m.
fn bound(n: &Factorization) -> BigUint {
    n.n() >> u8::from(n.n().is_even())
}

/// Returns what m and m² are called on screen, where a letter of their own would need explaining.
fn bound_names(n: &Factorization) -> [&'static str; 2] {
    if n.n().is_odd() { ["n", "n²"] } else { ["n/2", "(n/2)²"] }
}

impl Leg {
    /// Counts the triples in which s and t, the paper's k and l, are whole. Their d is a square, so they are half
    /// as many as the divisors of m.
    pub fn whole_absorbed_count(n: &Factorization) -> BigUint {
        let terms = n.powers().iter().map(|power| power.exponent + u32::from(power.base.is_odd()));
        terms.product::<BigUint>() / 2u8
    }
}

impl Role for Leg {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "leg",
            flag: "leg",
            noun: "a leg",
            column: Some(Column::X),
            squares: Squares::Difference,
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
        let window = Window::new(n.n(), Divisors::new(RULE.blocks(n, triple_set)), 0);
        let triples =
            window.list(Sides { halving: n.n().is_odd().into() }).with_constant(Column::X);
        Ok(Lists { origins: window.divisors(), triples })
    }

    fn count(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        _: &StopFlag,
    ) -> Result<BigUint, ListError> {
        Ok(RULE.count(n, triple_set))
    }

    fn max_sides(&self, n: &BigUint) -> [BigUint; 2] {
        [n.clone(), n.pow(2) / if n.is_odd() { 2u8 } else { 4 } + 1u8]
    }

    fn is_ruled_out(&self, n: &Factorization, triple_set: TripleSet) -> bool {
        RULE.obstacle(n, triple_set).is_some()
    }

    fn divisor(&self, n: &BigUint, triple: &Triple) -> Option<BigUint> {
        Some(divisor_of(n, triple))
    }

    /// Takes the smaller of two cases: n is an odd m, or twice any m.
    fn least(&self, count: u64) -> Result<Least, LeastError> {
        least_of([
            least_with(2 * count + 1, 2, 1, PrimeSet::Odd),
            least_with(2 * count + 1, 2, 2, PrimeSet::All),
        ])
        .map(Least::Found)
    }

    /// An n with q primes has 2^(q − 1), if it is odd or a multiple of 4.
    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        if count == 0 {
            return Ok(Least::Found(1u8.into()));
        }
        let primes = doublings(count)? + 1;
        let odd = product_of_first_primes(primes, PrimeSet::Odd);
        let even = product_of_first_primes(primes, PrimeSet::All) * 2u8;
        Ok(Least::Found(odd.min(even)))
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&OddLeg, &EvenLeg]
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }
}

/// Returns the divisor d that one of n's triples comes from.
fn divisor_of(n: &BigUint, triple: &Triple) -> BigUint {
    (&triple.z - &triple.y) >> u8::from(n.is_even())
}

impl Wording for Leg {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        let [bound_name, square_name] = bound_names(n);
        let m = value_or_name(&bound(n), bound_name);
        let square = value_or_name(&bound(n).pow(2), square_name);
        let m_squared = if bound(n).bits() <= 40 { phrase![m, "²"] } else { phrase![square_name] };
        let (parity, d) = match n.n().is_odd() {
            true => ("both factors are odd", Step::new("d = z − y", "the smaller one")),
            false => ("both factors are even", Step::new("d = (z − y)/2", "half the smaller one")),
        };
        vec![
            Step::new(phrase![square_of(n), " = (z − y)(z + y)"], parity),
            d,
            Step::new(
                phrase![m_squared, " = d · ", square, "/d"],
                phrase!["so d divides ", square, ", and d < ", m],
            ),
            RULE.divisors_step(n, &square),
            RULE.halving_step(n, &RULE.count(n, TripleSet::All), phrase![m, " is left out"]),
        ]
    }

    fn primitive_steps(&self, n: &Factorization) -> Vec<Step> {
        RULE.primitive_divisor_steps(n, &value_or_name(&bound(n).pow(2), bound_names(n)[1]))
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        let d = divisor_of(n.n(), triple);
        let [square, d] = operands(n, [(&bound(n).pow(2), bound_names(n)[1]), (&d, "d")]);
        let (open, close) = if n.n().is_odd() { ("(", ")/2") } else { ("", "") };
        vec![
            Step::value(phrase!["y = ", open, square, "/", d, " − ", d, close], &triple.y),
            Step::value(phrase!["z = ", open, square, "/", d, " + ", d, close], &triple.z),
        ]
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        let [bound_name, square_name] = bound_names(n);
        let m = small_value_or_name(&bound(n), bound_name);
        let value = if bound(n) < 10_000u16.into() {
            phrase![" = ", bound(n).pow(2)]
        } else {
            Phrase::default()
        };
        let count = RULE.count(n, TripleSet::All);
        let divisors = if count.is_zero() {
            phrase!["1 divisor"]
        } else {
            phrase![RULE.combinations_with_product(n, "·"), " divisors"]
        };
        let below = match count.bits() {
            0 => phrase!["None is below ", m, "."],
            1 => phrase!["The one below ", m, " gives a triple."],
            2..=5 if bound(n) < 100u8.into() => {
                phrase!["The ", count, " below ", m, " give a triple each."]
            }
            _ => phrase!["Each below ", m, " gives a triple."],
        };
        [phrase![square_name, value, " has ", divisors, "."], below]
    }

    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2] {
        [
            phrase!["Divisors below ", small_value_or_name(&bound(n), bound_names(n)[0])],
            phrase!["d divides ", small_value_or_name(&bound(n).pow(2), bound_names(n)[1])],
        ]
    }

    fn why_empty(&self, n: &Factorization, _: TripleSet) -> Phrase {
        phrase![match bound(n).bits() {
            1 => "no right triangle has a leg shorter than 3",
            _ => "a primitive triple's even leg is a multiple of 4, and n is not",
        }]
    }
}

/// Turns a divisor into its triple.
struct Sides {
    /// The bits by which y and z are shifted right: 1 for an odd n, else 0.
    halving: u32,
}

impl Formula<2> for Sides {
    const KIND: ListKind = ListKind::Triples;
    const IS_FALLING: bool = true;

    #[inline]
    fn values<W: Word>(&self, numbers: &Numbers<W>, d: W) -> [W; 2] {
        let cofactor = numbers.product.clone() / &d;
        [(cofactor.clone() - &d) >> self.halving, (cofactor + &d) >> self.halving]
    }

    fn row(&self, numbers: &Numbers<BigUint>, d: BigUint) -> Row {
        let [y, z] = self.values(numbers, d);
        Row::Triple(Triple { x: numbers.n.clone(), y, z })
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> Option<BigUint> {
        // z + y and z − y are m²/d and d, doubled if n is even.
        let n = &numbers.n;
        let doubling = 1 - self.halving;
        Some(match key {
            Key::Value(Column::X, _) => BigUint::ZERO,
            Key::Value(Column::Y, y) => numbers.divisor_with_difference(&(y << self.halving)),
            Key::Value(Column::Z, z) => numbers.divisor_with_sum(&(z << self.halving)),
            Key::Value(Column::Perimeter, sum) => {
                numbers.divisor_with_cofactor(&(saturating_difference(sum, n) >> doubling))
            }
            Key::Value(Column::Area, area) => {
                numbers.divisor_with_difference(&((area << (1 + self.halving)) / n))
            }
            Key::Value(Column::Inradius, radius) => {
                saturating_difference(n, &(radius * 2u8)) >> doubling
            }
            // A row's shape is d/m.
            Key::Shape(shape) => (n >> doubling) * &shape.rise / &shape.run,
            Key::Value(..) | Key::OfN(..) => return None,
        })
    }
}

/// The odd leg u² − v², in a row for each odd u − v.
pub struct OddLeg;

impl Lattice for OddLeg {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(u).pow(2) - u128::from(v).pow(2)
    }

    fn rows(&self, max: u64) -> u64 {
        max.isqrt().div_ceil(2)
    }

    fn leg(&self) -> Option<Parity> {
        Some(Parity::Odd)
    }

    fn point(&self, row: u64, index: u64) -> (u64, u64) {
        (2 * row + index, index + 1)
    }

    fn row_len(&self, row: u64, max: u64, _: Option<u64>) -> u64 {
        let gap = 2 * row - 1;
        (max / gap).saturating_sub(gap) / 2
    }
}

/// The even leg 2uv.
pub struct EvenLeg;

impl Lattice for EvenLeg {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(u) * u128::from(2 * v)
    }

    fn rows(&self, max: u64) -> u64 {
        (max / 2).isqrt()
    }

    fn leg(&self) -> Option<Parity> {
        Some(Parity::Even)
    }

    fn row_len(&self, v: u64, max: u64, _: Option<u64>) -> u64 {
        (max / (2 * v) + 1).saturating_sub(v) / 2
    }
}

//! n as the inradius: (x − 2n)(y − 2n) = 2n², so each divisor d of N = 2n² below √N gives
//! x = 2n + d and y = 2n + N/d.

use num_bigint::BigUint;

use super::interface::{Lists, Role, RoleMetadata, WordCounter};
use super::least::{
    Least, LeastError, MAX_EXPONENT, PrimeSet, doublings, least_of, least_with,
    product_of_first_primes,
};
use super::rule::{CountRule, PrimeClass};
use super::squares::Squares;
use super::wording::{Wording, operands};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::word_divisors::divisors_of;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::ListKind;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::Row;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::phrase::{Phrase, phrase, small_value_or_name, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::Word;
use crate::core::syntax::column::Column;

pub struct Inradius;

/// Counts the divisors of 2n².
const RULE: CountRule = CountRule {
    choices: |prime, s| if prime == PrimeClass::Two { 2 * s + 2 } else { 2 * s + 1 },
    forbids_primitive: |_, _| false,
};

/// Returns N = 2n².
fn product(n: &Factorization) -> BigUint {
    n.n().pow(2) * 2u8
}

impl Role for Inradius {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "inradius",
            flag: "inradius",
            noun: "the inradius",
            column: Some(Column::Inradius),
            squares: Squares::Difference,
            pairs_give_triples: false,
            counts_pairs: false,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        _: &StopFlag,
    ) -> Result<Lists, ListError> {
        let window = Window::new(n.n(), Divisors::new(RULE.blocks(n, triple_set)), 0);
        Ok(Lists { origins: window.divisors(), triples: window.list(Sides) })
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
        [n * 7u8 / 2u8, (n + 1u8) * n * 2u8 + 1u8]
    }

    fn divisor(&self, n: &BigUint, triple: &Triple) -> Option<BigUint> {
        Some(divisor_of(n, triple))
    }

    /// Solves count = (s + 1)·τ(o²), for n = 2^s·o with o odd. τ(o²) is odd.
    fn least(&self, count: u64) -> Result<Least, LeastError> {
        if count == 0 {
            return Err(LeastError::NoSuchNumber);
        }
        let terms = divisors_of(count)
            .into_iter()
            .filter(|&term| term <= MAX_EXPONENT && (count / term) % 2 == 1);
        least_of(
            terms.map(|term| Some(least_with(count / term, 2, 1, PrimeSet::Odd)? << (term - 1))),
        )
        .map(Least::Found)
    }

    /// An n with q odd primes has 2^q.
    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        Ok(Least::Found(product_of_first_primes(doublings(count)?, PrimeSet::Odd)))
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&GapAboveV, &GapUpToV]
    }

    fn word_counter(&self) -> Option<WordCounter> {
        Some(|n| RULE.count_word(n))
    }
}

/// Returns the divisor d that one of n's triples comes from.
fn divisor_of(n: &BigUint, triple: &Triple) -> BigUint {
    &triple.x - n * 2u8
}

impl Wording for Inradius {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        let twice = value_or_name(&(n.n() * 2u8), "2n");
        let product = value_or_name(&product(n), "2n²");
        vec![
            Step::new(
                phrase!["(x + y − z)/2 = ", value_or_name(n.n(), "n")],
                "the radius of the circle inside",
            ),
            Step::new(phrase!["z = x + y − ", twice], "put that in x² + y² = z²"),
            Step::new(
                phrase!["(x − ", twice, ")(y − ", twice, ") = ", product],
                "and this follows",
            ),
            Step::new(
                phrase!["d = x − ", twice],
                phrase!["the smaller factor, so d divides ", product],
            ),
            RULE.divisors_step(n, &product),
            RULE.halving_step(n, &RULE.count(n, TripleSet::All), Phrase::default()),
        ]
    }

    fn primitive_steps(&self, n: &Factorization) -> Vec<Step> {
        RULE.primitive_divisor_steps(n, &value_or_name(&product(n), "2n²"))
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        let twice = n.n() * 2u8;
        let named = [(&twice, "2n"), (&product(n), "2n²"), (&divisor_of(n.n(), triple), "d")];
        let [twice, product, d] = operands(n, named);
        vec![
            Step::value(phrase!["x = ", twice, " + ", d], &triple.x),
            Step::value(phrase!["y = ", twice, " + ", product, "/", d], &triple.y),
        ]
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        let value = if n.n().bits() <= 13 { phrase![" = ", product(n)] } else { Phrase::default() };
        [
            phrase!["2n²", value, " has ", RULE.combinations_with_product(n, "·"), " divisors."],
            phrase!["The smaller half give a triple each."],
        ]
    }

    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2] {
        [
            phrase!["Divisors up to ", small_value_or_name(&product(n).sqrt(), "√2·n")],
            phrase!["d divides ", small_value_or_name(&product(n), "2n²")],
        ]
    }
}

/// Turns a divisor into its triple.
struct Sides;

impl Formula<3> for Sides {
    const KIND: ListKind = ListKind::Triples;

    #[inline]
    fn values<W: Word>(&self, Numbers { n, product }: &Numbers<W>, d: W) -> [W; 3] {
        let twice = n.clone() + n;
        let cofactor = product.clone() / &d;
        let y = cofactor + &twice;
        [twice + &d, y.clone(), y + &d]
    }

    fn row(&self, numbers: &Numbers<BigUint>, d: BigUint) -> Row {
        let [x, y, z] = self.values(numbers, d);
        Row::Triple(Triple { x, y, z })
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> Option<BigUint> {
        let n = &numbers.n;
        let twice = &numbers.n * 2u8;
        // Half the perimeter is z + n, which is 3n more than the sum of the two factors.
        let with_half_perimeter =
            |half: BigUint| numbers.divisor_with_sum(&saturating_difference(&half, &(n * 3u8)));
        Some(match key {
            Key::Value(Column::X, x) => saturating_difference(x, &twice),
            Key::Value(Column::Y, y) => {
                numbers.divisor_with_cofactor(&saturating_difference(y, &twice))
            }
            Key::Value(Column::Z, z) => with_half_perimeter(z + n),
            Key::Value(Column::Perimeter, perimeter) => with_half_perimeter(perimeter / 2u8),
            Key::Value(Column::Area, area) => with_half_perimeter(area / n),
            Key::Value(Column::Inradius, _) => BigUint::ZERO,
            // A row's shape is d/(2n + d).
            Key::Shape(Shape { rise, run }) => {
                twice * rise / saturating_difference(run, rise).max(1u8.into())
            }
            Key::Value(..) | Key::OfN(..) => return None,
        })
    }
}

/// An inradius r has the hypotenuse 2r² + 2r + 1, which up to here fits 128 bits.
const MAX_MEASURE: u64 = 1 << 63;

/// The points whose odd gap u − v is above v, in a row for each v. The inradius is v times the gap,
/// and a row for each value of the smaller one makes few rows.
struct GapAboveV;

impl Lattice for GapAboveV {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(v) * u128::from(u - v)
    }

    fn rows(&self, max: u64) -> u64 {
        max.isqrt()
    }

    fn max_measure(&self) -> u64 {
        MAX_MEASURE
    }

    fn point(&self, v: u64, index: u64) -> (u64, u64) {
        (v + ((v + 1) | 1) + 2 * index, v)
    }

    fn row_len(&self, v: u64, max: u64, _: Option<u64>) -> u64 {
        (max / v).div_ceil(2).saturating_sub(v.div_ceil(2))
    }
}

/// The points whose gap u − v is at most v, in a row for each gap.
struct GapUpToV;

impl Lattice for GapUpToV {
    fn measure(&self, u: u64, v: u64) -> u128 {
        GapAboveV.measure(u, v)
    }

    fn rows(&self, max: u64) -> u64 {
        max.isqrt().div_ceil(2)
    }

    fn max_measure(&self) -> u64 {
        MAX_MEASURE
    }

    fn point(&self, row: u64, index: u64) -> (u64, u64) {
        let gap = 2 * row - 1;
        (2 * gap + index, gap + index)
    }

    fn row_len(&self, row: u64, max: u64, _: Option<u64>) -> u64 {
        let gap = 2 * row - 1;
        (max / gap).saturating_sub(gap - 1)
    }
}

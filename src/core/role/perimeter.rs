//! n as the perimeter: (n − x)(n − y) = n²/2, so each divisor d of N = n²/2 between n/2 and √N
//! gives x = n − N/d and y = n − d.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;

use super::interface::{Lists, Role, RoleMetadata};
use super::least::{Least, LeastError};
use super::rule::{CountRule, PrimeClass};
use super::squares::Squares;
use super::wording::{Wording, operands};
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::{Lattice, LatticeRef};
use crate::core::list::ListKind;
use crate::core::list::limit::{Limit, ListError};
use crate::core::list::source::Key;
use crate::core::list::window::{Formula, Numbers, Window};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::Row;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase, small_value_or_name, value_or_name};
use crate::core::support::step::Step;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::Word;
use crate::core::syntax::column::Column;

pub struct Perimeter;

/// The largest perimeter that `least` tries, which takes seconds.
const SEARCHED_UP_TO: u64 = 1_000_000_000;
/// The highest count up to there, as `count 1..1e9 --perimeter --having most` finds it.
const HIGHEST_SEARCHED_COUNT: u64 = 1045;
/// The same with `-p`.
const HIGHEST_SEARCHED_PRIMITIVE_COUNT: u64 = 13;

/// Counts the divisors of n²/2. That includes those up to n/2, which give no row.
const RULE: CountRule = CountRule {
    choices: |prime, s| if prime == PrimeClass::Two { 2 * s } else { 2 * s + 1 },
    forbids_primitive: |_, _| false,
};

impl Role for Perimeter {
    fn metadata(&self) -> &'static RoleMetadata {
        &RoleMetadata {
            name: "perimeter",
            flag: "perimeter",
            noun: "the perimeter",
            column: Some(Column::Perimeter),
            squares: Squares::Difference,
            pairs_give_triples: false,
            counts_pairs: false,
        }
    }

    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<Lists, ListError> {
        let (divisors, min_divisor) = candidates(n, triple_set)?;
        let skipped = divisors.rank(&min_divisor, stop)?.expect("they are within the seek limit");
        let window = Window::new(n.n(), divisors, skipped);
        Ok(Lists { origins: window.divisors(), triples: window.list(Sides) })
    }

    /// Counts without building a large index, which would hold up the list that is being read.
    fn count(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<BigUint, ListError> {
        let (divisors, min_divisor) = candidates(n, triple_set)?;
        Ok((divisors.seekable_len() - divisors.count_below(&min_divisor, stop)?).into())
    }

    fn max_sides(&self, n: &BigUint) -> [BigUint; 2] {
        [n / 2u8, n / 2u8]
    }

    fn is_ruled_out(&self, n: &Factorization, _: TripleSet) -> bool {
        n.n().is_odd()
    }

    fn divisor(&self, n: &BigUint, triple: &Triple) -> Option<BigUint> {
        Some(divisor_of(n, triple))
    }

    fn least(&self, count: u64) -> Result<Least, LeastError> {
        Least::search(count, SEARCHED_UP_TO, HIGHEST_SEARCHED_COUNT)
    }

    fn least_primitive(&self, count: u64) -> Result<Least, LeastError> {
        Least::search(count, SEARCHED_UP_TO, HIGHEST_SEARCHED_PRIMITIVE_COUNT)
    }

    fn lattices(&self) -> &'static [LatticeRef] {
        &[&Measure]
    }
}

/// Returns the divisor d that one of n's triples comes from.
fn divisor_of(n: &BigUint, triple: &Triple) -> BigUint {
    n - &triple.y
}

impl Wording for Perimeter {
    fn steps(&self, n: &Factorization) -> Vec<Step> {
        let name = value_or_name(n.n(), "n");
        if n.n().is_odd() {
            return vec![
                Step::new("x² + y² = z²", "so no side is odd, or two are"),
                Step::new("x + y + z", phrase!["is then even, but ", name, " is odd"]),
            ];
        }
        let half = value_or_name(&(n.n() / 2u8), "n/2");
        let product = n.n().pow(2) / 2u8;
        let root = if product.bits() <= 40 { phrase!["√", product] } else { phrase!["n/√2"] };
        let product = value_or_name(&product, "n²/2");
        vec![
            Step::new(phrase!["z = ", name, " − x − y"], "put that in x² + y² = z²"),
            Step::new(phrase!["(", name, " − x)(", name, " − y) = ", product], "and this follows"),
            Step::new(
                phrase!["d = ", name, " − y"],
                phrase!["the smaller factor, so d divides ", product],
            ),
            RULE.divisors_step(n, &product),
            Step::new(phrase![half, " < d < ", root], "so that 0 < x < y"),
            Step::remark("No formula says how many lie between, so they are counted."),
        ]
    }

    fn primitive_steps(&self, n: &Factorization) -> Vec<Step> {
        let name = value_or_name(n.n(), "n");
        vec![Step::new(
            phrase!["gcd(", name, " − x, ", name, " − y) = 1"],
            "so each prime goes whole to one factor",
        )]
    }

    fn derivation(&self, n: &Factorization, triple: &Triple) -> Vec<Step> {
        let d = divisor_of(n.n(), triple);
        let named = [(n.n(), "n"), (&(n.n().pow(2) / 2u8), "(n²/2)"), (&d, "d")];
        let [n, product, d] = operands(n, named);
        vec![
            Step::value(phrase!["x = ", n, " − ", product, "/", d], &triple.x),
            Step::value(phrase!["y = ", n, " − ", d], &triple.y),
        ]
    }

    fn method(&self, n: &Factorization) -> [Phrase; 2] {
        if n.n().is_odd() {
            return [
                phrase!["No side of a triple is odd, or two are."],
                phrase!["So their sum is even."],
            ];
        }
        let value =
            if n.n().bits() <= 13 { phrase![" = ", n.n().pow(2) / 2u8] } else { Phrase::default() };
        [
            phrase!["(n − x)(n − y) = n²/2", value, "."],
            phrase!["The smaller factor is a divisor d."],
        ]
    }

    fn origins_caption(&self, n: &Factorization) -> [Phrase; 2] {
        [
            phrase![
                "Divisors above ",
                small_value_or_name(&(n.n() / 2u8), "n/2"),
                ", up to ",
                small_value_or_name(&(n.n().pow(2) / 2u8).sqrt(), "n/√2")
            ],
            phrase!["d divides ", small_value_or_name(&(n.n().pow(2) / 2u8), "n²/2")],
        ]
    }

    fn why_empty(&self, n: &Factorization, triple_set: TripleSet) -> Phrase {
        phrase![match triple_set {
            _ if n.n().is_odd() => "every perimeter is even",
            TripleSet::All => "n²/2 has no divisor between n/2 and its square root",
            TripleSet::Primitive =>
                "no divisor of n²/2 between n/2 and its square root is coprime to its partner",
        }]
    }
}

/// Returns the divisors of n²/2 below its root, and the smallest value that gives a triple.
fn candidates(n: &Factorization, triple_set: TripleSet) -> Result<(Divisors, BigUint), ListError> {
    let divisors = Divisors::new(RULE.blocks(n, triple_set));
    divisors.len_within_limit().ok_or(Limit::PerimeterDivisors)?;
    Ok((divisors, n.n() / 2u8 + 1u8))
}

/// The perimeter 2u(u + v), in a row for each u.
struct Measure;

impl Lattice for Measure {
    fn measure(&self, u: u64, v: u64) -> u128 {
        u128::from(2 * u) * u128::from(u + v)
    }

    fn rows(&self, max: u64) -> u64 {
        (max / 2).isqrt()
    }

    fn point(&self, u: u64, index: u64) -> (u64, u64) {
        (u, 1 + u % 2 + 2 * index)
    }

    fn row_len(&self, u: u64, max: u64, _: Option<u64>) -> u64 {
        // Most rows are whole, and need no division.
        if u * u <= max / 4 { u / 2 } else { indices_up_to(u, max).min(u / 2) }
    }

    fn indices(&self, rows: Interval, measures: Interval) -> Range<u64> {
        let end = indices_up_to(rows.first, measures.last).min(rows.last / 2);
        indices_up_to(rows.last, measures.first - 1)..end
    }
}

/// Returns how many points the row of `u` would have up to a perimeter, if v could pass u.
fn indices_up_to(u: u64, max: u64) -> u64 {
    (max / (2 * u) + 1).saturating_sub(u + u % 2) / 2
}

/// Turns a divisor into its triple.
struct Sides;

impl Formula<3> for Sides {
    const KIND: ListKind = ListKind::Triples;

    #[inline]
    fn values<W: Word>(&self, Numbers { n, product }: &Numbers<W>, d: W) -> [W; 3] {
        let cofactor = product.clone() / &d;
        [n.clone() - &cofactor, n.clone() - &d, cofactor + &d - n]
    }

    fn row(&self, numbers: &Numbers<BigUint>, d: BigUint) -> Row {
        let [x, y, z] = self.values(numbers, d);
        Row::Triple(Triple { x, y, z })
    }

    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> Option<BigUint> {
        let n = &numbers.n;
        // z + n is the sum of the two factors, and z is n/2 less the inradius.
        let with_inradius = |radius: &BigUint| {
            numbers.divisor_with_sum(&saturating_difference(&(n * 3u8 / 2u8), radius))
        };
        Some(match key {
            Key::Value(Column::X, x) => numbers.divisor_with_cofactor(&saturating_difference(n, x)),
            Key::Value(Column::Y, y) => saturating_difference(n, y),
            Key::Value(Column::Z, z) => numbers.divisor_with_sum(&(z + n)),
            Key::Value(Column::Inradius, radius) => with_inradius(radius),
            Key::Value(Column::Area, area) => with_inradius(&(area * 2u8 / n)),
            Key::Value(Column::Perimeter, _) => BigUint::ZERO,
            // A row's shape is (2d − n)/n.
            Key::Shape(Shape { rise, run }) => n * (run + rise) / (run * 2u8),
            Key::Value(..) | Key::OfN(..) => return None,
        })
    }
}

//! The linear equations in the sides that a condition implies. A range solves those, and tests the
//! condition on their solutions alone.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::record::Record;
use crate::core::syntax::column::Column;
use crate::core::syntax::fraction::{Function, Operator};
use crate::core::syntax::tree::{Comparison, Test, Value};

/// A condition that leaves more equations than this to choose from is searched.
const MAX_EQUATIONS: usize = 64;
/// So is one with longer numbers.
const MAX_BITS: u64 = 4096;
/// What the terms of a linear value multiply, but for the last term, which is constant.
const UNKNOWNS: [Column; 4] = [Column::X, Column::Y, Column::Z, Column::N];
/// The index of that last term.
const CONSTANT: usize = UNKNOWNS.len();

/// The equation ax + by + cz + dn = K, in whole numbers with no common factor.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    /// a, b and c.
    pub of_sides: [BigInt; 3],
    pub of_n: BigInt,
    pub constant: BigInt,
}

/// A term for each of the [`UNKNOWNS`] and a constant one, over a common denominator.
#[derive(Clone)]
struct Linear {
    terms: [BigInt; 5],
    denominator: BigInt,
}

/// How many solutions some kind of equation has, from few to many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Density {
    /// Finitely many, or a few for each digit of n.
    Sparse,
    /// They may lie on a parabola, as those of z = y + 1 do.
    Parabola,
    /// With K = 0, every multiple of a solution is one.
    Multiples,
    /// It depends on the role.
    Unknown,
}

/// Returns equations of which every triple that passes a test satisfies at least one; `None` if it
/// plainly implies none.
pub fn implied_by(test: &Test) -> Option<Vec<Equation>> {
    match test {
        Test::Any(tests) => {
            let mut equations = Vec::new();
            for test in tests {
                equations.extend(implied_by(test)?);
            }
            (equations.len() <= MAX_EQUATIONS).then_some(equations)
        }
        Test::All(tests) => sparsest(tests.iter().filter_map(implied_by)),
        Test::Compare(first, rest) => {
            let lefts = [first].into_iter().chain(rest.iter().map(|(_, value)| value));
            let links = lefts.zip(rest).filter(|(_, (sign, _))| matches!(sign, Comparison::Equal));
            sparsest(links.filter_map(|(left, (_, right))| equate(left, right)))
        }
        Test::Not(_) | Test::Is(..) => None,
    }
}

fn sparsest(choices: impl Iterator<Item = Vec<Equation>>) -> Option<Vec<Equation>> {
    choices.min_by_key(|equations| (equations.iter().map(Equation::density).max(), equations.len()))
}

fn equate(left: &Value, right: &Value) -> Option<Vec<Equation>> {
    let differences = combined(&cases(left)?, Operator::Minus, &cases(right)?)?;
    differences.into_iter().map(Linear::equated_to_zero).collect()
}

/// Returns linear values of which `value` always equals one, as abs(y − x) equals y − x or x − y.
fn cases(value: &Value) -> Option<Vec<Linear>> {
    match value {
        Value::Constant(constant) => {
            let mut terms: [BigInt; 5] = Default::default();
            terms[CONSTANT] = constant.value.numerator.clone();
            Some(vec![Linear { terms, denominator: constant.value.denominator.clone() }])
        }
        Value::Name(column) => Some(vec![Linear::of_name(*column)?]),
        Value::Call(Function::Negate, value) => {
            Some(cases(value)?.iter().map(Linear::negated).collect())
        }
        Value::Call(Function::Abs, value) => {
            let own = cases(value)?;
            combined(&own, Operator::Max, &own.iter().map(Linear::negated).collect::<Vec<_>>())
        }
        Value::Chain(first, rest) => {
            let mut left = cases(first)?;
            for (operator, operand) in rest {
                left = combined(&left, *operator, &cases(operand)?)?;
            }
            Some(left)
        }
        Value::Call(Function::Floor | Function::Round(_) | Function::Isqrt, _)
        | Value::UnroundedAngle => None,
    }
}

/// Returns the cases of an operator's result, if they are all linear.
fn combined(left: &[Linear], operator: Operator, right: &[Linear]) -> Option<Vec<Linear>> {
    let mut results = Vec::new();
    if matches!(operator, Operator::Min | Operator::Max) {
        results = [left, right].concat();
    } else {
        for a in left {
            for b in right {
                results.push(a.apply(operator, b)?);
            }
        }
    }
    (results.len() <= MAX_EQUATIONS).then_some(results)
}

impl Linear {
    fn of_name(column: Column) -> Option<Self> {
        let (terms, denominator) = match column {
            Column::X => ([1, 0, 0, 0, 0], 1),
            Column::Y => ([0, 1, 0, 0, 0], 1),
            Column::Z => ([0, 0, 1, 0, 0], 1),
            Column::N => ([0, 0, 0, 1, 0], 1),
            Column::Perimeter => ([1, 1, 1, 0, 0], 1),
            Column::Inradius => ([1, 1, -1, 0, 0], 2),
            _ => return None,
        };
        Some(Self { terms: terms.map(BigInt::from), denominator: denominator.into() })
    }

    fn is_constant(&self) -> bool {
        self.terms[..CONSTANT].iter().all(Zero::is_zero)
    }

    fn negated(&self) -> Self {
        self.times(&(-1).into(), &One::one())
    }

    fn times(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        let terms = self.terms.each_ref().map(|term| term * numerator);
        Self { terms, denominator: &self.denominator * denominator }
    }

    fn plus(&self, other: &Self) -> Self {
        let terms = std::array::from_fn(|index| {
            &self.terms[index] * &other.denominator + &other.terms[index] * &self.denominator
        });
        Self { terms, denominator: &self.denominator * &other.denominator }
    }

    /// Returns the result of an operator, if it is linear and not too long.
    fn apply(&self, operator: Operator, other: &Self) -> Option<Self> {
        let result = match operator {
            Operator::Plus => self.plus(other),
            Operator::Minus => self.plus(&other.negated()),
            Operator::Times if other.is_constant() => {
                self.times(&other.terms[CONSTANT], &other.denominator)
            }
            Operator::Times if self.is_constant() => {
                other.times(&self.terms[CONSTANT], &self.denominator)
            }
            Operator::Over if other.is_constant() && !other.terms[CONSTANT].is_zero() => {
                self.times(&other.denominator, &other.terms[CONSTANT])
            }
            _ => return None,
        };
        let longest = result.terms.iter().chain([&result.denominator]).map(BigInt::bits).max();
        (longest <= Some(MAX_BITS)).then_some(result)
    }

    /// Returns the equation that says it is 0; `None` if every triple satisfies that.
    fn equated_to_zero(self) -> Option<Equation> {
        let divisor = self.terms.iter().fold(BigInt::ZERO, |divisor, term| divisor.gcd(term));
        if divisor.is_zero() {
            return None;
        }
        let [x, y, z, of_n, constant] = self.terms.map(|term| term / &divisor);
        Some(Equation { of_sides: [x, y, z], of_n, constant: -constant })
    }
}

impl Equation {
    fn without_n(&self) -> Linear {
        let [x, y, z] = self.of_sides.clone();
        Linear { terms: [x, y, z, BigInt::ZERO, -&self.constant], denominator: One::one() }
    }

    fn density(&self) -> Density {
        let [a, b, c] = &self.of_sides;
        if !self.of_n.is_zero() {
            Density::Unknown
        } else if self.constant.is_zero() {
            Density::Multiples
        } else if a * a + b * b == c * c {
            Density::Parabola
        } else {
            Density::Sparse
        }
    }

    /// Returns it in the sides alone, where n is this column; `None` if it is then not linear, or true
    /// of every triple.
    pub fn with_n_as(&self, column: Column) -> Option<Self> {
        if self.of_n.is_zero() {
            return Some(self.clone());
        }
        let term_of_n = Linear::of_name(column)?.times(&self.of_n, &One::one());
        self.without_n().plus(&term_of_n).equated_to_zero()
    }

    /// Whether it fixes the value of this column, and says nothing more.
    pub fn is_only_about(&self, column: Column) -> bool {
        Linear::of_name(column).is_some_and(|Linear { terms, .. }| {
            let own = &self.of_sides;
            [(0, 1), (0, 2), (1, 2)]
                .into_iter()
                .all(|(i, j)| &own[i] * &terms[j] == &own[j] * &terms[i])
        })
    }

    /// Returns its left side for a row. A name that the row lacks counts as 0.
    pub fn left_side(&self, record: Record) -> BigInt {
        let factors = self.of_sides.iter().chain([&self.of_n]);
        let terms = factors.zip(UNKNOWNS).filter(|(factor, _)| !factor.is_zero());
        terms.map(|(factor, column)| factor * record.long(column).unwrap_or_default()).sum()
    }

    pub fn holds(&self, record: Record) -> bool {
        self.left_side(record) == self.constant
    }
}

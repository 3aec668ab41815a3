//! An equation in two letters, completed to (px + q)² ± (ry + s)² = K. Its solutions are then among the
//! signed pairs of |K|.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::core::row::pair::Squares;
use crate::core::study::expand::in_letters;
use crate::core::support::arithmetic::{exact_sqrt, gcd};
use crate::core::syntax::clause::Syntax;
use crate::core::syntax::column::Column;
use crate::core::syntax::fraction::Operator;
use crate::core::syntax::tree::{Comparison, Property, Test, Value};
use crate::core::syntax::{Cause, VALUE_LIMIT};

/// The completed equation: the square of one base, plus or minus that of the other, is the total.
pub struct TwoSquares {
    pub bases: [Base; 2],
    pub kind: Squares,
    /// K, which is not 0.
    pub total: BigInt,
    /// Whether the second unknown is the root in `square(…)`, which the asker has not named.
    pub has_root: bool,
    /// The other parts of the question.
    pub(super) further: Vec<Test>,
}

/// What is squared: `slope` times an unknown, plus `offset`.
pub struct Base {
    pub letter: Column,
    /// It is positive.
    pub slope: BigInt,
    pub offset: BigInt,
}

impl TwoSquares {
    /// Completes the first part of a question that can be.
    pub fn of(question: &Syntax<Test>) -> Result<Self, Cause> {
        let mut letters = Vec::new();
        for &name in &question.names {
            if !letters.contains(&name) {
                letters.push(name);
            }
        }
        let mut parts = question.root.conjuncts();
        let mut cause = Cause::NotTwoSquares;
        for index in 0..parts.len() {
            match completed(&parts[index], &letters) {
                Some(Ok(squares)) => {
                    parts.remove(index);
                    return Ok(Self { further: parts, ..squares });
                }
                Some(Err(own)) => cause = own,
                None => {}
            }
        }
        Err(cause)
    }

    /// Returns the asker's letters, in the order in which they are first written.
    pub fn letters(&self) -> Vec<Column> {
        self.bases[..if self.has_root { 1 } else { 2 }].iter().map(|base| base.letter).collect()
    }

    /// Whether it equates a sum of squares with a negative number.
    pub fn is_impossible(&self) -> bool {
        self.kind == Squares::Sum && self.total.is_negative()
    }

    /// Returns the column of a pair that each base equals.
    pub fn columns(&self) -> [Column; 2] {
        if self.total.is_negative() { [Column::L, Column::K] } else { [Column::K, Column::L] }
    }

    /// Returns one of its letters in terms of a pair.
    pub fn value_of(&self, letter: Column) -> Value {
        let index = usize::from(letter == self.bases[1].letter);
        let Base { slope, offset, .. } = &self.bases[index];
        let mut value = Value::Name(self.columns()[index]);
        if !offset.is_zero() {
            value = value.followed_by(Operator::Minus, Value::whole(offset.clone()));
        }
        if !slope.is_one() {
            value = value.followed_by(Operator::Over, Value::whole(slope.clone()));
        }
        value
    }
}

/// Completes one part, if it is an equation of two squares in all these letters.
fn completed(part: &Test, letters: &[Column]) -> Option<Result<TwoSquares, Cause>> {
    let (left, right, unknowns) = match (part, letters) {
        (Test::Compare(left, rest), &[x, y]) if rest[0].0 == Comparison::Equal => {
            (left, rest[0].1.clone(), [x, y])
        }
        (Test::Is(Property::Square, value), &[x]) => {
            let root = Column::Letter(if x == Column::Letter('m') { 'n' } else { 'm' });
            (value, Value::Name(root).followed_by(Operator::Times, Value::Name(root)), [x, root])
        }
        _ => return None,
    };
    let (polynomial, _) = in_letters(&left.clone().followed_by(Operator::Minus, right), &unknowns)?;
    if polynomial.degree() != 2 || !polynomial.coefficient([1, 1, 0, 0]).is_zero() {
        return None;
    }
    // The equation is ax² + bx + cy² + dy + e = 0, with a > 0.
    let is_negated = polynomial.coefficient([2, 0, 0, 0]).is_negative();
    let polynomial = if is_negated { polynomial.negated() } else { polynomial }.reduced();
    let [a, b, c, d, e] = [[2, 0], [1, 0], [0, 2], [0, 1], [0, 0]]
        .map(|[of_x, of_y]| polynomial.coefficient([of_x, of_y, 0, 0]));
    let t = BigInt::from(exact_sqrt((&a * &c).magnitude()).filter(|t| !t.is_zero())?);

    // With ac = ±t², it is multiplied by 4at².
    let sign = c.signum();
    let mut coefficients = [2 * &t * &a, &t * &b, 2 * &t * &t, &sign * &a * &d];
    let mut total: BigInt = &t * &t * (&b * &b - 4 * &a * &e) + &sign * (&a * &d).pow(2);
    if total.is_zero() {
        return Some(Err(Cause::NothingToFactor));
    }
    let common = coefficients.iter().fold(BigUint::ZERO, |all, own| gcd(&all, own.magnitude()));
    let divisor = BigInt::from(square_divisor(total.magnitude(), &common));
    total /= &divisor * &divisor;
    for coefficient in &mut coefficients {
        *coefficient /= &divisor;
    }
    if coefficients.iter().chain([&total]).any(|own| *own.magnitude() >= *VALUE_LIMIT) {
        return Some(Err(Cause::TooManyDigits));
    }
    let [p, q, r, s] = coefficients;
    let [x, y] = unknowns;
    Some(Ok(TwoSquares {
        bases: [Base { letter: x, slope: p, offset: q }, Base { letter: y, slope: r, offset: s }],
        kind: if c.is_negative() { Squares::Difference } else { Squares::Sum },
        total,
        has_root: letters.len() == 1,
        further: Vec::new(),
    }))
}

/// Returns a divisor of `common` whose square divides `total`. It is `common` itself, if that is one.
fn square_divisor(total: &BigUint, common: &BigUint) -> BigUint {
    let shared = gcd(common, total);
    gcd(&shared, &total.div_floor(&shared))
}

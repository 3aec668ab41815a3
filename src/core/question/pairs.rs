//! Rewrites a question about two squares: its rows are the pairs of |K| that give whole unknowns, and pass
//! the rest of it.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::parsed::Question;
use super::rewriting::{Extent, Rewriting};
use super::two_squares::{Base, TwoSquares};
use crate::core::expression::Condition;
use crate::core::role::{self, TripleSet};
use crate::core::row::pair::Squares;
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::phrase::Phrase;
use crate::core::syntax::Number;
use crate::core::syntax::clause::Syntax;
use crate::core::syntax::fraction::Operator;
use crate::core::syntax::tree::{Comparison, Test, Value};

/// Rewrites it, with a further condition. If it `is_signed`, its letters are any integers.
pub fn rewrite_as_pairs(
    question: &Question,
    squares: &TwoSquares,
    filter: Option<&Condition>,
    is_signed: bool,
) -> Rewriting {
    let n = squares.total.magnitude();
    let of_letters = (!is_signed).then(BigInt::one);
    let least =
        [of_letters.clone(), if squares.has_root { Some(BigInt::ZERO) } else { of_letters }];
    // The plain pairs have k > l > 0, and are a quarter of the signed ones, with no condition to test.
    let least_base = BigInt::from(exact_sqrt(n).is_some());
    let is_in_plain_pairs = |(base, least): (&Base, &Option<BigInt>)| {
        least.as_ref().is_some_and(|least| &base.slope * least + &base.offset >= least_base)
    };
    let has_signs =
        squares.kind == Squares::Sum || !squares.bases.iter().zip(&least).all(is_in_plain_pairs);

    let compare = |value: Value, comparison: Comparison, number: BigInt| {
        Test::Compare(value, vec![(comparison, Value::whole(number))])
    };
    let mut parts = Vec::new();
    for (base, least) in squares.bases.iter().zip(least) {
        let unknown = squares.value_of(base.letter);
        if !base.slope.is_one() {
            let fraction = unknown.clone().followed_by(Operator::Remainder, Value::whole(1.into()));
            parts.push(compare(fraction, Comparison::Equal, BigInt::ZERO));
        }
        if let Some(least) = least
            && (has_signs || (&base.slope * &least + &base.offset - 1u8).is_positive())
        {
            parts.push(compare(unknown, Comparison::AtLeast, least));
        }
    }
    let further = squares.further.iter().chain(filter.map(Condition::test));
    parts.extend(further.map(|test| test.substituted(&|letter| squares.value_of(letter))));

    let hints = question.condition.test().values().into_iter().flat_map(Value::hints);
    let mut n = Number::with_hints(n.clone(), hints.collect());
    if squares.is_impossible() {
        // Any n will do, and this one needs no factoring.
        n = Number::from_value(1u8.into());
        parts = vec![Test::Any(Vec::new())];
    }
    let text =
        format!("({})({})", question.text(), filter.map(Condition::to_string).unwrap_or_default());
    let has_condition = !parts.is_empty();
    let syntax = Syntax { root: Test::All(parts), names: Vec::new(), text, heading: None };
    Rewriting {
        question: question.clone(),
        role: if squares.kind == Squares::Sum { &role::Hypotenuse } else { role::DEFAULT },
        triple_set: TripleSet::All,
        has_signs,
        extent: Extent::One(n),
        condition: has_condition.then(|| Condition::new(syntax, None)),
        is_symmetric: false,
        reason: Phrase::default(),
        measure: "",
    }
}

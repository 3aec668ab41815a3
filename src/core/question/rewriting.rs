//! What a question comes to: the rows of one role, for one n or a range, that pass a condition.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::parsed::Question;
use super::two_squares::TwoSquares;
use crate::core::expression::Condition;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::support::interval::Interval;
use crate::core::support::phrase::Phrase;
use crate::core::syntax::Number;

/// A question, with the filters that were joined to it, as an ordinary query. Its numbers meet each
/// candidate once.
pub struct Rewriting {
    pub question: Question,
    pub role: RoleRef,
    pub triple_set: TripleSet,
    /// For two squares, whether its rows are among the signed pairs, and not only the plain ones.
    pub has_signs: bool,
    pub extent: Extent,
    /// What is left to test on those rows.
    pub condition: Option<Condition>,
    /// Whether an answer plainly stays one if its legs change places.
    pub is_symmetric: bool,
    /// Why no answer lies beyond them, as a sentence with no full stop. It is empty if one may,
    /// and for two squares.
    pub reason: Phrase,
    /// What n is to a triangle, as in "the shorter leg".
    pub measure: &'static str,
}

/// The n that a question's answers can have.
#[derive(Clone)]
pub enum Extent {
    /// It has no answer.
    Nothing,
    One(Number),
    /// The first and the last.
    Range([BigUint; 2]),
    /// No bound is known, or none within reach. These are all that can be searched.
    Endless(Interval),
}

impl Rewriting {
    pub fn two_squares(&self) -> Option<&TwoSquares> {
        self.question.two_squares()
    }

    pub fn is_endless(&self) -> bool {
        matches!(self.extent, Extent::Endless(_))
    }

    /// Whether it has a range that passes 2^64, which cannot be read by position.
    pub fn is_far(&self) -> bool {
        self.n().is_none() && self.words().is_none()
    }

    /// Returns its n, if it has just one.
    pub fn n(&self) -> Option<&Number> {
        if let Extent::One(n) = &self.extent { Some(n) } else { None }
    }

    /// Returns its numbers as a range; `None` if it has just one n, or they pass 2^64.
    pub fn words(&self) -> Option<Interval> {
        match &self.extent {
            // Its role is the hypotenuse, in which 1 has no triple.
            Extent::Nothing => Some(Interval::only(1)),
            Extent::One(_) => None,
            Extent::Range([first, last]) => Some(Interval::new(first.to_u64()?, last.to_u64()?)),
            Extent::Endless(numbers) => Some(*numbers),
        }
    }
}

impl PartialEq for Rewriting {
    fn eq(&self, other: &Self) -> bool {
        let parts = |own: &Self| {
            (own.role, own.triple_set, own.n().map(|n| n.value().clone()), own.words())
        };
        self.question == other.question
            && self.condition == other.condition
            && parts(self) == parts(other)
    }
}

//! One line of a derivation, as it would stand on a blackboard.

use std::sync::Arc;

use num_bigint::BigUint;

use super::phrase::{Phrase, PhrasePart, phrase};

/// A formula, the value that it comes to, and the reason for it. Any of them may be missing.
#[derive(Clone, Default)]
pub struct Step {
    pub formula: Phrase,
    /// It follows the formula after `=`. It is kept apart so that a long one can be written elsewhere.
    pub result: Option<Arc<str>>,
    pub reason: Phrase,
}

impl Step {
    pub fn new(formula: impl PhrasePart, reason: impl PhrasePart) -> Self {
        Self { formula: phrase![formula], result: None, reason: phrase![reason] }
    }

    /// Returns the step `formula = value`.
    pub fn value(formula: impl PhrasePart, value: &BigUint) -> Self {
        Self {
            formula: phrase![formula],
            result: Some(value.to_string().into()),
            ..Self::default()
        }
    }

    /// Returns a step that is only words.
    pub fn remark(words: impl PhrasePart) -> Self {
        Self { reason: phrase![words], ..Self::default() }
    }

    pub fn because(self, reason: impl PhrasePart) -> Self {
        Self { reason: phrase![reason], ..self }
    }
}

//! Why an action was refused.

use crate::core::engine::Objection;
use crate::core::list::limit::LimitError;
use crate::core::support::phrase::{Phrase, PhrasePart, phrase};
use crate::core::syntax::ParseError;
use crate::text::summary::limit_phrase;

/// Why an action was refused, as a message for the status line.
#[derive(Debug)]
pub struct ActionError(pub Phrase);

impl<T: PhrasePart> From<T> for ActionError {
    fn from(words: T) -> Self {
        Self(phrase![words])
    }
}

impl From<LimitError> for ActionError {
    fn from(limit: LimitError) -> Self {
        Self(phrase!["Past the limit: ", limit_phrase(limit)])
    }
}

impl From<ParseError> for ActionError {
    fn from(error: ParseError) -> Self {
        error.to_string().into()
    }
}

impl From<Objection> for ActionError {
    fn from(objection: Objection) -> Self {
        format!("Not done: {objection}").into()
    }
}

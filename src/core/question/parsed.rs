//! A question as it was asked, and which texts are one.

use crate::core::expression::Condition;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Label, Number, ParseError, clause, split_range};

/// A condition with no n. It is cheap to clone.
#[derive(Clone, PartialEq)]
pub struct Question(pub(super) Condition);

impl Question {
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        Ok(Self(Condition::new(clause::question(text, &Column::OF_TRIPLES)?, None)))
    }

    /// Parses a text if it is meant as a question, and returns `None` if it is meant as an n or a range.
    ///
    /// `c = 25` and `r = 3` are an n with a label. `ab = 60` is a question, as its label is another value of
    /// the triangle.
    pub fn read(text: &str) -> Option<Result<Self, ParseError>> {
        let (label, value) = Label::split(text);
        let has_name =
            |text: &str| text.contains(char::is_alphabetic) && text.parse::<Number>().is_err();
        let is_value_plain = match split_range(value) {
            Some((first, last)) => !has_name(first) && !has_name(last),
            None => !has_name(value),
        };
        if !is_value_plain {
            let is_meant = text.trim_start().starts_with(char::is_alphabetic)
                || text.contains(['=', '<', '>', '≠', '≤', '≥']);
            return Some(Self::parse(text)).filter(|parsed| parsed.is_ok() || is_meant);
        }
        let has_other_label =
            label != Label::None && (label.role_name().is_none() || Label::count(text) > 1);
        let question = has_other_label.then(|| Self::parse(text))?;
        (question.is_ok() || label == Label::Angle && text.contains("angle")).then_some(question)
    }

    /// Returns it on one line, as it is parsed.
    pub fn text(&self) -> String {
        self.0.to_string()
    }
}

//! A question as it was asked, and which texts are one.

use std::sync::Arc;

use super::two_squares::TwoSquares;
use crate::core::expression::Condition;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Cause, Label, Number, ParseError, clause, split_range};

/// A condition with no n. It is cheap to clone.
#[derive(Clone)]
pub struct Question {
    pub(super) condition: Condition,
    /// Its completed equation, if it is about two squares and not about triples.
    squares: Option<Arc<TwoSquares>>,
}

/// What a question may be about.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Triples,
    TwoSquares,
    /// Two squares if it completes to those, and otherwise triples.
    Either,
}

impl Question {
    pub fn parse(text: &str, topic: Topic) -> Result<Self, ParseError> {
        let of_triples = || {
            let syntax = clause::question(text, &Column::OF_TRIPLES)?;
            Ok(Self { condition: Condition::new(syntax, None), squares: None })
        };
        if topic == Topic::Triples {
            return of_triples();
        }
        let error = match Self::of_two_squares(text) {
            Ok(question) => return Ok(question),
            Err(error) if topic == Topic::TwoSquares => return Err(error),
            Err(error) if error.cause == Cause::NothingToFactor => return Err(error),
            Err(error) => error,
        };
        // A letter that no triangle has shows which was meant.
        of_triples().map_err(|own: ParseError| match &own.cause {
            Cause::UnknownName { word, .. } if word.len() == 1 && text.contains(['^', '²']) => {
                error
            }
            _ => own,
        })
    }

    fn of_two_squares(text: &str) -> Result<Self, ParseError> {
        let syntax =
            clause::question(text, &Column::letters()).map_err(|error| match error.cause {
                Cause::NeedsComparison => Cause::NotTwoSquares.overall(),
                _ => error,
            })?;
        // The e of `2e - 3` may be the asker's letter, or part of 2e-3.
        let follows_digit = |(index, _): (usize, &str)| text[..index].ends_with(char::is_numeric);
        if syntax.names.contains(&Column::Letter('e'))
            && text.match_indices(['e', 'E']).any(follows_digit)
        {
            return Err(Cause::LetterOrExponent.overall());
        }
        let squares = TwoSquares::of(&syntax).map_err(Cause::overall)?;
        Ok(Self { condition: Condition::new(syntax, None), squares: Some(squares.into()) })
    }

    /// Returns the names that it uses.
    pub fn names(&self) -> &[Column] {
        self.condition.names()
    }

    pub fn two_squares(&self) -> Option<&TwoSquares> {
        self.squares.as_deref()
    }

    /// Parses a text if it is meant as a question, and returns `None` if it is meant as an n or a range.
    ///
    /// `c = 25` and `r = 3` are an n with a label. `ab = 60` is a question, as its label is another value of
    /// the triangle.
    pub fn read(text: &str, topic: Topic) -> Option<Result<Self, ParseError>> {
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
            return Some(Self::parse(text, topic)).filter(|parsed| parsed.is_ok() || is_meant);
        }
        let has_other_label =
            label != Label::None && (label.role_name().is_none() || Label::count(text) > 1);
        let question = has_other_label.then(|| Self::parse(text, topic))?;
        (question.is_ok() || label == Label::Angle && text.contains("angle")).then_some(question)
    }

    /// Returns it on one line, as it is parsed.
    pub fn text(&self) -> String {
        self.condition.to_string()
    }
}

impl PartialEq for Question {
    fn eq(&self, other: &Self) -> bool {
        self.condition == other.condition && self.squares.is_some() == other.squares.is_some()
    }
}

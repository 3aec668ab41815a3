//! The text of n, and the last value that it had.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::core::expression::{CEILING, Cause, Hint, Number, ParseError, sides};
use crate::core::row::solve::{check, solve};
use crate::core::row::triple::Triple;
use crate::core::support::phrase::Phrase;
use crate::text::explanation::equation;
use crate::tui::input::action::Direction;
use crate::tui::input::editor::{Edit, Editor};

const OPENING_EXAMPLE: u8 = 120;

/// What the text says.
pub enum Reading {
    /// With the triple that the text could also be taken for.
    Number(Option<Triple>),
    /// The sides of a triple, with its equation. `is_shown` unless its leg is too long to be n.
    Triple {
        equation: Phrase,
        is_shown: bool,
    },
    /// Sides, with the arithmetic that shows they are no triple.
    NoTriple(Phrase),
    Error(ParseError),
}

/// A good text that the rest of the app has not yet heard of. Its value may be the old one.
pub enum News {
    Number,
    Triple(Triple),
}

pub struct Entry {
    pub editor: Editor,
    pub reading: Reading,
    /// The last good value, and the text that gave it.
    pub n: Number,
    pub good_text: String,
    /// The text that the reading is up to date with.
    parsed: String,
    news: Option<News>,
}

impl Entry {
    pub fn new(text: Option<String>) -> Self {
        let example = OPENING_EXAMPLE.to_string();
        let editor = Editor { is_selected: text.is_none(), ..Editor::new(text.unwrap_or(example.clone())) };
        let (n, news) = (Number::from_value(OPENING_EXAMPLE.into()), Some(News::Number));
        Self { editor, reading: Reading::Number(None), n, good_text: example.clone(), parsed: example, news }
    }

    /// Whether `n` is what the text says.
    pub fn is_good(&self) -> bool {
        matches!(self.reading, Reading::Number(_) | Reading::Triple { is_shown: true, .. })
    }

    /// Pasted sides replace the text. Those that also read as a number do so only if they are a triple.
    pub fn edit(&mut self, edit: Edit) -> Result<(), String> {
        let is_sides = match &edit {
            Edit::Paste(text) => {
                sides(text).is_some_and(|sides| text.parse::<Number>().is_err() || check(&sides).is_some())
            }
            _ => false,
        };
        let mut editor = Editor { is_selected: self.editor.is_selected || is_sides, ..self.editor.clone() };
        editor.apply(edit).map_err(|cause| format!("Not inserted: {cause}"))?;
        self.editor = editor;
        Ok(())
    }

    /// Returns the good text that was there, and its value.
    pub fn replace(&mut self, text: String, n: Number) -> (String, Number) {
        self.parse();
        (self.editor, self.parsed) = (Editor::new(text.clone()), text.clone());
        (self.reading, self.news) = (Reading::Number(None), Some(News::Number));
        (std::mem::replace(&mut self.good_text, text), std::mem::replace(&mut self.n, n))
    }

    pub fn take_news(&mut self) -> Option<News> {
        self.parse();
        self.news.take()
    }

    fn parse(&mut self) {
        if self.parsed == self.editor.text {
            return;
        }
        self.parsed.clone_from(&self.editor.text);
        self.reading = match (self.parsed.parse(), sides(&self.parsed)) {
            (Ok(n), sides) => {
                (self.n, self.good_text, self.news) = (n, self.parsed.clone(), Some(News::Number));
                Reading::Number(sides.and_then(|sides| check(&sides)))
            }
            (Err(_), Some(sides)) => solve(&sides).map_or_else(Reading::NoTriple, |triple| self.go_to(triple)),
            (Err(error), None) => Reading::Error(error),
        };
    }

    fn go_to(&mut self, triple: Triple) -> Reading {
        let (equation, is_shown) = (equation(&triple), triple.x < *CEILING);
        if is_shown {
            // With the factors that z − y gives away, the row is listed even if n is not fully factored.
            self.n = Number::with_hints(triple.x.clone(), vec![Hint::Value(&triple.z - &triple.y)]);
            (self.good_text, self.news) = (triple.x.to_string(), Some(News::Triple(triple)));
        }
        Reading::Triple { equation, is_shown }
    }

    /// n, if the text is good.
    pub fn value(&mut self) -> Result<&BigUint, &'static str> {
        self.parse();
        if self.is_good() { Ok(self.n.value()) } else { Err("Finish typing n first") }
    }

    /// n − 1 or n + 1.
    pub fn step(&mut self, direction: Direction) -> Result<(), String> {
        let next = match (direction, self.value()?) {
            (Direction::Back, n) if n.is_one() => return Err(Cause::NotPositive.to_string()),
            (Direction::Back, n) => n - 1u8,
            (Direction::Forward, n) => n + 1u8,
        };
        if next >= *CEILING {
            return Err(format!("n + 1 has {}", Cause::TooManyDigits));
        }
        self.move_to(&next);
        Ok(())
    }

    /// To a value that is near n.
    pub fn move_to(&mut self, next: &BigUint) {
        let change = i32::try_from(BigInt::from(next.clone()) - BigInt::from(self.n.value().clone()));
        let text = change.ok().and_then(|change| with_offset(&self.good_text, change, next));
        self.editor = Editor::new(text.unwrap_or_else(|| next.to_string()));
    }
}

/// Keeps an expression short: `2^64-6` steps to `2^64-5`, and `50!` to `50!+1`.
fn with_offset(text: &str, change: i32, next: &BigUint) -> Option<String> {
    let text = text.contains(['^', '!', '#', 'e']).then_some(text.trim_end())?;
    let offset_at = |sign: usize| Some((text[..sign].trim_end(), text[sign..].replace(' ', "").parse::<i32>().ok()?));
    let splits = text.rfind(['+', '-']).and_then(offset_at).into_iter().chain([(text, 0)]);
    let mut candidates = splits.map(|(base, offset)| match i64::from(offset) + i64::from(change) {
        0 => base.to_owned(),
        offset => format!("{base}{offset:+}"),
    });
    // The sign may have been an exponent's, so each is checked.
    candidates.find(|candidate| candidate.parse::<Number>().is_ok_and(|n| n.value() == next))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_keeps_the_shape_of_an_expression() {
        let cases = [("1,000", "1001"), ("2^64 - 6", "2^64-5"), ("50!", "50!+1"), ("7#-1", "7#"), ("1e+6", "1e+6+1")];
        for (text, expected) in cases {
            let mut entry = Entry::new(Some(text.into()));
            entry.step(Direction::Forward).unwrap();
            assert_eq!(entry.editor.text, expected);
        }
    }
}

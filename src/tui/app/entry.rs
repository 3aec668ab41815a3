//! The text of n, and the last value that it had.

use num_bigint::BigUint;
use num_traits::One;

use crate::core::expression::{CEILING, Cause, Number, ParseError};
use crate::tui::editor::{Edit, Editor};
use crate::tui::keymap::Way;

const OPENING_EXAMPLE: u8 = 120;

pub struct Entry {
    pub editor: Editor,
    /// The last good value, and the text that gave it.
    pub n: Number,
    pub good_text: String,
    pub error: Option<ParseError>,
    /// The text that `n` and `error` are up to date with.
    parsed: String,
    /// Whether a good text was parsed that [`Entry::reparse`] has not yet reported.
    is_news: bool,
}

impl Entry {
    pub fn new(start: Option<(String, Number)>) -> Self {
        let is_selected = start.is_none();
        let (text, n) = start.unwrap_or((OPENING_EXAMPLE.to_string(), Number::from_value(OPENING_EXAMPLE.into())));
        let editor = Editor { is_selected, ..Editor::new(text.clone()) };
        Self { editor, n, good_text: text.clone(), error: None, parsed: text, is_news: false }
    }

    pub fn edit(&mut self, edit: Edit) -> Result<(), String> {
        self.editor.apply(edit).map_err(|cause| format!("Not inserted: {cause}"))
    }

    /// Returns the text that was there.
    pub fn replace(&mut self, text: String) -> String {
        self.parse();
        self.editor = Editor::new(text);
        self.good_text.clone()
    }

    /// Returns whether there is a new good text. Its value may be the old one, with new parts.
    pub fn reparse(&mut self) -> bool {
        self.parse();
        std::mem::take(&mut self.is_news)
    }

    fn parse(&mut self) {
        if self.parsed == self.editor.text {
            return;
        }
        self.parsed.clone_from(&self.editor.text);
        match self.parsed.parse() {
            Ok(n) => (self.n, self.good_text, self.error, self.is_news) = (n, self.parsed.clone(), None, true),
            Err(error) => self.error = Some(error),
        }
    }

    /// n − 1 or n + 1.
    pub fn step(&mut self, way: Way) -> Result<(), String> {
        self.parse();
        let next = match (way, self.n.value()) {
            _ if self.error.is_some() => return Err("Finish typing n first".into()),
            (Way::Back, n) if n.is_one() => return Err(Cause::NotPositive.to_string()),
            (Way::Back, n) => n - 1u8,
            (Way::Forward, n) => n + 1u8,
        };
        if next >= *CEILING {
            return Err(format!("n + 1 has {}", Cause::TooManyDigits));
        }
        let text = with_offset(&self.editor.text, way, &next).unwrap_or_else(|| next.to_string());
        self.editor = Editor::new(text);
        Ok(())
    }
}

/// Keeps an expression short: `2^64-6` steps to `2^64-5`, and `50!` to `50!+1`.
fn with_offset(text: &str, way: Way, next: &BigUint) -> Option<String> {
    let text = text.contains(['^', '!', '#', 'e']).then_some(text.trim_end())?;
    let offset_at = |sign: usize| Some((text[..sign].trim_end(), text[sign..].replace(' ', "").parse::<i32>().ok()?));
    let splits = text.rfind(['+', '-']).and_then(offset_at).into_iter().chain([(text, 0)]);
    let mut candidates = splits.map(|(base, offset)| match i64::from(offset) + if way == Way::Back { -1 } else { 1 } {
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
            let mut entry = Entry::new(Some((text.into(), text.parse().unwrap())));
            entry.step(Way::Forward).unwrap();
            assert_eq!(entry.editor.text, expected);
        }
    }
}

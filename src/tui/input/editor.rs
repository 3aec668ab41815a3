//! One line of text with a cursor.

use crate::core::syntax::{Cause, MAX_TEXT_BYTES};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Type(char),
    Paste(String),
    Left,
    Right,
    WordLeft,
    WordRight,
    Start,
    End,
    Backspace,
    Delete,
    DeleteWord,
    DeleteToStart,
}

#[derive(Clone, Debug, Default)]
pub struct Editor {
    pub text: String,
    /// The cursor's offset in the text, in bytes.
    pub cursor: usize,
}

impl Editor {
    pub fn new(text: String) -> Self {
        Self { cursor: text.len(), text }
    }

    /// Whether the cursor is after `0x` and any digits.
    pub fn is_in_hexadecimal(&self) -> bool {
        let before =
            self.text[..self.cursor].trim_end_matches(|c: char| c.is_ascii_hexdigit() || c == '_');
        let before = before.strip_suffix("0x").or(before.strip_suffix("0X"));
        before.is_some_and(|before| !before.ends_with(|c: char| c.is_ascii_digit()))
    }

    /// Applies an edit, unless it would make the text longer than the parser takes.
    pub fn apply(&mut self, edit: Edit) -> Result<(), Cause> {
        let (before, after) = self.text.split_at(self.cursor);
        let left = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let right = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let word = before
            .trim_end_matches(|c: char| !c.is_alphanumeric())
            .trim_end_matches(char::is_alphanumeric);
        let rest = after
            .trim_start_matches(|c: char| !c.is_alphanumeric())
            .trim_start_matches(char::is_alphanumeric);
        let (replaced, inserted) = match edit {
            Edit::Left => return self.move_to(left),
            Edit::Right => return self.move_to(right),
            Edit::WordLeft => return self.move_to(word.len()),
            Edit::WordRight => return self.move_to(self.text.len() - rest.len()),
            Edit::Start => return self.move_to(0),
            Edit::End => return self.move_to(self.text.len()),
            Edit::Type(c) => (self.cursor..self.cursor, c.to_string()),
            Edit::Paste(text) => (self.cursor..self.cursor, text),
            Edit::Backspace => (left..self.cursor, String::new()),
            Edit::Delete => (self.cursor..right, String::new()),
            Edit::DeleteWord => (word.len()..self.cursor, String::new()),
            Edit::DeleteToStart => (0..self.cursor, String::new()),
        };
        if self.text.len() - replaced.len() + inserted.len() > MAX_TEXT_BYTES {
            return Err(Cause::TooLong);
        }
        self.text.replace_range(replaced.clone(), &inserted);
        self.move_to(replaced.start + inserted.len())
    }

    fn move_to(&mut self, cursor: usize) -> Result<(), Cause> {
        self.cursor = cursor;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Edit::*;
    use super::*;

    fn edited(text: &str, edits: impl IntoIterator<Item = Edit>) -> String {
        let mut editor = Editor::new(text.into());
        for edit in edits {
            editor.apply(edit).unwrap();
        }
        editor.text
    }

    #[test]
    fn edits_work_on_whole_characters() {
        assert_eq!(edited("2³·5", [Left, Backspace, Type('x')]), "2³x5");
        assert_eq!(edited("１２", [Start, Left, Delete, End, Right, Delete]), "２");
        assert_eq!(edited("2^64 - 61 ", [DeleteWord]), "2^64 - ");
        assert_eq!(edited("1234", [Left, DeleteToStart]), "4");
        assert_eq!(edited("12 + 34", [WordLeft, WordLeft, WordRight, Type('0')]), "120 + 34");
    }
}

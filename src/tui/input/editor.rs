//! One line of text with a cursor.

use crate::core::expression::{Cause, MAX_TEXT_BYTES};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Type(char),
    Paste(String),
    Left,
    Right,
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
    /// In bytes.
    pub cursor: usize,
    /// Whether the whole text is selected, so that a new number replaces it.
    pub is_selected: bool,
}

impl Editor {
    pub fn new(text: String) -> Self {
        Self { cursor: text.len(), text, is_selected: false }
    }

    /// Whether the cursor is after `0x` and any digits.
    pub fn is_in_hexadecimal(&self) -> bool {
        let before = self.text[..self.cursor].trim_end_matches(|c: char| c.is_ascii_hexdigit() || c == '_');
        let before = before.strip_suffix("0x").or(before.strip_suffix("0X"));
        before.is_some_and(|before| !before.ends_with(|c: char| c.is_ascii_digit()))
    }

    /// Refuses to grow past the parser's limit.
    pub fn apply(&mut self, edit: Edit) -> Result<(), Cause> {
        let (before, after) = self.text.split_at(self.cursor);
        let left = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let right = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let word = before.trim_end_matches(|c: char| !c.is_alphanumeric()).trim_end_matches(char::is_alphanumeric);
        // An operator goes on from a selected number.
        let keeps_selected = matches!(edit, Edit::Type(c) if c.is_ascii() && !c.is_ascii_digit() && c != '(');
        let (replaced, inserted) = match edit {
            Edit::Left => return self.move_to(left),
            Edit::Right => return self.move_to(right),
            Edit::Start => return self.move_to(0),
            Edit::End => return self.move_to(self.text.len()),
            Edit::Type(c) => (self.cursor..self.cursor, c.to_string()),
            Edit::Paste(text) => (self.cursor..self.cursor, text),
            Edit::Backspace => (left..self.cursor, String::new()),
            Edit::Delete => (self.cursor..right, String::new()),
            Edit::DeleteWord => (word.len()..self.cursor, String::new()),
            Edit::DeleteToStart => (0..self.cursor, String::new()),
        };
        let replaced = if self.is_selected && !keeps_selected { 0..self.text.len() } else { replaced };
        if self.text.len() - replaced.len() + inserted.len() > MAX_TEXT_BYTES {
            return Err(Cause::TooLong);
        }
        self.text.replace_range(replaced.clone(), &inserted);
        self.move_to(replaced.start + inserted.len())
    }

    fn move_to(&mut self, cursor: usize) -> Result<(), Cause> {
        (self.cursor, self.is_selected) = (cursor, false);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Edit::*;
    use super::*;

    fn edited(text: &str, is_selected: bool, edits: impl IntoIterator<Item = Edit>) -> String {
        let mut editor = Editor { is_selected, ..Editor::new(text.into()) };
        edits.into_iter().for_each(|edit| editor.apply(edit).unwrap());
        editor.text
    }

    #[test]
    fn edits_work_on_whole_characters() {
        assert_eq!(edited("2³·5", false, [Left, Backspace, Type('x')]), "2³x5");
        assert_eq!(edited("１２", false, [Start, Left, Delete, End, Right, Delete]), "２");
        assert_eq!(edited("2^64 - 61 ", false, [DeleteWord]), "2^64 - ");
        assert_eq!(edited("1234", false, [Left, DeleteToStart]), "4");
    }

    #[test]
    fn a_digit_replaces_the_selection_and_an_operator_extends_it() {
        assert_eq!(edited("120", true, [Type('3'), Type('4')]), "34");
        assert_eq!(edited("120", true, [Type('*'), Type('7')]), "120*7");
        assert_eq!(edited("120", true, [Backspace]), "");
    }
}

//! The reader's two promises: a guess is stated, and no digit is skipped in silence.

use super::layout::Layout;
use crate::core::support::phrase::whole_count;
use crate::text::echo::quoted;

/// How many skipped lines get a note of their own.
const MAX_SKIP_NOTES: u64 = 5;

/// Decides which notes are due. Each method returns the text of one, if it is.
pub struct Notetaker<'a> {
    layout: &'a Layout,
    /// The first of the lines of text above the rows, other than the header, and how many they are.
    first_title: Option<(u64, String)>,
    title_count: u64,
    /// The guesses that have been stated; `None` until the first row has been read.
    stated: Option<Vec<&'static str>>,
    skip_count: u64,
}

impl<'a> Notetaker<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self { layout, first_title: None, title_count: 0, stated: None, skip_count: 0 }
    }

    /// Records a line of text above the rows, which the statement of the layout will name.
    pub fn title(&mut self, number: u64, text: &str) {
        self.first_title.get_or_insert_with(|| (number, quoted(text)));
        self.title_count += 1;
    }

    /// States how the input is read, once that is more than anyone would assume. `guess` is what
    /// reading the latest row took, beside the layout.
    #[inline]
    pub fn statement(&mut self, guess: Option<&'static str>) -> Option<String> {
        if self
            .stated
            .as_ref()
            .is_some_and(|stated| guess.is_none_or(|guess| stated.contains(&guess)))
        {
            return None;
        }
        let is_first = self.stated.is_none();
        self.stated.get_or_insert_default().extend(guess);
        let mut note = self.layout.description();
        if let Some(guess) = guess {
            note += &format!("; {guess}");
        }
        if let Some((number, text)) = self.first_title.as_ref().filter(|_| is_first) {
            note += &format!("; skipped line {number}, {text}");
            if self.title_count > 1 {
                note += &format!(", and {} more above the rows", whole_count(self.title_count - 1));
            }
        }
        (guess.is_some() || self.title_count > 0 || self.layout.is_guess()).then_some(note)
    }

    /// Accounts for a line that gave neither a value nor an error. `how` says what became of it.
    pub fn skipped(&mut self, number: u64, text: &str, how: &str) -> Option<String> {
        if !text.contains(char::is_numeric) {
            return None;
        }
        self.skip_count += 1;
        (self.skip_count <= MAX_SKIP_NOTES)
            .then(|| format!("line {number}: {how}: {}", quoted(text)))
    }

    /// Counts the skipped lines that had no note.
    pub fn rest(&self) -> Option<String> {
        match self.skip_count.saturating_sub(MAX_SKIP_NOTES) {
            0 => None,
            1 => Some("1 more line with digits was skipped".to_owned()),
            more => Some(format!("{} more lines with digits were skipped", whole_count(more))),
        }
    }
}

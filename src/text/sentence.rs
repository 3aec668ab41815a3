//! A line of words and numbers, of which some clauses can be done without.

use crate::core::support::phrase::{Phrase, PhrasePart, Piece, phrase};

/// The space between two unrelated things that share a line.
pub const GAP: &str = "   ";

/// What a piece of text is to the reader. The explorer's theme gives each a style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Strong,
    Faint,
    Warning,
    Probable,
    /// What marks a primitive triple.
    Primitive,
}

/// A line of text, as clauses that are shown one after another.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    pub clauses: Vec<Clause>,
}

/// A part of a sentence. An optional one is dropped whole where the line is too short.
#[derive(Clone, Debug)]
pub struct Clause {
    pub pieces: Vec<(Piece, Tone)>,
    pub is_optional: bool,
}

impl Clause {
    pub fn has_number(&self, min_digits: usize) -> bool {
        self.pieces
            .iter()
            .any(|(piece, _)| matches!(piece, Piece::Number(digits) if digits.len() >= min_digits))
    }
}

impl Sentence {
    pub fn plain(words: impl PhrasePart) -> Self {
        Self::toned(Tone::Plain, words)
    }

    pub fn toned(tone: Tone, words: impl PhrasePart) -> Self {
        let pieces = phrase![words].0.into_iter().map(|piece| (piece, tone)).collect();
        Self { clauses: vec![Clause { pieces, is_optional: false }] }
    }

    pub fn is_empty(&self) -> bool {
        self.clauses.iter().all(|clause| clause.pieces.is_empty())
    }

    pub fn has_number(&self, min_digits: usize) -> bool {
        self.clauses.iter().any(|clause| clause.has_number(min_digits))
    }

    /// Returns the words and numbers of every clause, without their tones.
    pub fn to_phrase(&self) -> Phrase {
        let pieces = self.clauses.iter().flat_map(|clause| &clause.pieces);
        Phrase(pieces.map(|(piece, _)| piece.clone()).collect())
    }

    /// Appends more text.
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.clauses.extend(more.into().clauses);
        self
    }

    /// Appends a clause that is dropped, whole, where the line is too short.
    pub fn optional(mut self, more: impl Into<Self>) -> Self {
        let pieces = more.into().clauses.into_iter().flat_map(|clause| clause.pieces).collect();
        self.clauses.push(Clause { pieces, is_optional: true });
        self
    }

    /// Appends more text after a [`GAP`], or with none if either is empty.
    pub fn beside(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self.is_empty() || other.is_empty() { self.and(other) } else { self.and(GAP).and(other) }
    }

    /// Like [`Sentence::beside`], but what is appended is optional.
    pub fn optional_beside(self, other: impl Into<Self>) -> Self {
        match other.into() {
            other if self.is_empty() || other.is_empty() => self.and(other),
            other => self.optional(Self::plain(GAP).and(other)),
        }
    }
}

impl<T: PhrasePart> From<T> for Sentence {
    fn from(words: T) -> Self {
        Self::plain(words)
    }
}

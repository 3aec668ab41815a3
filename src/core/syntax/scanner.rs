//! A cursor over the symbols of an expression.

use super::error::{Cause, ParseError};
use super::symbol::{Symbol, may_group_digits, starts_with};

/// No word is longer. An error repeats no more of an unknown one.
const MAX_WORD_LEN: usize = 20;

/// Steps through the symbols of a text, and knows the place of each for errors.
pub struct Scanner {
    symbols: Vec<Symbol>,
    /// The index of the first symbol that is not yet consumed.
    next: usize,
    /// The place just past the text.
    end: usize,
    /// Whether a comma ends an argument here, and does not group digits.
    pub is_among_arguments: bool,
}

impl Scanner {
    pub fn new(symbols: Vec<Symbol>, end: usize) -> Self {
        Self { symbols, next: 0, end, is_among_arguments: false }
    }

    /// Returns the folded character that is `ahead` symbols on, without consuming it.
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.symbols.get(self.next + ahead).map(|symbol| symbol.folded)
    }

    /// Returns the index in the original text of the next symbol.
    pub fn place(&self) -> usize {
        self.symbols.get(self.next).map_or(self.end, |symbol| symbol.place)
    }

    pub fn advance(&mut self) {
        self.next += 1;
    }

    /// Whether `expected` comes next.
    pub fn sees(&self, expected: &str) -> bool {
        starts_with(&self.symbols[self.next..], expected)
    }

    /// Whether a comma comes next that ends an argument. LaTeX's `{,}` never does.
    pub fn sees_separating_comma(&self) -> bool {
        let is_plain_comma = |symbol: &Symbol| symbol.folded == ',' && !"{(".contains(symbol.typed);
        self.is_among_arguments && self.symbols.get(self.next).is_some_and(is_plain_comma)
    }

    /// Whether the comma that comes next could also be a thousands separator.
    pub fn sees_digit_group(&self) -> bool {
        may_group_digits(&self.symbols, self.next)
    }

    /// Returns the letters that come next, in lower case, without consuming them.
    pub fn next_word(&mut self) -> String {
        self.skip_space();
        let letters = self.symbols[self.next..].iter().map(|symbol| symbol.folded);
        letters
            .take_while(char::is_ascii_alphabetic)
            .map(|c| c.to_ascii_lowercase())
            .take(MAX_WORD_LEN)
            .collect()
    }

    /// Consumes `word` if it is the whole of the next word.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.next_word() == word;
        if is_next {
            self.next += word.len();
        }
        is_next
    }

    /// Returns the remaining characters, without their spaces.
    pub fn upcoming(&self) -> impl Iterator<Item = char> {
        self.symbols[self.next..].iter().map(|symbol| symbol.folded).filter(|&c| c != ' ')
    }

    /// Returns the symbols that are not yet consumed.
    pub fn rest(&self) -> &[Symbol] {
        &self.symbols[self.next..]
    }

    /// Returns the last consumed symbol that is not a space, and whether spaces came after it.
    pub fn previous(&self) -> Option<(Symbol, bool)> {
        let index = self.symbols[..self.next].iter().rposition(|symbol| symbol.folded != ' ')?;
        Some((self.symbols[index], index + 1 < self.next))
    }

    /// Consumes `expected` if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.sees(expected);
        if found {
            self.next += expected.chars().count();
        }
        found
    }

    /// Skips white space, consumes the first of `spellings` that comes next, and returns its place.
    pub fn operator(&mut self, spellings: &[&str]) -> Option<usize> {
        let place = self.skip_space();
        spellings.iter().any(|spelling| self.eat(spelling)).then_some(place)
    }

    /// Consumes any signs, and returns whether they negate.
    pub fn signs(&mut self) -> bool {
        let mut negative = false;
        loop {
            if self.operator(&["-"]).is_some() {
                negative = !negative;
            } else if self.operator(&["+"]).is_none() {
                return negative;
            }
        }
    }

    /// Consumes characters for as long as `digit` maps them to a digit, and returns those digits.
    pub fn digits(&mut self, digit: impl Fn(char) -> Option<char>) -> String {
        let mut digits = String::new();
        while let Some(found) = self.peek(0).and_then(&digit) {
            digits.push(found);
            self.advance();
        }
        digits
    }

    /// Skips white space and returns the place of what follows.
    pub fn skip_space(&mut self) -> usize {
        while self.eat(" ") || self.eat("\n") {}
        self.place()
    }

    /// Returns the error for a place where the grammar needs something other than what comes next.
    pub fn unexpected(&self) -> ParseError {
        let rest = &self.symbols[self.next..];
        let word = self.upcoming().take_while(|&c| c.is_ascii_alphabetic() || c == '\\').count();
        let is_call =
            word > 1 && self.upcoming().skip(word).find(|c| !c.is_ascii_digit()) == Some('(');
        let cause = match rest.iter().find(|symbol| !symbol.folded.is_whitespace()) {
            None => Cause::Unfinished,
            Some(symbol) if symbol.folded == '√' || self.sees("sqrt") || self.sees("\\sqrt") => {
                Cause::SquareRoot
            }
            Some(_) if is_call => Cause::UnknownFunction,
            Some(_) => Cause::Unexpected(rest[0].typed),
        };
        cause.at(self.place())
    }
}

//! A cursor over the symbols of an expression.

use super::error::{Cause, ParseError};
use super::symbol::{Symbol, starts_with};

/// Steps through the symbols of a text, and knows the place of each for errors.
pub struct Scanner {
    symbols: Vec<Symbol>,
    /// The index of the first symbol that is not yet consumed.
    next: usize,
    /// The place just past the text.
    end: usize,
}

impl Scanner {
    pub fn new(symbols: Vec<Symbol>, end: usize) -> Self {
        Self { symbols, next: 0, end }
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

    /// Returns the remaining characters, without their spaces.
    pub fn upcoming(&self) -> impl Iterator<Item = char> {
        self.symbols[self.next..].iter().map(|symbol| symbol.folded).filter(|&c| c != ' ')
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
            Some(symbol) if is_call || symbol.folded == '√' => Cause::Function,
            Some(_) => Cause::Unexpected(rest[0].typed),
        };
        cause.at(self.place())
    }
}

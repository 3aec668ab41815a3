//! The characters of an expression, with each look-alike folded into one spelling.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::error::{Cause, ParseError};

struct Symbol {
    folded: char,
    typed: char,
    place: usize,
}

pub struct Scanner {
    symbols: Vec<Symbol>,
    next: usize,
    end: usize,
}

impl Scanner {
    pub fn new(text: &str) -> Self {
        let mut symbols = Vec::new();
        let mut chars = text.chars().enumerate().peekable();
        while let Some((place, typed)) = chars.next() {
            let mut continued = false;
            // bc and its kin wrap long numbers with a backslash before each line end.
            while typed == '\\' && chars.next_if(|(_, c)| matches!(c, '\r' | '\n')).is_some() {
                continued = true;
            }
            if !continued && !is_invisible(typed) {
                symbols.push(Symbol { folded: fold(typed), typed, place });
            }
        }
        Self { symbols, next: 0, end: text.chars().count() }
    }

    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.symbols.get(self.next + ahead).map(|symbol| symbol.folded)
    }

    pub fn place(&self) -> usize {
        self.symbols.get(self.next).map_or(self.end, |symbol| symbol.place)
    }

    pub fn advance(&mut self) {
        self.next += 1;
    }

    /// Consumes `expected` if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = expected.chars().enumerate().all(|(i, c)| self.peek(i) == Some(c));
        if found {
            self.next += expected.chars().count();
        }
        found
    }

    /// Consumes characters for as long as `digit` knows them.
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

    /// The error for needing something else here.
    pub fn unexpected(&self) -> ParseError {
        let rest = &self.symbols[self.next..];
        match rest.iter().all(|symbol| symbol.folded.is_whitespace()) {
            true => Cause::Unfinished.at(self.place()),
            false => Cause::Unexpected(rest[0].typed).at(self.place()),
        }
    }
}

/// Byte-order marks, direction marks and the like.
pub fn is_invisible(c: char) -> bool {
    !c.is_ascii() && c.general_category() == GeneralCategory::Format
}

fn fold(c: char) -> char {
    match c {
        // A tab or a line end parts two numbers, where a space may only group digits.
        '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        'X' | 'E' => c.to_ascii_lowercase(),
        _ if c.is_ascii() => c,
        '·' | '⋅' | '∙' | '∗' | '✕' => '×',
        '−' | '–' => '-',
        '÷' => '/',
        '’' | 'ʼ' => '\'',
        '٬' => ',',
        '٫' => '.',
        '！'..='～' => fold(char::from((c as u32 - '！' as u32) as u8 + b'!')),
        _ if c.is_whitespace() => ' ',
        _ => decimal_digit(c).unwrap_or(c),
    }
}

/// Unicode lays out every script's digits as an unbroken run from 0 to 9.
fn decimal_digit(c: char) -> Option<char> {
    let run = ('\0'..=c).rev().take_while(|c| c.general_category() == GeneralCategory::DecimalNumber);
    char::from_digit(run.count().checked_sub(1)? as u32 % 10, 10)
}

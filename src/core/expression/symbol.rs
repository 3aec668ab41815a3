//! The characters of an expression, with each look-alike folded into one spelling.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// What people put between the sides of a triangle, or the ends of a range.
pub const DASHES: [char; 4] = ['-', '–', '—', '−'];

#[derive(Clone, Copy)]
pub struct Symbol {
    pub folded: char,
    pub typed: char,
    /// Counted in characters from 0.
    pub place: usize,
}

pub fn symbols(text: &str) -> Vec<Symbol> {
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
    symbols
}

pub fn starts_with(symbols: &[Symbol], text: &str) -> bool {
    text.chars()
        .enumerate()
        .all(|(index, c)| symbols.get(index).is_some_and(|symbol| symbol.folded == c))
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
        '[' | '{' => '(',
        ']' | '}' => ')',
        _ if c.is_ascii() => c,
        '·' | '⋅' | '∙' | '∗' | '✕' => '×',
        '−' | '–' => '-',
        '÷' => '/',
        '’' | '‘' | 'ʼ' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '٬' => ',',
        '٫' => '.',
        '！'..='～' => fold(from_full_width(c)),
        _ if c.is_whitespace() => ' ',
        _ => decimal_digit(c).unwrap_or(c),
    }
}

/// Returns the ASCII character for a full-width one, as East Asian keyboards type them, and any
/// other unchanged.
pub fn from_full_width(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        '\u{3000}' => ' ',
        '、' => ',',
        _ => c,
    }
}

/// Unicode lays out every script's digits as an unbroken run from 0 to 9.
fn decimal_digit(c: char) -> Option<char> {
    let run =
        ('\0'..=c).rev().take_while(|c| c.general_category() == GeneralCategory::DecimalNumber);
    char::from_digit(run.count().checked_sub(1)? as u32 % 10, 10)
}

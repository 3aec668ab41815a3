//! The characters of an expression, with each look-alike folded into one spelling.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// What people put between the sides of a triangle, or the ends of a range.
pub const DASHES: [char; 4] = ['-', '–', '—', '−'];

/// One visible character of the text.
#[derive(Clone, Copy)]
pub struct Symbol {
    /// The character that it means to the grammar, such as `-` for `−`.
    pub folded: char,
    /// The character as the user gave it, for errors.
    pub typed: char,
    /// Its index among the characters of the text, counted from 0.
    pub place: usize,
}

/// Returns the symbols of a text, without invisible characters and line continuations.
pub fn symbols(text: &str) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    let mut chars = text.chars().enumerate().peekable();
    while let Some((place, typed)) = chars.next() {
        let mut continued = false;
        // bc and similar tools wrap long numbers with a backslash before each line end.
        while typed == '\\' && chars.next_if(|(_, c)| matches!(c, '\r' | '\n')).is_some() {
            continued = true;
        }
        if !continued && !is_invisible(typed) {
            symbols.push(Symbol { folded: fold(typed), typed, place });
        }
    }
    symbols
}

/// Whether the folded characters of `symbols` start with `text`.
pub fn starts_with(symbols: &[Symbol], text: &str) -> bool {
    text.chars()
        .enumerate()
        .all(|(index, c)| symbols.get(index).is_some_and(|symbol| symbol.folded == c))
}

/// Whether the comma at `index` could separate thousands: it has up to three digits before it, and
/// just three after it.
pub fn may_group_digits(symbols: &[Symbol], index: usize) -> bool {
    let is_digit = |symbol: &&Symbol| symbol.folded.is_ascii_digit();
    let before = symbols[..index].iter().rev().take_while(is_digit).count();
    let after = symbols[index + 1..].iter().take_while(is_digit).count();
    let follows_point = symbols[..index - before].last().is_some_and(|symbol| symbol.folded == '.');
    (1..=3).contains(&before) && after == 3 && !follows_point
}

/// Whether a character has no shape of its own, like a byte-order mark or a direction mark.
pub fn is_invisible(c: char) -> bool {
    !c.is_ascii() && c.general_category() == GeneralCategory::Format
}

/// Maps a character to the one spelling that the grammar knows for it.
fn fold(c: char) -> char {
    match c {
        // A tab or a line end separates two numbers, where a space may only group digits.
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

/// Returns the ASCII digit for a digit of any script. Unicode lays out each script's digits as an
/// unbroken run from 0 to 9.
fn decimal_digit(c: char) -> Option<char> {
    let run =
        ('\0'..=c).rev().take_while(|c| c.general_category() == GeneralCategory::DecimalNumber);
    char::from_digit(run.count().checked_sub(1)? as u32 % 10, 10)
}

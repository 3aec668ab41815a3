//! Users' text, made safe to show.

use crate::core::expression::is_invisible;

/// A stand-in for any character that a terminal would act on or hide.
pub fn visible(c: char) -> char {
    match c {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '↵',
        '\t' => '⇥',
        _ if c.is_control() || is_invisible(c) => '\u{fffd}',
        _ => c,
    }
}

/// For a message: harmless, short, and in quotes.
pub fn quoted(text: &str) -> String {
    const MAX_CHARS: usize = 40;
    let ellipsis = text.chars().nth(MAX_CHARS).map(|_| '…');
    format!("\"{}\"", text.chars().take(MAX_CHARS).map(visible).chain(ellipsis).collect::<String>())
}

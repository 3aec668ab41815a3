//! Users' text, made safe to show.

use crate::core::syntax::is_invisible;

/// Replaces any character that a terminal would act on or hide with a visible one.
pub fn visible(c: char) -> char {
    match c {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '↵',
        '\t' => '⇥',
        _ if c.is_control() || is_invisible(c) => '\u{fffd}',
        _ => c,
    }
}

/// Prepares a text for a message: visible, short, and in quotes.
pub fn quoted(text: &str) -> String {
    const MAX_CHARS: usize = 40;
    let ellipsis = text.chars().nth(MAX_CHARS).map(|_| '…');
    format!("\"{}\"", text.chars().take(MAX_CHARS).map(visible).chain(ellipsis).collect::<String>())
}

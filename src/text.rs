//! Numbers and users' text, made fit to read in a terminal.

use crate::core::expression::is_invisible;
use crate::core::factor::factorization::{Factorization, Primality};
use crate::core::support::phrase::SUPERSCRIPTS;

/// Shorter numbers read well enough without commas.
pub const GROUPED_FROM: usize = 6;

/// 1234567 as 1,234,567.
pub fn grouped(digits: &str) -> String {
    let mut text = String::with_capacity(digits.len() * 4 / 3);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

pub fn grouped_len(digits: usize) -> usize {
    digits + digits.saturating_sub(1) / 3
}

/// The room that [`fitted`] would like for so many digits.
pub fn full_width(digits: usize) -> usize {
    if digits >= GROUPED_FROM { grouped_len(digits) } else { digits }
}

/// The most that any one of `wants` may take, for all of them to share `room`.
pub fn fair_cap(wants: impl IntoIterator<Item = usize>, mut room: usize) -> usize {
    let mut wants = Vec::from_iter(wants);
    wants.sort_unstable();
    for (served, &want) in wants.iter().enumerate() {
        let share = room / (wants.len() - served);
        if want > share {
            return share;
        }
        room -= want;
    }
    usize::MAX
}

/// A number in at most `width` characters: grouped if it is long, plain if only that fits, and
/// otherwise cut.
pub fn fitted(digits: &str, width: usize) -> String {
    match digits.len() {
        len if len >= GROUPED_FROM && grouped_len(len) <= width => grouped(digits),
        len if len <= width => digits.to_owned(),
        _ => cut(digits, width),
    }
}

/// Cuts out the middle, and gives the digit count: `123…789 (65 digits)`, or `12…89[65]`.
fn cut(digits: &str, width: usize) -> String {
    let len = digits.len();
    let labels = [(format!(" ({} digits)", grouped(&len.to_string())), 11), (format!("[{len}]"), 1)];
    let Some((label, _)) = labels.into_iter().find(|(label, least)| label.len() + least <= width) else {
        return "…".repeat(width.min(1));
    };
    let kept = width - label.len() - 1;
    format!("{}…{}{label}", &digits[..kept.div_ceil(2)], &digits[len - kept / 2..])
}

/// An exponent as raised digits; nothing for 1.
pub fn raised(exponent: u32) -> String {
    let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
    digits.bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// What an incomplete factorization leaves: `a composite` of `90 digits left`.
pub fn unfactored_part(factorization: &Factorization) -> (String, String) {
    let parts: Vec<_> = factorization.unfactored().collect();
    let digits: usize = parts.iter().map(|part| part.base.to_string().len()).sum();
    let kind = match parts[..] {
        [part] if part.primality == Primality::Composite => "a composite".to_owned(),
        [_] => "a factor".to_owned(),
        _ => format!("{} factors", parts.len()),
    };
    (kind, format!("{} digits left", grouped(&digits.to_string())))
}

/// A stand-in for any character that a terminal would act on or hide.
pub fn visible(c: char) -> char {
    match c {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '↵',
        '\t' => '⇥',
        _ if c.is_control() || is_invisible(c) => '\u{fffd}',
        _ => c,
    }
}

/// Users' text for a message: harmless, and short.
pub fn echoed(text: &str) -> String {
    const MOST: usize = 40;
    let ellipsis = text.chars().nth(MOST).map(|_| '…');
    text.chars().take(MOST).map(visible).chain(ellipsis).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_grouped_then_plain_then_cut() {
        let digits = "123456789012345678901234567890";
        assert_eq!(fitted("26520", 9), "26520");
        assert_eq!(fitted(digits, 39), "123,456,789,012,345,678,901,234,567,890");
        assert_eq!(fitted(digits, 38), digits);
        assert_eq!(fitted(digits, 23), "12345…67890 (30 digits)");
        assert_eq!(fitted(digits, 9), "12…90[30]");
        for width in 0..30 {
            let text = fitted(digits, width);
            assert!(text.chars().count() <= width && (width == 0 || text.contains('…')));
        }
    }
}

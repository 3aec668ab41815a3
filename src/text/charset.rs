//! Every glyph outside ASCII that the program writes, and what stands for it where it cannot.

use std::borrow::Cow;
use std::env;

use crate::core::support::phrase::from_superscript;

/// Glyphs, and the ASCII for each of them. Where only one cell is free, as in a border, its first
/// character is used.
#[rustfmt::skip]
const GLYPHS: &[(&str, &str)] = &[
    ("−", "-"), ("·", "*"), ("×", "x"), ("√", "sqrt "), ("≈", "~"),
    ("≥", ">="), ("≤", "<="), ("≠", "!="), ("°", " deg"), ("“”", "\""), ("…", "~"),
    ("↑", "Up"), ("↓", "Dn"), ("←", "Left"), ("→", "Right"), ("↵⇥\u{fffd}", "?"),
    ("▸", ">"), ("•", "+"), ("✓", "*"), ("✔", "#"), ("Σ", "="),
    ("╭╮╰╯", "+"), ("─", "-"), ("│", "|"), ("┏┓┗┛", "#"), ("━", "="), ("┃", "|"),
    ("└┤┬", "+"), ("●", "@"), ("░", "."), ("█╏", "#"),
];

/// The characters that pictures are drawn in.
const BRAILLE: std::ops::RangeInclusive<char> = '\u{2801}'..='\u{28ff}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    /// Returns the character set that the terminal can show. The usual fonts of the Linux console
    /// have no superscripts or braille, whatever the locale.
    pub fn of_terminal() -> Self {
        let is_console = env::var("TERM").is_ok_and(|name| name.split('-').next() == Some("linux"));
        if is_console { Self::Ascii } else { Self::of_locale() }
    }

    /// Returns the character set that the environment's locale asks for.
    pub fn of_locale() -> Self {
        let set = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(|name| env::var(name).ok().filter(|v| !v.is_empty()));
        Self::named_by(&set.unwrap_or_default())
    }

    /// Returns ASCII only if the locale names a character set other than UTF-8. Most containers
    /// name none, and can show Unicode.
    fn named_by(locale: &str) -> Self {
        let named = locale.split('@').next().and_then(|locale| locale.split_once('.'));
        match named.map(|(_, charset)| charset.replace('-', "").to_ascii_lowercase()) {
            Some(charset) if charset != "utf8" => Self::Ascii,
            _ => Self::Unicode,
        }
    }

    /// Rewrites a text in this character set. In ASCII, `2³` becomes `2^3`.
    pub fn convert(self, text: &str) -> Cow<'_, str> {
        if self == Self::Unicode || text.is_ascii() {
            return text.into();
        }
        let ascii = with_ascii_signs(text);
        ascii
            .chars()
            .map(|c| if c.is_ascii() { c.into() } else { ascii_fallback(c).to_owned() })
            .collect::<String>()
            .into()
    }
}

/// Rewrites the exponents and the [`GLYPHS`] of a text in ASCII, and leaves other characters as they are.
pub fn with_ascii_signs(text: &str) -> String {
    let chars: Vec<_> = text.chars().collect();
    let mut ascii = String::new();
    for run in chars.chunk_by(|&a, &b| lowered(a).is_some() && lowered(b).is_some()) {
        match (run.iter().map(|&c| lowered(c)).collect::<Option<String>>(), stand_in(run[0])) {
            (Some(exponent), _) if exponent.contains('-') => ascii += &format!("^({exponent})"),
            (Some(exponent), _) => ascii += &format!("^{exponent}"),
            (None, Some(stand_in)) => ascii += stand_in,
            (None, None) => ascii.push(run[0]),
        }
    }
    ascii
}

fn stand_in(c: char) -> Option<&'static str> {
    GLYPHS.iter().find(|(glyphs, _)| !c.is_ascii() && glyphs.contains(c)).map(|&(_, ascii)| ascii)
}

/// Returns the plain character for a superscript digit or minus sign.
fn lowered(c: char) -> Option<char> {
    if c == '⁻' { Some('-') } else { from_superscript(c) }
}

/// Returns the ASCII for a character outside ASCII, or `?` if it has none.
pub fn ascii_fallback(c: char) -> &'static str {
    let unlisted = if BRAILLE.contains(&c) { "*" } else { "?" };
    stand_in(c).unwrap_or(unlisted)
}

#[cfg(test)]
mod tests {
    use super::Charset::{self, Ascii, Unicode};

    #[test]
    fn only_a_locale_that_names_another_character_set_means_ascii() {
        let locales = ["", "C", "POSIX", "en_US", "C.UTF-8", "de_DE.utf8@euro", "UTF-8"];
        assert_eq!(locales.map(Charset::named_by), [Unicode; 7]);
        assert_eq!(
            ["en_US.ISO-8859-1", "ja_JP.eucJP", "ru_RU.KOI8-R@x"].map(Charset::named_by),
            [Ascii; 3]
        );
    }

    #[test]
    fn exponents_stay_exponents() {
        assert_eq!(Ascii.convert("2¹² · 3 − 2³⁻¹, 15√2"), "2^12 * 3 - 2^(3-1), 15sqrt 2");
    }
}

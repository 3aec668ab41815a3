//! Clears away what comes with a pasted number: LaTeX, a label, quotes, punctuation, a type suffix.
//!
//! It touches only text that the grammar would refuse, and each symbol keeps its place.

use super::column::Column;
use super::error::{Cause, ParseError};
use super::symbol::{Symbol, starts_with};
use super::words::{UNITS, is_product};

/// LaTeX and other spellings, each with its replacement. They are matched against folded symbols,
/// where every bracket is round.
const SPELLINGS: [(&str, &str); 17] = [
    ("\\cdot", "×"),
    ("\\times", "×"),
    ("\\ast", "×"),
    ("\\div", "/"),
    ("\\left", ""),
    ("\\right", ""),
    ("\\displaystyle", ""),
    ("\\boxed", ""),
    ("\\#", "#"),
    ("\\,", " "),
    ("\\;", " "),
    ("\\:", " "),
    ("\\ ", " "),
    ("\\!", ""),
    ("(,)", ","),
    ("(.)", "."),
    ("‼", "!!"),
];
const FRACTIONS: [&str; 3] = ["\\frac(", "\\dfrac(", "\\tfrac("];
/// The opening and closing marks that may surround the whole text.
const WRAPPERS: [(&str, &str); 5] =
    [("\"", "\""), ("'", "'"), ("`", "`"), ("$", "$"), ("\\(", "\\)")];
const TYPE_SUFFIXES: [&str; 7] = ["u", "l", "ul", "lu", "ll", "ull", "llu"];
const TYPE_SIZES: [&str; 6] = ["8", "16", "32", "64", "128", "size"];

/// Returns the symbols of n that the grammar is to read. `has_n` says that the letter n has a value.
pub fn normalize(symbols: Vec<Symbol>, has_n: bool) -> Result<Vec<Symbol>, ParseError> {
    if let Some(dots) = symbols.windows(2).find(|pair| starts_with(pair, "..")) {
        return Err(Cause::Range.at(dots[0].place));
    }
    let (_, mut rest) = without_wrapping(&symbols);
    // JavaScript's 120n. Anywhere else the letter is more likely algebra.
    if let [digits @ .., last] = rest
        && last.folded == 'n'
        && !has_n
        && !digits.is_empty()
        && digits.iter().all(|symbol| symbol.folded.is_ascii_digit() || symbol.folded == '_')
    {
        rest = digits;
    }
    Ok(respelled(rest, &[]))
}

/// Returns the labels before a value, and the value without those and without the spaces,
/// punctuation and quotes around it.
pub fn without_wrapping(mut text: &[Symbol]) -> (Vec<&[Symbol]>, &[Symbol]) {
    let mut labels = Vec::new();
    loop {
        if let Some(inner) = unwrapped(text) {
            text = inner;
        } else if let Some((label, value)) = split_label(text) {
            labels.push(label);
            text = value;
        } else {
            return (labels, text);
        }
    }
}

/// Removes one space, punctuation mark or pair of quotes from around the text; `None` if there is
/// none.
fn unwrapped(text: &[Symbol]) -> Option<&[Symbol]> {
    let first = text.first()?.folded;
    let last = text.last()?.folded;
    if first.is_whitespace() || first == '=' {
        return Some(&text[1..]);
    }
    if last.is_whitespace() || ".,;:?=".contains(last) {
        return Some(&text[..text.len() - 1]);
    }
    for (open, close) in WRAPPERS {
        if text.len() >= open.len() + close.len() && starts_with(text, open) {
            let (inner, end) = text[open.len()..].split_at(text.len() - open.len() - close.len());
            // A spreadsheet marks a cell as text with one apostrophe.
            return if starts_with(end, close) {
                Some(inner)
            } else {
                (first == '\'').then(|| &text[1..])
            };
        }
    }
    None
}

/// Returns the label at the start of a text, without any unit in brackets, and what follows its sign.
fn split_label(text: &[Symbol]) -> Option<(&[Symbol], &[Symbol])> {
    let is_in_label =
        |symbol: &&Symbol| symbol.folded.is_alphabetic() || " _".contains(symbol.folded);
    let (label, mut rest) = text.split_at(text.iter().take_while(is_in_label).count());
    if let Some(unit) = UNITS.iter().find(|unit| starts_with(rest, &format!("({unit})"))) {
        rest = &rest[unit.len() + 2..];
        rest = &rest[rest.iter().take_while(|symbol| symbol.folded == ' ').count()..];
    }
    let sign = ["=", ":=", ": "].into_iter().find(|sign| starts_with(rest, sign))?;
    label.first()?.folded.is_alphabetic().then(|| (label, &rest[sign.len()..]))
}

/// The kind of an open bracket, which says what its closing bracket becomes.
#[derive(PartialEq)]
enum Group {
    Plain,
    Numerator,
    Denominator,
}

/// Replaces the [`SPELLINGS`], rewrites LaTeX fractions as divisions, and drops type suffixes
/// that cannot be read as some of the `names`.
pub fn respelled(mut rest: &[Symbol], names: &[Column]) -> Vec<Symbol> {
    let mut normalize: Vec<Symbol> = Vec::with_capacity(rest.len());
    let mut open: Vec<Group> = Vec::new();
    while let Some(&first) = rest.first() {
        let spelling = SPELLINGS.iter().find(|(spelling, _)| starts_with(rest, spelling));
        let (taken, replacement) = if let Some((spelling, plain)) = spelling {
            (spelling.chars().count(), *plain)
        } else if let Some(fraction) = FRACTIONS.iter().find(|fraction| starts_with(rest, fraction))
        {
            open.push(Group::Numerator);
            (fraction.len(), "((")
        } else if starts_with(rest, ")(")
            && open.pop_if(|group| *group == Group::Numerator).is_some()
        {
            open.push(Group::Denominator);
            (2, ")/(")
        } else if first.folded == ')' && open.pop() == Some(Group::Denominator) {
            (1, "))")
        } else if let Some(len) = type_suffix(rest, names).filter(|_| ends_in_number(&normalize)) {
            (len, "")
        } else {
            open.extend((first.folded == '(').then_some(Group::Plain));
            normalize.push(first);
            (1, "")
        };
        rest = &rest[taken..];
        if replacement == " " {
            // LaTeX ignores plain spaces, so those around one of its own add nothing.
            while normalize.pop_if(|last| last.folded == ' ').is_some() {}
            rest = &rest[rest.iter().take_while(|symbol| symbol.folded == ' ').count()..];
        }
        normalize.extend(replacement.chars().map(|folded| Symbol { folded, ..first }));
    }
    normalize
}

/// Whether a text ends in a decimal or a hexadecimal digit.
fn ends_in_number(text: &[Symbol]) -> bool {
    let mut backward = text.iter().rev().map(|symbol| symbol.folded);
    let before_digits = backward.clone().skip_while(|&c| c.is_ascii_hexdigit() || c == '_');
    backward.next().is_some_and(|last| {
        last.is_ascii_digit() || last.is_ascii_hexdigit() && before_digits.take(2).eq(['x', '0'])
    })
}

/// Returns the length of `L`, `ULL` or `_u64`, if that is the whole of the word that `text` starts
/// with.
fn type_suffix(text: &[Symbol], names: &[Column]) -> Option<usize> {
    let letters = text.iter().map(|symbol| symbol.folded.to_ascii_lowercase());
    let word: String =
        letters.take_while(|&c| c.is_ascii_alphanumeric() || c == '_').take(8).collect();
    let bare = word.strip_prefix('_').unwrap_or(&word);
    let is_sized = bare.strip_prefix(['u', 'i']).is_some_and(|size| TYPE_SIZES.contains(&size));
    (is_sized || TYPE_SUFFIXES.contains(&bare) && !is_product(&word, names)).then_some(word.len())
}

//! Words about the mathematics, with their numbers kept apart, so that whoever shows them can
//! cut the digits.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};

/// In a sentence, a number of this many digits is given by its name or its size.
pub const LONG_FROM: usize = 21;
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A run of words and numbers. [`phrase!`] builds one from anything that is a [`PhrasePart`].
#[derive(Clone, Debug, Default)]
pub struct Phrase(pub Vec<Piece>);

/// One part of a phrase.
#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    /// The decimal digits of a number, computed once because a long number is slow to convert.
    Number(Arc<str>),
    /// The digits of a probable prime, which is shown in a style of its own.
    ProbablePrime(Arc<str>),
    /// The factors of a product. If they do not fit, those in the middle are left out.
    Product(Vec<Phrase>),
}

impl Phrase {
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|piece| matches!(piece, Piece::Words(words) if words.is_empty()))
    }

    /// Writes some parts with a comma between each two.
    pub fn list(parts: impl IntoIterator<Item = impl PhrasePart>) -> Self {
        Self::joined(parts, ", ")
    }

    pub fn joined(parts: impl IntoIterator<Item = impl PhrasePart>, between: &str) -> Self {
        let mut list = Self::default();
        for part in parts {
            if !list.0.is_empty() {
                between.append_to(&mut list);
            }
            part.append_to(&mut list);
        }
        list
    }
}

/// Anything that can be appended to a phrase: text, a number, a piece or another phrase.
pub trait PhrasePart {
    fn append_to(&self, phrase: &mut Phrase);
}

/// Builds a [`Phrase`] from its parts, as in `phrase!["d = ", d]`.
macro_rules! phrase {
    ($($part:expr),+ $(,)?) => {{
        let mut phrase = $crate::core::support::phrase::Phrase::default();
        $($crate::core::support::phrase::PhrasePart::append_to(&$part, &mut phrase);)+
        phrase
    }};
}
pub(crate) use phrase;

impl PhrasePart for str {
    fn append_to(&self, phrase: &mut Phrase) {
        phrase.0.push(Piece::Words(self.to_owned()));
    }
}

impl PhrasePart for String {
    fn append_to(&self, phrase: &mut Phrase) {
        self.as_str().append_to(phrase);
    }
}

impl PhrasePart for BigUint {
    fn append_to(&self, phrase: &mut Phrase) {
        phrase.0.push(Piece::Number(self.to_string().into()));
    }
}

impl PhrasePart for BigInt {
    fn append_to(&self, phrase: &mut Phrase) {
        if self.sign() == Sign::Minus {
            "−".append_to(phrase);
        }
        self.magnitude().append_to(phrase);
    }
}

impl PhrasePart for u64 {
    fn append_to(&self, phrase: &mut Phrase) {
        phrase.0.push(Piece::Number(self.to_string().into()));
    }
}

impl PhrasePart for Piece {
    fn append_to(&self, phrase: &mut Phrase) {
        phrase.0.push(self.clone());
    }
}

impl PhrasePart for Phrase {
    fn append_to(&self, phrase: &mut Phrase) {
        phrase.0.extend_from_slice(&self.0);
    }
}

impl<T: PhrasePart + ?Sized> PhrasePart for &T {
    fn append_to(&self, phrase: &mut Phrase) {
        T::append_to(self, phrase);
    }
}

/// Writes three numbers as `(3, 4, 5)`.
pub fn tuple([x, y, z]: [impl PhrasePart; 3]) -> Phrase {
    phrase!["(", x, ", ", y, ", ", z, ")"]
}

/// Writes a short number's digits, and a long one's name: a letter says more than a number with
/// digits cut out.
pub fn value_or_name(value: &BigUint, name: &str) -> Phrase {
    if value.bits() <= 40 { phrase![value] } else { phrase![name] }
}

/// Like [`value_or_name`], where there is room for few digits, as in a title.
pub fn small_value_or_name(value: &BigUint, name: &str) -> Phrase {
    if *value < 100_000u32.into() { phrase![value] } else { phrase![name] }
}

/// Writes a number's digits, or only its size if they would crowd out the words around it.
pub fn value_or_size(value: &BigUint) -> Phrase {
    match value.to_string() {
        digits if digits.len() >= LONG_FROM => phrase![magnitude(&digits)],
        digits => phrase![Piece::Number(digits.into())],
    }
}

/// Writes the size of a number of two digits or more, as `≈5.1e12`.
pub fn magnitude(digits: &str) -> String {
    format!("≈{}", scientific(digits))
}

/// Rounds a number of two digits or more to two figures, as `5.1e12`.
pub fn scientific(digits: &str) -> String {
    let rounded = round_to_figures(digits, 2);
    format!("{}.{}e{}", &rounded[..1], &rounded[1..2], rounded.len() - 1)
}

/// Rounds a number, half up, so that only its first `figures` digits can be other than 0. It may
/// gain a digit.
pub fn round_to_figures(digits: &str, figures: usize) -> String {
    if digits.len() <= figures {
        return digits.to_owned();
    }
    let with_next: u64 = digits[..=figures].parse().expect("they are a few digits");
    format!("{}{}", (with_next + 5) / 10, "0".repeat(digits.len() - figures))
}

/// Writes a count with every digit, and with commas from 10,000.
pub fn whole_count(count: impl ToString) -> String {
    let digits = count.to_string();
    if digits.len() > 4 { grouped(digits) } else { digits }
}

/// Like [`whole_count`], but only its size if its digits would crowd out the words around it.
pub fn count_or_size(count: &BigUint) -> Phrase {
    let digits = count.to_string();
    phrase![if digits.len() >= LONG_FROM { magnitude(&digits) } else { whole_count(digits) }]
}

/// Writes a count with its noun, as `1 triple` or `2 triples`.
pub fn counted(count: &BigUint, singular: &str) -> Phrase {
    phrase![count_or_size(count), " ", singular, if *count == 1u8.into() { "" } else { "s" }]
}

/// Writes an exponent in superscript digits, or nothing for 1.
pub fn superscript(exponent: u32) -> String {
    let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
    digits.bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// Returns the plain digit for a superscript one.
pub fn from_superscript(c: char) -> Option<char> {
    char::from_digit(SUPERSCRIPTS.iter().position(|&superscript| superscript == c)? as u32, 10)
}

/// Writes 1234567 as 1,234,567.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let mut text = String::with_capacity(digits.len() * 4 / 3);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

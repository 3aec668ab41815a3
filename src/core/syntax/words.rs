//! The words of the language.

use super::column::Column;
use super::fraction::{Function, Operator};
use super::tree::Property;

/// The words that stand between values, or after one.
pub const KEYWORDS: [&str; 7] = ["and", "or", "not", "mod", "as", "asc", "desc"];

/// The units that a length may have.
pub const UNITS: [&str; 6] = ["mm", "cm", "m", "km", "in", "ft"];

/// What a word before brackets does.
#[derive(Clone, Copy)]
pub enum Call {
    /// It gives a number for one number.
    Function(Function),
    /// It gives a number for two or more, by applying an operator to each in turn.
    Fold(Operator),
    /// It says whether a number has a property.
    Test(Property),
    /// It rounds a number to some decimals.
    Round,
}

const CALLS: [(&str, Call); 10] = [
    ("abs", Call::Function(Function::Abs)),
    ("floor", Call::Function(Function::Floor)),
    ("round", Call::Round),
    ("isqrt", Call::Function(Function::Isqrt)),
    ("gcd", Call::Fold(Operator::Gcd)),
    ("min", Call::Fold(Operator::Min)),
    ("max", Call::Fold(Operator::Max)),
    ("prime", Call::Test(Property::Prime)),
    ("square", Call::Test(Property::Square)),
    ("cube", Call::Test(Property::Cube)),
];

/// Other names for the sides.
const ALIASES: [(&str, Column); 5] = [
    ("a", Column::X),
    ("b", Column::Y),
    ("c", Column::Z),
    ("hyp", Column::Z),
    ("hypotenuse", Column::Z),
];

/// The words that a question can start with, beside single letters and functions.
pub const QUESTION_WORDS: [&str; 9] =
    ["leg", "side", "hypotenuse", "perimeter", "area", "inradius", "primitive", "gcd", "angle"];

pub fn call_named(word: &str) -> Option<Call> {
    CALLS.iter().find(|(name, _)| *name == word).map(|&(_, call)| call)
}

/// Returns the name of each function, as in `abs()`.
pub fn function_names() -> Vec<String> {
    CALLS.iter().map(|(name, _)| format!("{name}()")).collect()
}

/// Returns the one of these columns that a word in lower case means.
pub fn column_named(word: &str, names: &[Column]) -> Option<Column> {
    let own = names.iter().map(|&column| (column.name(), column));
    let mut known = own.chain(ALIASES.into_iter().filter(|(_, column)| names.contains(column)));
    known.find(|(name, _)| *name == word).map(|(_, column)| column)
}

/// Whether each letter of a word in lower case is a name, as in `xy`.
pub fn is_product(word: &str, names: &[Column]) -> bool {
    word.chars().all(|letter| column_named(letter.encode_utf8(&mut [0; 4]), names).is_some())
}

/// Returns the word of a question that an unknown one is most like, if it is like any.
pub fn nearest_word(word: &str) -> Option<&'static str> {
    let known = QUESTION_WORDS.into_iter().chain(CALLS.map(|(name, _)| name));
    let distances = known.map(|known| (strsim::damerau_levenshtein(word, known), known));
    distances.min().filter(|&(distance, known)| distance <= known.len() / 3).map(|(_, known)| known)
}

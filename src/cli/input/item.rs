//! From a piece of text to a number or a range.

use std::path::Path;

use crate::cli::failure::{Failure, remark};
use crate::core::expression::{
    Cause, Number, NumberRange, ParseError, Work, parse_n, parse_range, range_meant_by, sides, split_range,
};
use crate::core::row::solve::check;
use crate::text::echo::{quoted, visible};

const FILE_ENDINGS: [&str; 6] = ["txt", "csv", "tsv", "md", "dat", "json"];

/// Whether an argument stands for any number of n.
pub fn is_many(argument: &str) -> bool {
    argument == "-" || split_range(argument).is_some()
}

/// One number is a range of one.
pub fn parse_item(text: &str, work: &mut Work) -> Result<NumberRange, String> {
    let only = |first: Number| NumberRange { last: first.value().clone(), first, is_from_zero: false };
    let item = parse_range(text, work).unwrap_or_else(|| parse_n(text, work).map(only));
    item.map_err(|error| format!("{}: {error}{}", quoted(text), tip(text, &error)))
}

/// What was probably meant.
fn tip(text: &str, error: &ParseError) -> String {
    if matches!(error.cause, Cause::TooMuchWork | Cause::TooLong) {
        return String::new();
    }
    let count = sides(text).map_or(0, |sides| sides.len());
    if count == 3 || count == 2 && error.cause == Cause::SeveralNumbers {
        return format!("; for a triple, run: cathetus solve {}", quoted(text));
    }
    range_meant_by(text).map(|range| format!("; for a range, write {}", quoted(&range))).unwrap_or_default()
}

/// The same for an argument. `command` is how this command is told to read standard input.
pub fn parse_argument(text: &str, command: &str) -> Result<NumberRange, String> {
    parse_item(text, &mut Work::default()).map_err(|cause| file_refusal(text, command).unwrap_or(cause))
}

/// `None` unless `text` is the name of a file.
pub fn file_refusal(text: &str, command: &str) -> Option<String> {
    let path = Path::new(text);
    let has_ending = path.extension().is_some_and(|ending| FILE_ENDINGS.iter().any(|known| ending == *known));
    let name = String::from_iter(text.chars().map(visible));
    let name = if name.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c)) { name } else { format!("'{name}'") };
    (has_ending || path.is_file())
        .then(|| format!("{} names a file; to read it, run: cathetus {command} < {name}", quoted(text)))
}

/// The explorer takes the sides of a triangle too.
pub fn check_for_explorer(text: &str) -> Result<(), Failure> {
    match parse_argument(text, "count") {
        Err(cause) if sides(text).is_none() => Err(Failure::Input(cause)),
        _ => Ok(()),
    }
}

/// For text that has been read as one number.
pub fn note_if_triple(text: &str) {
    if let Some(sides) = sides(text).filter(|sides| check(sides).is_some()) {
        let [a, b, c] = [&sides[0], &sides[1], &sides[2]];
        remark(format!("{} is read as one number. It is also a triple: cathetus solve {a} {b} {c}", quoted(text)));
    }
}

//! From a piece of text to a number or a range.

use std::path::Path;

use crate::cli::failure::Failure;
use crate::core::question::exercise;
use crate::core::role::{self, RoleRef};
use crate::core::row::solve::sides_in_number;
use crate::core::syntax::{
    Cause, DigitBudget, Label, Number, NumberRange, ParseError, parse_n, parse_range,
    range_meant_by, sides, split_range, whole_or_decimal_sides,
};
use crate::text::echo::{quoted, visible};
use crate::text::verdict::what_sides_are;

const FILE_ENDINGS: [&str; 6] = ["txt", "csv", "tsv", "md", "dat", "json"];

/// One number or one range, as a command is given it.
pub enum Item {
    /// A machine word in plain digits. Most lines of input are, and they need no big integers. It may
    /// be 0, which is refused in its turn, so that the numbers beside it are still answered.
    Word(u64),
    Range(NumberRange),
}

impl Item {
    /// Reads a text of nothing but digits, if its value fits a machine word.
    #[inline]
    pub fn from_digits(text: &str) -> Option<Self> {
        text.parse().ok().map(Self::Word)
    }

    pub fn into_range(self) -> NumberRange {
        match self {
            Self::Word(word) => range_of_one(Number::from_value(word.into())),
            Self::Range(range) => range,
        }
    }
}

fn range_of_one(n: Number) -> NumberRange {
    NumberRange { last: n.value().clone(), first: n, is_from_zero: false }
}

/// Joins some arguments into one if the first starts with a letter, as those of a question do that the shell
/// has split.
pub fn joined_if_words(arguments: Vec<String>) -> Vec<String> {
    let are_words = arguments.first().is_some_and(|first| first.starts_with(char::is_alphabetic));
    if are_words { vec![arguments.join(" ")] } else { arguments }
}

/// Whether an argument can stand for more than one n.
pub fn is_many(argument: &str) -> bool {
    argument == "-" || split_range(argument).is_some()
}

/// The role in which a command takes n.
#[derive(Clone, Copy)]
pub struct RoleOfN {
    pub role: RoleRef,
    /// Whether a label, as in `c=35`, is allowed to choose the role. It is if the command has every role and
    /// no flag has chosen one.
    pub label_may_choose: bool,
}

/// Returns the role that the label of every argument gives n, if they agree on one.
pub fn role_of_labels(arguments: &[String]) -> Option<RoleRef> {
    let mut roles = arguments.iter().map(|text| role::of_label(Label::split(text).0));
    let first = roles.next()??;
    roles.all(|role| role == Some(first)).then_some(first)
}

/// Says that a label gives n another role than the command's, if it does.
pub fn contradiction(label: Label, given: RoleRef) -> Option<String> {
    let meant = role::of_label(label).filter(|&meant| meant != given)?;
    let advice = if meant == role::DEFAULT {
        format!("leave out --{}", given.metadata().flag)
    } else {
        format!("use --{}", meant.metadata().flag)
    };
    let [meant, given] = [meant, given].map(|role| role.metadata().noun);
    Some(format!(
        "the label says that n is {meant}, but it is taken as {given}; {advice}, or remove the label"
    ))
}

/// Returns a note that says how n is read, if its label has no effect.
pub fn label_note(text: &str, role_of_n: Option<RoleOfN>) -> Option<String> {
    let label = Label::split(text).0;
    let role = role_of_n?.role;
    let is_followed =
        label == Label::None || label.letter() == Some('n') || role::of_label(label) == Some(role);
    let noun = role.metadata().noun;
    (!is_followed)
        .then(|| format!("{}: the label is ignored, and n is taken as {noun}", quoted(text)))
}

/// Parses a range, or one number as a range of one, for a command that takes n in some role or in none.
/// The error quotes the text.
pub fn parse_item(
    text: &str,
    role_of_n: Option<RoleOfN>,
    budget: &mut DigitBudget,
) -> Result<NumberRange, String> {
    let item = parse_range(text, budget).unwrap_or_else(|| parse_n(text, budget).map(range_of_one));
    let item = item.map_err(|error| format!("{}: {error}{}", quoted(text), tip(text, &error)))?;
    let label = Label::split(text).0;
    let binding = role_of_n.filter(|role_of_n| role_of_n.label_may_choose || label.is_binding());
    match binding.and_then(|role_of_n| contradiction(label, role_of_n.role)) {
        Some(cause) => Err(format!("{}: {cause}", quoted(text))),
        None => Ok(item),
    }
}

/// Returns advice to append to an error, if the text was probably meant as a triple or a range.
fn tip(text: &str, error: &ParseError) -> String {
    if matches!(error.cause, Cause::TooMuchWork | Cause::TooLong) {
        return String::new();
    }
    let count = sides(text).map_or(0, |sides| sides.len());
    if count == 3 || count == 2 && error.cause == Cause::SeveralNumbers || exercise(text).is_some()
    {
        return format!("; for a triple, run: cathetus solve {}", quoted(text));
    }
    range_meant_by(text)
        .map(|range| format!("; for a range, write {}", quoted(&range)))
        .unwrap_or_default()
}

/// Like [`parse_item`], with advice if the argument names a file. `command` is how this command is
/// told to read standard input.
pub fn parse_argument(
    text: &str,
    role_of_n: Option<RoleOfN>,
    command: &str,
) -> Result<NumberRange, String> {
    parse_item(text, role_of_n, &mut DigitBudget::default())
        .map_err(|cause| file_refusal(text, command).unwrap_or(cause))
}

/// Returns the error for an argument that is the name of a file; `None` if it is not.
pub fn file_refusal(text: &str, command: &str) -> Option<String> {
    let path = Path::new(text);
    let has_ending =
        path.extension().is_some_and(|ending| FILE_ENDINGS.iter().any(|known| ending == *known));
    let name: String = text.chars().map(visible).collect();
    let name = if name.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c)) {
        name
    } else {
        format!("'{name}'")
    };
    (has_ending || path.is_file()).then(|| {
        format!("{} names a file; to read it, run: cathetus {command} < {name}", quoted(text))
    })
}

/// Checks the explorer's argument, which may be the sides of a triangle too.
pub fn check_for_explorer(text: &str, role_of_n: RoleOfN) -> Result<(), Failure> {
    match parse_argument(text, Some(role_of_n), "count") {
        Err(cause) if whole_or_decimal_sides(text).is_none() && exercise(text).is_none() => {
            Err(Failure::Input(cause))
        }
        _ => Ok(()),
    }
}

/// Returns a note if a text that was read as one number, such as `119,120,169`, is also sides of a triple.
pub fn triple_note(text: &str) -> Option<String> {
    let sides = sides_in_number(text)?;
    let arguments: Vec<String> = sides.iter().map(ToString::to_string).collect();
    Some(format!(
        "{} is read as one number. It is also {}: cathetus solve {}",
        quoted(text),
        what_sides_are(&sides),
        arguments.join(" ")
    ))
}

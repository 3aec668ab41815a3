//! From an argument, or a line of standard input, to numbers and ranges.

use num_bigint::BigUint;

use crate::cli::failure::{Failure, remark};
use crate::core::expression::{Cause, Number, ParseError, sides};
use crate::core::row::solve::check;
use crate::text::echo::quoted;

/// A number, or a range from it.
pub struct Item {
    pub first: Number,
    pub last: BigUint,
}

impl Item {
    pub fn is_range(&self) -> bool {
        *self.first.value() != self.last
    }
}

pub fn parse_item(text: &str) -> Result<Item, String> {
    let Some((first, last)) = text.split_once("..") else {
        return parse_number(text).map(|first| Item { last: first.value().clone(), first });
    };
    let (first, last) = (parse_number(first)?, parse_number(last)?.value().clone());
    if *first.value() > last {
        return Err(format!("{}: the range runs backwards", quoted(text)));
    }
    Ok(Item { first, last })
}

fn parse_number(text: &str) -> Result<Number, String> {
    text.parse().map_err(|error: ParseError| {
        let count = sides(text).map_or(0, |sides| sides.len());
        let may_be_sides = count == 3 || count == 2 && error.cause == Cause::SeveralNumbers;
        let tip =
            if may_be_sides { format!("; for a triple, run: cathetus solve {}", quoted(text)) } else { String::new() };
        format!("{}: {error}{tip}", quoted(text))
    })
}

/// The explorer takes the sides of a triangle too, and explains a range itself.
pub fn check_for_explorer(text: &str) -> Result<(), Failure> {
    match parse_item(text) {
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

/// A line holds a number, an expression, a range, or several of those parted by spaces.
pub fn parse_line(line: &str) -> Result<Vec<Item>, String> {
    // A spreadsheet writes the empty cells beside a column, and may put quotes round a range too.
    let cell = line.trim_matches([',', ';', '\t', ' ']);
    let range = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|rest| rest.contains(".."));
    let whole = parse_item(range.unwrap_or(cell));

    let words: Vec<&str> = cell.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    // After a space, a leading zero belongs to a group of digits.
    let is_grouped = whole.is_ok() && words.iter().skip(1).any(|word| word.starts_with('0'));
    let several = (words.len() > 1 && !is_grouped).then(|| words.iter().map(|word| parse_item(word)).collect());
    match (whole, several) {
        (Ok(whole), Some(Ok(_))) => {
            let (one, many) = (quoted(&whole.first.value().to_string()), words.len());
            Err(format!("{}: could be the one number {one} or {many} numbers; write one on each line", quoted(cell)))
        }
        (Ok(whole), _) => {
            if cell.contains(',') {
                note_if_triple(cell);
            }
            Ok(vec![whole])
        }
        (Err(_), Some(Ok(several))) => Ok(several),
        (Err(_), Some(Err(cause))) if words.iter().all(|word| word.contains(|c: char| c.is_ascii_digit())) => {
            Err(cause)
        }
        (Err(cause), _) => Err(cause),
    }
}

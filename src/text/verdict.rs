//! What is said of two or three values, other than that they are a triple.

use num_bigint::BigUint;

use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::{Label, Side};

pub const UNITS_DIFFER: &str = "the units differ: give every side in the same one, or in none";

/// Names two or three sides that are known to be of a triple.
pub fn what_sides_are(sides: &[BigUint]) -> &'static str {
    if sides.len() == 3 { "a triple" } else { "two sides of a triple" }
}

/// Says how `3n` is read, if a text of plain sides has such a number.
pub fn suffix_note(text: &str) -> Option<&'static str> {
    let has_suffix =
        text.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'n');
    has_suffix
        .then_some("n after a number is a programmer's suffix: for an unknown, use another letter")
}

/// Says that a capital letter has two readings.
pub fn side_or_angle(capital: char) -> Phrase {
    let small = capital.to_ascii_lowercase();
    phrase![format!("{capital} has two readings, a side or an angle: for a side, write {small}")]
}

/// Says that one of the values is no side. For a perimeter, an area or an inradius it gives the command
/// that finds the triples with these values.
pub fn not_sides(sides: &[Side]) -> Phrase {
    if sides.iter().any(|side| side.label == Label::Angle) {
        return phrase!["an angle is no side: give two or three sides"];
    }
    let mut subject = None;
    let mut conditions = Vec::new();
    for Side { digits, label, .. } in sides {
        conditions.push(match label {
            Label::Measure(measure) if subject.is_none() => {
                subject = Some((digits, measure.name()));
                continue;
            }
            Label::Measure(measure) => format!("{} = {digits}", measure.name()),
            _ if label.is_hypotenuse() => format!("z = {digits}"),
            _ if label.is_leg() => format!("(x = {digits} or y = {digits})"),
            _ => format!("(x = {digits} or y = {digits} or z = {digits})"),
        });
    }
    let (n, name) = subject.expect("one of them is no side");
    if sides.iter().any(|side| side.places > 0) {
        return phrase!["the ", name, " is not a side"];
    }
    let command = format!("cathetus triples {n} --{name} --where '{}'", conditions.join(" and "));
    phrase!["the ", name, " is not a side; to find such triples, run: ", command]
}

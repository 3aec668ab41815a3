//! Parses sides as an exercise prints them: with a unit, with an unknown, or as `?`.

use super::column::Column;
use super::error::{Cause, ParseError};
use super::grammar::{Context, about_rows};
use super::label::Label;
use super::limits::{DigitBudget, MAX_TEXT_BYTES};
use super::sides::{Side, read};
use super::symbol::symbols;
use super::tree::Value;
use super::words::UNITS;

pub struct PrintedSide {
    pub label: Label,
    pub length: Length,
    pub unit: Option<&'static str>,
}

pub enum Length {
    Known(Side),
    /// An expression in this one letter.
    Unknown(Column, Value),
    Missing,
}

impl AsMut<Label> for PrintedSide {
    fn as_mut(&mut self) -> &mut Label {
        &mut self.label
    }
}

/// Returns two or three sides. The m of `2m` is a unit, unless some side has that letter in another way.
pub fn printed_sides(text: &str) -> Option<Vec<PrintedSide>> {
    let text = Some(text).filter(|text| text.len() <= MAX_TEXT_BYTES)?;
    let sides = read(text, with_unit).or_else(|| read(&with_units_attached(text), with_unit))?;
    let has_m = |side: &PrintedSide| matches!(side.length, Length::Unknown(Column::Letter('m'), _));
    if sides.iter().any(has_m) { read(text, without_unit) } else { Some(sides) }
}

/// Takes the space out of each `5 cm`, as it would separate two sides.
fn with_units_attached(text: &str) -> String {
    let mut attached = String::new();
    for word in text.split(' ') {
        let is_unit = UNITS.contains(&word.trim_end_matches([',', ';', '.']));
        attached += if is_unit { "" } else { " " };
        attached += word;
    }
    attached
}

fn with_unit(text: &str, budget: &mut DigitBudget) -> Result<PrintedSide, ParseError> {
    for unit in UNITS {
        if let Some(length) = text.strip_suffix(unit)
            && length.ends_with(|c: char| c.is_ascii_digit() || " )?".contains(c))
            && let Ok(side) = without_unit(length.trim_end(), budget)
        {
            return Ok(PrintedSide { unit: Some(unit), ..side });
        }
    }
    without_unit(text, budget)
}

fn without_unit(text: &str, budget: &mut DigitBudget) -> Result<PrintedSide, ParseError> {
    let side = |label: Label, length: Length| Ok(PrintedSide { label, length, unit: None });
    if let Some(name) = text.strip_suffix('?').map(str::trim_end)
        && (name.is_empty() || name.ends_with(['=', ':']))
    {
        return side(Label::of(name), Length::Missing);
    }
    let (label, value) = Label::split(text);
    // Among sides with an unknown, the n of `3n` and the u of `3u` are letters like any other.
    let letters = Column::letters();
    match about_rows(&symbols(value), value.len(), Context::Rows(&letters), budget) {
        Ok((node, names)) if !names.is_empty() && !value.starts_with("0x") => {
            if names.iter().any(|&name| name != names[0]) {
                return Err(Cause::NeedsConstant.overall());
            }
            side(label, Length::Unknown(names[0], node.into_value(0)?))
        }
        _ => side(label, Length::Known(Side::decimal(text, budget)?)),
    }
}

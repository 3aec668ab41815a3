//! Reads the answer to "go to": a row, a percentage, a column's value or an angle.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::error::ActionError;
use crate::core::expression::parse_with_n;
use crate::core::list::Kind;
use crate::core::list::source::Key;
use crate::core::row::column::Column;
use crate::core::row::shape::Shape;
use crate::core::support::phrase::{phrase, value_or_size};
use crate::text::echo::quoted;
use crate::text::explanation::degrees;
use crate::tui::pane::Pane;
use crate::tui::subject::info::{Length, SubjectInfo, Visibility};
use crate::tui::subject::{Found, Target};

/// Enough to tell any two rows within the limit apart.
const MAX_DECIMALS: usize = 30;

pub enum GotoTarget {
    /// Of the focused list, in the order shown.
    Row(u64),
    Value(Pane, Key),
}

/// Whether it can be read only once the list's length is known.
pub fn needs_length(text: &str) -> bool {
    text.trim().ends_with('%')
}

pub fn read(text: &str, info: &SubjectInfo, focus: Pane) -> Result<GotoTarget, ActionError> {
    let is_isosceles = ["y=x", "x=y"].contains(&text.replace(' ', "").to_lowercase().as_str());
    let (pane, key) = match text.split_once('=') {
        _ if is_isosceles => (Pane::Triples, at_angle("45")?),
        Some((name, angle)) if name.trim().eq_ignore_ascii_case("angle") => {
            (Pane::Triples, at_angle(angle)?)
        }
        None if text.trim().ends_with('°') => (Pane::Triples, at_angle(text)?),
        Some((name, value)) => {
            let (pane, column) = column_named(name.trim(), info, focus)?;
            // Padded, so that an error's place counts from the start of the prompt.
            let padded = format!("{}{value}", " ".repeat(name.chars().count() + 1));
            (pane, Key::Value(column, parse_with_n(&padded, info.n().map(|n| n.n()))?))
        }
        None => return at_row(text, info, focus).map(GotoTarget::Row),
    };
    has_rows(info, pane)?;
    Ok(GotoTarget::Value(pane, key))
}

/// An error says that there is no such row, or that this is only the nearest.
pub fn report_miss(target: &Target, found: Option<&Found>) -> Result<(), ActionError> {
    let nearest = found.filter(|found| !found.is_exact).map(|found| &found.row);
    let message = match (target, nearest) {
        (&Target::Neighbour { needs_triple, .. }, _) if found.is_none() => {
            phrase![
                "The list has no further n that way",
                if needs_triple { " with a triple" } else { "" }
            ]
        }
        _ if found.is_none() => phrase!["There is no such row"],
        (Target::Value(_, Key::Value(column, value)), Some(row)) => {
            let [wanted, own] = [value, &row.value(*column).unwrap_or_default()].map(value_or_size);
            phrase![
                "No row has ",
                column.name(),
                " = ",
                wanted,
                ": the nearest has ",
                column.name(),
                " = ",
                own
            ]
        }
        (Target::Value(_, Key::Shape(_)), Some(row)) => {
            let angle = row.triple().map(|triple| degrees(triple.angle())).unwrap_or_default();
            phrase!["No triple has exactly that shape: the nearest has ", angle, " opposite x"]
        }
        _ => return Ok(()),
    };
    Err(ActionError(message))
}

fn has_rows(info: &SubjectInfo, pane: Pane) -> Result<(), ActionError> {
    match info.lists[pane].limit() {
        Some(limit) => Err(limit.into()),
        None if info.lists[pane].list.len().is_zero() => Err("The list has no rows".into()),
        None => Ok(()),
    }
}

/// Every column that a list can show, the focused list's first.
fn column_named(
    name: &str,
    info: &SubjectInfo,
    focus: Pane,
) -> Result<(Pane, Column), ActionError> {
    let mut names = Vec::new();
    for pane in [focus, Pane::Triples, Pane::Origins, Pane::Pairs] {
        let list_info = &info.lists[pane];
        let further: &[Column] = match list_info.list.kind {
            _ if list_info.visibility == Visibility::Absent => continue,
            Kind::Triples => &Column::OF_TRIPLES,
            Kind::Differences if info.n().is_some() => &[Column::D],
            _ => &[],
        };
        for &column in list_info.shown.iter().chain(further) {
            if column.name().eq_ignore_ascii_case(name) {
                // Every n is among the numbers, even one that has no row in this list.
                return Ok((if column == Column::N { Pane::Origins } else { pane }, column));
            }
            if !names.contains(&column.name()) {
                names.push(column.name());
            }
        }
    }
    Err(format!("{} is not a column: try {} or angle", quoted(name), names.join(", ")).into())
}

fn at_angle(text: &str) -> Result<Key, ActionError> {
    let (part, whole) = fraction_of(text.trim().trim_end_matches('°'), 90)
        .ok_or("An angle runs from 0 to 90, as in angle=22.5")?;
    Ok(Key::Shape(Shape::of_angle(&part, &whole)))
}

fn at_row(text: &str, info: &SubjectInfo, focus: Pane) -> Result<u64, ActionError> {
    has_rows(info, focus)?;
    let list = &info.lists[focus].list;
    let row = match text.trim().strip_suffix('%') {
        Some(percent) => {
            let (part, whole) = fraction_of(percent, 100)
                .ok_or("A percentage runs from 0% to 100%, as in 12.5%")?;
            (list.len() - 1u8) * part / whole
        }
        None => match parse_with_n(text, info.n().map(|n| n.n()))? {
            row if row.is_zero() => return Err("Rows are counted from 1".into()),
            row if row > *list.len() && info.lists[focus].length != Length::Unknown => {
                return Err(phrase!["The list ends at row ", value_or_size(list.len())].into());
            }
            row => row - 1u8,
        },
    };
    Ok(row.to_u64().filter(|&row| row < list.seekable_len()).ok_or(list.limit())?)
}

/// A decimal from 0 to `max`, as a fraction of that.
fn fraction_of(text: &str, max: u128) -> Option<(BigUint, BigUint)> {
    let (units, decimals) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    let digits = format!("{units}{decimals}");
    let is_plain =
        digits.bytes().all(|byte| byte.is_ascii_digit()) && decimals.len() <= MAX_DECIMALS;
    let part = digits.parse::<u128>().ok().filter(|_| is_plain)?;
    let whole = max * 10u128.pow(decimals.len() as u32);
    (part <= whole).then(|| (part.into(), whole.into()))
}

//! Reads the answer to "go to": a row, a percentage, a column's value or an angle.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::refusal::Refusal;
use crate::core::expression::parse_with_n;
use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::shape::Shape;
use crate::core::support::phrase::{Phrase, grouped, phrase};
use crate::text::cut::cut;
use crate::text::echo::quoted;
use crate::text::explanation::degrees;
use crate::tui::layout::pane::Pane;
use crate::tui::work::analysis::Analysis;
use crate::tui::work::query::Target;

/// Enough to tell any two rows within the limit apart.
const MAX_DECIMALS: usize = 30;

pub fn read(text: &str, analysis: &Analysis, focus: Pane) -> Result<(Pane, Target), Refusal> {
    let n = analysis.question.n.n();
    let (pane, target) = match text.split_once('=') {
        Some((name, angle)) if name.trim().eq_ignore_ascii_case("angle") => (Pane::Triples, at_angle(angle)?),
        None if text.trim().ends_with('°') => (Pane::Triples, at_angle(text)?),
        Some((name, value)) => {
            let (pane, column) = column_named(name.trim(), analysis, focus)?;
            // Padded, so that an error's place counts from the start of the prompt.
            let value = parse_with_n(&format!("{}{value}", " ".repeat(name.chars().count() + 1)), Some(n))?;
            (pane, Target::Nearest(Key::Value(column, value)))
        }
        None => (focus, at_row(text, analysis, focus)?),
    };
    has_rows(analysis, pane)?;
    Ok((pane, target))
}

/// What to say when `row` is only the nearest to `key`.
pub fn nearest_only(key: &Key, row: &Row) -> Option<Phrase> {
    Some(match key {
        Key::Value(column, value) => {
            let name = column.name();
            phrase!["No row has ", name, " = ", value, ": the nearest has ", name, " = ", row.value(*column)?]
        }
        Key::Shape(_) | Key::OfN(..) => {
            phrase!["No row has exactly that angle: the nearest has ", degrees(row.triple()?.angle())]
        }
    })
}

fn has_rows(analysis: &Analysis, pane: Pane) -> Result<(), Refusal> {
    match analysis.limit(pane) {
        Some(limit) => Err(limit.into()),
        None if analysis.lists[pane].len().is_zero() => Err("The list has no rows".into()),
        None => Ok(()),
    }
}

fn column_named(name: &str, analysis: &Analysis, focus: Pane) -> Result<(Pane, Column), Refusal> {
    let panes = [focus, Pane::Triples, Pane::Origins, Pane::Pairs];
    let columns = panes
        .into_iter()
        .flat_map(|pane| analysis.lists[pane].kind.columns().iter().copied().map(move |column| (pane, column)));
    let mut names = Vec::new();
    for (pane, column) in columns {
        if column.name().eq_ignore_ascii_case(name) {
            return Ok((pane, column));
        }
        names.extend(Some(column.name()).filter(|name| !names.contains(name)));
    }
    Err(format!("{} is not a column that varies: try {} or angle", quoted(name), names.join(", ")).into())
}

fn at_angle(text: &str) -> Result<Target, Refusal> {
    let (part, whole) =
        fraction_of(text.trim().trim_end_matches('°'), 90).ok_or("An angle runs from 0 to 90, as in angle=22.5")?;
    Ok(Target::Nearest(Key::Shape(Shape::of_angle(&part, &whole))))
}

fn at_row(text: &str, analysis: &Analysis, focus: Pane) -> Result<Target, Refusal> {
    has_rows(analysis, focus)?;
    let list = &analysis.lists[focus];
    let row = match text.trim().strip_suffix('%') {
        Some(percent) => {
            let (part, whole) = fraction_of(percent, 100).ok_or("A percentage runs from 0% to 100%, as in 12.5%")?;
            (list.len() - 1u8) * part / whole
        }
        None => match parse_with_n(text, Some(analysis.question.n.n()))? {
            row if row.is_zero() => return Err("Rows are counted from 1".into()),
            row if row > *list.len() => {
                let len = list.len().to_u64().map_or_else(|| cut(&list.len().to_string(), 40), grouped);
                return Err(format!("The list ends at row {len}").into());
            }
            row => row - 1u8,
        },
    };
    Ok(Target::Row(row.to_u64().filter(|&row| row < list.reach()).ok_or(list.limit())?))
}

/// A decimal from 0 to `most`, as a fraction of that.
fn fraction_of(text: &str, most: u128) -> Option<(BigUint, BigUint)> {
    let (units, decimals) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    let digits = format!("{units}{decimals}");
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit()) && decimals.len() <= MAX_DECIMALS;
    let (part, whole) = (digits.parse::<u128>().ok().filter(|_| is_plain)?, most * 10u128.pow(decimals.len() as u32));
    (part <= whole).then(|| (part.into(), whole.into()))
}

//! Reads the answer to "go to": a row, a share, or a column's nearest value.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::actions::Refusal;
use crate::core::expression::parse_whole;
use crate::text::{echoed, fitted};
use crate::tui::describe::Subject;
use crate::tui::layout::Pane;
use crate::tui::pager::Target;
use crate::views::List;

/// Enough to tell any two rows within the limit apart.
const MAX_DECIMALS: usize = 30;

pub fn read(text: &str, subject: &Subject, focus: Pane) -> Result<(Pane, Target), Refusal> {
    if let Some((name, value)) = text.split_once('=') {
        let (pane, column) = [focus, Pane::Triples, Pane::Pairs, Pane::Divisors]
            .into_iter()
            .flat_map(|pane| subject.list(pane).searchable().iter().map(move |&column| (pane, column)))
            .find(|(_, column)| column.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| unknown_column(name.trim(), subject.list(focus)))?;
        // Padded, so that an error's place counts from the start of the prompt.
        let value = parse_whole(&format!("{}{value}", " ".repeat(name.chars().count() + 1)))?;
        has_rows(subject.list(pane))?;
        return Ok((pane, Target::Nearest(column, value)));
    }
    let list = subject.list(focus);
    has_rows(list)?;
    let row = match text.trim().strip_suffix('%') {
        Some(share) => {
            share_of(&(list.len() - 1u8), share.trim()).ok_or("A share runs from 0% to 100%, as in 12.5%")?
        }
        None => match parse_whole(text)? {
            row if row.is_zero() => return Err("Rows are counted from 1".into()),
            row if row > *list.len() => {
                return Err(format!("The list ends at row {}", fitted(&list.len().to_string(), 40)).into());
            }
            row => row - 1u8,
        },
    };
    Ok((focus, Target::Row(row.to_u64().filter(|&row| row < list.reach()).ok_or(list.limit())?)))
}

fn has_rows(list: &List) -> Result<(), Refusal> {
    if list.len().is_zero() { Err("The list has no rows".into()) } else { Ok(()) }
}

fn unknown_column(name: &str, list: &List) -> String {
    let names = Vec::from_iter(list.searchable().iter().map(|column| column.name()));
    format!("\"{}\" is not a column that varies: try {}", echoed(name), names.join(", "))
}

fn share_of(whole: &BigUint, percent: &str) -> Option<BigUint> {
    let (units, decimals) = percent.split_once('.').unwrap_or((percent, ""));
    let digits = format!("{units}{decimals}");
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit()) && decimals.len() <= MAX_DECIMALS;
    let (part, all) = (digits.parse::<u128>().ok().filter(|_| is_plain)?, 100 * 10u128.pow(decimals.len() as u32));
    (part <= all).then(|| whole * part / all)
}

//! The row of tabs, one for each role. If the counts do not fit, the names stand alone; if those do
//! not, only the current one is shown.

use crate::core::role::{ROLES, RoleRef};
use crate::core::support::phrase::{LONG_FROM, whole_count};
use crate::tui::subject::Subject;

pub struct Tab {
    pub role: RoleRef,
    pub x: u16,
    /// Its text, in ASCII, with a space at each side.
    pub text: String,
}

pub fn tabs(subject: Option<&Subject>, width: u16) -> Vec<Tab> {
    let names = laid_out(ROLES.into_iter().map(|role| (role, String::new())));
    let only_current = || {
        laid_out(
            subject.and_then(Subject::shown_role).into_iter().map(|role| (role, String::new())),
        )
    };
    let mut choices = subject.and_then(with_counts).into_iter().chain([names]);
    choices.find(|tabs| fit(tabs, width)).unwrap_or_else(only_current)
}

/// Whether the tabs show the counts that are known. If not, no further count would bring them back.
pub fn has_counts(subject: &Subject, width: u16) -> bool {
    with_counts(subject).is_some_and(|tabs| fit(&tabs, width))
}

/// The last tab can do without the space after it.
fn fit(tabs: &[Tab], width: u16) -> bool {
    tabs.iter().map(|tab| tab.text.len()).sum::<usize>() <= usize::from(width) + 1
}

/// Returns the tabs with each count that is known; `None` if one is too long to write out, or if
/// the list is narrowed, as the counts are of all a role's triples.
fn with_counts(subject: &Subject) -> Option<Vec<Tab>> {
    if subject.tables.triples.plan.is_narrowing() || subject.shown_role().is_none() {
        return None;
    }
    let more = if subject.n().is_some_and(|n| !n.is_complete()) { "+" } else { "" };
    let mut roles = Vec::new();
    for (role, count) in ROLES.into_iter().zip(&subject.tables.figures.by_role) {
        let text = match count {
            Some(Ok(count)) if count.bits() >= 3 * LONG_FROM as u64 => return None,
            Some(Ok(count)) => format!(" ({}{more})", whole_count(count)),
            _ => String::new(),
        };
        roles.push((role, text));
    }
    Some(laid_out(roles.into_iter()))
}

fn laid_out(roles: impl Iterator<Item = (RoleRef, String)>) -> Vec<Tab> {
    let mut x: u16 = 0;
    let mut tabs = Vec::new();
    for (role, count) in roles {
        let (initial, rest) = role.metadata().name.split_at(1);
        let text = format!(" {}{rest}{count} ", initial.to_uppercase());
        let start = x;
        x = x.saturating_add(text.len() as u16);
        tabs.push(Tab { role, x: start, text });
    }
    tabs
}

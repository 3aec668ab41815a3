//! The line of roles. Short of room, the other roles' names are shortened, then long counts give
//! only their size, and then the roles furthest from the current one are left out.

use crate::core::role::{self, ROLES, RoleRef};
use crate::core::support::phrase::{LONG_FROM, magnitude};
use crate::text::fit::{Formatter, Line};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::subject::info::SubjectInfo;

/// The fewest digits for which a size such as `≈1.2e7` is shorter than the count itself.
const ROUNDED_FROM: usize = 8;

pub struct RolesLine {
    /// Each role that is shown, with the column that it starts at and its text.
    pub entries: Vec<(u16, RoleRef, Line)>,
}

/// One way to write the line.
#[derive(Clone, Copy)]
struct RoleStyle {
    /// The spaces between two roles.
    gap: usize,
    /// A name with at least this many letters is shortened.
    short_from: usize,
    /// A count with at least this many digits is given by its size.
    rounded_from: usize,
}

/// The styles to try, from the longest to the shortest.
const STYLES: [RoleStyle; 7] = [
    RoleStyle { gap: 3, short_from: usize::MAX, rounded_from: LONG_FROM },
    RoleStyle { gap: 2, short_from: usize::MAX, rounded_from: LONG_FROM },
    RoleStyle { gap: 2, short_from: 10, rounded_from: LONG_FROM },
    RoleStyle { gap: 2, short_from: 9, rounded_from: LONG_FROM },
    RoleStyle { gap: 2, short_from: 0, rounded_from: LONG_FROM },
    SHORT,
    RoleStyle { gap: 1, ..SHORT },
];
const SHORT: RoleStyle = RoleStyle { gap: 2, short_from: 0, rounded_from: ROUNDED_FROM };

impl RolesLine {
    pub fn new(info: &SubjectInfo, formatter: Formatter, width: u16) -> Self {
        let current = info.query.role;
        let digits = info
            .counts
            .each_ref()
            .map(|count| Some(count.as_ref()?.as_ref().ok().map(ToString::to_string)));
        let entry = |style: RoleStyle, index: usize| {
            let metadata = ROLES[index].metadata();
            let is_current = ROLES[index] == current;
            let is_short =
                metadata.name.len() >= style.short_from && (!is_current || style.gap == 1);
            let name = if is_short { metadata.short_name } else { metadata.name };
            let count = match &digits[index] {
                None => "?".to_owned(),
                Some(None) => "unknown".to_owned(),
                Some(Some(digits)) => {
                    let count = if digits.len() >= style.rounded_from {
                        magnitude(digits)
                    } else {
                        formatter.number(digits)
                    };
                    if info.has_lower_bounds { format!("≥{count}") } else { count }
                }
            };
            let sentence = if is_current {
                Sentence::toned(Tone::Key, format!("[{count} as {name}]"))
            } else {
                Sentence::toned(Tone::Strong, count).and(format!(" as {name}"))
            };
            formatter.whole(&sentence)
        };
        let laid_out = |style: RoleStyle, max_distance: usize| {
            let mut x = 1;
            let mut entries = Vec::new();
            for index in (0..ROLES.len())
                .filter(|index| index.abs_diff(role::index(current)) <= max_distance)
            {
                let line = entry(style, index);
                let start = x as u16;
                x += line.width() + style.gap;
                entries.push((start, ROLES[index], line));
            }
            (x - style.gap <= width.into() || max_distance == 0).then_some(Self { entries })
        };
        let whole = STYLES.into_iter().find_map(|style| laid_out(style, ROLES.len()));
        whole
            .or_else(|| {
                (0..ROLES.len()).rev().find_map(|max_distance| laid_out(SHORT, max_distance))
            })
            .expect("one role always shows")
    }

    pub fn role_at(&self, x: u16) -> Option<RoleRef> {
        let is_at = |(start, _, line): &&(u16, RoleRef, Line)| {
            (*start..start + line.width() as u16).contains(&x)
        };
        self.entries.iter().find(is_at).map(|&(_, role, _)| role)
    }
}

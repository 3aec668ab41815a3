//! The line of roles. Short of room, the other roles' names are shortened, then long counts give
//! only their size, and then the roles furthest from the current one are left out.

use crate::core::role::{self, ROLES, RoleRef};
use crate::core::support::phrase::{grouped, magnitude};
use crate::text::charset::Charset;
use crate::text::fit::{GROUPED_FROM, Line, Spelling};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::{Count, LONG_FROM};

/// A magnitude is no shorter than a count with fewer digits.
const ROUNDED_FROM: usize = 8;

pub struct RolesLine {
    /// Each with the column that it starts at.
    pub entries: Vec<(u16, RoleRef, Line)>,
}

#[derive(Clone, Copy)]
struct Plan {
    gap: usize,
    is_grouped: bool,
    has_short_names: bool,
    rounded_from: usize,
}

const PLANS: [Plan; 5] = [
    Plan { gap: 3, is_grouped: true, has_short_names: false, rounded_from: LONG_FROM },
    Plan { gap: 2, is_grouped: false, has_short_names: false, rounded_from: LONG_FROM },
    Plan { gap: 2, is_grouped: false, has_short_names: true, rounded_from: LONG_FROM },
    Plan { gap: 2, is_grouped: false, has_short_names: true, rounded_from: ROUNDED_FROM },
    Plan { gap: 1, is_grouped: false, has_short_names: true, rounded_from: ROUNDED_FROM },
];

impl RolesLine {
    /// A count is `None` until it is known. They are lower bounds unless `is_complete`.
    pub fn new(
        current: RoleRef,
        counts: [Option<&Count>; ROLES.len()],
        is_complete: bool,
        charset: Charset,
        width: u16,
    ) -> Self {
        let digits = counts.map(|count| count.map(|count| count.as_ref().ok().map(ToString::to_string)));
        let entry = |plan: Plan, index: usize| {
            let (about, is_current) = (ROLES[index].about(), ROLES[index] == current);
            let name =
                if plan.has_short_names && (!is_current || plan.gap == 1) { about.short_name } else { about.name };
            let count = match &digits[index] {
                None => "?".to_owned(),
                Some(None) => if plan.has_short_names { ">limit" } else { "past limit" }.to_owned(),
                Some(Some(digits)) => if is_complete { "" } else { "≥" }.to_owned() + &plan.spell(digits),
            };
            let sentence = match is_current {
                true => Sentence::toned(Tone::Key, format!("[{name} {count}]")),
                false => Sentence::plain(format!("{name} ")).and(Sentence::toned(Tone::Strong, count)),
            };
            Spelling::ungrouped(charset).whole(&sentence)
        };
        let laid_out = |plan: Plan, reach: usize| {
            let (mut x, mut entries) = (1, Vec::new());
            for index in (0..ROLES.len()).filter(|index| index.abs_diff(role::index(current)) <= reach) {
                let line = entry(plan, index);
                let start = x as u16;
                x += line.width() + plan.gap;
                entries.push((start, ROLES[index], line));
            }
            (x - plan.gap <= width.into() || reach == 0).then_some(Self { entries })
        };
        let has_long = digits.iter().flatten().flatten().any(|digits| digits.len() >= GROUPED_FROM);
        let plans = PLANS.map(|plan| Plan { is_grouped: plan.is_grouped && has_long, ..plan });
        let whole = plans.into_iter().find_map(|plan| laid_out(plan, ROLES.len()));
        whole
            .or_else(|| (0..ROLES.len()).rev().find_map(|reach| laid_out(PLANS[3], reach)))
            .expect("one role always shows")
    }

    pub fn role_at(&self, x: u16) -> Option<RoleRef> {
        let is_at = |(start, _, line): &&(u16, RoleRef, Line)| (*start..start + line.width() as u16).contains(&x);
        self.entries.iter().find(is_at).map(|&(_, role, _)| role)
    }
}

impl Plan {
    fn spell(self, digits: &str) -> String {
        match digits.len() {
            len if len >= self.rounded_from => magnitude(digits),
            _ if self.is_grouped => grouped(digits),
            _ => digits.to_owned(),
        }
    }
}

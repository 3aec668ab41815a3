//! Fits a list's columns to a width. Short of room, things give way in the order of [`PLANS`]; then
//! x is cut, and at last the other numbers.

use super::widths::Demand;
use crate::core::list::Kind;
use crate::text::charset::Charset;
use crate::text::cut::{LEAST_WIDTH, cut_width};
use crate::text::fit::{GROUPED_FROM, largest};

const BORDERS: usize = 2;

/// How much of the note beside each row is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Note {
    Full,
    Brief,
    None,
}

#[derive(Clone, Copy)]
pub struct Plan {
    pub gap: usize,
    /// Whether a column that is n in every row is shown.
    pub shows_n: bool,
    pub is_grouped: bool,
    pub note: Note,
}

const PLANS: [Plan; 7] = [
    Plan { gap: 3, shows_n: true, is_grouped: true, note: Note::Full },
    Plan { gap: 2, shows_n: true, is_grouped: true, note: Note::Full },
    Plan { gap: 2, shows_n: false, is_grouped: true, note: Note::Full },
    Plan { gap: 2, shows_n: false, is_grouped: false, note: Note::Full },
    Plan { gap: 2, shows_n: false, is_grouped: false, note: Note::Brief },
    Plan { gap: 2, shows_n: false, is_grouped: false, note: Note::None },
    Plan { gap: 1, shows_n: false, is_grouped: false, note: Note::None },
];
/// The tightest plan with whole notes.
const NOTES_PLAN: Plan = PLANS[3];
/// The tightest plan that a list is given while another stays open beside it.
const LEAST_PLAN: Plan = PLANS[4];

/// The sizes of what some rows hold.
#[derive(Clone)]
pub struct Contents {
    pub kind: Kind,
    /// For each main column, the lengths that its numbers have.
    pub digits: Vec<Vec<usize>>,
    /// The main column that is n in every row.
    pub constant: Option<usize>,
    /// The width of the note and then of each further column: ungrouped, and grouped.
    pub side_widths: Vec<[usize; 2]>,
    pub brief_width: usize,
    pub charset: Charset,
}

pub struct Table {
    pub plan: Plan,
    /// Each main column that is shown, with the room for its numbers.
    pub rooms: Vec<(usize, usize)>,
    /// How many of the side columns are shown.
    pub sides: usize,
}

impl Contents {
    /// For a whole list. `title` and `position` are the widths that its border has to hold.
    pub fn demand(&self, title: usize, position: usize) -> Demand {
        let width = |plan: Plan, sides: usize| (BORDERS + self.width(&self.table(plan, sides))).max(title);
        let least = width(LEAST_PLAN, 1);
        Demand {
            least,
            least_focused: least.max(position),
            with_notes: width(NOTES_PLAN, 1),
            comfortable: width(PLANS[0], 1),
            most: width(PLANS[0], self.side_widths.len()),
        }
    }

    pub fn fit(&self, width: usize) -> Table {
        let fits = |table: &Table| self.width(table) <= width;
        let mut whole = (2..=self.side_widths.len()).rev().map(|sides| self.table(PLANS[0], sides));
        whole
            .find(fits)
            .or_else(|| PLANS.into_iter().map(|plan| self.table(plan, 1)).find(fits))
            .unwrap_or_else(|| self.cut(width))
    }

    fn cut(&self, width: usize) -> Table {
        let [.., roomy, tight] = PLANS;
        // A long divisor reads best as its factors.
        let has_factors = self.kind == Kind::Divisors && self.side_widths[0][0] + 2 * LEAST_WIDTH <= width;
        let plan = if has_factors {
            NOTES_PLAN
        } else if width >= 60 {
            roomy
        } else {
            tight
        };
        let capped = |plan: Plan, skipped: usize, cut_columns: usize| {
            let with_room = |room: usize| {
                let mut table = self.table(plan, 1);
                table.rooms.drain(..skipped);
                table.rooms.iter_mut().take(cut_columns).for_each(|(_, whole)| *whole = room.min(*whole));
                table
            };
            with_room(largest(LEAST_WIDTH, width, |room| self.width(&with_room(room)) <= width))
        };
        let has_three = self.table(plan, 0).rooms.len() == 3;
        let first_only = has_three.then(|| capped(tight, 0, 1));
        let tables = first_only.into_iter().chain([capped(plan, 0, 3)]);
        tables
            .into_iter()
            .find(|table| self.width(table) <= width)
            .unwrap_or_else(|| capped(tight, has_three.into(), 3))
    }

    fn table(&self, plan: Plan, sides: usize) -> Table {
        let longest = |column: usize| self.digits[column].iter().copied().max().unwrap_or(1);
        let is_grouped = plan.is_grouped && (0..self.digits.len()).any(|column| longest(column) >= GROUPED_FROM);
        let shown = (0..self.digits.len()).filter(|&column| plan.shows_n || Some(column) != self.constant);
        let sides =
            if plan.note == Note::None || plan.note == Note::Brief && self.brief_width == 0 { 0 } else { sides };
        Table {
            plan: Plan { is_grouped, ..plan },
            rooms: shown.map(|column| (column, longest(column))).collect(),
            sides: sides.min(self.side_widths.len()),
        }
    }

    pub fn column_width(&self, plan: Plan, (column, room): (usize, usize)) -> usize {
        let width = |&digits: &usize| if plan.is_grouped { digits + (digits - 1) / 3 } else { cut_width(digits, room) };
        self.digits[column].iter().map(width).max().unwrap_or(1)
    }

    pub fn side_width(&self, plan: Plan, side: usize) -> usize {
        if plan.note == Note::Brief { self.brief_width } else { self.side_widths[side][usize::from(plan.is_grouped)] }
    }

    /// What stands before and after the number in a main column, the marker of the selection aside.
    pub fn trim(&self, plan: Plan, column: usize, is_first: bool) -> (String, String) {
        let spaces = |count: usize| " ".repeat(count);
        let after = match (self.kind, column) {
            (Kind::Primes, 1..) => "²",
            (Kind::Divisors, _) => "  ",
            _ => "",
        };
        let before = match (self.kind, column) {
            _ if is_first => spaces(plan.gap - 1),
            (Kind::Primes, _) => format!("{0}{1}{0}", spaces(plan.gap.min(2) - 1), if column == 1 { '=' } else { '+' }),
            _ => spaces(plan.gap),
        };
        (before, self.charset.spell(after).into_owned())
    }

    fn width(&self, Table { plan, rooms, sides }: &Table) -> usize {
        let main = rooms.iter().enumerate().map(|(index, &room)| {
            let (before, after) = self.trim(*plan, room.0, index == 0);
            before.len() + self.column_width(*plan, room) + after.chars().count()
        });
        let sides = (0..*sides).map(|side| plan.gap + self.side_width(*plan, side));
        // With the marker before them, and where it can be spared a space after.
        1 + main.sum::<usize>() + sides.sum::<usize>() + usize::from(plan.gap > 1)
    }
}

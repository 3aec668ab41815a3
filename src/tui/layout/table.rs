//! Fits a list's columns to a width. Short of room, things give way in the order of [`STYLES`];
//! then the columns before the last two are cut, and at last all of them.

use super::widths::Demand;
use crate::core::list::Kind;
use crate::core::row::column::Column;
use crate::text::cut::{LEAST_WIDTH, cut_width};
use crate::text::fit::{Spelling, largest};
use crate::text::sentence::Sentence;
use crate::tui::subject::facts::Listing;
use crate::tui::subject::row_text::RowText;

const BORDERS: usize = 2;
/// A narrower pane cannot spare two spaces between numbers that are cut.
const ROOMY_FROM: usize = 60;

/// How much of the notes beside each row is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notes {
    Full,
    Brief,
    None,
}

#[derive(Clone, Copy)]
pub struct TableStyle {
    pub gap: usize,
    /// Whether a column that is n in every row is shown.
    pub shows_n: bool,
    pub notes: Notes,
}

const COMFORTABLE: TableStyle = TableStyle { gap: 3, shows_n: true, notes: Notes::Full };
const CLOSER: TableStyle = TableStyle { gap: 2, ..COMFORTABLE };
const WITHOUT_N: TableStyle = TableStyle { shows_n: false, ..CLOSER };
/// The tightest that a list is given while another stays open beside it.
const BRIEF: TableStyle = TableStyle { notes: Notes::Brief, ..WITHOUT_N };
const BARE: TableStyle = TableStyle { notes: Notes::None, ..WITHOUT_N };
const TIGHT: TableStyle = TableStyle { gap: 1, ..BARE };
const STYLES: [TableStyle; 6] = [COMFORTABLE, CLOSER, WITHOUT_N, BRIEF, BARE, TIGHT];

/// The sizes of what some rows hold.
pub struct Contents {
    pub kind: Kind,
    pub columns: Vec<Column>,
    /// For each of those, the lengths that its numbers have.
    pub digits: Vec<Vec<usize>>,
    /// The one that is n in every row.
    pub constant: Option<usize>,
    /// Of the notes, and then of each further column.
    pub side_widths: Vec<usize>,
    notes: usize,
    pub brief_width: usize,
    pub spelling: Spelling,
}

pub struct Table {
    pub style: TableStyle,
    pub rooms: Vec<Room>,
    /// How many of the side columns are shown.
    pub sides: usize,
}

/// A column that is shown.
#[derive(Clone, Copy)]
pub struct Room {
    pub column: usize,
    /// A number with more is cut.
    pub digits: usize,
}

impl Contents {
    pub fn new(listing: &Listing, rows: &[&RowText], spelling: Spelling) -> Self {
        let first = rows.first().expect("a table has a row");
        let widest = |text: &dyn Fn(&RowText) -> &Sentence| {
            rows.iter().map(|row| spelling.tight().whole(text(row)).width()).max().unwrap_or(0)
        };
        let side_width =
            |side: usize| widest(&|row| &row.sides[side].text).max(first.sides[side].heading.len());
        let lengths = |column: usize| rows.iter().map(|row| row.digits[column].len()).collect();
        Self {
            kind: listing.list.kind,
            columns: listing.shown.clone(),
            digits: (0..first.digits.len()).map(lengths).collect(),
            constant: first
                .n_column
                .filter(|_| rows.iter().all(|row| row.n_column == first.n_column)),
            side_widths: (0..first.sides.len()).map(side_width).collect(),
            notes: first.notes,
            brief_width: widest(&|row| &row.brief_note),
            spelling,
        }
    }

    /// For a whole list whose border needs `border` columns.
    pub fn demand(&self, border: usize) -> Demand {
        let width = |style: TableStyle, sides: usize| {
            (BORDERS + self.width(&self.table(style, sides))).max(border)
        };
        Demand {
            least: width(BRIEF, self.notes),
            with_notes: width(WITHOUT_N, self.notes),
            comfortable: width(COMFORTABLE, self.notes),
            most: width(COMFORTABLE, self.side_widths.len()),
        }
    }

    pub fn fit(&self, width: usize) -> Table {
        let with_further = (self.notes + 1..=self.side_widths.len())
            .rev()
            .map(|sides| self.table(COMFORTABLE, sides));
        let mut tables: Vec<_> = with_further.collect();
        for style in STYLES {
            tables.push(self.table(style, self.notes));
            // The first note matters more than any other.
            if style.notes == Notes::Full && !style.shows_n && self.notes > 1 {
                tables.push(self.table(style, 1));
            }
        }
        tables
            .into_iter()
            .find(|table| self.width(table) <= width)
            .unwrap_or_else(|| self.cut(width))
    }

    fn cut(&self, width: usize) -> Table {
        // A long divisor reads best as its factors.
        let has_factors =
            self.kind == Kind::Divisors && self.side_widths[0] + 2 * LEAST_WIDTH <= width;
        let style = match width {
            _ if has_factors => WITHOUT_N,
            ROOMY_FROM.. => BARE,
            _ => TIGHT,
        };
        let shown = self.table(style, 0).rooms.len();
        let leading = shown.saturating_sub(2);
        let leading_cut = self.capped(TIGHT, 0, leading, width);
        if leading > 0 && self.width(&leading_cut) <= width {
            return leading_cut;
        }
        let all_cut = self.capped(style, 0, shown, width);
        if self.width(&all_cut) <= width {
            all_cut
        } else {
            self.capped(TIGHT, leading, shown, width)
        }
    }

    /// Without its first `left_out` columns, and with the next `cut` as long as `width` allows.
    fn capped(&self, style: TableStyle, left_out: usize, cut: usize, width: usize) -> Table {
        let with_cap = |cap: usize| {
            let mut table = self.table(style, 1);
            table.rooms.drain(..left_out);
            for room in table.rooms.iter_mut().take(cut) {
                room.digits = room.digits.min(cap);
            }
            table
        };
        with_cap(largest(LEAST_WIDTH, width, |cap| self.width(&with_cap(cap)) <= width))
    }

    fn table(&self, style: TableStyle, sides: usize) -> Table {
        let room = |column: usize| Room {
            column,
            digits: self.digits[column].iter().copied().max().unwrap_or(1),
        };
        let shown =
            (0..self.digits.len()).filter(|&column| style.shows_n || Some(column) != self.constant);
        let sides = match style.notes {
            Notes::Full => sides.min(self.side_widths.len()),
            Notes::Brief => usize::from(self.brief_width > 0),
            Notes::None => 0,
        };
        Table { style, rooms: shown.map(room).collect(), sides }
    }

    pub fn column_width(&self, room: Room) -> usize {
        // The layout groups digits only where nothing is cut.
        let width = |&digits: &usize| {
            if self.spelling.is_grouped && digits <= room.digits {
                digits + (digits - 1) / 3
            } else {
                cut_width(digits, room.digits)
            }
        };
        self.digits[room.column]
            .iter()
            .map(width)
            .max()
            .unwrap_or(1)
            .max(self.columns[room.column].name().len())
    }

    pub fn side_width(&self, style: TableStyle, side: usize) -> usize {
        if style.notes == Notes::Brief { self.brief_width } else { self.side_widths[side] }
    }

    /// What stands before and after the number in a column, the marker of the selection aside.
    pub fn trim(&self, style: TableStyle, column: usize, is_first: bool) -> (String, String) {
        let spaces = |count: usize| " ".repeat(count);
        let after = if self.kind == Kind::Primes && column > 0 { "²" } else { "" };
        let before = match self.kind {
            _ if is_first => spaces(style.gap - 1),
            Kind::Primes => format!(
                "{0}{1}{0}",
                spaces(style.gap.min(2) - 1),
                if column == 1 { '=' } else { '+' }
            ),
            _ => spaces(style.gap),
        };
        (before, self.spelling.charset.spell(after).into_owned())
    }

    fn width(&self, Table { style, rooms, sides }: &Table) -> usize {
        // The marker, and where it can be spared a space at the end.
        let mut width = 1 + usize::from(style.gap > 1);
        for (index, &room) in rooms.iter().enumerate() {
            let (before, after) = self.trim(*style, room.column, index == 0);
            width += before.len() + self.column_width(room) + after.chars().count();
        }
        width + (0..*sides).map(|side| style.gap + self.side_width(*style, side)).sum::<usize>()
    }
}

//! The one way to cut a number: `…` stands for each run of digits that is left out.
//!
//! A cut keeps, in this order: the digits that tell the number from its neighbours, its last
//! digits, its first digits, those that tell it from the rest of its row, and whatever else fits.

use std::ops::Range;

/// Any less leaves a stump.
pub const LEAST_WIDTH: usize = 9;
/// A cut that saves less is not worth the digits.
const LEAST_SAVING: usize = 4;
/// The first digit that differs, and the two after it.
pub const TELLING_DIGITS: usize = 3;
const TAIL_DIGITS: usize = 4;

/// One number of a column, and those that it must be told from.
pub struct Cell<'a> {
    pub digits: &'a str,
    /// In the rows above and below.
    pub neighbours: [Option<&'a str>; 2],
    /// In the next column.
    pub partner: Option<&'a str>,
}

/// The width of so many digits, cut if need be and if they can be.
pub fn cut_width(digits: usize, room: usize) -> usize {
    if digits <= room || digits < LEAST_WIDTH + LEAST_SAVING {
        digits
    } else {
        room.clamp(LEAST_WIDTH, digits - LEAST_SAVING)
    }
}

/// A number on its own keeps its head and its tail.
pub fn cut(digits: &str, room: usize) -> String {
    match cut_width(digits.len(), room) {
        width if width == digits.len() => digits.to_owned(),
        width => {
            let tail = TAIL_DIGITS.max(width / 4);
            format!("{}…{}", &digits[..width - 1 - tail], &digits[digits.len() - tail..])
        }
    }
}

/// Cuts a column alike where it can, so that digits of the same place stand under each other.
pub fn cut_column(cells: &[Cell], room: usize) -> Vec<String> {
    let is_whole = |cell: &Cell| cut_width(cell.digits.len(), room) == cell.digits.len();
    let to_cut: Vec<&Cell> = cells.iter().filter(|cell| !is_whole(cell)).collect();
    let common = Kept::choose(&to_cut, room).filter(|kept| {
        to_cut.iter().all(|cell| kept.show(cell.digits).chars().count() + LEAST_SAVING <= cell.digits.len())
    });
    let show = |cell: &Cell| match &common {
        _ if is_whole(cell) => cell.digits.to_owned(),
        Some(kept) => kept.show(cell.digits),
        None => Kept::choose(&[cell], room).map_or_else(|| cut(cell.digits, room), |kept| kept.show(cell.digits)),
    };
    cells.iter().map(show).collect()
}

/// Which digits of a number of `len` digits are shown. A shorter number is aligned on the right.
#[derive(Clone)]
struct Kept {
    len: usize,
    /// Rising, and at least two digits apart.
    runs: Vec<Range<usize>>,
}

impl Kept {
    /// `None` if the digits that tell the cells from their neighbours do not fit.
    fn choose(cells: &[&Cell], room: usize) -> Option<Self> {
        let len = cells.iter().map(|cell| cell.digits.len()).max()?;
        let width = cut_width(len, room);
        let telling = |cell: &Cell, other: &str| {
            let start = len - cell.digits.len() + first_difference(cell.digits, other)?;
            Some(start..len.min(start + TELLING_DIGITS))
        };
        let mut kept = Self { len, runs: Vec::new() };
        for cell in cells {
            kept = cell.neighbours.iter().filter_map(|other| telling(cell, (*other)?)).fold(kept, Self::with);
        }
        if kept.width() > width {
            return None;
        }
        let (first, last) = (kept.runs.first().map_or(0, |run| run.start), kept.runs.last().map_or(0, |run| run.start));
        let mut add = |run: Range<usize>| {
            let more = Some(kept.clone().with(run)).filter(|more| more.width() <= width);
            more.map(|more| kept = more).is_some()
        };
        add(len - TAIL_DIGITS..len);
        add(0..TELLING_DIGITS);
        cells.iter().filter_map(|cell| telling(cell, cell.partner?)).for_each(|run| _ = add(run));
        add(0..first);
        add(first..last);
        // The room that is left goes to the digits after the telling ones, or else before them.
        (first..len).take_while(|&index| add(index..index + 1)).count();
        (0..first).rev().take_while(|&index| add(index..index + 1)).count();
        Some(kept)
    }

    fn with(mut self, run: Range<usize>) -> Self {
        // An ellipsis for one digit would save nothing.
        let start = if run.start <= 1 { 0 } else { run.start };
        let end = if run.end + 1 >= self.len { self.len } else { run.end };
        self.runs.extend((!run.is_empty()).then_some(start..end));
        self.runs.sort_by_key(|run| run.start);
        self.runs.dedup_by(|next, run| {
            let is_joined = next.start <= run.end + 1;
            run.end = if is_joined { run.end.max(next.end) } else { run.end };
            is_joined
        });
        self
    }

    fn width(&self) -> usize {
        let ends = self.runs.iter().map(|run| usize::from(run.start == 0) + usize::from(run.end == self.len));
        self.runs.iter().map(|run| run.len() + 1).sum::<usize>() + 1 - ends.sum::<usize>()
    }

    fn show(&self, digits: &str) -> String {
        let (missing, mut shown, mut next) = (self.len - digits.len(), String::new(), 0);
        for run in self.runs.iter().filter(|run| run.end > missing) {
            let start = run.start.saturating_sub(missing);
            shown.extend((start > next).then_some('…'));
            next = run.end - missing;
            shown += &digits[start..next];
        }
        shown.extend((next < digits.len()).then_some('…'));
        shown
    }
}

/// Numbers of different lengths differ from the start.
fn first_difference(digits: &str, other: &str) -> Option<usize> {
    if digits.len() != other.len() { Some(0) } else { digits.bytes().zip(other.bytes()).position(|(a, b)| a != b) }
}

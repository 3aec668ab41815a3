//! Shortens a long number: `…` stands for each run of digits that is left out.
//!
//! A cut keeps, in this order: the digits that distinguish the number from its neighbours, its last
//! digits, its first digits, those that distinguish it from the rest of its row, and whatever else
//! fits.

use std::ops::Range;

/// The narrowest that a number is cut to. With fewer characters it could not be recognised.
pub const MIN_WIDTH: usize = 9;
/// The same for a shorter number that is cut at the same places as the longer ones in its column.
const MIN_ALIGNED_WIDTH: usize = 7;
/// A number is left whole unless a cut saves this many characters.
const MIN_SAVING: usize = 4;
/// The most digits of a number that is never cut. Any number fits this width.
pub const MAX_UNCUT: usize = MIN_WIDTH + MIN_SAVING - 1;
/// How many digits are kept from the first that differs from a neighbour's.
pub const DISTINGUISHING_DIGITS: usize = 3;
const TAIL_DIGITS: usize = 4;

/// One number of a column, with the numbers that it must be distinguished from.
pub struct Cell<'a> {
    pub digits: &'a str,
    /// The numbers in the rows above and below.
    pub neighbours: [Option<&'a str>; 2],
    /// The number beside it in the same row.
    pub partner: Option<&'a str>,
}

/// Returns the width that a number with this many digits has when it is cut for `max_width`. A
/// short one is never cut, so this can be more.
fn cut_width(digits: usize, max_width: usize) -> usize {
    if digits <= max_width || digits <= MAX_UNCUT {
        digits
    } else {
        max_width.clamp(MIN_WIDTH, digits - MIN_SAVING)
    }
}

/// Cuts a number that stands alone, keeping its first and its last digits.
pub fn cut(digits: &str, max_width: usize) -> String {
    match cut_width(digits.len(), max_width) {
        width if width == digits.len() => digits.to_owned(),
        width => {
            let tail = TAIL_DIGITS.max(width / 4);
            format!("{}…{}", &digits[..width - 1 - tail], &digits[digits.len() - tail..])
        }
    }
}

/// Cuts a column alike where it can, so that digits of the same place stand under each other.
pub fn cut_column(cells: &[Cell], max_width: usize) -> Vec<String> {
    let is_whole = |cell: &Cell| cut_width(cell.digits.len(), max_width) == cell.digits.len();
    let to_cut: Vec<&Cell> = cells.iter().filter(|cell| !is_whole(cell)).collect();
    let common = KeptDigits::choose(&to_cut, max_width).filter(|kept| {
        to_cut.iter().all(|cell| {
            let width = kept.show(cell.digits).chars().count();
            width >= MIN_ALIGNED_WIDTH && width + MIN_SAVING <= cell.digits.len()
        })
    });
    let show = |cell: &Cell| match &common {
        _ if is_whole(cell) => cell.digits.to_owned(),
        Some(kept) => kept.show(cell.digits),
        None => KeptDigits::choose(&[cell], max_width)
            .map_or_else(|| cut(cell.digits, max_width), |kept| kept.show(cell.digits)),
    };
    cells.iter().map(show).collect()
}

/// Which digits of a number of `len` digits are shown. A shorter number is aligned on the right.
#[derive(Clone)]
struct KeptDigits {
    len: usize,
    /// The indices of the digits, as rising ranges that are at least two digits apart.
    runs: Vec<Range<usize>>,
}

impl KeptDigits {
    /// Chooses the digits to keep for all these cells; `None` if those that distinguish them from
    /// their neighbours do not fit.
    fn choose(cells: &[&Cell], max_width: usize) -> Option<Self> {
        let len = cells.iter().map(|cell| cell.digits.len()).max()?;
        let width = cut_width(len, max_width);
        let distinguishing = |cell: &Cell, other: &str| {
            let start = len - cell.digits.len() + first_difference(cell.digits, other)?;
            Some(start..len.min(start + DISTINGUISHING_DIGITS))
        };
        let mut kept = Self { len, runs: Vec::new() };
        for cell in cells {
            for run in
                cell.neighbours.iter().flatten().filter_map(|other| distinguishing(cell, other))
            {
                kept = kept.with(run);
            }
        }
        if kept.width() > width {
            return None;
        }
        let first_distinguishing = kept.runs.first().map_or(0, |run| run.start);
        let last_distinguishing = kept.runs.last().map_or(0, |run| run.start);
        kept.add_if_it_fits(len - TAIL_DIGITS..len, width);
        kept.add_if_it_fits(0..DISTINGUISHING_DIGITS, width);
        for run in cells.iter().filter_map(|cell| distinguishing(cell, cell.partner?)) {
            kept.add_if_it_fits(run, width);
        }
        // Closing a gap saves its ellipsis too.
        kept.add_if_it_fits(0..first_distinguishing, width);
        kept.add_if_it_fits(first_distinguishing..last_distinguishing, width);
        // The room that is left goes to the digits after the telling ones, or else before them.
        kept.add_while_it_fits(first_distinguishing..len, width);
        kept.add_while_it_fits((0..first_distinguishing).rev(), width);
        debug_assert!(kept.width() <= width);
        Some(kept)
    }

    /// Keeps more digits if the result is within `width`, and returns whether it is.
    fn add_if_it_fits(&mut self, run: Range<usize>, width: usize) -> bool {
        let more = self.clone().with(run);
        let fits = more.width() <= width;
        if fits {
            *self = more;
        }
        fits
    }

    /// Keeps one more digit after another, until one does not fit.
    fn add_while_it_fits(&mut self, indices: impl Iterator<Item = usize>, width: usize) {
        for index in indices {
            if !self.add_if_it_fits(index..index + 1, width) {
                break;
            }
        }
    }

    /// Returns these digits and another run, merged with any run that it touches.
    fn with(mut self, run: Range<usize>) -> Self {
        if run.is_empty() {
            return self;
        }
        // An ellipsis for one digit would save nothing.
        let start = if run.start <= 1 { 0 } else { run.start };
        let end = if run.end + 1 >= self.len { self.len } else { run.end };
        self.runs.push(start..end);
        self.runs.sort_by_key(|run| run.start);
        let mut joined: Vec<Range<usize>> = Vec::new();
        for run in self.runs {
            match joined.last_mut() {
                Some(last) if run.start <= last.end + 1 => last.end = last.end.max(run.end),
                _ => joined.push(run),
            }
        }
        Self { len: self.len, runs: joined }
    }

    fn width(&self) -> usize {
        let digits: usize = self.runs.iter().map(|run| run.len()).sum();
        let has_head = self.runs.first().is_some_and(|run| run.start == 0);
        let has_tail = self.runs.last().is_some_and(|run| run.end == self.len);
        let ellipses = self.runs.len() + 1 - usize::from(has_head) - usize::from(has_tail);
        digits + ellipses
    }

    /// Writes the kept digits of a number, with `…` for the others.
    fn show(&self, digits: &str) -> String {
        let missing = self.len - digits.len();
        let mut shown = String::new();
        let mut next = 0;
        for run in self.runs.iter().filter(|run| run.end > missing) {
            let start = run.start.saturating_sub(missing);
            if start > next {
                shown.push('…');
            }
            next = run.end - missing;
            shown += &digits[start..next];
        }
        if next < digits.len() {
            shown.push('…');
        }
        shown
    }
}

/// Returns the index of the first digit that differs. Numbers of different lengths differ from the
/// start.
fn first_difference(digits: &str, other: &str) -> Option<usize> {
    if digits.len() != other.len() {
        Some(0)
    } else {
        digits.bytes().zip(other.bytes()).position(|(a, b)| a != b)
    }
}

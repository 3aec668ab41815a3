//! Where each pane goes. Drawing and the mouse both go by it.

use ratatui::layout::{Rect, Size};

pub const LEAST_SIZE: Size = Size::new(30, 12);
/// Narrower screens show one list at a time.
const THREE_LISTS_FROM: u16 = 72;
/// A row's borders, gaps and note.
const TRIPLE_TRIMMINGS: usize = 18;
/// Enough for each list's title.
const LEAST_WIDTHS: [u16; 3] = [14, 28, 25];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    /// The primes ≡ 1 (mod 4), if n is the hypotenuse.
    Divisors,
    Triples,
    Pairs,
}

impl Pane {
    pub const ALL: [Self; 3] = [Self::Divisors, Self::Triples, Self::Pairs];
}

pub struct Layout {
    pub input: Rect,
    pub factorization: Rect,
    /// A list that is hidden has no width.
    pub lists: [Rect; 3],
    pub detail: Rect,
    pub footer: Rect,
}

impl Layout {
    /// `None` if the screen is too small. If n has many `digits`, the focused list takes room from the others.
    pub fn new(size: Size, focus: Pane, digits: usize) -> Option<Self> {
        if size.width < LEAST_SIZE.width || size.height < LEAST_SIZE.height {
            return None;
        }
        let factorization = if size.height >= 34 { 6 } else { 5 };
        let detail = if size.height >= 20 { ((size.height - 12) / 3).clamp(4, 14) + 2 } else { 0 };
        let mut y = 0;
        let [input, factorization, lists, detail, footer] =
            [1, factorization, size.height - factorization - detail - 2, detail, 1].map(|height| {
                y += height;
                Rect::new(0, y - height, size.width, height)
            });
        let mut x = 0;
        let lists = list_widths(size.width, focus, digits).map(|width| {
            x += width;
            Rect { x: x - width, width, ..lists }
        });
        Some(Self { input, factorization, lists, detail, footer })
    }

    /// The rows of a list: inside its border, under its heading.
    pub fn rows(&self, pane: Pane) -> Rect {
        let area = self.lists[pane as usize];
        Rect::new(area.x + 1, area.y + 2, area.width.saturating_sub(2), area.height - 3)
    }
}

/// The text of an overlay, inside its border and above the footer.
pub fn overlay_text(size: Size) -> Rect {
    Rect::new(2, 1, size.width.saturating_sub(4), size.height.saturating_sub(3))
}

fn list_widths(total: u16, focus: Pane, digits: usize) -> [u16; 3] {
    let mut widths = [0; 3];
    if total >= THREE_LISTS_FROM {
        let (divisors, pairs) = (total / 9 * 2 + 1, (total / 16 * 5).max(LEAST_WIDTHS[2]));
        widths = [divisors, total - divisors - pairs, pairs];
        // A triple has up to five times the digits of n.
        if 5 * digits + TRIPLE_TRIMMINGS > widths[1].into() {
            widths = std::array::from_fn(|index| (widths[index] / 4 * 3).max(LEAST_WIDTHS[index]));
        }
    }
    widths[focus as usize] += total - widths.iter().sum::<u16>();
    widths
}

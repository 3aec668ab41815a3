//! The area of each pane. Heights go by the screen's alone, so they stay put while one types.

use ratatui::layout::{Margin, Position, Rect, Size};

use super::pane::{Pane, PerPane};
use super::widths::{Demand, widths};

pub const LEAST_SIZE: Size = Size::new(30, 12);
/// A list's border and heading.
const LIST_TRIM: u16 = 3;
/// The room for a word at each end of the map, on a screen that is wide enough.
const MAP_LABEL: u16 = 9;

pub struct Areas {
    pub input: Rect,
    pub roles: Rect,
    pub factorization: Rect,
    /// A folded list has no width.
    pub lists: PerPane<Rect>,
    /// It has no height on a low screen.
    pub detail: Rect,
    pub footer: Rect,
}

impl Areas {
    /// `None` if the screen is too small.
    pub fn new(size: Size, focus: Pane, demands: &PerPane<Demand>) -> Option<Self> {
        if size.width < LEAST_SIZE.width || size.height < LEAST_SIZE.height {
            return None;
        }
        let mut y = 0;
        let [input, roles, factorization, lists, detail, footer] = heights(size.height).map(|height| {
            y += height;
            Rect::new(0, y - height, size.width, height)
        });
        let (widths, mut x) = (widths(size.width, focus, demands), 0);
        let lists = PerPane::new(|pane| {
            x += widths[pane];
            Rect { x: x - widths[pane], width: widths[pane], ..lists }
        });
        Some(Self { input, roles, factorization, lists, detail, footer })
    }

    /// The rows of a list: inside its border, under its heading.
    pub fn rows(&self, pane: Pane) -> Rect {
        let area = self.lists[pane];
        Rect::new(area.x + 1, area.y + 2, area.width.saturating_sub(2), area.height - LIST_TRIM)
    }

    /// The map's strip, at the foot of the detail pane and between its labels.
    pub fn map(&self) -> Rect {
        let text = text_area(self.detail);
        let (height, label) = (text.height.div_ceil(5), if text.width >= 50 { MAP_LABEL } else { 0 });
        Rect::new(text.x + label, text.bottom() - height, text.width - 2 * label, height)
    }

    /// The place of a click on the strip, or on the border under it, which has the marker.
    pub fn place_on_map(&self, position: Position) -> Option<f64> {
        let strip = Some(self.map()).filter(|strip| !strip.is_empty())?;
        let is_on = Rect { height: strip.height + 1, ..strip }.contains(position);
        is_on.then(|| (f64::from(position.x - strip.x) + 0.5) / f64::from(strip.width))
    }
}

fn heights(total: u16) -> [u16; 6] {
    let factorization = match total {
        ..28 => 4,
        28..32 => 5,
        32.. => 6,
    };
    let rest = total.saturating_sub(factorization + 3);
    let detail = if total >= 20 { (rest / 2).min(rest / 5 * 2 + 1).min(20) } else { 0 };
    [1, 1, factorization, rest - detail, detail, 1]
}

/// How many rows each list shows.
pub fn page_height(size: Size) -> u64 {
    let [_, _, _, lists, ..] = heights(size.height);
    lists.saturating_sub(LIST_TRIM).max(1).into()
}

/// Inside a pane's border, with a space at each side.
pub fn text_area(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

/// The text of an overlay, inside its border and above the footer.
pub fn overlay_text(size: Size) -> Rect {
    Rect::new(2, 1, size.width.saturating_sub(4), size.height.saturating_sub(3))
}

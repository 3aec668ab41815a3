//! The area of each pane. Heights go by the screen's alone, so they stay put while one types.

use ratatui::layout::{Margin, Rect, Size};

use crate::tui::pane::{Pane, PerPane};

pub const MIN_SIZE: Size = Size::new(30, 12);
/// The lines of a list that its border and its heading take.
const LIST_TRIM: u16 = 3;

/// What stands between the first two lines and the last two.
#[derive(Clone, Copy, PartialEq)]
pub enum Body {
    Panes,
    Plot,
}

/// The rectangle of each part of the screen.
pub struct Areas {
    pub input: Rect,
    pub tabs: Rect,
    pub summary: Rect,
    /// A folded list has no width.
    pub lists: PerPane<Rect>,
    /// It is empty unless it takes the place of the summary and the lists.
    pub plot: Rect,
    /// What is about the selected row: a pane, one line, or on a low screen nothing.
    pub detail: Rect,
    pub footer: Rect,
}

impl Areas {
    /// Lays out a screen whose lists have these widths; `None` if it is too small.
    pub fn new(size: Size, body: Body, widths: PerPane<u16>) -> Option<Self> {
        if size.width < MIN_SIZE.width || size.height < MIN_SIZE.height {
            return None;
        }
        let mut y = 0;
        let [input, tabs, summary, lists, plot, detail, footer] =
            heights(size, body).map(|height| {
                y += height;
                Rect::new(0, y - height, size.width, height)
            });
        let mut x = 0;
        let lists = PerPane::new(|pane| {
            x += widths[pane];
            Rect { x: x - widths[pane], width: widths[pane], ..lists }
        });
        Some(Self { input, tabs, summary, lists, plot, detail, footer })
    }

    /// Returns the area of a list's rows and its total: inside its border, under its heading.
    pub fn rows(&self, pane: Pane) -> Rect {
        let area = self.lists[pane];
        Rect::new(area.x + 1, area.y + 2, area.width.saturating_sub(2), area.height - LIST_TRIM)
    }

    pub fn has_detail_pane(&self) -> bool {
        self.detail.height > 1
    }
}

/// Returns the heights of the input, the tabs, the summary, the lists, the plot, the detail and the footer.
fn heights(Size { height, .. }: Size, body: Body) -> [u16; 7] {
    let detail = match height {
        ..16 => 0,
        16..30 => 1,
        30.. => 5,
    };
    match body {
        Body::Panes => [1, 1, 4, height.saturating_sub(detail + 7), 0, detail, 1],
        Body::Plot => [1, 1, 0, 0, height.saturating_sub(4), 1, 1],
    }
}

/// Returns how many rows each list shows. A total takes the place of one.
pub fn page_height(size: Size, has_total: bool) -> u64 {
    let [_, _, _, lists, ..] = heights(size, Body::Panes);
    lists.saturating_sub(LIST_TRIM + u16::from(has_total)).max(1).into()
}

/// Returns the area inside a pane's border, less a space at each side.
pub fn text_area(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

/// Returns the area of an overlay's text, inside its border and above the footer.
pub fn overlay_text(size: Size) -> Rect {
    Rect::new(2, 1, size.width.saturating_sub(4), size.height.saturating_sub(3))
}

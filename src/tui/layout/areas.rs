//! The area of each pane. Heights go by the screen's alone, so they stay put while one types.

use ratatui::layout::{Margin, Position, Rect, Size};

use crate::tui::pane::{Pane, PerPane};

pub const MIN_SIZE: Size = Size::new(30, 12);
/// The lines of a list that its border and its heading take.
const LIST_TRIM: u16 = 3;
/// The room for a label at each end of the chart, on a screen that is wide enough.
const CHART_LABEL_WIDTH: u16 = 8;
/// About how many characters a summary's reason has.
const REASON_LEN: u16 = 290;

/// The rectangle of each part of the screen.
pub struct Areas {
    pub input: Rect,
    pub roles: Rect,
    pub summary: Rect,
    /// A folded list has no width.
    pub lists: PerPane<Rect>,
    /// The pane about the selected row. It has no height on a low screen.
    pub detail: Rect,
    pub footer: Rect,
}

impl Areas {
    /// Lays out a screen whose lists have these widths; `None` if it is too small.
    pub fn new(size: Size, widths: PerPane<u16>) -> Option<Self> {
        if size.width < MIN_SIZE.width || size.height < MIN_SIZE.height {
            return None;
        }
        let mut y = 0;
        let [input, roles, summary, lists, detail, footer] = heights(size).map(|height| {
            y += height;
            Rect::new(0, y - height, size.width, height)
        });
        let mut x = 0;
        let lists = PerPane::new(|pane| {
            x += widths[pane];
            Rect { x: x - widths[pane], width: widths[pane], ..lists }
        });
        Some(Self { input, roles, summary, lists, detail, footer })
    }

    /// Returns the area of a list's rows: inside its border, under its heading.
    pub fn rows(&self, pane: Pane) -> Rect {
        let area = self.lists[pane];
        Rect::new(area.x + 1, area.y + 2, area.width.saturating_sub(2), area.height - LIST_TRIM)
    }

    /// Returns the area of the bars, at the foot of the detail pane and between their labels.
    pub fn chart(&self) -> Rect {
        let text = text_area(self.detail);
        let height = text.height.div_ceil(5);
        let label = if text.width >= 50 { CHART_LABEL_WIDTH } else { 0 };
        Rect::new(text.x + label, text.bottom() - height, text.width - 2 * label, height)
    }

    /// Returns the bar that was clicked, if the click was on the bars or on the border under them.
    pub fn column_of_chart(&self, position: Position) -> Option<u16> {
        let strip = Some(self.chart()).filter(|strip| !strip.is_empty())?;
        Rect { height: strip.height + 1, ..strip }.contains(position).then(|| position.x - strip.x)
    }
}

/// Returns the heights of the input, the roles, the summary, the lists, the detail and the footer.
fn heights(Size { width, height }: Size) -> [u16; 6] {
    // The reason has its lines only where the lists can spare them.
    let reason = REASON_LEN.div_ceil(width.saturating_sub(4).max(1));
    let summary = if height >= 28 + 2 * reason { 4 + reason } else { 4 };
    let detail = if height >= 20 { (height / 4).clamp(6, 12) } else { 0 };
    [1, 1, summary, height.saturating_sub(summary + detail + 3), detail, 1]
}

/// Returns how many rows each list shows.
pub fn page_height(size: Size) -> u64 {
    let [_, _, _, lists, ..] = heights(size);
    lists.saturating_sub(LIST_TRIM).max(1).into()
}

/// Returns the area inside a pane's border, less a space at each side.
pub fn text_area(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

/// Returns the area of an overlay's text, inside its border and above the footer.
pub fn overlay_text(size: Size) -> Rect {
    Rect::new(2, 1, size.width.saturating_sub(4), size.height.saturating_sub(3))
}

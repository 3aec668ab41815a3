//! Divides the screen's width among the lists.

use crate::tui::pane::{Pane, PerPane};

/// The widths that suit a list, with its border, from the narrowest to the widest.
#[derive(Clone, Copy, Debug)]
pub struct WidthRange {
    /// The width at which every number is whole.
    pub min: usize,
    /// The width at which the notes beside its rows are whole too.
    pub with_notes: usize,
    /// The width at which nothing is dropped or tightened.
    pub preferred: usize,
    /// The width at which every extra column is shown too.
    pub max: usize,
}

/// A list that cannot be shown whole beside the focused one is folded, and has no width.
pub fn widths(total: u16, focus: Pane, width_ranges: &PerPane<Option<WidthRange>>) -> PerPane<u16> {
    let mut widths = PerPane::<usize>::default();
    let mut spare = usize::from(total);
    let mut order = [Pane::Triples, Pane::Origins, Pane::Pairs];
    let mut open = Vec::new();
    order.sort_by_key(|&pane| pane != focus);
    for pane in order {
        let Some(width_range) = width_ranges[pane] else { continue };
        let min = if pane == focus { width_range.min.min(spare) } else { width_range.min };
        if min <= spare {
            widths[pane] = min;
            spare = spare - min;
            open.push((pane, width_range));
        }
    }
    // Half the room for notes would be of no use.
    for &(pane, width_range) in &open {
        let more = width_range.with_notes.saturating_sub(widths[pane]);
        if more <= spare {
            widths[pane] = widths[pane] + more;
            spare = spare - more;
        }
    }
    for wish in
        [|width_range: WidthRange| width_range.preferred, |width_range: WidthRange| width_range.max]
    {
        for &(pane, width_range) in &open {
            let more = wish(width_range).saturating_sub(widths[pane]).min(spare);
            widths[pane] = widths[pane] + more;
            spare = spare - more;
        }
    }
    for (served, &(pane, _)) in open.iter().enumerate() {
        let more = spare.div_ceil(open.len() - served);
        widths[pane] = widths[pane] + more;
        spare = spare - more;
    }
    PerPane::new(|pane| widths[pane] as u16)
}

//! Divides the screen's width among the lists.
//!
//! It goes by what each whole list needs, not by the rows in view, so scrolling never moves a border.

use super::pane::{Pane, PerPane};

/// The widths that suit a list, with its border.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    /// For every number to be whole.
    pub least: usize,
    /// For its row number and its length to be whole too, as they are shown when it has the focus.
    pub least_focused: usize,
    /// For the notes beside its rows.
    pub with_notes: usize,
    /// For nothing to give way.
    pub comfortable: usize,
    /// For every further column too.
    pub most: usize,
}

/// A list that cannot be shown whole beside the focused one is folded, and has no width.
pub fn widths(total: u16, focus: Pane, demands: &PerPane<Demand>) -> PerPane<u16> {
    let (mut widths, mut spare) = (PerPane::<usize>::default(), usize::from(total));
    let mut order = [Pane::Triples, Pane::Origins, Pane::Pairs].to_vec();
    order.sort_by_key(|&pane| pane != focus);
    order.retain(|&pane| {
        let least = if pane == focus { demands[pane].least_focused.min(spare) } else { demands[pane].least };
        let is_open = least <= spare;
        if is_open {
            (widths[pane], spare) = (least, spare - least);
        }
        is_open
    });
    // Half the room for notes would be of no use.
    for &pane in &order {
        let more =
            Some(demands[pane].with_notes.saturating_sub(widths[pane])).filter(|&more| more <= spare).unwrap_or(0);
        (widths[pane], spare) = (widths[pane] + more, spare - more);
    }
    let wishes: [fn(&Demand) -> usize; 2] = [|demand| demand.comfortable, |demand| demand.most];
    for (wish, &pane) in wishes.iter().flat_map(|wish| order.iter().map(move |pane| (wish, pane))) {
        let more = wish(&demands[pane]).saturating_sub(widths[pane]).min(spare);
        (widths[pane], spare) = (widths[pane] + more, spare - more);
    }
    for (served, &pane) in order.iter().enumerate() {
        let more = spare.div_ceil(order.len() - served);
        (widths[pane], spare) = (widths[pane] + more, spare - more);
    }
    PerPane::new(|pane| widths[pane] as u16)
}

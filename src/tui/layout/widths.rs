//! Divides the screen's width among the lists.

use crate::tui::pane::{Pane, PerPane};

/// The widths that suit a list, with its border.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    /// For every number to be whole.
    pub least: usize,
    /// For the notes beside its rows.
    pub with_notes: usize,
    /// For nothing to give way.
    pub comfortable: usize,
    /// For every further column too.
    pub most: usize,
}

/// A list that cannot be shown whole beside the focused one is folded, and has no width.
pub fn widths(total: u16, focus: Pane, demands: &PerPane<Option<Demand>>) -> PerPane<u16> {
    let mut widths = PerPane::<usize>::default();
    let mut spare = usize::from(total);
    let mut order = [Pane::Triples, Pane::Origins, Pane::Pairs];
    let mut open = Vec::new();
    order.sort_by_key(|&pane| pane != focus);
    for pane in order {
        let Some(demand) = demands[pane] else { continue };
        let least = if pane == focus { demand.least.min(spare) } else { demand.least };
        if least <= spare {
            widths[pane] = least;
            spare = spare - least;
            open.push((pane, demand));
        }
    }
    // Half the room for notes would be of no use.
    for &(pane, demand) in &open {
        let more = demand.with_notes.saturating_sub(widths[pane]);
        if more <= spare {
            widths[pane] = widths[pane] + more;
            spare = spare - more;
        }
    }
    for wish in [|demand: Demand| demand.comfortable, |demand: Demand| demand.most] {
        for &(pane, demand) in &open {
            let more = wish(demand).saturating_sub(widths[pane]).min(spare);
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

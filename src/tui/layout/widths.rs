//! Divides the screen's width among the lists. It goes to numbers first, then to notes, then to
//! further columns, and only then to padding.

use crate::tui::pane::{Pane, PerPane};

/// The widths that suit a list, with its border: the one at which its title and every number are
/// whole, then with its notes too, then with wide gaps, and then with every column.
pub type WidthSteps = [usize; 4];

/// Returns the width of each list. `first` is always open; another that cannot be shown whole
/// beside it is folded, and has none.
pub fn widths(total: u16, first: Pane, steps: &PerPane<Option<WidthSteps>>) -> PerPane<u16> {
    let mut widths = PerPane::<usize>::default();
    let mut spare = usize::from(total);
    let mut order = [Pane::Triples, Pane::Origins, Pane::Pairs];
    order.sort_by_key(|&pane| pane != first);
    let mut open = Vec::new();
    for pane in order {
        if let Some(steps) = steps[pane].filter(|steps| pane == first || steps[0] <= spare) {
            widths[pane] = steps[0].min(spare);
            spare -= widths[pane];
            open.push((pane, steps));
        }
    }
    for step in 1..4 {
        for &(pane, steps) in &open {
            let more = steps[step].saturating_sub(widths[pane]).min(spare);
            widths[pane] += more;
            spare -= more;
        }
    }
    for (served, &(pane, _)) in open.iter().enumerate() {
        let share = spare.div_ceil(open.len() - served);
        widths[pane] += share;
        spare -= share;
    }
    PerPane::new(|pane| widths[pane] as u16)
}

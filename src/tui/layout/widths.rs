//! Divides the screen's width among the lists. It goes to numbers first, then to notes, and only
//! then to titles and padding.

use crate::tui::pane::{Pane, PerPane};

/// The widths that suit a list, with its border, from the narrowest to the widest.
#[derive(Clone, Debug)]
pub struct WidthRange {
    /// The width at which every number is whole.
    pub min: usize,
    /// The width at which the notes beside its rows are whole too.
    pub with_notes: usize,
    /// The width at which nothing is dropped or tightened.
    pub preferred: usize,
    /// The width at which every extra column is shown too.
    pub max: usize,
    /// The width that each of its titles needs, from the shortest to the longest.
    pub with_titles: Vec<usize>,
}

/// Returns the width of each list. `first` is always open; another that cannot be shown whole
/// beside it is folded, and has none.
pub fn widths(total: u16, first: Pane, ranges: &PerPane<Option<WidthRange>>) -> PerPane<u16> {
    let mut budget = Budget { widths: PerPane::default(), spare: total.into() };
    let mut order = [Pane::Triples, Pane::Origins, Pane::Pairs];
    order.sort_by_key(|&pane| pane != first);
    let mut open = Vec::new();
    for pane in order {
        let Some(range) = &ranges[pane] else { continue };
        if pane == first || range.min <= budget.spare {
            budget.grow_towards(pane, range.min);
            open.push((pane, range));
        }
    }
    for &(pane, range) in &open {
        budget.grow_if_possible(pane, range.with_notes);
    }
    for &(pane, range) in &open {
        budget.grow_towards(pane, range.preferred);
    }
    for &(pane, range) in &open {
        budget.grow_if_possible(pane, range.max);
    }
    for &(pane, range) in &open {
        // The second shortest title says much more than the shortest, and costs less than a column.
        budget.grow_if_possible(pane, range.with_titles.get(1).copied().unwrap_or(0));
    }
    for &(pane, range) in &open {
        budget.grow_towards(pane, range.max);
    }
    for &(pane, range) in &open {
        budget.grow_if_possible(pane, range.with_titles.last().copied().unwrap_or(0));
    }
    for (served, &(pane, _)) in open.iter().enumerate() {
        let share = budget.spare.div_ceil(open.len() - served);
        budget.grow_towards(pane, budget.widths[pane] + share);
    }
    PerPane::new(|pane| budget.widths[pane] as u16)
}

/// The widths so far, and the columns that are left to give.
struct Budget {
    widths: PerPane<usize>,
    spare: usize,
}

impl Budget {
    /// Widens a list to `width`, or as far as the spare columns go.
    fn grow_towards(&mut self, pane: Pane, width: usize) {
        let more = width.saturating_sub(self.widths[pane]).min(self.spare);
        self.widths[pane] += more;
        self.spare -= more;
    }

    /// Widens a list to `width`, or not at all, for something of which a part is of no use.
    fn grow_if_possible(&mut self, pane: Pane, width: usize) {
        if width <= self.widths[pane] + self.spare {
            self.grow_towards(pane, width);
        }
    }
}

//! `--format svg`: a command's rows as the points of a plot, which is written after the last of them.

use num_bigint::BigUint;

use super::failure::print_note;
use crate::core::engine::{Excerpt, Plan};
use crate::core::support::phrase::whole_count;
use crate::plot::{Coverage, MAX_ROWS, Projection, Scatter, svg};

pub struct Picture {
    pub scatter: Scatter,
    plan: Plan,
    /// n in digits or the range, if the command has just one of those.
    argument: Option<String>,
    /// The most rows that were asked for.
    limit: Option<BigUint>,
    /// Whether some n has had an answer. If none has, nothing is written.
    pub is_open: bool,
}

impl Picture {
    /// Starts the picture of an excerpt, and limits that to the rows that it can use.
    pub fn new(plan: Plan, argument: Option<String>, excerpt: &mut Excerpt) -> Self {
        let mut scatter = Scatter::new(Projection::new(&plan));
        if excerpt.skip > BigUint::ZERO {
            scatter.coverage = Coverage::Known;
        }
        let limit = excerpt.limit.clone();
        // One row more than fits shows whether the list is longer.
        let most = BigUint::from(MAX_ROWS + 1);
        excerpt.limit = Some(match &limit {
            Some(limit) => most.min(limit.clone()),
            None => most,
        });
        Self { scatter, plan, argument, limit, is_open: false }
    }

    /// Makes it say that the list may have other rows.
    pub fn mark_partial(&mut self) {
        if self.scatter.coverage == Coverage::All {
            self.scatter.coverage = Coverage::Known;
        }
    }

    /// Returns the SVG, with a note on stderr if there were too many rows for it.
    pub fn finish(&mut self) -> String {
        if self.plan.is_endless() || self.limit == Some(self.scatter.rows().into()) {
            self.mark_partial();
        }
        if self.scatter.coverage == Coverage::First {
            print_note(format!(
                "the picture is partial: it has only the first {} rows",
                whole_count(MAX_ROWS)
            ));
        }
        svg(&self.scatter, &self.plan, self.argument.as_deref())
    }
}

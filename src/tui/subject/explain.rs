//! Gathers what is said of a subject's selected row, and where `Enter` leads from it.

use super::detail::{Detail, OpenTarget};
use super::info::Subject;
use crate::core::factor::factorization::Factorization;
use crate::core::list::source::Key;
use crate::core::role;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::{Hint, Number, VALUE_LIMIT};
use crate::tui::pane::{Pane, Place};

impl Subject {
    /// Explains a row; `None` if there is no such row.
    pub fn explain(&self, place: Place, stop: &StopFlag) -> Result<Option<Detail>, Stopped> {
        let role = self.query().role;
        let Some(row) = self.row(place, stop)? else { return Ok(None) };
        let table = self.table(place.pane);
        let detail = match (&row, self.n()) {
            (row, Some(n)) if table.plan.two_squares().is_some() => {
                Detail::new(n, &table.plan, row, Err("A solution leads to no n"))
            }
            (Row::OfN(n, row), _) if self.shown_role().is_none() => {
                let n = Factorization::of_u64(*n);
                Detail::new(&n, &table.plan, row, open_target(&n, row.triple().cloned()))
            }
            (Row::OfN(n, row), _) => {
                let open_target = OpenTarget {
                    n: Number::from_value((*n).into()),
                    role,
                    row: (place.pane != Pane::Origins).then(|| (place.pane, Key::of(row))),
                    relation: "from that range",
                };
                Detail::new(&Factorization::of_u64(*n), &table.plan, row, Ok(open_target))
            }
            // A divisor is explained by its triple.
            (Row::Divisor(_), _) => {
                return self.explain(Place { pane: Pane::Triples, ..place }, stop);
            }
            (row, Some(n)) => {
                let triple = match row {
                    Row::Pair(pair) | Row::Prime(pair) => pair.triple(),
                    _ => row.triple().cloned(),
                };
                Detail::new(n, &table.plan, row, open_target(n, triple))
            }
            _ => return Ok(None),
        };
        Ok(Some(detail))
    }
}

/// Returns where `Enter` leads from a triple: to its y, as a leg.
fn open_target(n: &Factorization, triple: Option<Triple>) -> Result<OpenTarget, &'static str> {
    let triple = triple.ok_or("This pair gives no triple")?;
    if triple.y >= *VALUE_LIMIT {
        return Err("The other leg has too many digits to be n");
    }
    // With the shape rise/run in lowest terms, y is run² − rise² times a part of n.
    let shape = triple.shape();
    let mut hints = vec![
        Hint::Difference(shape.run.clone(), shape.rise.clone()),
        Hint::Sum(shape.run, shape.rise),
    ];
    let long_factors = n.powers().iter().filter(|power| power.base.bits() > 32);
    hints.extend(long_factors.map(|power| Hint::Value(power.base.clone())));
    let n = Number::with_hints(triple.y, hints);
    Ok(OpenTarget { n, role: role::DEFAULT, row: None, relation: "the leg y of that triple" })
}

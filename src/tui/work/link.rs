//! Which rows of the three lists go together.

use super::analysis::Analysis;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::pair::Pair;
use crate::core::row::triple::Triple;
use crate::core::support::stop::{Stop, Stopped};
use crate::tui::layout::pane::Pane;

/// What no other row of its list has.
pub fn key(row: &Row) -> Key {
    let column = match row {
        Row::Divisor(_) => Column::D,
        Row::Triple(_) => Column::Y,
        Row::Pair(_) | Row::SignedPair(..) => Column::K,
        _ => Column::P,
    };
    Key::Value(column, row.value(column).unwrap_or_default())
}

/// The triple of n that a pair of n gives.
pub fn triple_of(analysis: &Analysis, pair: &Pair) -> Option<Triple> {
    let triple = pair.triple().filter(|_| analysis.question.role.about().pairs_give_triples)?;
    Some(if triple.x == *analysis.question.n.n() { triple } else { triple.sorted() })
}

/// The position of the triple that a pair gives, or of the pair that gives a triple.
pub fn counterpart(analysis: &Analysis, row: &Row, stop: &Stop) -> Result<Option<u64>, Stopped> {
    let (pane, sought) = match row {
        Row::Pair(pair) => (Pane::Triples, triple_of(analysis, pair).map(Row::Triple)),
        Row::Triple(triple) if analysis.question.role.about().pairs_give_triples => {
            let pair = [&triple.x, &triple.y].into_iter().find_map(|leg| Pair::of_sides(leg, &triple.z));
            (Pane::Pairs, pair.map(Row::Pair))
        }
        _ => return Ok(None),
    };
    let Some(sought) = sought else { return Ok(None) };
    let list = &analysis.lists[pane];
    match list.nearest(&key(&sought), stop) {
        Ok(Some(nearest)) if nearest.is_exact && list.row(nearest.position, stop)? == Some(sought) => {
            Ok(Some(nearest.position))
        }
        Ok(_) | Err(ListError::Limit(_)) => Ok(None),
        Err(ListError::Stopped) => Err(Stopped),
    }
}

//! Some hundreds of pairs from a walk of their lattice, which are tested together.

use super::formula::Condition;
use super::lanes::{LaneEvaluator, Lanes};
use crate::core::row::pair::WordPair;
use crate::core::syntax::column::Column;

/// Returns for each pair whether it matches, by the fast evaluator; `None` if that cannot tell.
pub fn matches(pairs: &[WordPair], condition: &Condition) -> Option<Vec<bool>> {
    let column = |column: Column| match column {
        Column::N => lanes(pairs, |pair| pair.n),
        Column::K => lanes(pairs, |pair| pair.k),
        Column::L => lanes(pairs, |pair| pair.l),
        Column::Gcd => lanes(pairs, |pair| num_integer::gcd(pair.k, pair.l)),
        _ => None,
    };
    let mut flags = vec![true; pairs.len()];
    LaneEvaluator { len: pairs.len(), column }.narrow(&condition.syntax.root, &mut flags)?;
    Some(flags)
}

fn lanes(pairs: &[WordPair], value: impl Fn(&WordPair) -> u64) -> Option<Lanes> {
    let values: Vec<i64> = pairs.iter().map(|pair| value(pair) as i64).collect();
    // No value is above this, which is negative if one does not fit.
    let bound = values.iter().fold(0, |bits, value| bits | value);
    (bound >= 0).then_some(Lanes { values, bound })
}

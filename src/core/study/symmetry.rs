//! Whether a test has the same outcome with the legs in either order, which spares a question the second.

use super::expand::Expander;
use super::implied::{LegOrder, value_of};
use crate::core::syntax::column::Column;
use crate::core::syntax::tree::{Test, Value};

/// Whether it plainly has.
pub fn is_symmetric(test: &Test) -> bool {
    test.values().into_iter().all(is_symmetric_value)
}

fn is_symmetric_value(value: &Value) -> bool {
    match value {
        Value::Name(Column::X | Column::Y | Column::Angle) | Value::UnroundedAngle => false,
        _ => is_symmetric_polynomial(value) || value.operands().into_iter().all(is_symmetric_value),
    }
}

fn is_symmetric_polynomial(value: &Value) -> bool {
    let [first, second] = LegOrder::BOTH.map(|order| {
        let name = |column: Column| value_of(column, order, None);
        Expander::new(&name).cases(value)
    });
    // With several cases, which of them holds may depend on the order.
    first == second && matches!(first.as_deref(), Some([only]) if only.has_known_sign)
}

/// Whether some parts together plainly have, as `a < 9` and `b < 9` do.
pub fn are_symmetric(parts: &[Test]) -> bool {
    let swap = |name: Column| {
        Value::Name(match name {
            Column::X => Column::Y,
            Column::Y => Column::X,
            name => name,
        })
    };
    let has_counterpart = |part: &Test| {
        let swapped = part.substituted(&swap);
        swapped != *part && parts.contains(&swapped)
    };
    parts.iter().all(|part| is_symmetric(part) || has_counterpart(part))
}

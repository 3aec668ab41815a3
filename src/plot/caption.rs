//! The words of a picture, which has to be understood with nothing beside it.

use super::projection::Scale;
use super::scatter::{Coverage, Scatter};
use crate::core::engine::Plan;
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::row::counts::CountColumn;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::text::cut::cut;
use crate::text::range_summary::kept_numbers;

/// A longer n is cut.
const MAX_DIGITS: usize = 24;

/// Says what is plotted. `argument` is n in digits or a range as `A..B`, if the rows are of just one of those.
pub fn title(plan: &Plan, argument: Option<&str>) -> Phrase {
    let metadata = plan.role().metadata();
    let is_primitive = plan.rows_counted() == CountColumn::Primitive;
    let triangles = if is_primitive { "Primitive right triangles" } else { "Right triangles" };
    if let Some(rewriting) = plan.question() {
        let lead = if plan.two_squares().is_some() {
            phrase!["Solutions of "]
        } else {
            phrase![triangles, " with "]
        };
        return phrase![lead, rewriting.question.text().replace("<=", "≤").replace(">=", "≥")];
    }
    let (n, which) = match argument.map(|text| (text, text.split_once(".."))) {
        Some((n, None)) if plan.list() != ListKind::Numbers => (cut(n, MAX_DIGITS), String::new()),
        Some((n, None)) => ("n".into(), format!(", for n = {}", cut(n, MAX_DIGITS))),
        Some((_, Some((first, last)))) => (
            "n".into(),
            format!(", for n from {} to {}", cut(first, MAX_DIGITS), cut(last, MAX_DIGITS)),
        ),
        None => ("n".into(), ", for each n that was given".into()),
    };
    let squares = phrase![n, " as k² ", metadata.squares.sign(), " l²"];
    let what = match (plan.list(), plan.rows_counted()) {
        (ListKind::Primes, _) => phrase!["The primes of ", n, " that are a² + b²"],
        (ListKind::Numbers, CountColumn::Pairs) => {
            phrase!["In how many ways one can write ", squares]
        }
        (ListKind::Numbers, _) => {
            phrase!["How many ", triangles.to_lowercase(), " have ", n, " as ", metadata.noun]
        }
        (ListKind::Pairs, _) => phrase!["The ways to write ", squares],
        _ => phrase![triangles, " with ", n, " as ", metadata.noun],
    };
    phrase![what, which]
}

/// Says how many rows there are, under which settings, and what a point is.
pub fn details(scatter: &Scatter, plan: &Plan) -> Phrase {
    let clauses = plan.clauses();
    let mut line = counted(&scatter.rows().into(), plan.noun());
    if let Some(having) = &clauses.having {
        let lead = if plan.list() == ListKind::Numbers { " " } else { " of the n " };
        line = phrase![line, lead, kept_numbers(having, plan.rows_counted())];
    }
    if let Some(condition) = &clauses.condition {
        line = phrase![line, " where ", condition.to_string()];
    }
    if !clauses.sort.is_empty() {
        line = phrase![line, ", by ", Expression::list_text(&clauses.sort)];
    }
    if scatter.undefined > 0 {
        line =
            phrase![line, ", of which ", whole_count(scatter.undefined), " had no value to plot"];
    }
    let point = match scatter.projection.scale {
        _ if scatter.projection.is_of_shapes() => {
            " Each point is a triangle's shape: its legs x and y over its hypotenuse z."
        }
        Scale::Mirrored if plan.question().is_some() => {
            " x and y are the legs a and b, drawn in both orders."
        }
        Scale::Mirrored => " x and y are the legs, and each triangle is drawn in both orders.",
        _ if plan.list() == ListKind::Triples => " x and y are the legs, and z is the hypotenuse.",
        _ => "",
    };
    phrase![line, ".", point]
}

/// Says that the picture lacks some rows, if it may.
pub fn warning(scatter: &Scatter) -> Option<String> {
    match scatter.coverage {
        Coverage::All => None,
        Coverage::Known => Some("Partial: the list may have other rows.".into()),
        Coverage::First => Some(format!(
            "Partial: only the first {} rows of a longer list.",
            whole_count(scatter.rows())
        )),
    }
}

//! Which two values of a row place its dot.

use super::coordinate::Coordinate;
use crate::core::engine::{Scope, Table};
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::list::limit::within_limits;
use crate::core::row::Row;
use crate::core::row::pair::Squares;
use crate::core::support::arithmetic::ratio;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// A float tells apart the n of a range that is at least this part of its end.
const RESOLUTION: u64 = 1 << 20;

/// What the axes of a list's plot are.
pub struct Projection {
    /// `None` for the number of the row.
    across: Option<Quantity>,
    up: Quantity,
    pub scale: Scale,
}

enum Quantity {
    Value(Expression),
    /// A leg over the hypotenuse. No fraction is reduced for it, which is slow for long sides.
    Ratio(Column),
}

/// How the two axes are related.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Separate,
    /// They start from 0, and have one scale.
    Shared,
    /// The same, and every dot has a mirror image.
    Mirrored,
}

/// Where a row lies.
#[derive(Clone, Copy)]
pub struct Point {
    across: Option<Coordinate>,
    up: Coordinate,
    pub is_primitive: bool,
}

impl Point {
    /// Returns its coordinates, given which row it is in the order shown, from 0.
    pub fn at(self, row: u64) -> [Coordinate; 2] {
        [self.across.unwrap_or((row as f64 + 1.0).into()), self.up]
    }
}

impl Projection {
    pub fn new(table: &Table, scope: &Scope) -> Self {
        let plan = &table.plan;
        let metadata = plan.role().metadata();
        let of_names = |columns: [Column; 2]| columns.map(|column| Quantity::Value(column.into()));
        let ([across, up], scale) = match (&plan.chosen_columns()[..], plan.list(), scope) {
            ([only], ..) => {
                return Self {
                    across: None,
                    up: Quantity::Value(only.clone()),
                    scale: Scale::Separate,
                };
            }
            ([first, second, ..], ..) => {
                ([first, second].map(|column| Quantity::Value(column.clone())), Scale::Separate)
            }
            (_, ListKind::Numbers, Scope::Range(numbers)) => {
                let is_far = numbers.last / RESOLUTION > numbers.len();
                let n = if is_far { format!("n - {}", numbers.first) } else { "n".to_owned() };
                let n = Expression::parse_columns(&n, &[Column::N]).expect("it is valid").remove(0);
                ([n, plan.counted()[0].column().into()].map(Quantity::Value), Scale::Separate)
            }
            (_, ListKind::Primes, _) => (of_names([Column::A, Column::B]), Scale::Shared),
            (_, ListKind::Pairs, _) => {
                let is_sum = metadata.squares == Squares::Sum;
                (
                    of_names([Column::K, Column::L]),
                    if is_sum { Scale::Shared } else { Scale::Separate },
                )
            }
            _ if plan.question().is_some() => {
                let is_one_side = scope.n().is_some() && !metadata.is_x_shorter();
                let is_mirrored =
                    plan.question().is_some_and(|own| own.is_symmetric) && !is_one_side;
                (
                    of_names([Column::X, Column::Y]),
                    if is_mirrored { Scale::Mirrored } else { Scale::Separate },
                )
            }
            (.., Scope::One(_)) if metadata.column == Some(Column::X) => {
                ([Column::X, Column::Y].map(Quantity::Ratio), Scale::Shared)
            }
            // Where x is n, y grows as its square. At one scale the dots would make a single line.
            _ if !metadata.is_x_shorter() => (of_names([Column::X, Column::Y]), Scale::Separate),
            _ => (of_names([Column::X, Column::Y]), Scale::Mirrored),
        };
        Self { across: Some(across), up, scale }
    }

    /// Returns the names of the axis across and the one up.
    pub fn names(&self) -> [String; 2] {
        [self.across.as_ref().map_or("row".to_owned(), Quantity::name), self.up.name()]
    }

    /// Returns the point of one of a table's rows; `None` if it lacks one of the values.
    pub fn point(
        &self,
        table: &Table,
        row: &Row,
        stop: &StopFlag,
    ) -> Result<Option<Point>, Stopped> {
        let across = self.across.as_ref().map(|across| across.of(table, row, stop)).transpose()?;
        let Some(up) = self.up.of(table, row, stop)?.filter(|_| !matches!(across, Some(None)))
        else {
            return Ok(None);
        };
        Ok(Some(Point { across: across.flatten(), up, is_primitive: row.is_primitive() }))
    }
}

impl Quantity {
    fn name(&self) -> String {
        match self {
            Self::Value(expression) => expression.heading().to_owned(),
            Self::Ratio(leg) => format!("{}/z", leg.name()),
        }
    }

    fn of(&self, table: &Table, row: &Row, stop: &StopFlag) -> Result<Option<Coordinate>, Stopped> {
        const UNITS: u64 = 1 << 52;
        Ok(match self {
            Self::Value(expression) => {
                let value = within_limits(expression.value(table.record(row), stop))?;
                value.ok().as_ref().and_then(Coordinate::of)
            }
            Self::Ratio(leg) => row.triple().map(|triple| {
                let leg = if *leg == Column::X { &triple.x } else { &triple.y };
                (ratio(leg, &triple.z, UNITS) as f64 / UNITS as f64).into()
            }),
        })
    }
}

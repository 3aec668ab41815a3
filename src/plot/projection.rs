//! Which two values of a row place its point.

use crate::core::engine::Plan;
use crate::core::expression::{Expression, Rational};
use crate::core::list::ListKind;
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::Squares;
use crate::core::syntax::column::Column;

/// What the axes of a list's plot are.
pub struct Projection {
    axes: Axes,
    pub scale: Scale,
    /// Whether its rows are triples that may be primitive or not.
    pub(super) has_multiples: bool,
}

enum Axes {
    /// The number of the row, and a value.
    ByRow(Expression),
    Values([Expression; 2]),
    /// Each leg over the hypotenuse. No fraction is reduced for it, which is slow for long sides.
    Shapes,
}

/// How the two axes are related.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Separate,
    /// They start from 0, and have one scale.
    Shared,
    /// The same, and every point has a mirror image.
    Mirrored,
}

impl Projection {
    pub fn new(plan: &Plan) -> Self {
        let metadata = plan.role().metadata();
        let of_names = |names: [Column; 2]| Axes::Values(names.map(Expression::from));
        let legs = of_names([Column::X, Column::Y]);
        let (axes, scale) = match (&plan.chosen_columns()[..], plan.list(), plan.question()) {
            ([only], ..) => (Axes::ByRow(only.clone()), Scale::Separate),
            ([first, second, ..], ..) => {
                (Axes::Values([first.clone(), second.clone()]), Scale::Separate)
            }
            (_, ListKind::Numbers, _) => {
                (of_names([Column::N, plan.counted()[0].column()]), Scale::Separate)
            }
            (_, ListKind::Primes, _) => (of_names([Column::A, Column::B]), Scale::Shared),
            (_, ListKind::Pairs, _) => {
                let is_sum = metadata.squares == Squares::Sum;
                (
                    of_names([Column::K, Column::L]),
                    if is_sum { Scale::Shared } else { Scale::Separate },
                )
            }
            (.., Some(question)) => {
                let is_one_side = !plan.is_many() && !metadata.is_x_shorter();
                (
                    legs,
                    if question.is_symmetric && !is_one_side {
                        Scale::Mirrored
                    } else {
                        Scale::Separate
                    },
                )
            }
            _ if !plan.is_many() && metadata.column == Some(Column::X) => {
                (Axes::Shapes, Scale::Shared)
            }
            // Where x is n, y grows as its square. At one scale the points would make a single line.
            _ if !metadata.is_x_shorter() => (legs, Scale::Separate),
            _ => (legs, Scale::Mirrored),
        };
        let has_multiples =
            plan.list() == ListKind::Triples && plan.rows_counted() == CountColumn::Triples;
        Self { axes, scale, has_multiples }
    }

    pub fn is_of_shapes(&self) -> bool {
        matches!(self.axes, Axes::Shapes)
    }

    /// Returns the names of the axis across and the one up.
    pub fn names(&self) -> [&str; 2] {
        match &self.axes {
            Axes::ByRow(up) => ["row", up.heading()],
            Axes::Values(both) => both.each_ref().map(Expression::heading),
            Axes::Shapes => ["x/z", "y/z"],
        }
    }

    /// Returns the columns whose values it needs of each row.
    pub fn columns(&self) -> Vec<Expression> {
        let mut columns = match &self.axes {
            Axes::ByRow(up) => vec![up.clone()],
            Axes::Values(both) => both.to_vec(),
            Axes::Shapes => Expression::list_of(&Column::SIDES),
        };
        columns.extend(self.has_multiples.then(|| Column::Gcd.into()));
        columns
    }

    /// Returns a row's two coordinates, given those values and its number from 1.
    #[inline]
    pub(super) fn coordinates(&self, values: &[Rational], row: u64) -> [Rational; 2] {
        match self.axes {
            Axes::ByRow(_) => [Rational::Short(row as i64, 1), values[0].clone()],
            Axes::Values(_) => [values[0].clone(), values[1].clone()],
            Axes::Shapes => [0, 1].map(|leg| rough_ratio(&values[leg], &values[2])),
        }
    }

    /// Whether those values are of a primitive triple, in a list that can have others.
    #[inline]
    pub(super) fn is_primitive(&self, values: &[Rational]) -> bool {
        self.has_multiples && matches!(values.last(), Some(Rational::Short(1, 1)))
    }
}

fn rough_ratio(part: &Rational, whole: &Rational) -> Rational {
    const BITS: u8 = 52;
    let [(top, up), (bottom, down)] = [part, whole]
        .map(|own| own.approximate_from(&Rational::Short(0, 1)).expect("it is a side"));
    Rational::Binary((top / bottom * ((up - down + i64::from(BITS)) as f64).exp2()) as i64, BITS)
}

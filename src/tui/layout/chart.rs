//! Turns a chart into one bar for each column of the screen: the triples by shape, or the count by
//! n. It is a picture, so it works in floats.

use num_traits::ToPrimitive;

use crate::core::list::shape_chart::ChartData;
use crate::core::list::source::Key;
use crate::core::range::stats::RangeStats;
use crate::core::row::column::Column;
use crate::core::support::interval::Interval;
use crate::tui::pane::Pane;
use crate::tui::subject::Target;
use crate::tui::subject::info::Chart;

#[derive(Clone, Copy, Default)]
pub struct Bar {
    /// Its height, from 0 to 1.
    pub height: f64,
    pub is_primitive: bool,
}

/// Returns the column of a place from 0 to 1.
pub fn column_at(place: f64, columns: u16) -> u16 {
    ((place * f64::from(columns)) as u16).min(columns - 1)
}

/// Returns the column of an n, in the middle of its share of the columns.
fn column_of_n(stats: &RangeStats, n: u64, columns: u16) -> u16 {
    let halves = 2 * u128::from(n - stats.numbers.first) + 1;
    (halves * u128::from(columns) / (2 * u128::from(stats.numbers.len()))) as u16
}

/// Returns the column of the selected row, given its key.
pub fn column_of(chart: &Chart, key: &Key, columns: u16) -> Option<u16> {
    match (chart, key) {
        (Chart::Shapes(shapes), Key::Shape(shape)) => Some(column_at(shapes.place(shape), columns)),
        (Chart::Counts(stats), Key::Value(_, n)) => Some(column_of_n(stats, n.to_u64()?, columns)),
        _ => None,
    }
}

/// Returns a bar for each column: the highest of whatever falls in it.
pub fn bars(chart: &Chart, columns: u16) -> Vec<Bar> {
    let mut bars = vec![Bar::default(); columns.into()];
    let mut raise = |column: u16, bar: Bar| {
        if bar.height > bars[usize::from(column)].height {
            bars[usize::from(column)] = bar;
        }
    };
    match chart {
        Chart::Counts(stats) => {
            for &(n, count) in &stats.peaks {
                let height = count as f64 / stats.most_so_far.count as f64;
                raise(column_of_n(stats, n, columns), Bar { height, is_primitive: false });
            }
        }
        Chart::Shapes(shapes) => match &shapes.data {
            ChartData::Ticks(ticks) => {
                for tick in ticks {
                    let height = if tick.is_primitive { 0.875 } else { 0.375 };
                    let bar = Bar { height, is_primitive: tick.is_primitive };
                    raise(column_at(tick.place, columns), bar);
                }
            }
            ChartData::Density(fractions) => {
                for (column, height) in (0..).zip(densities(fractions, columns)) {
                    raise(column, Bar { height, is_primitive: false });
                }
            }
        },
    }
    bars
}

/// Returns the row that a click on a column leads to.
pub fn pick(chart: &Chart, column: u16, columns: u16) -> Target {
    let place = (f64::from(column) + 0.5) / f64::from(columns);
    match chart {
        Chart::Counts(stats) => {
            let in_column =
                stats.peaks.iter().filter(|&&(n, _)| column_of_n(stats, n, columns) == column);
            let halves = 2 * u128::from(column) + 1;
            let middle = stats.numbers.first
                + (halves * u128::from(stats.numbers.len()) / (2 * u128::from(columns))) as u64;
            let n = in_column.rev().max_by_key(|&&(_, count)| count).map_or(middle, |&(n, _)| n);
            Target::Value(Pane::Origins, Key::Value(Column::N, n.into()))
        }
        Chart::Shapes(shapes) => match &shapes.data {
            ChartData::Density(_) => {
                Target::Value(Pane::Triples, Key::Shape(shapes.shape_at(place)))
            }
            ChartData::Ticks(ticks) => {
                let places = ticks.iter().map(|tick| tick.place);
                let nearest = places.min_by(|a, b| (a - place).abs().total_cmp(&(b - place).abs()));
                Target::Value(Pane::Triples, Key::Shape(shapes.shape_at(nearest.unwrap_or(place))))
            }
        },
    }
}

/// Returns labels for the axis, each with its column, the most important first.
pub fn axis(chart: &Chart, columns: u16) -> Vec<(u16, String)> {
    match chart {
        Chart::Counts(stats) => {
            let Interval { first, last } = stats.numbers;
            let step = 10u64.pow((stats.numbers.len() - 1).max(1).ilog10());
            let step = if stats.numbers.len() / step < 3 { (step / 2).max(1) } else { step };
            let round = (first / step + 1..=last / step).map(|multiple| multiple * step);
            let label = |n: u64| {
                (
                    column_of_n(stats, n, columns),
                    if n == first { format!("n = {n}") } else { n.to_string() },
                )
            };
            [first, last].into_iter().chain(round).map(label).collect()
        }
        Chart::Shapes(shapes) => {
            let wide = [45.0, 90.0, 0.0, 30.0, 15.0, 60.0]
                .map(|degrees: f64| (degrees, degrees.to_string()));
            let thin = [1, 0, -1, -2, -3, -6, -9, -12, -20, -30, -50, -100].map(|power: i32| {
                let degrees = 10f64.powi(power);
                (degrees, if power < -3 { format!("1e{power}") } else { degrees.to_string() })
            });
            let label = |(degrees, text): (f64, String)| {
                let place = shapes.place_of_angle(degrees)?;
                Some((column_at(place, columns), text + "°"))
            };
            wide.into_iter().chain(thin).filter_map(label).collect()
        }
    }
}

/// Returns how many rows fall in each column, as a fraction of the most in any.
fn densities(fractions: &[f64], columns: u16) -> impl Iterator<Item = f64> {
    let before = |column: u16| {
        let place = f64::from(column) / f64::from(columns) * (fractions.len() - 1) as f64;
        let step = (place as usize).min(fractions.len() - 2);
        fractions[step] + (fractions[step + 1] - fractions[step]) * (place - step as f64)
    };
    let counts: Vec<_> = (0..columns).map(|column| before(column + 1) - before(column)).collect();
    let max = counts.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    // The thin end of a long list has rows, however few.
    counts.into_iter().map(move |count| (count / max).max(f64::EPSILON))
}

//! One axis of a plot: the place of each value, and round ticks at even distances.
//!
//! A place is counted in *cells*, which are characters or pixels. Every tick is at a whole cell.

use super::series::Span;
use crate::core::support::phrase::{Phrase, Piece, phrase};

/// From this size on a label is written as `2e6`.
const SCIENTIFIC_FROM: f64 = 1e6;

#[derive(Clone)]
pub struct Axis {
    pub ticks: Vec<Tick>,
    /// The value at the place 0.
    start: f64,
    cells_per_unit: f64,
}

/// A round value on an axis.
#[derive(Clone)]
pub struct Tick {
    pub place: u16,
    pub label: String,
}

impl Axis {
    /// Makes an axis with the places from 0 to `last`, which is at least 2. Its ticks are the multiples of 1, 2
    /// or 5 times a power of ten, at least `gap` cells apart. It reaches back to 0, unless that would leave
    /// over half of it bare.
    pub fn new(span: &Span, last: u16, gap: u16) -> Self {
        let Span { mut min, mut max, exponent, is_whole, .. } = *span;
        let is_near_zero = min.abs().min(max.abs()) <= max - min;
        if is_near_zero || max - min <= max.abs() * 1e-9 {
            (min, max) = (min.min(0.0), max.max(0.0));
        }
        if min == max {
            max = 1.0;
        }
        // Up to a cell is lost where the start is moved back, for the first tick to be at a whole one.
        let room = f64::from(last) - f64::from(min != 0.0);
        let mut least_step = (max - min) * f64::from(gap) / room;
        if is_whole && exponent == 0 {
            least_step = least_step.max(1.0);
        }
        let power = least_step.log10().floor() as i32;
        let unit = 10f64.powi(power);
        let factor =
            [1, 2, 5].into_iter().find(|&factor| factor as f64 * unit >= least_step).unwrap_or(10);
        let step = factor as f64 * unit;
        let cells_per_step = (room * step / (max - min) + 1e-9).floor().max(1.0);
        let first_multiple = (min / step).ceil();
        let first_place = ((first_multiple - min / step) * cells_per_step).ceil();

        let is_scientific = exponent != 0
            || !(1.0 / SCIENTIFIC_FROM..SCIENTIFIC_FROM).contains(&max.abs().max(min.abs()));
        let places = (first_place as u16..=last).step_by(cells_per_step as usize);
        let tick = |(place, multiple): (u16, i64)| Tick {
            place,
            label: label(multiple * factor, power + exponent, is_scientific),
        };
        Self {
            ticks: places.zip(first_multiple as i64..).map(tick).collect(),
            start: (first_multiple - first_place / cells_per_step) * step,
            cells_per_unit: cells_per_step / step,
        }
    }

    /// Returns the place of a value of its span.
    #[inline]
    pub fn place(&self, value: f64) -> f64 {
        ((value - self.start) * self.cells_per_unit).max(0.0)
    }

    /// Returns how many characters its longest label has.
    pub fn label_width(&self) -> u16 {
        self.ticks.iter().map(|tick| tick.label.len() as u16).max().unwrap_or(0)
    }
}

impl Span {
    /// Writes what follows the name of its axis, as ` − 1e15`. It is empty if there is no offset.
    pub fn offset_suffix(&self) -> Phrase {
        let Some(offset) = &self.offset else { return Phrase::default() };
        let (sign, digits) =
            offset.strip_prefix('-').map_or((" − ", offset.as_str()), |digits| (" + ", digits));
        let leading = digits.trim_end_matches('0');
        match digits.len() - leading.len() {
            zeros @ 6.. => phrase![sign, Piece::Number(leading.into()), format!("e{zeros}")],
            _ => phrase![sign, Piece::Number(digits.into())],
        }
    }
}

/// Writes `count` × 10^`power`, exactly.
fn label(count: i64, power: i32, is_scientific: bool) -> String {
    if count == 0 {
        return "0".to_owned();
    }
    if !is_scientific {
        let decimals = usize::try_from(-power).unwrap_or(0);
        let text = format!("{:.decimals$}", count as f64 * 10f64.powi(power));
        return if decimals == 0 {
            text
        } else {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        };
    }
    let text = format!("{count:e}");
    let (digits, own_power) = text.split_once('e').expect("it is in that notation");
    format!("{digits}e{}", own_power.parse::<i32>().expect("it is an exponent") + power)
}

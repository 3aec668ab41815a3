//! One axis of a plot: the dot for each value, and a few round ticks.

use super::coordinate::{Coordinate, Span};

/// From this size on a label is written as `2e6`.
const SCIENTIFIC_FROM: f64 = 1e6;

pub struct Axis {
    pub name: String,
    span: Span,
    /// How many dots long it is.
    dots: u16,
}

/// A round value on an axis.
pub struct Tick {
    pub dot: u16,
    pub label: String,
}

impl Axis {
    /// Makes an axis for a span that is not empty. It reaches back to 0, unless that would leave over
    /// half of it bare.
    pub fn new(name: String, mut span: Span, dots: u16) -> Self {
        let len = span.max - span.min;
        let is_near_zero = span.min.abs().min(span.max.abs()) <= len;
        if is_near_zero || len <= span.max.abs() * 1e-12 {
            span.min = span.min.min(0.0);
            span.max = span.max.max(0.0);
        }
        if span.min == span.max {
            span.max = 1.0;
        }
        Self { name, span, dots }
    }

    /// Returns the dot for a value, counted from 0; `None` if it is off the axis.
    pub fn dot(&self, coordinate: Coordinate) -> Option<u16> {
        self.dot_of(coordinate.in_unit(self.span.exponent))
    }

    fn dot_of(&self, value: f64) -> Option<u16> {
        let Span { min, max, .. } = self.span;
        let last = f64::from(self.dots - 1);
        let dot = ((value - min) / (max - min) * last).round();
        (0.0..=last).contains(&dot).then_some(dot as u16)
    }

    /// Returns ticks at the multiples of 1, 2 or 5 times a power of ten, at least `gap` dots apart.
    pub fn ticks(&self, gap: u16) -> Vec<Tick> {
        let Span { min, max, exponent, is_whole } = self.span;
        let mut least_step = (max - min) * f64::from(gap) / f64::from(self.dots - 1);
        if is_whole && exponent == 0 {
            least_step = least_step.max(1.0);
        }
        let power = least_step.log10().floor() as i32;
        let unit = 10f64.powi(power);
        let factor =
            [1, 2, 5].into_iter().find(|&factor| factor as f64 * unit >= least_step).unwrap_or(10);
        let step = factor as f64 * unit;
        let is_scientific = exponent != 0
            || !(1.0 / SCIENTIFIC_FROM..SCIENTIFIC_FROM).contains(&max.abs().max(min.abs()));
        let tick = |multiple: i64| {
            let label = label(multiple * factor, power + exponent, is_scientific);
            Some(Tick { dot: self.dot_of(multiple as f64 * step)?, label })
        };
        let multiples = (min / step).floor() as i64..=(max / step).ceil() as i64;
        multiples.take(usize::from(self.dots) + 2).filter_map(tick).collect()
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

//! The values along one axis, of any size, in two bytes each.
//!
//! Each is kept as its distance from the first, in steps that are doubled whenever one does not fit. So a step
//! is at most 1/16,000 of the distance between the least and the greatest, however many digits they share.

use std::f64::consts::{LOG2_10, LOG10_2};

use crate::core::expression::Rational;

const ZERO: Rational = Rational::Short(0, 1);

/// A distance that starts a new size of step is from 2^14 to 2^15 steps.
const STEP_BITS: i64 = 14;

/// Values that differ by less than one part in 2^20 are shown as their distance from an offset.
const OFFSET_BITS: f64 = 20.0;

/// A float holds values and their steps for as long as they are within 2^±500.
const MAX_PLAIN_BITS: f64 = 500.0;

#[derive(Default)]
pub struct Series {
    /// The first value, the least and the greatest.
    ends: Option<[Rational; 3]>,
    has_fraction: bool,
    /// A step is 2 to this power; `None` while all the values are the same.
    step_bits: Option<i64>,
    steps: Vec<i16>,
}

/// What an axis has to cover, in units of 10^`exponent` from the offset.
#[derive(Clone)]
pub struct Span {
    pub min: f64,
    pub max: f64,
    pub exponent: i32,
    /// Whether the values are all whole, so that no tick should lie between two integers.
    pub is_whole: bool,
    /// The digits of what is subtracted from each value, if anything is.
    pub offset: Option<String>,
    /// The first value, and the size of a step.
    first: f64,
    step: f64,
}

/// Returns the power of 2 that `value` − `origin` is, without its sign. It is −∞ for 0.
fn bits_between(value: &Rational, origin: &Rational) -> f64 {
    value
        .approximate_from(origin)
        .map_or(f64::NEG_INFINITY, |(own, bits)| own.abs().log2() + bits as f64)
}

/// Returns `significand` × 2^`bits`, in units of 10^`exponent`.
fn in_unit((significand, bits): (f64, i64), exponent: i32) -> f64 {
    if significand == 0.0 {
        0.0
    } else {
        significand * (bits as f64 - f64::from(exponent) * LOG2_10).exp2()
    }
}

impl Series {
    /// Appends a value, which must be defined.
    #[inline]
    pub fn push(&mut self, value: Rational) {
        self.has_fraction |= !value.is_whole();
        let [first, least, greatest] =
            self.ends.get_or_insert_with(|| [(); 3].map(|()| value.clone()));
        let (distance, bits) = value.approximate_from(first).expect("it is defined");
        if value < *least {
            *least = value;
        } else if value > *greatest {
            *greatest = value;
        }
        if distance == 0.0 {
            return self.steps.push(0);
        }
        let in_steps =
            |step_bits: i64| distance * 2f64.powi((bits - step_bits).clamp(-1100, 1000) as i32);
        let mut steps = self.step_bits.map_or(f64::INFINITY, in_steps);
        if steps.abs() > i16::MAX.into() {
            let needed = distance.abs().log2().floor() as i64 + bits - STEP_BITS;
            let step_bits = self.step_bits.map_or(needed, |old| needed.max(old + 1));
            let shrinking = ((self.step_bits.unwrap_or(step_bits) - step_bits) as f64).exp2();
            for step in &mut self.steps {
                *step = (f64::from(*step) * shrinking).round() as i16;
            }
            self.step_bits = Some(step_bits);
            steps = in_steps(step_bits);
        }
        self.steps.push((steps + 0.5f64.copysign(steps)) as i16);
    }

    /// Appends a stand-in for a row that has no point.
    pub fn skip(&mut self) {
        self.steps.push(0);
    }

    /// Returns the value with this index, in the units of one of its spans.
    #[inline]
    pub fn value(&self, index: usize, span: &Span) -> f64 {
        (span.first + f64::from(self.steps[index]) * span.step).clamp(span.min, span.max)
    }

    /// Returns its span, with an offset if that is needed to tell the values apart; `None` if it has none.
    pub fn span(&self) -> Option<Span> {
        let [_, least, greatest] = self.ends.as_ref()?;
        let is_far = least != greatest
            && bits_between(greatest, least) + OFFSET_BITS < bits_between(least, &ZERO);
        let offset = if is_far { least.whole_part() } else { ZERO };
        self.span_from(&offset, exponent_for(&[least, greatest], &offset))
    }

    /// Returns the spans of two series that share one scale, on which 0 is too.
    pub fn shared_spans([across, up]: &[Self; 2]) -> Option<[Span; 2]> {
        let ends: Vec<&Rational> = across.ends.iter().chain(&up.ends).flatten().collect();
        let exponent = exponent_for(&ends, &ZERO);
        let spans = [across.span_from(&ZERO, exponent)?, up.span_from(&ZERO, exponent)?];
        let min = spans[0].min.min(spans[1].min).min(0.0);
        let max = spans[0].max.max(spans[1].max).max(0.0);
        let is_whole = spans[0].is_whole && spans[1].is_whole;
        Some(spans.map(|span| Span { min, max, is_whole, ..span }))
    }

    fn span_from(&self, offset: &Rational, exponent: i32) -> Option<Span> {
        let distance = |value: &Rational| {
            value.approximate_from(offset).map_or(0.0, |own| in_unit(own, exponent))
        };
        let [first, min, max] = self.ends.as_ref()?.each_ref().map(distance);
        let mut digits = Vec::new();
        offset.write(&mut digits);
        Some(Span {
            min,
            max: max.max(min),
            exponent,
            is_whole: !self.has_fraction,
            offset: String::from_utf8(digits).ok().filter(|_| *offset != ZERO),
            first,
            step: self.step_bits.map_or(0.0, |bits| in_unit((1.0, bits), exponent)),
        })
    }
}

/// Returns the power of ten in which floats can hold how far some values are from an offset.
fn exponent_for(values: &[&Rational], offset: &Rational) -> i32 {
    let bits =
        values.iter().map(|value| bits_between(value, offset)).fold(f64::NEG_INFINITY, f64::max);
    if bits.is_finite() && bits.abs() > MAX_PLAIN_BITS { (bits * LOG10_2) as i32 } else { 0 }
}

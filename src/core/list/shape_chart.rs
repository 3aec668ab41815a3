//! Where the triples of a whole list lie by shape. It is only for a picture, so it works in floats.

use std::f64::consts::{FRAC_PI_4, SQRT_2};

use num_traits::One;

use super::rows::List;
use crate::core::factor::factorization::Factorization;
use crate::core::row::shape::Shape;
use crate::core::support::stop::{StopFlag, Stopped};

/// The most rows that get a tick each. A longer list shows as a density.
const MAX_TICKS: u64 = 100;
/// How many equal steps a density is sampled in.
const DENSITY_STEPS: usize = 128;
/// The shape at which y = x.
const ISOSCELES: f64 = SQRT_2 - 1.0;

/// How shapes are laid along the chart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// By logarithm, from the first row to y = 0.
    LogToFlat,
    /// By logarithm, from the first row to y = x.
    LogToIsosceles,
    /// By angle, from 0° to y = x.
    Angle,
}

/// The shapes of a list's triples, along one axis. A *place* on it runs from 0 to 1.
pub struct ShapeChart {
    pub scale: Scale,
    /// The logarithms of the shapes at both ends of a logarithmic scale.
    ends: [f64; 2],
    pub data: ChartData,
}

/// What the chart shows of the rows.
pub enum ChartData {
    /// One tick for each row, in the list's order.
    Ticks(Vec<Tick>),
    /// The fraction of the rows before each of evenly spaced places.
    Density(Vec<f64>),
}

pub struct Tick {
    pub place: f64,
    pub is_primitive: bool,
}

impl ShapeChart {
    /// Builds the chart of a list of n's triples; `None` if no row can be read, or if the list is long and
    /// cannot estimate its density, as the matches of a condition cannot.
    pub fn new(
        n: &Factorization,
        triples: &List,
        scale: Scale,
        stop: &StopFlag,
    ) -> Result<Option<Self>, Stopped> {
        let Some(first) = triples.rows(0..triples.seekable_len().min(1), stop)?.pop() else {
            return Ok(None);
        };
        let start = first.triple().expect("the list has triples").shape().rough_log();
        let ends = [start, if scale == Scale::LogToFlat { 0.0 } else { ISOSCELES.ln() }];
        let mut chart = Self { scale, ends, data: ChartData::Ticks(Vec::new()) };
        if triples.seekable_len() <= MAX_TICKS {
            chart.data = ChartData::Ticks(chart.ticks(n, triples, stop)?);
            return Ok(Some(chart));
        }
        let shapes: Vec<Shape> = (0..=DENSITY_STEPS)
            .map(|step| chart.shape_at(step as f64 / DENSITY_STEPS as f64))
            .collect();
        let fractions = triples.source.fractions_before(&shapes, stop)?;
        Ok(fractions.map(|fractions| Self { data: ChartData::Density(fractions), ..chart }))
    }

    fn ticks(
        &self,
        n: &Factorization,
        triples: &List,
        stop: &StopFlag,
    ) -> Result<Vec<Tick>, Stopped> {
        let mut ticks = Vec::new();
        for triple in
            triples.rows(0..triples.seekable_len(), stop)?.iter().filter_map(|row| row.triple())
        {
            stop.check()?;
            ticks.push(Tick {
                place: self.place(&triple.shape()),
                is_primitive: triple.multiple(n).is_one(),
            });
        }
        Ok(ticks)
    }

    /// Returns the place of a shape.
    pub fn place(&self, shape: &Shape) -> f64 {
        match self.scale {
            Scale::Angle => 2.0 * shape.rough_angle(),
            Scale::LogToFlat | Scale::LogToIsosceles => {
                (shape.rough_log() - self.ends[0]) / (self.ends[1] - self.ends[0])
            }
        }
        .clamp(0.0, 1.0)
    }

    /// Returns the place of an angle opposite x, if that is on the axis.
    pub fn place_of_angle(&self, degrees: f64) -> Option<f64> {
        let place = match self.scale {
            Scale::Angle => degrees / 45.0,
            _ => {
                ((degrees.to_radians() / 2.0).tan().ln() - self.ends[0])
                    / (self.ends[1] - self.ends[0])
            }
        };
        (0.0..=1.0 + 1e-9).contains(&place).then_some(place)
    }

    /// Returns the shape at a place.
    pub fn shape_at(&self, place: f64) -> Shape {
        Shape::of_rough_log(match self.scale {
            Scale::Angle => (place * FRAC_PI_4 / 2.0).tan().max(f64::EPSILON).ln(),
            Scale::LogToFlat | Scale::LogToIsosceles => {
                self.ends[0] + place * (self.ends[1] - self.ends[0])
            }
        })
    }
}

//! The points of a list's rows, in five bytes each. It is a sink, so a command's stream and the explorer's
//! table fill it alike.

use std::io;

use super::projection::{Projection, Scale};
use super::series::{Series, Span};
use crate::core::engine::Sink;
use crate::core::expression::Rational;

/// Of a longer list only the first rows are plotted.
pub const MAX_ROWS: u64 = if cfg!(test) { 20_000 } else { 2_000_000 };

pub struct Scatter {
    pub projection: Projection,
    pub coverage: Coverage,
    /// How many rows have no point, as they lack a value.
    pub undefined: u64,
    pub primitive: u64,
    kinds: Vec<RowKind>,
    series: [Series; 2],
}

/// Which of the list's rows it has.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    All,
    /// All that are known or were asked for, but the list may have others.
    Known,
    /// The first, of a longer list.
    First,
}

#[derive(Clone, Copy, PartialEq)]
enum RowKind {
    Undefined,
    Primitive,
    Other,
}

/// A row's coordinates, or their mirror image, in the units of the spans.
#[derive(Clone, Copy)]
pub struct Point {
    /// The index of the row, in the order shown.
    pub row: u32,
    pub at: [f64; 2],
    /// Whether it is a primitive triple, in a list that can have others.
    pub is_primitive: bool,
}

impl Coverage {
    /// Says that a plot was cut short at the limit on its rows, if it was.
    pub fn warning(self) -> Option<String> {
        (self == Self::First).then(|| "Partial: the list has more rows than a plot holds".into())
    }
}

impl Scatter {
    /// Starts with no row. Its rows must come with the columns of the projection.
    pub fn new(projection: Projection) -> Self {
        Self {
            projection,
            coverage: Coverage::All,
            undefined: 0,
            primitive: 0,
            kinds: Vec::new(),
            series: Default::default(),
        }
    }

    pub fn rows(&self) -> u64 {
        self.kinds.len() as u64
    }

    /// Adds the next row. One past [`MAX_ROWS`] only shows that the list is longer.
    #[inline]
    pub fn add(&mut self, values: &[Rational]) {
        if self.rows() == MAX_ROWS {
            self.coverage = Coverage::First;
            return;
        }
        let coordinates = self.projection.coordinates(values, self.rows() + 1);
        if coordinates.iter().any(|own| matches!(own, Rational::Undefined)) {
            self.undefined += 1;
            self.kinds.push(RowKind::Undefined);
            for series in &mut self.series {
                series.skip();
            }
            return;
        }
        let is_primitive = self.projection.is_primitive(values);
        self.primitive += u64::from(is_primitive);
        self.kinds.push(if is_primitive { RowKind::Primitive } else { RowKind::Other });
        for (series, coordinate) in self.series.iter_mut().zip(coordinates) {
            series.push(coordinate);
        }
    }

    /// Returns what the axis across and the one up have to cover; `None` if there is no point.
    pub fn spans(&self) -> Option<[Span; 2]> {
        match self.projection.scale {
            Scale::Separate => Some([self.series[0].span()?, self.series[1].span()?]),
            Scale::Shared | Scale::Mirrored => Series::shared_spans(&self.series),
        }
    }

    /// Returns the point of the row with this index, if it has one.
    #[inline]
    pub fn point(&self, row: u32, spans: &[Span; 2]) -> Option<Point> {
        let index = row as usize;
        let kind = *self.kinds.get(index).filter(|&&kind| kind != RowKind::Undefined)?;
        let at = [0, 1].map(|axis| self.series[axis].value(index, &spans[axis]));
        Some(Point { row, at, is_primitive: kind == RowKind::Primitive })
    }

    /// Gives `visit` every point in turn, each followed by its mirror image if it has one.
    pub fn for_each_point(&self, spans: &[Span; 2], mut visit: impl FnMut(Point)) {
        for point in (0..self.rows() as u32).filter_map(|row| self.point(row, spans)) {
            visit(point);
            if self.projection.scale == Scale::Mirrored {
                visit(Point { at: [point.at[1], point.at[0]], ..point });
            }
        }
    }
}

impl Sink for &mut Scatter {
    fn row(&mut self, _: &[impl AsRef<[u8]>]) -> io::Result<()> {
        unreachable!("it takes values")
    }

    fn takes_values(&self) -> bool {
        true
    }

    #[inline]
    fn values(&mut self, values: &[Rational]) {
        self.add(values);
    }
}

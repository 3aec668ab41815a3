//! Streams a list's rows into a grid of cells.
//!
//! The axes depend on every row, so the rows are read twice: for their span, and then for their dots.
//! The first points are kept in between, which spares most lists the second reading.

use std::ops::Range;

use ratatui::layout::{Position, Rect, Size};

use super::axis::{Axis, Tick};
use super::coordinate::{Coordinate, Span};
use super::projection::{Point, Projection, Scale};
use crate::core::engine::{Length, Scope, Table};
use crate::core::list::slice::Slice;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};

/// Of a longer list only the first rows are plotted.
const MAX_ROWS: u64 = if cfg!(test) { 20_000 } else { 2_000_000 };
const MAX_KEPT_POINTS: usize = if cfg!(test) { 1000 } else { 170_000 };
/// So few single dots would be hard to see.
const MAX_ROWS_WITH_LARGE_DOTS: u64 = 32;

/// A braille cell has 2 × 4 dots, which are about square. These are their bits, from the bottom left.
const DOT_BITS: [[u8; 4]; 2] = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];
/// The bits of its upper half, and of its lower one.
const HALF_BITS: [u8; 2] = [0x1b, 0xe4];
const DOTS_ACROSS: u16 = 2;
const DOTS_UP: u16 = 4;
/// The fewest lines between two ticks, the fewest spaces between two labels, and about the most ticks.
const TICK_LINES: u16 = 3;
const LABEL_GAP: u16 = 3;
const MAX_TICKS: u16 = 8;

/// The dots of a list, in an area of some size. That has a line for the title, and two for the axis
/// across with its labels.
pub struct Plot {
    pub coverage: Coverage,
    /// How many rows were read.
    pub rows: u64,
    /// How many of those have no dot, as they lack a value.
    pub undefined: u64,
    pub is_mirrored: bool,
    /// `None` if there is no dot.
    pub grid: Option<Grid>,
}

/// Which of the list's rows were read.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    All,
    /// All that are known, but the list may have others.
    Known,
    /// The first, of a longer list.
    First,
}

pub struct Grid {
    /// Where the cells are, within the plot.
    pub area: Rect,
    pub across: Axis,
    pub up: Axis,
    /// The labels, each with its column or line within the plot.
    pub labels_across: Vec<(u16, String)>,
    pub labels_up: Vec<(u16, String)>,
    /// Line by line, from the top.
    cells: Vec<Cell>,
}

/// The rows that fall in one character of the screen.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    /// A bit for each dot, as braille has them.
    pub dots: u8,
    /// How many more of its rows are primitive triples than are not.
    primitive_lead: i32,
    /// The first of its rows, in the order shown.
    row: u32,
}

impl Cell {
    /// A character has one colour, so that goes by at least half of its rows.
    pub fn is_primitive(self) -> bool {
        self.primitive_lead >= 0
    }
}

impl Plot {
    pub fn new(
        table: &Table,
        scope: &Scope,
        direction: Direction,
        size: Size,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let projection = Projection::new(table, scope);
        let len = table.list.seekable_len();
        let wanted = len.min(MAX_ROWS);
        let steps = wanted + wanted.saturating_sub(MAX_KEPT_POINTS as u64);
        let quiet = stop.without_progress();
        let mut done = 0;
        let mut read = |rows: Range<u64>, visit: &mut dyn FnMut(u64, Option<Point>)| {
            let mut next = rows.start;
            let positions =
                if direction.is_backward() { len - rows.end..len - rows.start } else { rows };
            Slice::at(table.list.clone(), positions, direction).for_each_row(&quiet, |row| {
                visit(next, projection.point(table, &row, &quiet)?);
                next += 1;
                done += 1;
                stop.report_progress(done, steps)
            })
        };

        let is_mirrored = projection.scale == Scale::Mirrored;
        let mut plot =
            Self { coverage: Coverage::All, rows: 0, undefined: 0, is_mirrored, grid: None };
        let mut spans = [Span::EMPTY; 2];
        let mut kept = Vec::with_capacity(MAX_KEPT_POINTS.min(wanted as usize));
        read(0..wanted, &mut |row, point| {
            plot.rows += 1;
            plot.undefined += u64::from(point.is_none());
            for (span, coordinate) in
                spans.iter_mut().zip(point.iter().flat_map(|point| point.at(row)))
            {
                span.include(coordinate);
            }
            if kept.len() < MAX_KEPT_POINTS {
                kept.push(point);
            }
        })?;
        // A list whose length is unknown claims the greatest, and may have ended before it.
        let has_ended = plot.rows < wanted;
        if !has_ended && *table.list.len() > plot.rows.into() {
            plot.coverage = Coverage::First;
        } else if table.is_incomplete() {
            plot.coverage = Coverage::Known;
        }
        if plot.undefined == plot.rows {
            return Ok(plot);
        }

        let mut grid = Grid::new(&projection, spans, size);
        let mut place = |row: u64, point: Option<Point>| {
            let Some(point) = point else { return };
            let [across, up] = point.at(row);
            grid.add([across, up], row, point.is_primitive);
            if is_mirrored {
                grid.add([up, across], row, point.is_primitive);
            }
        };
        let rest = kept.len() as u64..plot.rows;
        for (row, point) in (0..).zip(kept) {
            place(row, point);
        }
        read(rest, &mut place)?;
        if plot.rows <= MAX_ROWS_WITH_LARGE_DOTS {
            grid.enlarge_dots();
        }
        Ok(Self { grid: Some(grid), ..plot })
    }

    /// Whether it is the plot of a later stage of the same table too.
    pub fn is_up_to_date(&self, table: &Table) -> bool {
        match (self.coverage, table.length) {
            (Coverage::First, _) => true,
            (_, Length::Unknown) => self.rows > 0 || table.list.seekable_len() == 0,
            (coverage, _) => {
                self.rows == table.list.seekable_len()
                    && (coverage == Coverage::Known) == table.is_incomplete()
            }
        }
    }
}

impl Grid {
    fn new(projection: &Projection, mut spans: [Span; 2], size: Size) -> Self {
        let is_shared = projection.scale != Scale::Separate;
        if is_shared {
            let mut both = spans[0];
            for coordinate in spans[1].ends().into_iter().chain([0.0.into()]) {
                both.include(coordinate);
            }
            spans = [both; 2];
        }
        let [name_across, name_up] = projection.names();
        let axis_up = |height: u16| Axis::new(name_up.clone(), spans[1], height * DOTS_UP);
        let ticks_up =
            |height: u16| axis_up(height).ticks(TICK_LINES.max(height / MAX_TICKS) * DOTS_UP);
        let widest =
            |ticks: &[Tick]| ticks.iter().map(|tick| tick.label.len() as u16).max().unwrap_or(0);

        let mut height = size.height - 3;
        let margin = (widest(&ticks_up(height)) + 3).min(size.width / 2);
        let mut width = size.width - margin - 1;
        if is_shared {
            height = height.min(width / 2);
            width = 2 * height;
        }
        let area = Rect::new(
            margin + (size.width - margin - 1 - width) / 2,
            size.height - 2 - height,
            width,
            height,
        );

        let across = Axis::new(name_across, spans[0], width * DOTS_ACROSS);
        let mut gap =
            if is_shared { TICK_LINES.max(height / MAX_TICKS) * 2 } else { width / MAX_TICKS };
        while gap < width && gap < widest(&across.ticks(gap * DOTS_ACROSS)) + LABEL_GAP {
            gap += 1;
        }
        let labels_across = across
            .ticks(gap * DOTS_ACROSS)
            .into_iter()
            .map(|Tick { dot, label }| (area.x + dot / DOTS_ACROSS, label))
            .collect();
        let labels_up = ticks_up(height)
            .into_iter()
            .map(|Tick { dot, label }| (area.bottom() - 1 - dot / DOTS_UP, label))
            .collect();
        let cells = vec![Cell::default(); area.area() as usize];
        Self { area, across, up: axis_up(height), labels_across, labels_up, cells }
    }

    /// Returns the cell for some coordinates, and the bit of their dot in it.
    fn locate(&self, [across, up]: [Coordinate; 2]) -> Option<(Position, u8)> {
        let (x, y) = (self.across.dot(across)?, self.up.dot(up)?);
        let position =
            Position::new(self.area.x + x / DOTS_ACROSS, self.area.bottom() - 1 - y / DOTS_UP);
        Some((position, DOT_BITS[usize::from(x % DOTS_ACROSS)][usize::from(y % DOTS_UP)]))
    }

    fn add(&mut self, coordinates: [Coordinate; 2], row: u64, is_primitive: bool) {
        let (Position { x, y }, bit) = self.locate(coordinates).expect("the axes span every point");
        let index = usize::from(y - self.area.y) * usize::from(self.area.width)
            + usize::from(x - self.area.x);
        let cell = &mut self.cells[index];
        if cell.dots == 0 {
            cell.row = row as u32;
        }
        cell.dots |= bit;
        cell.primitive_lead += if is_primitive { 1 } else { -1 };
    }

    /// Fills each half of a cell that has a dot.
    fn enlarge_dots(&mut self) {
        for cell in &mut self.cells {
            let filled = HALF_BITS.into_iter().filter(|half| cell.dots & half != 0);
            cell.dots = filled.sum();
        }
    }

    /// Returns the cell of a row's point; `None` if that is off the axes, as a row that was not read may be.
    pub fn position_of(&self, point: Point, row: u64) -> Option<Position> {
        Some(self.locate(point.at(row))?.0)
    }

    /// Returns the cells that have a dot.
    pub fn cells(&self) -> impl Iterator<Item = (Position, Cell)> {
        self.area.positions().zip(self.cells.iter().copied()).filter(|(_, cell)| cell.dots != 0)
    }

    /// Returns a row of the cell that is nearest to a position, counted in the order shown.
    pub fn row_near(&self, target: Position) -> Option<u64> {
        let distance = |&(Position { x, y }, _): &(Position, Cell)| {
            let across = u64::from(x.abs_diff(target.x) * DOTS_ACROSS);
            let up = u64::from(y.abs_diff(target.y) * DOTS_UP);
            across * across + up * up
        };
        Some(self.cells().min_by_key(distance)?.1.row.into())
    }
}

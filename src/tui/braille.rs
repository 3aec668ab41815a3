//! A plot in characters: a braille dot for each point, and the row that each cell stands for.

use ratatui::layout::{Position, Rect, Size};

use crate::core::engine::{Length, Table};
use crate::plot::{Axis, Coverage, Point, Scale, Scatter, Span};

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
    pub scatter: Scatter,
    /// `None` if there is no dot.
    pub grid: Option<Grid>,
}

pub struct Grid {
    /// Where the cells are, within the plot.
    pub area: Rect,
    pub spans: [Span; 2],
    across: Axis,
    up: Axis,
    /// How many columns a place on the axis across is. At one scale, two make a line's height.
    stretch: u16,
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
    /// A character is of one kind, so that goes by at least half of its rows.
    pub fn is_primitive(self) -> bool {
        self.primitive_lead >= 0
    }
}

impl Plot {
    pub fn new(scatter: Scatter, size: Size) -> Self {
        let grid = scatter.spans().map(|spans| {
            let mut grid = Grid::new(spans.clone(), scatter.projection.scale, size);
            scatter.for_each_point(&spans, |point| grid.add(point));
            if scatter.rows() <= MAX_ROWS_WITH_LARGE_DOTS {
                grid.enlarge_dots();
            }
            grid
        });
        Self { scatter, grid }
    }

    /// Whether it is the plot of a later stage of the same table too.
    pub fn is_up_to_date(&self, table: &Table) -> bool {
        let rows = self.scatter.rows();
        match (self.scatter.coverage, table.length) {
            (Coverage::First, _) => true,
            (_, Length::Unknown) => rows > 0 || table.list.seekable_len() == 0,
            (coverage, _) => {
                rows == table.list.seekable_len()
                    && (coverage == Coverage::Known) == table.is_incomplete()
            }
        }
    }

    /// Returns the cell of a row, counted in the order shown; `None` if it has no point.
    pub fn position_of(&self, row: u64) -> Option<Position> {
        let grid = self.grid.as_ref()?;
        Some(grid.locate(self.scatter.point(row.try_into().ok()?, &grid.spans)?).0)
    }
}

impl Grid {
    fn new(spans: [Span; 2], scale: Scale, size: Size) -> Self {
        let axis_up =
            |height: u16| Axis::new(&spans[1], height - 1, TICK_LINES.max(height / MAX_TICKS));
        let mut height = size.height - 3;
        let margin = (axis_up(height).label_width() + 3).min(size.width / 2);
        let mut width = size.width - margin - 1;
        let is_shared = scale != Scale::Separate;
        let stretch = if is_shared { 2 } else { 1 };
        if is_shared {
            height = height.min(width / 2);
            width = 2 * height;
        }
        let places = width / stretch;
        let mut gap = TICK_LINES.max(places / MAX_TICKS);
        let mut across = Axis::new(&spans[0], places - 1, gap);
        while gap < places && gap * stretch < across.label_width() + LABEL_GAP {
            gap += 1;
            across = Axis::new(&spans[0], places - 1, gap);
        }
        let up = if is_shared { across.clone() } else { axis_up(height) };
        let x = margin + (size.width - margin - 1 - width) / 2;
        let area = Rect::new(x, size.height - 2 - height, width, height);
        Self {
            area,
            spans,
            across,
            up,
            stretch,
            cells: vec![Cell::default(); area.area() as usize],
        }
    }

    /// Returns the labels of the axis across, each with its column within the plot.
    pub fn labels_across(&self) -> impl Iterator<Item = (u16, &str)> {
        self.across.ticks.iter().map(|tick| (self.area.x + tick.place * self.stretch, &*tick.label))
    }

    /// Returns the labels of the axis up, each with its line within the plot.
    pub fn labels_up(&self) -> impl Iterator<Item = (u16, &str)> {
        self.up.ticks.iter().map(|tick| (self.area.bottom() - 1 - tick.place, &*tick.label))
    }

    /// Returns the cell of a point, and the bit of its dot. A whole place is the middle of a cell, as its tick is.
    fn locate(&self, point: Point) -> (Position, u8) {
        let dot = |place: f64, cells: u16, dots: u16| {
            (((place + 0.5) * f64::from(dots)) as u32).min(u32::from(cells) * u32::from(dots) - 1)
        };
        let x = dot(
            self.across.place(point.at[0]) * f64::from(self.stretch),
            self.area.width,
            DOTS_ACROSS,
        );
        let y = dot(self.up.place(point.at[1]), self.area.height, DOTS_UP);
        let [(column, across), (line, up)] = [(x, DOTS_ACROSS), (y, DOTS_UP)]
            .map(|(dot, dots)| num_integer::div_rem(dot, dots.into()));
        let position =
            Position::new(self.area.x + column as u16, self.area.bottom() - 1 - line as u16);
        (position, DOT_BITS[across as usize][up as usize])
    }

    fn add(&mut self, point: Point) {
        let (Position { x, y }, bit) = self.locate(point);
        let index = usize::from(y - self.area.y) * usize::from(self.area.width)
            + usize::from(x - self.area.x);
        let cell = &mut self.cells[index];
        if cell.dots == 0 {
            cell.row = point.row;
        }
        cell.dots |= bit;
        cell.primitive_lead += if point.is_primitive { 1 } else { -1 };
    }

    /// Fills each half of a cell that has a dot.
    fn enlarge_dots(&mut self) {
        for cell in &mut self.cells {
            let filled = HALF_BITS.into_iter().filter(|half| cell.dots & half != 0);
            cell.dots = filled.sum();
        }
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

//! The plot of a list: a dot for each row, in memory that does not grow with the list. Floating point
//! places the dots, and decides nothing else.
//!
//! Start at `grid`, which has [`Plot`]. A `projection` makes a point of each row, and an `axis` gives
//! each of its two `coordinate`s a place.

mod axis;
mod coordinate;
mod grid;
mod projection;

pub use grid::{Coverage, Grid, Plot};
pub use projection::{Point, Projection};

//! The plot of a list, apart from how it is drawn. Floating point places the points, and decides nothing else.
//!
//! Start at `scatter`, which takes a plan's rows and keeps a point for each. The `projection` says which two
//! values those are, and `series` holds each of them for every row. An `axis` gives a value its place. `svg`
//! draws a scatter under its `caption`, and the explorer draws the same in braille. A `listing` is a list of
//! the explorer's to plot or to save.

mod axis;
mod caption;
mod listing;
mod projection;
mod scatter;
mod series;
mod svg;

pub use axis::Axis;
pub use listing::Listing;
pub use projection::{Projection, Scale};
pub use scatter::{Coverage, MAX_ROWS, Point, Scatter};
pub use series::Span;
pub use svg::svg;

//! Decides where things go on the screen, as a pure function of its size, the selection and the
//! fetched rows. Drawing and the mouse both go by it.
//!
//! Start at `screen`. It asks `width_range` what each list needs, shares out the width in `widths`,
//! and gets the rectangles from `areas`. Within a list, `page` has the rows in view and `table`
//! their columns. `roles` lays out the second line, and `chart` the bars.

pub mod areas;
pub mod chart;
pub mod page;
mod roles;
mod screen;
pub mod table;
mod width_range;
mod widths;

pub use screen::{Hit, Layout, ListLayout};

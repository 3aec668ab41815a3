//! Decides where things go on the screen, as a pure function of its size, the selection and the
//! fetched rows. Drawing and the mouse both go by it.
//!
//! Start at `screen`. It shares out the width among the lists in `widths`, and gets the rectangles
//! from `areas`. Within a list, `page` has the rows in view and `table` their columns. `tabs` lays out
//! the second line, and `picture` the triangle.

pub mod areas;
pub mod page;
pub mod picture;
mod screen;
pub mod table;
pub mod tabs;
mod widths;

pub use screen::{Hit, ListLayout, ScreenLayout};

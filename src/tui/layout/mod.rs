//! Where things go on the screen: a function of its size, the selection and the rows at hand.
//! Drawing and the mouse both go by it.

pub mod areas;
pub mod chart;
pub mod page;
mod roles;
mod screen;
pub mod table;
mod width_range;
mod widths;

pub use screen::{Hit, Layout, ListLayout};

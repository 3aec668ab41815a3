//! Where things go on the screen: a function of its size, the selection and the rows at hand.
//! Drawing and the mouse both go by it.

pub mod areas;
pub mod chart;
mod demand;
pub mod page;
mod roles;
mod screen;
pub mod table;
mod widths;

pub use screen::{Hit, Layout, ListLayout};

//! Drawing, a file for each pane. It changes no state.

mod chart;
mod detail;
mod field;
mod footer;
mod frame;
mod input;
mod list;
mod picture;
mod screen;
mod summary;
mod table;
mod theme;

pub use screen::draw;

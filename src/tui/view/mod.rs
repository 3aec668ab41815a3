//! Draws the state, and changes none of it.
//!
//! Start at `screen`. From top to bottom it draws the `input` line, the `summary`, each `list` with
//! its `table`, the `detail` with its `picture` and `chart`, and the `footer`. They share `frame`
//! (borders), `field` (a line that is edited) and `theme`.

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

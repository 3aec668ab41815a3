//! Draws the state, and changes none of it.
//!
//! Start at `screen`. From top to bottom it draws the `input` line, the `summary`, each `list` with
//! its `table` or else the `plot`, the `detail`, and the `footer` with its `hints`. Sides that make `no_triple`
//! take the place of all the results. They share `frame`
//! (borders), `field` (a line that is edited) and `theme`.

mod detail;
mod field;
mod footer;
mod frame;
mod hints;
mod input;
mod list;
mod no_triple;
mod plot;
mod screen;
mod summary;
mod table;
mod theme;

pub use screen::draw;

//! Where things go on the screen. Drawing, the mouse and the list worker all go by it.

pub mod areas;
pub mod pane;
pub mod roles;
pub mod table;
pub mod widths;

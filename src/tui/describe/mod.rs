//! Puts the core's results into words. It runs on the list worker, as long numbers are slow to spell.

mod detail;
mod row;
mod subject;
mod summary;

pub use detail::{Detail, Figure, Shape};
pub use row::Row;
pub use subject::Subject;
pub use summary::extremes;

//! Numbers, rows and derivations as text, for the command line and the explorer alike.

pub mod amount;
pub mod charset;
pub mod cut;
pub mod echo;
pub mod explanation;
pub mod fit;
pub mod format;
pub mod range_summary;
pub mod row_writer;
pub mod sentence;
pub mod summary;

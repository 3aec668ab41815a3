//! What the command line hands to the explorer. It is here because neither may import the other.

use std::time::Duration;

use super::charset::Charset;
use super::format::Form;
use crate::core::engine::Query;
use crate::core::list::ListKind;
use crate::core::support::direction::Direction;

/// The view that the explorer opens on, and the options that it starts with.
pub struct Start {
    /// The text of n; `None` for the query's question, or else for the opening example.
    pub text: Option<String>,
    pub query: Query,
    /// The list that has the focus, and its direction.
    pub list: ListKind,
    pub direction: Direction,
    /// The format for copies, if not the usual one. With SVG it opens on the plot.
    pub format: Option<Form>,
    pub timeout: Option<Duration>,
    pub charset: Charset,
    pub has_mouse: bool,
}

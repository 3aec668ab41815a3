//! A question on the bottom line.

use crate::core::role::RoleRef;
use crate::core::role::squares::Squares;
use crate::tui::input::editor::Editor;

pub struct Prompt {
    pub purpose: Purpose,
    pub editor: Editor,
}

#[derive(Clone, Copy)]
pub enum Purpose {
    GoTo,
    LeastWithTriples(RoleRef),
    LeastWithPairs(Squares),
}

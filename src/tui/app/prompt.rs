//! A question on the bottom line.

use crate::tui::input::action::Purpose;
use crate::tui::input::editor::Editor;

pub struct Prompt {
    pub purpose: Purpose,
    pub editor: Editor,
}

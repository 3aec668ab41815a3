//! A question on the bottom line.

use crate::tui::input::action::PromptKind;
use crate::tui::input::editor::Editor;

pub struct Prompt {
    pub kind: PromptKind,
    pub editor: Editor,
}

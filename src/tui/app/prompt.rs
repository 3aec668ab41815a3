//! A question on the bottom line, and the earlier answers to each kind of question.

use crate::core::support::direction::Direction;
use crate::tui::input::action::PromptKind;
use crate::tui::input::editor::Editor;

/// The most answers that are remembered.
const MAX_ANSWERS: usize = 100;

pub struct Prompt {
    pub kind: PromptKind,
    pub editor: Editor,
    /// What was typed and then the earlier answers, each with its edits, once one has been recalled.
    drafts: Vec<String>,
    /// The index of the draft that is in the editor.
    current: usize,
}

/// The answers that have been given, the latest last.
#[derive(Default)]
pub struct Answers(Vec<(PromptKind, String)>);

impl Answers {
    pub fn remember(&mut self, kind: PromptKind, text: &str) {
        if text.trim().is_empty() {
            return;
        }
        self.0.retain(|(other_kind, other)| (*other_kind, other.as_str()) != (kind, text));
        self.0.push((kind, text.to_owned()));
        if self.0.len() > MAX_ANSWERS {
            self.0.remove(0);
        }
    }
}

impl Prompt {
    pub fn new(kind: PromptKind, text: String) -> Self {
        Self { kind, editor: Editor::new(text), drafts: Vec::new(), current: 0 }
    }

    /// Replaces the text with an earlier answer, or with a later one and at last with what was typed.
    pub fn recall(&mut self, answers: &Answers, direction: Direction) {
        let text = &self.editor.text;
        if self.drafts.is_empty() {
            let earlier =
                answers.0.iter().rev().filter(|(kind, other)| *kind == self.kind && other != text);
            self.drafts.push(String::new());
            self.drafts.extend(earlier.map(|(_, answer)| answer.clone()));
        }
        self.drafts[self.current].clone_from(text);
        let last = self.drafts.len() as u64 - 1;
        self.current = direction.opposite().advance(self.current as u64, 1, last) as usize;
        self.editor = Editor::new(self.drafts[self.current].clone());
    }
}

//! A question on the bottom line, and the earlier answers to each kind of question.

use crate::core::support::direction::Direction;
use crate::tui::input::action::PromptKind;
use crate::tui::input::editor::Editor;

/// The most answers that are remembered.
const MAX_ANSWERS: usize = 100;

pub struct Prompt {
    pub kind: PromptKind,
    pub editor: Editor,
    /// How many answers back the text was recalled from, and what had been typed before that.
    recalled: Option<(usize, String)>,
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
        Self { kind, editor: Editor::new(text), recalled: None }
    }

    /// Replaces the text with an earlier answer, or with a later one and at last with what was typed.
    pub fn recall(&mut self, answers: &Answers, direction: Direction) {
        let (back, typed) = self.recalled.take().unwrap_or_else(|| (0, self.editor.text.clone()));
        let earlier =
            answers.0.iter().rev().filter(|(kind, text)| *kind == self.kind && *text != typed);
        let texts: Vec<&String> =
            [&typed].into_iter().chain(earlier.map(|(_, text)| text)).collect();
        let back = direction.opposite().advance(back as u64, 1, texts.len() as u64 - 1) as usize;
        self.editor = Editor::new(texts[back].clone());
        self.recalled = (back > 0).then_some((back, typed));
    }
}

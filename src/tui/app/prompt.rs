//! A prompt on the bottom line, and the texts that `↑` recalls.

use crate::core::support::direction::Direction;
use crate::tui::input::action::PromptKind;
use crate::tui::input::editor::Editor;

/// The most answers that are remembered.
const MAX_ANSWERS: usize = 100;

pub struct Prompt {
    pub kind: PromptKind,
    pub editor: Editor,
    pub(super) drafts: Drafts,
}

/// What was typed and then the earlier texts, each with its edits, once one has been recalled.
#[derive(Default)]
pub struct Drafts {
    texts: Vec<String>,
    /// The index of the one that is in the editor.
    current: usize,
}

/// The texts that have been entered, the latest last. Each has its prompt, or `None` for a question.
#[derive(Default)]
pub struct Answers(Vec<(Option<PromptKind>, String)>);

impl Answers {
    pub fn remember(&mut self, kind: Option<PromptKind>, text: &str) {
        if text.trim().is_empty() {
            return;
        }
        self.0.retain(|(other_kind, other)| (*other_kind, other.as_str()) != (kind, text));
        self.0.push((kind, text.to_owned()));
        if self.0.len() > MAX_ANSWERS {
            self.0.remove(0);
        }
    }

    /// Returns those of one kind, the latest first.
    pub fn to(&self, kind: Option<PromptKind>) -> impl Iterator<Item = &String> {
        self.0.iter().rev().filter(move |(own, _)| *own == kind).map(|(_, text)| text)
    }
}

impl Prompt {
    pub fn new(kind: PromptKind, text: String) -> Self {
        Self { kind, editor: Editor::new(text), drafts: Drafts::default() }
    }
}

impl Drafts {
    /// Replaces an editor's text with an earlier one, or with a later one and at last with what was typed.
    pub fn recall<'a>(
        &mut self,
        editor: &mut Editor,
        earlier: impl Iterator<Item = &'a String>,
        direction: Direction,
    ) {
        if self.texts.is_empty() {
            self.texts.push(String::new());
            self.texts.extend(earlier.filter(|&text| *text != editor.text).cloned());
        }
        self.texts[self.current].clone_from(&editor.text);
        let last = self.texts.len() as u64 - 1;
        self.current = direction.opposite().advance(self.current as u64, 1, last) as usize;
        *editor = Editor::new(self.texts[self.current].clone());
    }
}

//! What a key or a click asks for.

use ratatui::layout::Position;

use super::editor::Edit;
use crate::core::support::direction::Direction;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Edit(Edit),
    Step(Direction),
    StepToTriple(Direction),
    Move(Motion, Direction),
    Focus(Direction),
    Role(Direction),
    OtherSide,
    Click(Position),
    Wheel(Position, Direction),
    OpenPrompt(PromptKind),
    /// What was typed at a prompt. No key is bound to it.
    Submit(PromptKind, String),
    Primitive,
    Reverse,
    CopyRows,
    CopyList,
    Select,
    Format,
    Enter,
    Undo,
    Scan,
    Explain,
    Help,
    Escape,
    Quit,
    Suspend,
    Redraw,
    Unbound(char),
}

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptKind {
    GoTo,
    Least,
    Where,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Row,
    HalfPage,
    Page,
    End,
}

impl Action {
    /// Whether it is about the rows, and so means nothing until they are those of the n that is
    /// typed.
    pub fn needs_rows(&self) -> bool {
        use Action::*;
        matches!(
            self,
            Move(..)
                | Wheel(..)
                | Click(_)
                | Focus(_)
                | Reverse
                | Select
                | Primitive
                | Enter
                | Explain
        ) || matches!(
            self,
            CopyRows | CopyList | Step(_) | StepToTriple(_) | Submit(PromptKind::GoTo, _)
        )
    }
}

impl Motion {
    /// Returns how many rows it moves, in a pane that shows `height`.
    pub fn rows(self, height: u64) -> u64 {
        match self {
            Self::Row => 1,
            Self::HalfPage => height.div_ceil(2),
            Self::Page => height,
            Self::End => u64::MAX,
        }
    }
}

//! What a key or a click asks for.

use ratatui::layout::Position;

use super::editor::Edit;
use crate::core::support::direction::Direction;

/// How many rows one click of the wheel scrolls.
pub const WHEEL_ROWS: u64 = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Edit(Edit),
    /// Starts a question with this text. If there is any, the keys that typed it were taken for commands, all
    /// but the last.
    Ask(String),
    /// Replaces the question that is being typed with an earlier one.
    Recall,
    /// Goes to n − 1 or n + 1.
    Step(Direction),
    /// Goes to the nearest n that has a triple.
    StepToTriple(Direction),
    Move(Motion, Direction),
    /// Moves the focus to another list.
    Focus(Direction),
    Role(Direction),
    /// Switches between n as a leg and n as the hypotenuse.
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
    /// Copies the command that prints the focused list.
    CopyCommand,
    /// Starts or ends a selection of several rows.
    Select,
    /// Marks or unmarks the selected triples.
    Mark,
    ClearMarks,
    Format,
    Enter,
    /// Undoes a change of n or of the query, or going forward redoes it.
    Undo(Direction),
    /// Shows or hides the sum of each column.
    Total,
    /// Shows the plot in place of the panes, or brings those back.
    Plot,
    /// Starts a long scan, or resumes the counting.
    Scan,
    Explain,
    Help,
    Escape,
    Quit,
    Suspend,
    Redraw,
    /// A character that is neither a key nor text.
    Unbound(char),
}

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptKind {
    GoTo,
    /// The count for which to find the least n.
    Least,
    /// A condition on the rows, or which n of a range to keep.
    Where,
    Sort,
    Columns,
    /// The name of a new file.
    Save,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Row,
    HalfPage,
    Page,
    End,
}

impl Action {
    /// Whether it starts from the rows on screen. Copies do too, but say for themselves why they fail.
    pub fn needs_current_rows(&self) -> bool {
        matches!(
            self,
            Self::Step(_)
                | Self::StepToTriple(_)
                | Self::Move(..)
                | Self::Click(_)
                | Self::Wheel(..)
                | Self::Reverse
                | Self::Select
                | Self::Mark
                | Self::Explain
                | Self::Submit(PromptKind::GoTo | PromptKind::Save, _)
        )
    }

    pub fn is_save(&self) -> bool {
        matches!(self, Self::Submit(PromptKind::Save, _))
    }

    /// Whether it puts something on the clipboard, or in a file.
    pub fn is_copy(&self) -> bool {
        matches!(self, Self::CopyRows | Self::CopyList | Self::CopyCommand) || self.is_save()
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

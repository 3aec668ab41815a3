//! What an action needs before it can be applied, and what it does to the actions that wait before
//! it.
//!
//! Both are pure functions. They are what makes the same keys lead to the same state at any typing
//! speed.

use super::goto::{self, GotoKind};
use crate::core::support::direction::Direction;
use crate::tui::input::action::{Action, Motion, PromptKind, WHEEL_ROWS};
use crate::tui::input::editor::Edit;

/// What must be there before an action is applied. Every need but the first includes the end of any
/// search for an n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// The end of the user's last movement. An action that leaves the lists remembers where that
    /// led.
    FinishedMovement,
    /// The lists of the current n, and the selected position in them.
    Position,
    /// The selected row itself, with its explanation.
    Row,
    /// This many more rows below the selected one, or the end of the list.
    RowsBelow(u64),
    /// The row at this position, or the end of the list.
    RowAt(u64),
    /// Every row that a running scan will find.
    FinishedScan,
    /// The length of the focused list. Counting is resumed for it, if the user had stopped that.
    Length,
}

/// The state that decides what a key means.
#[derive(Clone, Copy)]
pub struct Situation {
    pub is_typing: bool,
    pub is_range: bool,
    pub has_overlay: bool,
    pub has_anchor: bool,
    pub has_marks: bool,
    pub page_height: u64,
}

/// Which waiting actions a later one makes pointless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Replaces {
    Nothing,
    /// The movements just before it, as it goes to a row or a list that does not depend on them.
    Movements,
    /// All that use the old rows and leave nothing behind, as it starts a new n.
    UsesOfRows,
}

impl Need {
    /// Whether it is about the lists of the current n, which must then be opened.
    pub fn is_about_lists(self) -> bool {
        !matches!(self, Self::Nothing | Self::FinishedMovement)
    }
}

pub fn need_of(action: &Action, situation: Situation) -> Need {
    match action {
        Action::Move(..)
        | Action::Wheel(..)
        | Action::Click(_)
        | Action::Enter
        | Action::Escape
            if situation.has_overlay =>
        {
            Need::Nothing
        }
        Action::Escape if situation.has_anchor => Need::Nothing,
        Action::Enter if situation.is_typing => Need::Nothing,
        Action::CopyRows if situation.has_marks && !situation.has_overlay => Need::Nothing,
        Action::Format | Action::ClearMarks | Action::Help | Action::Unbound(_) => Need::Nothing,
        Action::OpenPrompt(_) | Action::Quit | Action::Suspend | Action::Redraw => Need::Nothing,

        Action::Step(_) | Action::StepToTriple(_) if situation.is_range => Need::Position,
        Action::Step(_) | Action::StepToTriple(_) | Action::Edit(_) | Action::Undo => {
            Need::FinishedMovement
        }
        Action::Role(_) | Action::OtherSide => Need::FinishedMovement,
        Action::Submit(PromptKind::Least | PromptKind::Where, _) => Need::FinishedMovement,
        Action::Submit(PromptKind::GoTo, text) => match goto::kind_of(text) {
            GotoKind::Row(position) => Need::RowAt(position),
            GotoKind::Percentage => Need::Length,
            GotoKind::Value => Need::Position,
        },

        Action::Move(Motion::End, Direction::Forward) | Action::Reverse => Need::Length,
        Action::Move(motion, Direction::Forward) => {
            Need::RowsBelow(motion.rows(situation.page_height))
        }
        Action::Wheel(_, Direction::Forward) => Need::RowsBelow(WHEEL_ROWS),
        Action::Move(_, Direction::Backward) | Action::Wheel(_, Direction::Backward) => {
            Need::Position
        }
        Action::Focus(_) | Action::Select | Action::Mark | Action::Scan => Need::Position,
        Action::CopyRows if !situation.has_overlay => Need::Position,
        Action::CopyList => Need::FinishedScan,
        Action::CopyRows
        | Action::Click(_)
        | Action::Enter
        | Action::Primitive
        | Action::Explain
        | Action::Escape => Need::Row,
    }
}

pub fn replaces(action: &Action, situation: Situation) -> Replaces {
    match action {
        Action::Edit(
            Edit::Type(_)
            | Edit::Paste(_)
            | Edit::Backspace
            | Edit::DeleteWord
            | Edit::DeleteToStart,
        ) => Replaces::UsesOfRows,
        Action::Step(_) | Action::StepToTriple(_) if situation.is_range => Replaces::Nothing,
        Action::Move(Motion::End, _)
        | Action::Submit(..)
        | Action::Role(_)
        | Action::OtherSide
        | Action::Undo => Replaces::Movements,
        Action::Step(_) | Action::StepToTriple(_) | Action::Edit(_) => Replaces::Movements,
        _ => Replaces::Nothing,
    }
}

/// Whether an action does nothing but move the selection within the lists.
pub fn is_movement(action: &Action, situation: Situation) -> bool {
    match action {
        Action::Move(..) | Action::Wheel(..) | Action::Submit(PromptKind::GoTo, _) => true,
        Action::Step(_) | Action::StepToTriple(_) => situation.is_range,
        _ => false,
    }
}

//! What an action needs before it can be applied, and when a later one makes that wait pointless.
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
    /// The lists of the current n, whatever rows they have so far.
    Lists,
    /// The selected position in them.
    Position,
    /// The selected row itself, with its explanation.
    Row,
    /// All that is on screen, which decides what the mouse is on, and this many rows below the
    /// selected one.
    Screen(u64),
    /// This many more rows below the selected one, or the end of the list.
    RowsBelow(u64),
    /// The row at this position, or the end of the list.
    RowAt(u64),
    /// Every row that a running scan will find, and their total if that is asked for.
    FinishedScan,
    /// The length of the focused list. Counting is resumed for it, if the user had stopped that.
    Length,
}

/// The state that decides what a key means.
#[derive(Clone, Copy)]
pub struct Situation {
    pub is_typing: bool,
    pub is_range: bool,
    pub is_endless: bool,
    pub has_overlay: bool,
    pub has_anchor: bool,
    pub has_marks: bool,
    pub has_plot: bool,
    pub page_height: u64,
}

/// What an action has to do with the selected row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RowUse {
    None,
    /// It moves the selection from where that is.
    Step,
    /// It moves the selection to a row that does not depend on where that is.
    Jump,
    /// It changes a setting and stays at the row, which matters only while the lists stay.
    Setting,
    /// It leads to other lists, which start at their tops.
    Leave,
    /// It does something with the row that lasts, such as copying it.
    Lasting,
}

/// What a later action makes of the selected row that earlier ones wait for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overtaken {
    No,
    /// It goes to another row of the same list.
    ByJump,
    /// It goes to other lists.
    ByLeaving,
    /// It goes to a new n, whatever n was before.
    ByNewText,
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
        _ if situation.is_endless && needs_whole_list(action) => Need::Nothing,
        Action::Escape if situation.has_anchor || situation.has_plot => Need::Nothing,
        Action::Enter if situation.is_typing => Need::Nothing,
        Action::CopyRows if situation.has_marks && !situation.has_overlay => Need::Nothing,
        Action::Format | Action::ClearMarks | Action::Help | Action::Plot | Action::Unbound(_) => {
            Need::Nothing
        }
        Action::OpenPrompt(_) | Action::Quit | Action::Suspend | Action::Redraw => Need::Nothing,

        Action::Step(_) | Action::StepToTriple(_) if situation.is_range => Need::Position,
        Action::Step(_) | Action::StepToTriple(_) | Action::Edit(_) | Action::Undo(_) => {
            Need::FinishedMovement
        }
        Action::Ask(_) | Action::Recall => Need::FinishedMovement,
        Action::Role(_) | Action::OtherSide | Action::Total => Need::FinishedMovement,
        Action::Submit(PromptKind::GoTo, text) => match goto::kind_of(text) {
            GotoKind::Row(position) => Need::RowAt(position),
            GotoKind::Percentage => Need::Length,
            GotoKind::Value => Need::Position,
        },
        Action::Submit(PromptKind::Save, _) => Need::FinishedScan,
        Action::Submit(..) => Need::FinishedMovement,

        Action::Move(Motion::End, Direction::Forward) | Action::Reverse => Need::Length,
        Action::Move(motion, Direction::Forward) => {
            Need::RowsBelow(motion.rows(situation.page_height))
        }
        Action::Move(_, Direction::Backward) => Need::Position,
        Action::Wheel(_, Direction::Forward) => Need::Screen(WHEEL_ROWS),
        Action::Wheel(_, Direction::Backward) | Action::Click(_) | Action::Explain => {
            Need::Screen(0)
        }
        Action::Scan => Need::Lists,
        Action::Focus(_) | Action::Select | Action::Mark | Action::CopyCommand => Need::Position,
        Action::CopyRows if !situation.has_overlay => Need::Position,
        Action::CopyList => Need::FinishedScan,
        Action::CopyRows | Action::Enter | Action::Primitive | Action::Escape => Need::Row,
    }
}

/// Whether an action cannot be applied to a list that has no end.
pub fn needs_whole_list(action: &Action) -> bool {
    match action {
        Action::Submit(PromptKind::GoTo, text) => {
            matches!(goto::kind_of(text), GotoKind::Percentage)
        }
        Action::Move(Motion::End, Direction::Forward) | Action::Reverse | Action::CopyList => true,
        _ => action.is_save(),
    }
}

/// Returns what an action still needs once a later one has overtaken it; `None` if it is a movement
/// and nothing more, and so can be dropped.
pub fn need_when_overtaken(action: &Action, situation: Situation) -> Option<Need> {
    match action {
        // These can move the focus too, which outlasts the lists.
        Action::Wheel(..) | Action::Focus(_) => Some(Need::Lists),
        Action::Submit(PromptKind::GoTo, text)
            if matches!(goto::kind_of(text), GotoKind::Value) =>
        {
            Some(Need::Lists)
        }
        _ if matches!(row_use(action, situation), RowUse::Step | RowUse::Jump) => None,
        _ => Some(Need::FinishedMovement),
    }
}

fn row_use(action: &Action, situation: Situation) -> RowUse {
    match action {
        Action::Move(Motion::End, _) => RowUse::Jump,
        Action::Submit(PromptKind::GoTo, text) => match goto::kind_of(text) {
            GotoKind::Row(_) | GotoKind::Percentage => RowUse::Jump,
            GotoKind::Value => RowUse::Step,
        },
        Action::Move(..) => RowUse::Step,
        Action::Step(_) | Action::StepToTriple(_) if situation.is_range => RowUse::Step,

        Action::Primitive
        | Action::Reverse
        | Action::Total
        | Action::Submit(PromptKind::Columns, _) => RowUse::Setting,
        Action::Focus(_) | Action::Wheel(..) | Action::Select | Action::Explain | Action::Help => {
            RowUse::Setting
        }

        Action::Edit(
            Edit::Left | Edit::Right | Edit::WordLeft | Edit::WordRight | Edit::Start | Edit::End,
        ) => RowUse::None,
        Action::Edit(_) | Action::Step(_) | Action::StepToTriple(_) | Action::Undo(_) => {
            RowUse::Leave
        }
        Action::Submit(PromptKind::Save, _) => RowUse::Lasting,
        Action::Role(_) | Action::OtherSide | Action::Submit(..) => RowUse::Leave,
        Action::Ask(_) | Action::Recall => RowUse::Leave,

        Action::CopyRows
        | Action::CopyList
        | Action::CopyCommand
        | Action::Mark
        | Action::Enter
        | Action::Click(_)
        | Action::Escape => RowUse::Lasting,

        Action::Format | Action::ClearMarks | Action::Scan | Action::Plot | Action::Unbound(_) => {
            RowUse::None
        }
        Action::OpenPrompt(_) | Action::Quit | Action::Suspend | Action::Redraw => RowUse::None,
    }
}

/// Says whether one of these actions makes the row that is selected before them pointless, with none
/// on the way that uses it.
pub fn overtaken<'a>(actions: impl Iterator<Item = &'a Action>, situation: Situation) -> Overtaken {
    let mut overtaken = Overtaken::No;
    let mut has_setting = false;
    for action in actions {
        match (row_use(action, situation), action) {
            (RowUse::Lasting, _) => break,
            (
                _,
                Action::Edit(Edit::Type('0'..='9') | Edit::Paste(_) | Edit::DeleteToStart)
                | Action::Ask(_),
            ) => {
                return Overtaken::ByNewText;
            }
            (RowUse::Leave, Action::Edit(_)) => return Overtaken::ByLeaving,
            (RowUse::Leave, _) => overtaken = Overtaken::ByLeaving,
            (RowUse::Jump, _) if !has_setting => overtaken = overtaken.max(Overtaken::ByJump),
            (RowUse::Setting, _) => has_setting = true,
            (RowUse::Jump | RowUse::Step | RowUse::None, _) => {}
        }
    }
    overtaken
}

/// Whether the first of some actions need not wait for its row, given what those after it do.
pub fn is_released(first: &Action, by_later: Overtaken, situation: Situation) -> bool {
    match row_use(first, situation) {
        RowUse::Step | RowUse::Jump => by_later >= Overtaken::ByJump,
        RowUse::Setting | RowUse::None => by_later >= Overtaken::ByLeaving,
        RowUse::Leave | RowUse::Lasting => false,
    }
}

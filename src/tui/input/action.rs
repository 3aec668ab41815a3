//! What a key or a click asks for.

use ratatui::layout::Position;

use super::editor::Edit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Edit(Edit),
    Step(Direction),
    Hunt(Direction),
    Move(Motion, Direction),
    Focus(Direction),
    Role(Direction),
    OtherSide,
    Click(Position),
    Wheel(Position, Direction),
    Ask(Purpose),
    /// What was typed at a prompt. No key is bound to it.
    Answer(Purpose, String),
    Primitive,
    Reverse,
    CopyRows,
    CopyList,
    Select,
    Format,
    Enter,
    Undo,
    Scan,
    Zoom,
    Help,
    Escape,
    Quit,
    Suspend,
    Redraw,
    Unbound(char),
}

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    GoTo,
    Least,
    Keep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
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
                | Zoom
        ) || matches!(self, CopyRows | CopyList | Step(_) | Hunt(_) | Answer(Purpose::GoTo, _))
    }
}

impl Motion {
    /// In a pane of so many rows.
    pub fn rows(self, height: u64) -> u64 {
        match self {
            Self::Row => 1,
            Self::HalfPage => height.div_ceil(2),
            Self::Page => height,
            Self::End => u64::MAX,
        }
    }
}

impl Direction {
    /// `by` further this way, but no further than 0 or `last`.
    pub fn advance(self, from: u64, by: u64, last: u64) -> u64 {
        match self {
            Self::Back => from.saturating_sub(by),
            Self::Forward => from.saturating_add(by),
        }
        .min(last)
    }

    /// The neighbour of `current` this way, going round at the ends.
    pub fn cycle<T: Copy + PartialEq>(self, items: &[T], current: T) -> T {
        let index = items.iter().position(|&item| item == current).unwrap_or(0);
        items[(index + if self == Self::Forward { 1 } else { items.len() - 1 }) % items.len()]
    }
}

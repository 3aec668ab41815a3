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
    GoTo,
    Primitive,
    Reverse,
    CopyRows,
    CopyList,
    Range,
    Format,
    Enter,
    Return,
    Least,
    Zoom,
    Help,
    Escape,
    Quit,
    Suspend,
    Redraw,
    Unbound(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Row,
    Page,
    End,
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

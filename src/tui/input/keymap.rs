//! From a key to an action. One table drives dispatch, the footer and the help.

use std::fmt;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::action::Direction::{Back, Forward};
use super::action::{Action, Motion};
use super::editor::Edit;
use crate::text::sentence::{Sentence, Tone};

/// Which characters are text, beyond digits, operators and everything outside ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Number,
    /// a to f, after `0x`.
    Hexadecimal,
    /// All of them.
    Prompt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Ctrl(char),
}

pub struct Binding {
    pub keys: &'static [(Key, Action)],
    pub help: &'static str,
    /// Its rank when the footer is short of room, and its word there.
    pub footer: Option<(u8, &'static str)>,
}

const OPERATORS: &str = "+-*/^!#(),._'exEX <=;bo";

const fn key(c: char) -> Key {
    Key::Plain(KeyCode::Char(c))
}

const fn bind(keys: &'static [(Key, Action)], help: &'static str) -> Binding {
    Binding { keys, help, footer: None }
}

impl Binding {
    const fn footer(self, rank: u8, word: &'static str) -> Self {
        Self { footer: Some((rank, word)), ..self }
    }

    pub fn label(&self) -> String {
        Vec::from_iter(self.keys.iter().map(|(key, _)| key.to_string())).join(" ")
    }
}

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = {
    use KeyCode::{BackTab, Backspace, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up};
    use {Action as A, Key::{Ctrl, Plain}};
    &[
        bind(&[(Plain(Left), A::Edit(Edit::Left)), (Plain(Right), A::Edit(Edit::Right)),
               (Ctrl('a'), A::Edit(Edit::Start)), (Ctrl('e'), A::Edit(Edit::End))], "move in n"),
        bind(&[(Plain(Backspace), A::Edit(Edit::Backspace)), (Plain(Delete), A::Edit(Edit::Delete))],
             "delete a character"),
        bind(&[(Ctrl('w'), A::Edit(Edit::DeleteWord)), (Ctrl('u'), A::Edit(Edit::DeleteToStart))],
             "delete a word, or all"),
        bind(&[(key('['), A::Step(Back)), (key(']'), A::Step(Forward))], "n − 1, n + 1"),
        bind(&[(Plain(Up), A::Move(Motion::Row, Back)), (Plain(Down), A::Move(Motion::Row, Forward)),
               (key('k'), A::Move(Motion::Row, Back)), (key('j'), A::Move(Motion::Row, Forward))],
             "move a row").footer(2, "move"),
        bind(&[(Plain(PageUp), A::Move(Motion::Page, Back)), (Plain(PageDown), A::Move(Motion::Page, Forward))],
             "move a page"),
        bind(&[(Plain(Home), A::Move(Motion::End, Back)), (Plain(End), A::Move(Motion::End, Forward)),
               (key('g'), A::Move(Motion::End, Back)), (key('G'), A::Move(Motion::End, Forward))],
             "first row, last row"),
        bind(&[(Plain(Tab), A::Focus(Forward)), (Plain(BackTab), A::Focus(Back))], "next, previous list")
            .footer(1, "list"),
        bind(&[(Plain(Enter), A::Enter), (key('u'), A::Return)], "to the other leg, back").footer(9, "follow"),
        bind(&[(Ctrl('z'), A::Suspend), (Ctrl('l'), A::Redraw)], "suspend, redraw"),
        bind(&[(Plain(Esc), A::Escape)], "close, or stop the work"),
        bind(&[(key('a'), A::Role(Forward)), (key('A'), A::Role(Back))], "next, previous role").footer(4, "role"),
        bind(&[(key('h'), A::OtherSide)], "n as leg or hypotenuse"),
        bind(&[(key('n'), A::Hunt(Forward)), (key('N'), A::Hunt(Back))], "on, back to n with rows").footer(10, "next n"),
        bind(&[(key(':'), A::GoTo)], "go to 500, 50%, y=n, 30°").footer(5, "go to"),
        bind(&[(key('p'), A::Primitive)], "primitive only, or all").footer(6, "primitive"),
        bind(&[(key('r'), A::Reverse)], "reverse the order").footer(11, "reverse"),
        bind(&[(key('y'), A::CopyRows), (key('c'), A::CopyRows)], "copy the row or range").footer(3, "copy"),
        bind(&[(key('Y'), A::CopyList)], "copy the whole list"),
        bind(&[(key('v'), A::Range)], "start or drop a range").footer(13, "range"),
        bind(&[(key('f'), A::Format)], "next copy format").footer(8, "format"),
        bind(&[(key('L'), A::Least)], "least n with a count").footer(12, "least n"),
        bind(&[(key('z'), A::Zoom)], "everything whole").footer(7, "whole"),
        bind(&[(key('?'), A::Help), (Plain(F(1)), A::Help)], "help").footer(0, "help"),
        bind(&[(key('q'), A::Quit), (Ctrl('c'), A::Quit)], "quit").footer(0, "quit"),
    ]
};

/// Each binding's keys, and what they do.
pub fn key_list() -> Vec<(String, &'static str)> {
    let typing = ("0-9 + * ^ ! # ( )".to_owned(), "edit n, or type sides");
    [typing].into_iter().chain(BINDINGS.iter().map(|binding| (binding.label(), binding.help))).collect()
}

/// The key and what it does here, as the footer shows them.
pub fn hint(action: &Action, word: &str) -> Sentence {
    let binding = BINDINGS.iter().find(|binding| binding.keys.iter().any(|(_, bound)| bound == action));
    let keys = binding.into_iter().flat_map(|binding| binding.keys);
    // A pair of arrows goes together.
    let arrows = keys.clone().map(|(key, _)| key.to_string()).filter(|name| !name.is_ascii()).reduce(|a, b| a + &b);
    let name = arrows.or_else(|| keys.clone().find(|(_, bound)| bound == action).map(|(key, _)| key.to_string()));
    Sentence::toned(Tone::Key, name.unwrap_or_default()).and(format!(" {word}"))
}

pub fn action(event: &Event, mode: Mode) -> Option<Action> {
    match event {
        Event::Key(event) => key_action(pressed(event)?, mode),
        Event::Paste(text) => Some(Action::Edit(Edit::Paste(text.trim_end_matches(['\r', '\n']).to_owned()))),
        Event::Mouse(mouse) => {
            let position = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Action::Click(position)),
                MouseEventKind::ScrollUp => Some(Action::Wheel(position, Back)),
                MouseEventKind::ScrollDown => Some(Action::Wheel(position, Forward)),
                _ => None,
            }
        }
        _ => None,
    }
}

pub fn pressed(event: &KeyEvent) -> Option<Key> {
    // AltGr arrives as Ctrl+Alt.
    let is_ctrl = event.modifiers.contains(KeyModifiers::CONTROL) && !event.modifiers.contains(KeyModifiers::ALT);
    (event.kind != KeyEventKind::Release).then_some(match event.code {
        // What some terminals send for these two keys.
        KeyCode::Char('h') if is_ctrl => Key::Plain(KeyCode::Backspace),
        KeyCode::Char('j') if is_ctrl => Key::Plain(KeyCode::Enter),
        KeyCode::Char(c) if is_ctrl => Key::Ctrl(c.to_ascii_lowercase()),
        code => Key::Plain(code),
    })
}

fn key_action(key: Key, mode: Mode) -> Option<Action> {
    let bound = BINDINGS.iter().flat_map(|binding| binding.keys).find(|(bound, _)| *bound == key);
    match (key, bound) {
        (Key::Plain(KeyCode::Char(c)), _) if mode.is_text(c) => Some(Action::Edit(Edit::Type(c))),
        (_, Some((_, action))) => Some(action.clone()),
        (Key::Plain(KeyCode::Char(c)), None) => Some(Action::Unbound(c)),
        _ => None,
    }
}

impl Mode {
    fn is_text(self, c: char) -> bool {
        let is_digit = if self == Self::Hexadecimal { c.is_ascii_hexdigit() } else { c.is_ascii_digit() };
        self == Self::Prompt || is_digit || !c.is_ascii() || OPERATORS.contains(c)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = match self {
            Self::Ctrl(c) => return write!(out, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Plain(code) => code,
        };
        out.write_str(match code {
            KeyCode::Left => "←",
            KeyCode::Right => "→",
            KeyCode::Up => "↑",
            KeyCode::Down => "↓",
            KeyCode::PageUp => "PgUp",
            KeyCode::PageDown => "PgDn",
            KeyCode::BackTab => "Shift-Tab",
            // crossterm names these three differently on each system.
            KeyCode::Backspace | KeyCode::Delete | KeyCode::Enter => return write!(out, "{code:?}"),
            _ => return code.fmt(out),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_the_bound_keys() {
        let row = |binding: &Binding| format!("| `{}` | {} |\n", binding.label().replace(' ', "` `"), binding.help);
        let table = BINDINGS.iter().map(row).collect::<String>() + "\n";
        assert!(include_str!("../../../docs/usage.md").contains(&table), "docs/usage.md should have:\n{table}");
    }

    #[test]
    fn every_bound_key_reaches_its_own_action() {
        for (key, action) in BINDINGS.iter().flat_map(|binding| binding.keys) {
            assert_eq!(key_action(*key, Mode::Number).as_ref(), Some(action), "{key}");
        }
    }

    #[test]
    fn altgr_characters_are_text_and_releases_are_ignored() {
        let mut event = KeyEvent::new(KeyCode::Char('#'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(action(&Event::Key(event), Mode::Number), Some(Action::Edit(Edit::Type('#'))));
        event.kind = KeyEventKind::Release;
        assert_eq!(action(&Event::Key(event), Mode::Number), None);
    }
}

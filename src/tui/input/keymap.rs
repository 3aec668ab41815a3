//! From a key to an action. One table drives dispatch, the footer and the help.

use std::fmt;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use ratatui::layout::Position;

use super::action::{Action, Motion, PromptKind};
use super::editor::{Edit, Editor};
use crate::core::support::direction::Direction::{Backward, Forward};
use crate::core::syntax::from_full_width;
use crate::text::sentence::{Sentence, Tone};

/// Says which characters are text, and not commands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Digits, operators other than `/`, and everything outside ASCII but letters.
    Confirmed,
    /// Those, `/`, a space, and the letters that a number or a range can have.
    Typing,
    /// Those, and a to f after `0x`.
    Hexadecimal,
    /// All of them, in the first line.
    Question,
    /// All of them, in the last line.
    Prompt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keystroke {
    Plain(KeyCode),
    Ctrl(char),
    Alt(KeyCode),
}

/// Some related keys, with their actions and one line of help for them all.
pub struct Binding {
    pub keys: &'static [(Keystroke, Action)],
    pub help: &'static str,
    /// Its rank and its label in the footer, which drops the highest ranks when it is short of room.
    pub footer: Option<(u8, &'static str)>,
}

/// The keys for one purpose.
#[derive(Clone, Copy)]
pub struct KeyGroup {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

/// The help for what can be typed.
pub const TYPING: &str =
    "Type a question (/a + b = 49), n (3465, 50!, 1..100) or sides (9, 40, 41).";

/// The punctuation that is always text.
const OPERATORS: &str = "+-*%^!#(),._'<=;";
/// What is text only while n is being typed, as in `1e6`, `2 x 3`, `0b11`, `0o17`, `1 to 9` and `6/2`.
const LETTERS: &str = " eExXbot/";

const fn key(c: char) -> Keystroke {
    Keystroke::Plain(KeyCode::Char(c))
}

const fn bind(keys: &'static [(Keystroke, Action)], help: &'static str) -> Binding {
    Binding { keys, help, footer: None }
}

impl Binding {
    const fn footer(self, rank: u8, word: &'static str) -> Self {
        Self { footer: Some((rank, word)), ..self }
    }

    pub fn label(&self) -> String {
        self.keys.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>().join(" ")
    }
}

/// Every key, in the order of the help. The help, the footer and the man page are made from it.
#[rustfmt::skip]
pub const GROUPS: [KeyGroup; 6] = {
    use Action as A;
    use KeyCode::{
        BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp,
        Right, Tab, Up,
    };
    use Keystroke::{Alt, Ctrl, Plain};
    use Motion::{HalfPage, Page, Row};
    use PromptKind::{Columns, GoTo, Least, Save, Sort, Where};
    [
        KeyGroup { title: "Ask", bindings: &[
            bind(const { &[(key('/'), A::Ask(String::new()))] }, "type a question"),
            bind(&[(key('a'), A::Role(Forward)), (key('A'), A::Role(Backward))],
                "next, previous role of n").footer(1, "role"),
            bind(&[(key('h'), A::OtherSide)], "n as leg or hypotenuse"),
            bind(&[(key('p'), A::Primitive)], "primitive triples, or all").footer(2, "primitive"),
            bind(&[(key('w'), A::OpenPrompt(Where))], "filter, as by y - x = 1").footer(3, "filter"),
            bind(&[(key('S'), A::OpenPrompt(Sort))], "sort, as by area").footer(6, "sort"),
            bind(&[(key('C'), A::OpenPrompt(Columns))], "choose the columns").footer(7, "columns"),
            bind(&[(key('T'), A::Total)], "add up the columns").footer(13, "total"),
            bind(&[(key('r'), A::Reverse)], "reverse the order"),
            bind(&[(key('P'), A::Plot)], "plot the list").footer(14, "plot"),
            bind(&[(key('z'), A::Explain)], "explain, with all digits").footer(5, "explain"),
            bind(&[(key('u'), A::Undo(Backward)), (key('U'), A::Undo(Forward))],
                "undo, redo").footer(12, "undo"),
        ] },
        KeyGroup { title: "Change n", bindings: &[
            bind(&[(key('['), A::Step(Backward)), (key(']'), A::Step(Forward))], "n − 1, n + 1"),
            bind(&[(key('N'), A::StepToTriple(Backward)), (key('n'), A::StepToTriple(Forward))],
                "nearest n with a triple"),
            bind(&[(key('L'), A::OpenPrompt(Least))], "least n for a given count"),
            bind(&[(Plain(Enter), A::Enter)], "confirm n; open a row"),
        ] },
        KeyGroup { title: "Move", bindings: &[
            bind(&[
                (Plain(Up), A::Move(Row, Backward)), (Plain(Down), A::Move(Row, Forward)),
                (key('k'), A::Move(Row, Backward)), (key('j'), A::Move(Row, Forward)),
            ], "a row"),
            bind(&[
                (Plain(PageUp), A::Move(Page, Backward)), (Plain(PageDown), A::Move(Page, Forward)),
                (key('b'), A::Move(Page, Backward)), (key(' '), A::Move(Page, Forward)),
            ], "a page"),
            bind(&[
                (Plain(Home), A::Move(Motion::End, Backward)),
                (Plain(End), A::Move(Motion::End, Forward)),
                (key('g'), A::Move(Motion::End, Backward)),
                (key('G'), A::Move(Motion::End, Forward)),
            ], "first, last row"),
            bind(&[(Plain(Tab), A::Focus(Forward)), (Plain(BackTab), A::Focus(Backward))],
                "next, previous list").footer(8, "next list"),
            bind(&[(key(':'), A::OpenPrompt(GoTo))], "to a row or a value").footer(11, "go to"),
        ] },
        KeyGroup { title: "Copy", bindings: &[
            bind(&[(key('y'), A::CopyRows), (key('c'), A::CopyRows)],
                "marks, or selection").footer(4, "copy"),
            bind(&[(key('Y'), A::CopyList)], "all rows, or plot").footer(9, "copy all"),
            bind(&[(Ctrl('s'), A::OpenPrompt(Save))], "save that to a file"),
            bind(&[(key('$'), A::CopyCommand)], "its command line"),
            bind(&[(key('f'), A::Format)], "in the next format").footer(10, "format"),
            bind(&[(key('v'), A::Select)], "select several rows"),
            bind(&[(key('m'), A::Mark), (key('M'), A::ClearMarks)], "mark; clear marks"),
        ] },
        KeyGroup { title: "Stop and go on", bindings: &[
            bind(&[(Plain(Esc), A::Escape)], "close, cancel, stop"),
            bind(&[(key('s'), A::Scan)], "start a long scan, or resume"),
            bind(&[(key('?'), A::Help), (Plain(F(1)), A::Help)], "help"),
            bind(&[(key('q'), A::Quit), (Ctrl('c'), A::Quit)], "quit"),
            bind(&[(Ctrl('z'), A::Suspend), (Ctrl('l'), A::Redraw)], "suspend, redraw"),
        ] },
        KeyGroup { title: "As in a shell", bindings: &[
            bind(&[
                (Plain(Left), A::Edit(Edit::Left)), (Plain(Right), A::Edit(Edit::Right)),
                (Alt(Char('b')), A::Edit(Edit::WordLeft)),
                (Alt(Char('f')), A::Edit(Edit::WordRight)),
                (Ctrl('a'), A::Edit(Edit::Start)), (Ctrl('e'), A::Edit(Edit::End)),
                (Plain(Backspace), A::Edit(Edit::Backspace)), (Plain(Delete), A::Edit(Edit::Delete)),
                (Ctrl('w'), A::Edit(Edit::DeleteWord)), (Alt(Backspace), A::Edit(Edit::DeleteWord)),
                (Ctrl('u'), A::Edit(Edit::DeleteToStart)),
            ], "edit a line"),
            bind(&[
                (Ctrl('p'), A::Move(Row, Backward)), (Ctrl('n'), A::Move(Row, Forward)),
                (Ctrl('b'), A::Move(Page, Backward)), (Ctrl('f'), A::Move(Page, Forward)),
                (Ctrl('d'), A::Move(HalfPage, Forward)),
            ], "move by a row, a page or half a page"),
        ] },
    ]
};

pub fn bindings() -> impl Iterator<Item = &'static Binding> + Clone {
    GROUPS.into_iter().flat_map(|group| group.bindings)
}

/// Returns each binding's keys, and what they do.
pub fn key_list() -> Vec<(String, &'static str)> {
    bindings().map(|binding| (binding.label(), binding.help)).collect()
}

/// Returns [`key_list`], after an entry for typing.
pub fn keys_for_man_page() -> Vec<(String, &'static str)> {
    [vec![("0-9".to_owned(), TYPING)], key_list()].concat()
}

/// Writes the key for an action, followed by `word`, as the footer shows them.
pub fn hint(action: &Action, word: &str) -> Sentence {
    let binding = bindings().find(|binding| binding.keys.iter().any(|(_, bound)| bound == action));
    let keys = binding.into_iter().flat_map(|binding| binding.keys);
    // A pair of arrows goes together.
    let arrows = keys
        .clone()
        .map(|(key, _)| key.to_string())
        .filter(|name| !name.is_ascii())
        .reduce(|a, b| a + &b);
    let name = arrows.or_else(|| {
        keys.clone().find(|(_, bound)| bound == action).map(|(key, _)| key.to_string())
    });
    Sentence::plain(name.unwrap_or_default()).and(Sentence::toned(Tone::Faint, format!(" {word}")))
}

/// Returns the mode for an n that is being typed.
pub fn typing_mode(editor: &Editor) -> Mode {
    match editor.text.as_str() {
        "" => Mode::Confirmed,
        _ if editor.is_in_hexadecimal() => Mode::Hexadecimal,
        _ => Mode::Typing,
    }
}

/// Returns the character of an input that is a plain key.
pub fn character(event: &Event) -> Option<char> {
    match pressed(&event.as_key_event()?)? {
        Keystroke::Plain(KeyCode::Char(c)) => Some(c),
        _ => None,
    }
}

/// Names the key that asks for an action, for a message.
pub fn key_name(action: &Action) -> String {
    let mut keys = bindings().flat_map(|binding| binding.keys);
    match (keys.find(|(_, bound)| bound == action), action) {
        (Some((key, _)), _) => key.to_string(),
        (None, Action::Submit(kind, _)) => key_name(&Action::OpenPrompt(*kind)),
        (None, Action::Edit(_) | Action::Ask(_) | Action::Recall | Action::Unbound(_)) => {
            "typing".to_owned()
        }
        (None, _) => "the mouse".to_owned(),
    }
}

/// Returns the action for a key, a paste or a mouse event, if it has one in this mode.
pub fn action(event: &Event, mode: Mode) -> Option<Action> {
    match event {
        Event::Key(event) => key_action(pressed(event)?, mode),
        Event::Paste(text) => {
            Some(Action::Edit(Edit::Paste(text.trim_end_matches(['\r', '\n']).to_owned())))
        }
        Event::Mouse(mouse) => {
            let position = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Action::Click(position)),
                MouseEventKind::ScrollUp => Some(Action::Wheel(position, Backward)),
                MouseEventKind::ScrollDown => Some(Action::Wheel(position, Forward)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Returns the key that an event presses, with the variants that terminals send for it made one.
fn pressed(event: &KeyEvent) -> Option<Keystroke> {
    // AltGr arrives as Ctrl+Alt.
    let [is_ctrl, is_alt] = [KeyModifiers::CONTROL, KeyModifiers::ALT]
        .map(|modifier| event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == modifier);
    (event.kind != KeyEventKind::Release).then_some(match event.code {
        // What some terminals send for these keys.
        KeyCode::Char('h') if is_ctrl => Keystroke::Plain(KeyCode::Backspace),
        KeyCode::Char('j') if is_ctrl => Keystroke::Plain(KeyCode::Enter),
        KeyCode::Left if is_ctrl || is_alt => Keystroke::Alt(KeyCode::Char('b')),
        KeyCode::Right if is_ctrl || is_alt => Keystroke::Alt(KeyCode::Char('f')),
        KeyCode::Char(c) if is_ctrl => Keystroke::Ctrl(c.to_ascii_lowercase()),
        // Windows gives a character that was typed by its code with Alt held.
        KeyCode::Char(c) if !c.is_ascii() => Keystroke::Plain(event.code),
        code @ (KeyCode::Char(_) | KeyCode::Backspace) if is_alt => Keystroke::Alt(code),
        code => Keystroke::Plain(code),
    })
}

fn key_action(key: Keystroke, mode: Mode) -> Option<Action> {
    let bound = bindings().flat_map(|binding| binding.keys).find(|(bound, _)| *bound == key);
    match (key, bound) {
        (Keystroke::Plain(KeyCode::Char(c)), _) if mode.is_text(c) => {
            Some(Action::Edit(Edit::Type(c)))
        }
        (_, Some((_, Action::Move(motion, direction)))) if mode == Mode::Question => {
            Some(match (motion, direction) {
                (Motion::Row, Backward) => Action::Recall,
                (Motion::End, Backward) => Action::Edit(Edit::Start),
                (Motion::End, Forward) => Action::Edit(Edit::End),
                _ => Action::Move(*motion, *direction),
            })
        }
        (_, Some((_, action))) => Some(action.clone()),
        (Keystroke::Plain(KeyCode::Char(c)), None) => Some(Action::Unbound(c)),
        _ => None,
    }
}

impl Mode {
    fn is_text(self, c: char) -> bool {
        let c = if c.is_alphabetic() { from_full_width(c) } else { c };
        let is_digit =
            if self == Self::Hexadecimal { c.is_ascii_hexdigit() } else { c.is_ascii_digit() };
        let is_letter = self != Self::Confirmed && LETTERS.contains(c);
        // Outside ASCII, a letter is most likely a key on another layout. The rest may be digits or
        // signs.
        let is_other_sign = !c.is_ascii() && (!c.is_alphabetic() || c == 'ʼ');
        let is_all_text = matches!(self, Self::Question | Self::Prompt);
        is_all_text || is_digit || is_letter || is_other_sign || OPERATORS.contains(c)
    }
}

impl fmt::Display for Keystroke {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = match self {
            Self::Ctrl(c) => return write!(out, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Alt(code) => return write!(out, "Alt-{}", Self::Plain(*code)),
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
            KeyCode::Backspace | KeyCode::Delete | KeyCode::Enter => {
                return write!(out, "{code:?}");
            }
            _ => return code.fmt(out),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_the_bound_keys() {
        let row = |binding: &Binding| {
            format!("| `{}` | {} |\n", binding.label().replace(' ', "` `"), binding.help)
        };
        let group = |group: KeyGroup| {
            format!(
                "| **{}** | |\n{}",
                group.title,
                group.bindings.iter().map(row).collect::<String>()
            )
        };
        let table = GROUPS.map(group).concat() + "\n";
        assert!(
            include_str!("../../../docs/explorer.md").contains(&table),
            "docs/explorer.md should have:\n{table}"
        );
    }

    #[test]
    fn every_bound_key_reaches_its_own_action() {
        for (key, action) in bindings().flat_map(|binding| binding.keys) {
            assert_eq!(key_action(*key, Mode::Confirmed).as_ref(), Some(action), "{key}");
        }
    }

    #[test]
    fn altgr_characters_are_text_and_releases_are_ignored() {
        let mut event =
            KeyEvent::new(KeyCode::Char('#'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(
            action(&Event::Key(event), Mode::Confirmed),
            Some(Action::Edit(Edit::Type('#')))
        );
        event.kind = KeyEventKind::Release;
        assert_eq!(action(&Event::Key(event), Mode::Confirmed), None);
    }
}

//! Tells a paste from typing, in a terminal that does not mark its pastes.

use crossterm::event::{Event, KeyCode, KeyEventKind};

use super::keymap::{Key, pressed};
use crate::core::expression::{Number, sides};

/// The text of keys that came at once, if as a whole it is a number or the sides of a triangle,
/// a line end aside. Run as keys, its letters and its line end would be commands.
pub fn pasted_text(burst: &[Event]) -> Option<String> {
    let is_release = |event: &&Event| matches!(event, Event::Key(key) if key.kind == KeyEventKind::Release);
    let character = |event: &Event| match pressed(event.as_key_event().as_ref()?)? {
        Key::Plain(KeyCode::Char(c)) => Some(c),
        Key::Plain(KeyCode::Enter) => Some('\n'),
        Key::Plain(KeyCode::Tab) => Some('\t'),
        _ => None,
    };
    let text: String = burst.iter().filter(|event| !is_release(event)).map(character).collect::<Option<_>>()?;
    // A leading operator goes on from the text that is there, and a tab at either end is the key.
    let is_typing = text.chars().count() < 2 || text.starts_with(['+', '\t', '\n']) || text.ends_with('\t');
    let text = text.trim_end_matches('\n');
    (!is_typing && (text.parse::<Number>().is_ok() || sides(text).is_some())).then(|| text.to_owned())
}

/// Windows reports a character typed as an Alt code only by a release.
#[cfg(any(windows, test))]
#[derive(Default)]
pub struct AltCodes {
    held: Vec<char>,
}

#[cfg(any(windows, test))]
impl AltCodes {
    /// Makes a press of any release that no press accounts for.
    pub fn mend(&mut self, mut event: Event) -> Event {
        if let Event::Key(key) = &mut event
            && let KeyCode::Char(c) = key.code
        {
            // With Shift let go first, a key is released as another character than it was pressed.
            let index = self.held.iter().position(|&held| held == c);
            match (key.kind, index.or(self.held.len().checked_sub(1))) {
                (KeyEventKind::Release, Some(index)) => _ = self.held.remove(index),
                (KeyEventKind::Release, None) => key.kind = KeyEventKind::Press,
                _ => self.held.extend(index.is_none().then_some(c)),
            }
        }
        event
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind::{Press, Release};
    use crossterm::event::{KeyEvent, KeyModifiers};

    use super::*;

    #[test]
    fn an_alt_code_is_typed_and_other_releases_are_not() {
        let keys = [('2', Press), ('2', Press), ('2', Release), ('²', Release), ('!', Press), ('1', Release)];
        let mut codes = AltCodes::default();
        let burst = keys.map(|(c, kind)| KeyEvent::new_with_kind(KeyCode::Char(c), KeyModifiers::NONE, kind));
        let burst = burst.map(|key| codes.mend(Event::Key(key)));
        assert_eq!(pasted_text(&burst[..4]).as_deref(), Some("22²"));
        assert!(!burst[5].is_key_press());
    }
}

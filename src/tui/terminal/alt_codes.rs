//! Windows reports a character typed as an Alt code only by a release.

use crossterm::event::{Event, KeyCode, KeyEventKind};

#[derive(Default)]
pub struct AltCodes {
    held: Vec<char>,
}

impl AltCodes {
    /// Makes a press of any release that no press accounts for.
    pub fn fix_event(&mut self, mut event: Event) -> Event {
        if let Event::Key(key) = &mut event
            && let KeyCode::Char(c) = key.code
        {
            // With Shift let go first, a key is released as another character than it was pressed.
            let index = self.held.iter().position(|&held| held == c);
            match (key.kind, index.or(self.held.len().checked_sub(1))) {
                (KeyEventKind::Release, Some(index)) => _ = self.held.remove(index),
                (KeyEventKind::Release, None) => key.kind = KeyEventKind::Press,
                _ if index.is_none() => self.held.push(c),
                _ => {}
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
        let keys = [
            ('2', Press),
            ('2', Press),
            ('2', Release),
            ('²', Release),
            ('!', Press),
            ('1', Release),
        ];
        let mut codes = AltCodes::default();
        let burst = keys
            .map(|(c, kind)| KeyEvent::new_with_kind(KeyCode::Char(c), KeyModifiers::NONE, kind));
        let burst = burst.map(|key| codes.fix_event(Event::Key(key)));
        assert_eq!(burst.map(|event| event.is_key_press()), [true, true, false, true, true, false]);
    }
}

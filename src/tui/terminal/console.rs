//! Repairs to the events of the Windows console, which reports no pastes, and an Alt code only as a
//! release. They are pure functions, so that they can be tested on any system.

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};

/// Turns events that arrived together into one paste, if they are several different keys and all
/// text. Nobody types that fast, and a key that repeats is always the same. Other events, such
/// as those of the mouse or the focus, may come in between, and stay beside the paste.
pub fn with_paste_detected(batch: Vec<Event>) -> Vec<Event> {
    let mut text = String::new();
    for event in &batch {
        let Event::Key(key) = event else { continue };
        // AltGr arrives as Ctrl+Alt, and gives text.
        let is_shortcut = key.modifiers.contains(KeyModifiers::CONTROL)
            != key.modifiers.contains(KeyModifiers::ALT);
        match key.code {
            _ if key.kind == KeyEventKind::Release => {}
            KeyCode::Char(c) if !is_shortcut || !c.is_ascii() => text.push(c),
            KeyCode::Tab => text.push('\t'),
            KeyCode::Enter => text.push('\n'),
            _ => return batch,
        }
    }
    let first = text.chars().next();
    if text.chars().all(|c| Some(c) == first) {
        return batch;
    }
    // The paste takes the place of its first key.
    let mut paste = Some(Event::Paste(text));
    batch
        .into_iter()
        .filter_map(|event| if matches!(event, Event::Key(_)) { paste.take() } else { Some(event) })
        .collect()
}

/// Tracks which keys are held, to tell the release that ends an Alt code from any other.
#[derive(Default)]
pub struct AltCodes {
    held: Vec<char>,
}

impl AltCodes {
    /// Turns the release of a character outside ASCII into a press, if no press accounts for it.
    ///
    /// Windows Terminal passes on only the release of its own shortcuts, such as Ctrl+C on a
    /// selection. Those are ASCII, and must stay releases.
    pub fn fix_event(&mut self, mut event: Event) -> Event {
        if let Event::Key(key) = &mut event
            && let KeyCode::Char(c) = key.code
        {
            // With Shift let go first, a key is released as another character than it was pressed.
            let index = self.held.iter().position(|&held| held == c);
            match (key.kind, index.or(self.held.len().checked_sub(1))) {
                (KeyEventKind::Release, Some(index)) => _ = self.held.remove(index),
                (KeyEventKind::Release, None) if c.is_ascii() => {}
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

    fn typed(text: &str) -> Vec<Event> {
        let mut events = Vec::new();
        for c in text.chars() {
            let code = if c == '\t' { KeyCode::Tab } else { KeyCode::Char(c) };
            events.extend(
                [Press, Release].map(|kind| {
                    Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind))
                }),
            );
        }
        events
    }

    #[test]
    fn text_that_arrives_at_once_is_a_paste_and_keys_are_not() {
        for text in ["3\t4\t5", "2^3 \\cdot 5"] {
            assert_eq!(with_paste_detected(typed(text)), [Event::Paste(text.into())]);
        }
        let interrupt = Event::Key(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL));
        for keys in [typed("y"), typed("jjj"), [typed("12"), vec![interrupt]].concat()] {
            assert_eq!(with_paste_detected(keys.clone()), keys);
        }
    }

    #[test]
    fn other_events_do_not_hide_a_paste() {
        let batch =
            [vec![Event::FocusGained], typed("2"), vec![Event::Resize(9, 9)], typed("hq")].concat();
        assert_eq!(
            with_paste_detected(batch),
            [Event::FocusGained, Event::Paste("2hq".into()), Event::Resize(9, 9)]
        );
    }

    #[test]
    fn the_release_of_the_terminals_own_shortcut_is_no_press() {
        let release = KeyEvent::new_with_kind(KeyCode::Char('c'), KeyModifiers::CONTROL, Release);
        assert!(!AltCodes::default().fix_event(Event::Key(release)).is_key_press());
    }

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

//! From a terminal's bytes to keys.
//!
//! `Esc` and then a key can arrive together, as tmux sends them. crossterm's reader takes those for
//! Alt and the key or, for `[`, waits without end for the rest of a sequence. So the bytes are read
//! here, and an `Esc` that starts no sequence is a key of its own.

use std::time::Duration;

use crossterm::event::{Event, KeyCode};

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

#[derive(Default)]
pub struct Decoder {
    /// The start of a sequence.
    pending: Vec<u8>,
    pub events: Vec<Event>,
}

impl Decoder {
    /// How long to wait for more bytes before [`Decoder::flush`]; `None` if nothing is waiting.
    pub fn patience(&self) -> Option<Duration> {
        match &self.pending[..] {
            [] if self.events.is_empty() => None,
            [] | [ESCAPE] => Some(Duration::ZERO),
            paste if paste.starts_with(PASTE_START) => Some(Duration::from_secs(3)),
            _ => Some(Duration::from_millis(50)),
        }
    }

    pub fn push(&mut self, byte: u8) {
        let ends_sequence = match self.pending[..] {
            [ESCAPE] => byte != b'[' && byte != b'O',
            [ESCAPE, ..] => byte.is_ascii_control() && !self.pending.starts_with(PASTE_START),
            // UTF-8 goes on only with these.
            [_, ..] => !(0x80..0xc0).contains(&byte),
            [] => false,
        };
        if ends_sequence {
            self.flush();
        }
        self.pending.push(byte);
        match (&self.pending[..], terminput::Event::parse_from(&self.pending)) {
            ([ESCAPE], _) | (_, Ok(None)) => return,
            (_, Ok(Some(event))) => self.events.extend(terminput_crossterm::to_crossterm(event).ok()),
            // Some terminal has a key for each of these, and for any longer sequence.
            ([ESCAPE, b'[', b'A'..=b'Z' | b'a'..=b'd'] | [ESCAPE, b'O', _] | [ESCAPE, _, _, _, ..], Err(_)) => {}
            (_, Err(_)) => self.flush(),
        }
        self.pending.clear();
    }

    /// Takes what is pending for what it is, since nothing more will come.
    pub fn flush(&mut self) {
        match std::mem::take(&mut self.pending)[..] {
            [] => {}
            ref paste if paste.starts_with(PASTE_START) => {
                [paste, PASTE_END].concat().into_iter().for_each(|byte| self.push(byte))
            }
            [ESCAPE, ref rest @ ..] => {
                self.events.push(Event::Key(KeyCode::Esc.into()));
                rest.iter().for_each(|&byte| self.push(byte));
            }
            // Dropping a character of another encoding would silently join the digits around it.
            _ => self.events.push(Event::Key(KeyCode::Char(char::REPLACEMENT_CHARACTER).into())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let mut decoder = Decoder::default();
        bytes.iter().for_each(|&byte| decoder.push(byte));
        decoder.flush();
        let name = |event: &Event| match event {
            Event::Key(key) if key.modifiers.is_empty() => key.code.to_string(),
            Event::Key(key) => format!("mod-{}", key.code),
            other => format!("{other:?}"),
        };
        Vec::from_iter(decoder.events.iter().map(name)).join(" ")
    }

    #[test]
    fn an_escape_that_starts_no_sequence_is_a_key_and_swallows_nothing() {
        let cases: [(&[u8], &str); 11] = [
            (b"\x1bj", "Esc j"),
            (b"\x1b\x1b\x1b[B", "Esc Esc Down"),
            (b"\x1b[", "Esc ["),
            (b"\x1b[q", "Esc [ q"),
            (b"\x1b[12", "Esc [ 1 2"),
            (b"\x1b[1\x03", "Esc [ 1 mod-c"),
            (b"\x1b\x03", "Esc mod-c"),
            (b"\x1b[E\x1bOA", "Up"),
            ("2²".as_bytes(), "2 ²"),
            (b"2\xd73", "2 \u{fffd} 3"),
            (b"\x1b[200~1\n\x1bq", "Paste(\"1\\n\\u{1b}q\")"),
        ];
        for (bytes, keys) in cases {
            assert_eq!(decoded(bytes), keys);
        }
    }
}

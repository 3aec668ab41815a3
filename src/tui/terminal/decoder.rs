//! From a terminal's bytes to keys.
//!
//! The end of a sequence is found by its grammar, and only then is it looked up. One that is not
//! known is dropped whole, so that none of its bytes can run as a key. crossterm's reader would
//! also take `Esc` and a key that arrive together, as tmux sends them, for Alt and that key.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use crate::core::syntax::MAX_TEXT_BYTES;

const ESCAPE: u8 = 0x1b;
const BELL: u8 = 0x07;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// The start of tmux's answer when it is asked what terminal it is.
const TMUX_IDENTITY: &[u8] = b"\x1b[>84;";
/// The most bytes of one sequence that are kept: enough to know that a paste is too long.
const MAX_PENDING: usize = 2 * MAX_TEXT_BYTES;

/// How long after its ESC the rest of a sequence may come, as over a slow link.
const MAX_TAIL_DELAY: Duration = Duration::from_secs(1);

/// Collects bytes into events.
#[derive(Default)]
pub struct Decoder {
    /// The bytes of a sequence or a character that is not yet whole.
    pending: Vec<u8>,
    pub events: Vec<Event>,
    /// Whether the terminal has identified itself as tmux.
    pub is_tmux: bool,
    last_byte: u8,
    /// When a lone ESC was last taken for the `Esc` key, if nothing has come since.
    lone_escape: Option<Instant>,
}

/// What the latest byte means for the pending sequence.
enum Progress {
    Unfinished,
    Finished,
    /// The byte cannot be part of the sequence.
    Broken,
}

impl Decoder {
    /// Returns how long to wait for more bytes before [`Decoder::time_out`]; `None` if nothing is
    /// pending.
    pub fn timeout(&self) -> Option<Duration> {
        match &self.pending[..] {
            [] => None,
            // The Esc key waits this long to act.
            [ESCAPE] => Some(Duration::from_millis(40)),
            paste if paste.starts_with(PASTE_START) => Some(Duration::from_secs(3)),
            _ => Some(Duration::from_millis(500)),
        }
    }

    /// Takes bytes that arrived in one piece.
    pub fn receive(&mut self, bytes: &[u8], now: Instant) {
        let is_soon = self.lone_escape.take().is_some_and(|time| now - time <= MAX_TAIL_DELAY);
        if is_soon && starts_with_tail(bytes) {
            self.push(ESCAPE);
        }
        for &byte in bytes {
            self.push(byte);
        }
    }

    /// Is called when no byte has come within the [`Decoder::timeout`].
    pub fn time_out(&mut self, now: Instant) {
        self.lone_escape = (self.pending == [ESCAPE]).then_some(now);
        self.flush();
    }

    fn push(&mut self, byte: u8) {
        // A line end in a paste that is not marked as one is a single Enter.
        if std::mem::replace(&mut self.last_byte, byte) == b'\r' && byte == b'\n' {
            return;
        }
        if self.pending.len() > MAX_PENDING {
            // The start says what it is, and the last bytes may be the start of its end.
            self.pending.remove(MAX_PENDING - PASTE_END.len());
        }
        self.pending.push(byte);
        match progress(&self.pending) {
            Progress::Unfinished => {}
            Progress::Finished => {
                let sequence = std::mem::take(&mut self.pending);
                self.is_tmux |= sequence.starts_with(TMUX_IDENTITY);
                self.events.extend(event(&sequence));
            }
            Progress::Broken => {
                self.pending.pop();
                // An Esc that does not end a string starts whatever comes next.
                let has_escape =
                    self.pending.len() > 2 && self.pending.pop_if(|last| *last == ESCAPE).is_some();
                self.flush();
                if has_escape {
                    self.push(ESCAPE);
                }
                self.push(byte);
            }
        }
    }

    /// Interprets the pending bytes as they are, since no more of them will come.
    fn flush(&mut self) {
        match std::mem::take(&mut self.pending)[..] {
            [] => {}
            ref paste if paste.starts_with(PASTE_START) => {
                self.events.extend(event(&[paste, PASTE_END].concat()))
            }
            [ESCAPE] => self.events.push(Event::Key(KeyCode::Esc.into())),
            [ESCAPE, key] => self.events.extend(
                [KeyCode::Esc, KeyCode::Char(key.into())].map(|key| Event::Key(key.into())),
            ),
            [ESCAPE, ..] => {}
            // Dropping a character of another encoding would silently join the digits around it.
            _ => self.events.push(Event::Key(KeyCode::Char(char::REPLACEMENT_CHARACTER).into())),
        }
    }
}

/// Whether some bytes start with all of a sequence but its ESC. Nobody types those in one piece.
fn starts_with_tail(bytes: &[u8]) -> bool {
    if !matches!(bytes, [b'[' | b'O' | b']' | b'P' | b'_', _, ..]) {
        return false;
    }
    let mut sequence = vec![ESCAPE];
    for &byte in bytes {
        sequence.push(byte);
        match progress(&sequence) {
            Progress::Finished => return true,
            Progress::Broken => return false,
            Progress::Unfinished if sequence == PASTE_START => return true,
            Progress::Unfinished => {}
        }
    }
    false
}

fn progress(bytes: &[u8]) -> Progress {
    let ends_if = |is_end: bool| if is_end { Progress::Finished } else { Progress::Unfinished };
    match *bytes {
        [ESCAPE] | [ESCAPE, b'[' | b'O' | b']' | b'P' | b'_'] => Progress::Unfinished,
        [ESCAPE, b'b' | b'f' | b'\t' | 0x08 | 0x7f] => Progress::Finished,
        [ESCAPE, _] => Progress::Broken,
        _ if bytes.starts_with(PASTE_START) => ends_if(bytes.ends_with(PASTE_END)),

        // A string: OSC, DCS or APC. Every reply of the first kind starts with a digit.
        [ESCAPE, b']', first] if !first.is_ascii_digit() => Progress::Broken,
        [ESCAPE, b']' | b'P' | b'_', .., ESCAPE, b'\\'] | [ESCAPE, b']', .., BELL] => {
            Progress::Finished
        }
        [ESCAPE, b']' | b'P' | b'_', .., ESCAPE, _] => Progress::Broken,
        [ESCAPE, b']' | b'P' | b'_', .., last] if last == ESCAPE || !last.is_ascii_control() => {
            Progress::Unfinished
        }
        // The old mouse report has a NUL for a place past 223.
        [ESCAPE, b'[', b'M', ref rest @ .., 0] => ends_if(rest.len() == 2),
        [ESCAPE, .., last] if last < b' ' => Progress::Broken,

        // The old mouse report and the Linux console's function keys go on after their final byte.
        [ESCAPE, b'[', b'M', ref rest @ ..] => ends_if(rest.len() == 3),
        [ESCAPE, b'[', b'[', ref rest @ ..] => ends_if(rest.len() == 1),
        // rxvt ends a shifted key with what is elsewhere not an end.
        [ESCAPE, b'[', ref digits @ .., b'$'] if digits.iter().all(u8::is_ascii_digit) => {
            Progress::Finished
        }
        [ESCAPE, .., b' '..=b'?'] => Progress::Unfinished,
        [ESCAPE, .., b'@'..=b'~'] => Progress::Finished,
        [ESCAPE, ..] => Progress::Broken,

        _ => match str::from_utf8(bytes) {
            Err(error) if error.error_len().is_none() => Progress::Unfinished,
            Err(_) if bytes.len() > 1 => Progress::Broken,
            _ => Progress::Finished,
        },
    }
}

/// Returns the event for a whole sequence or character, if it has one.
fn event(bytes: &[u8]) -> Option<Event> {
    let with_alt = |code: KeyCode| Some(Event::Key(KeyEvent::new(code, KeyModifiers::ALT)));
    match *bytes {
        [ESCAPE, b'\t'] => Some(Event::Key(KeyCode::BackTab.into())),
        [ESCAPE, 0x08 | 0x7f] => with_alt(KeyCode::Backspace),
        [ESCAPE, letter] => with_alt(KeyCode::Char(letter.into())),
        [ESCAPE, b']' | b'P' | b'_', ..] => None,
        [ESCAPE, b'[', b'M', ref report @ ..] if report.contains(&0) => None,
        // terminput takes 1 from the place of a mouse report, unchecked.
        [ESCAPE, b'[', ref report @ .., b'M' | b'm']
            if !report.starts_with(b"M") && has_zero_place(report) =>
        {
            None
        }
        [0x80..=0xff] => Some(Event::Key(KeyCode::Char(char::REPLACEMENT_CHARACTER).into())),
        _ => terminput_crossterm::to_crossterm(terminput::Event::parse_from(bytes).ok()??).ok(),
    }
}

/// Whether a mouse report has 0 for its column or its row.
fn has_zero_place(report: &[u8]) -> bool {
    let mut place = report.split(|&byte| byte == b';').skip(1).take(2);
    place.any(|digits| !digits.iter().any(|digit| matches!(digit, b'1'..=b'9')))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let mut decoder = Decoder::default();
        for &byte in bytes.iter() {
            decoder.push(byte);
        }
        decoder.flush();
        names(&decoder)
    }

    fn names(decoder: &Decoder) -> String {
        let name = |event: &Event| match event {
            Event::Key(key) if key.modifiers.is_empty() => key.code.to_string(),
            Event::Key(key) => format!("mod-{}", key.code),
            Event::Mouse(_) => "Mouse".to_owned(),
            other => format!("{other:?}"),
        };
        decoder.events.iter().map(name).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn an_escape_that_starts_no_sequence_is_a_key_and_swallows_nothing() {
        let cases: [(&[u8], &str); 22] = [
            (b"\x1bj", "Esc j"),
            (b"\x1b\x1b\x1b[B", "Esc Esc Down"),
            (b"\x1b[", "Esc ["),
            (b"\x1b[q1", "1"),
            (b"\x1b]q", "Esc ] q"),
            (b"\x1b[3$1\x1b[?2026;2$y2\x1b[>0;276;0c3", "1 2 3"),
            (b"\x1b]11;rgb:12/34/56\x071\x1b]52;c;MTIw\x1b\\2", "1 2"),
            (b"\x1bP>|term 3.3\x1b\\1\x1b_Gi=1;OK\x1b\\2", "1 2"),
            (b"\x1bP1$r\x1b[B", "Down"),
            (b"\x1b[[A\x1bO5Q1", "F1 1"),
            (b"\x1b[M#121", "Mouse 1"),
            (b"\x1b[M \x0051", "1"),
            (b"\x1b[M 5\x001", "1"),
            (b"\x1bb\x1bf\x1b\t", "mod-b mod-f Back Tab"),
            (b"\xff1", "\u{fffd} 1"),
            (b"\x1b[12", ""),
            (b"\x1b[1\x03", "mod-c"),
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

    #[test]
    fn a_sequence_or_a_character_that_arrives_byte_by_byte_is_one_key() {
        for (bytes, key) in [("\x1b[B", "Down"), ("\x1b[6~", "Page Down"), ("²", "²")] {
            let mut decoder = Decoder::default();
            for byte in bytes.bytes() {
                decoder.receive(&[byte], Instant::now());
            }
            assert_eq!(names(&decoder), key);
        }
    }

    #[test]
    fn the_late_rest_of_a_sequence_is_not_typing() {
        let after = |milliseconds: u64, pieces: &[&[u8]]| {
            let start = Instant::now();
            let mut decoder = Decoder::default();
            decoder.receive(b"\x1b", start);
            decoder.time_out(start);
            for piece in pieces {
                decoder.receive(piece, start + Duration::from_millis(milliseconds));
            }
            names(&decoder)
        };
        assert_eq!(after(60, &[b"[A"]), "Esc Up");
        assert_eq!(after(60, &[b"OBj"]), "Esc Down j");
        assert_eq!(after(60, &[b"[<64;3;4M"]), "Esc Mouse");
        assert_eq!(after(60, &[b"[200~2a", b"\x1b[201~"]), "Esc Paste(\"2a\")");
        assert_eq!(after(60, &[b"[", b"A"]), "Esc [ mod-A");
        assert_eq!(after(60, &[b"[1"]), "Esc [ 1");
        assert_eq!(after(2000, &[b"[A"]), "Esc [ mod-A");
    }

    #[test]
    fn any_bytes_leave_the_next_key_to_be_read() {
        let mut rng = fastrand::Rng::with_seed(1);
        let alphabet = b"\x1b\x1b\x1b[[[]OPM<>?;:$~uR\\00129\x07\xc2\xff";
        for _ in 0..200_000 {
            let mut decoder = Decoder::default();
            for _ in 0..rng.u8(1..14) {
                decoder.push(*rng.choice(alphabet).unwrap());
            }
            decoder.flush();
            decoder.push(b'q');
            assert_eq!(decoder.events.pop(), Some(Event::Key(KeyCode::Char('q').into())));
        }
        for report in ["<0;0;0M", "0;0;0M", "M   ", "0;0R"] {
            assert!(decoded(format!("\x1b[{report}q").as_bytes()).ends_with('q'));
        }
    }
}

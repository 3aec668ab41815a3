//! The first stage: bytes to numbered lines.
//!
//! It takes UTF-8 or UTF-16, with or without a byte-order mark, and any line ends. It reads only
//! when it has no whole line left, so a line never waits for the next.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use crate::core::syntax::MAX_TEXT_BYTES;

const READ_BYTES: usize = 1 << 16;
/// A byte-order mark, and the Ctrl-Z with which DOS ends a file.
const FILE_MARKS: [char; 2] = ['\u{feff}', '\u{1a}'];

/// One line of input, without its line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its place in the input, counted from 1.
    pub number: u64,
    /// Its text, or `None` if it has more than [`MAX_TEXT_BYTES`].
    pub text: Option<String>,
}

/// An iterator over the lines of a source of bytes. It ends early if a read fails.
pub struct Lines<R> {
    source: BufReader<R>,
    decoder: Decoder,
    is_finished: bool,
    error: Option<io::Error>,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            source: BufReader::with_capacity(READ_BYTES, source),
            decoder: Decoder::default(),
            is_finished: false,
            error: None,
        }
    }

    /// Returns the error of the read that ended the lines, if one did.
    pub fn into_error(self) -> Option<io::Error> {
        self.error
    }

    /// Decodes up to the next line feed, so that few lines are held at a time.
    fn read_more(&mut self) {
        match self.source.fill_buf() {
            Ok([]) => {
                self.decoder.finish();
                self.is_finished = true;
            }
            Ok(bytes) => {
                let line_feed = bytes.iter().position(|&byte| byte == b'\n');
                let len = line_feed.map_or(bytes.len(), |index| index + 1);
                self.decoder.push(&bytes[..len]);
                self.source.consume(len);
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                self.error = Some(error);
                self.is_finished = true;
            }
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        while self.decoder.ready.is_empty() && !self.is_finished {
            self.read_more();
        }
        self.decoder.ready.pop_front()
    }
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-16, with the function that joins two bytes in its byte order.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Tells the encoding from the first two bytes. Without a mark, UTF-16 shows by the zero byte
    /// of its first character.
    fn from_start(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(Self::Utf16(u16::from_le_bytes)),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(Self::Utf16(u16::from_be_bytes)),
            [_, _, ..] => Some(Self::Utf8),
            _ => None,
        }
    }
}

/// Collects bytes into lines, however they are split into reads.
#[derive(Default)]
struct Decoder {
    /// `None` until two bytes have come.
    encoding: Option<Encoding>,
    /// The bytes of a UTF-16 code unit that is not yet whole, or the very first byte.
    leftover: Vec<u8>,
    /// The code units of the current line. It stops growing just past the limit.
    units: Vec<u16>,
    /// How many line ends have been passed.
    line_count: u64,
    follows_carriage_return: bool,
    /// Whether the last line end was a continuation, as `bc` writes within a long number.
    is_continued: bool,
    ready: VecDeque<Line>,
}

impl Decoder {
    fn push(&mut self, bytes: &[u8]) {
        if let Some(Encoding::Utf8) = self.encoding {
            return self.push_utf8(bytes);
        }
        let mut pending = std::mem::take(&mut self.leftover);
        pending.extend_from_slice(bytes);
        self.encoding = self.encoding.or(Encoding::from_start(&pending));
        match self.encoding {
            None => self.leftover = pending,
            Some(Encoding::Utf8) => self.push_utf8(&pending),
            Some(Encoding::Utf16(join)) => {
                let (pairs, rest) = pending.as_chunks();
                for &pair in pairs {
                    self.push_unit(join(pair));
                }
                self.leftover = rest.to_vec();
            }
        }
    }

    fn push_utf8(&mut self, bytes: &[u8]) {
        // Usually the bytes are one whole line of plain text, which needs no decoding.
        if self.units.is_empty()
            && !self.follows_carriage_return
            && let Some(line) = bytes.strip_suffix(b"\n")
            && line.len() <= MAX_TEXT_BYTES
            && line.iter().all(|&byte| (b' '..=b'~').contains(&byte) && byte != b'\\')
            && let Ok(text) = str::from_utf8(line)
        {
            self.line_count += 1;
            self.ready.push_back(Line { number: self.line_count, text: Some(text.to_owned()) });
            return;
        }
        for &byte in bytes {
            self.push_unit(byte.into());
        }
    }

    /// Ends the last line, which needs no line end.
    fn finish(&mut self) {
        for byte in std::mem::take(&mut self.leftover) {
            self.push_unit(byte.into());
        }
        if self.is_continued {
            // The rest of the number never came, so the start must not be read as a number.
            self.units.push(b'\\'.into());
            self.line_count -= 1;
        }
        if !self.units.is_empty() {
            self.end_line();
        }
    }

    #[inline]
    fn push_unit(&mut self, unit: u16) {
        let is_carriage_return = unit == u16::from(b'\r');
        let is_line_feed = unit == u16::from(b'\n');
        let is_second_of_pair = is_line_feed && self.follows_carriage_return;
        self.follows_carriage_return = is_carriage_return;
        if is_second_of_pair {
            return;
        }
        self.is_continued = false;
        if !is_carriage_return && !is_line_feed {
            if self.units.len() <= MAX_TEXT_BYTES {
                self.units.push(unit);
            }
        } else if self.has_continuation() {
            self.units.pop();
            self.line_count += 1;
            self.is_continued = true;
        } else {
            self.end_line();
        }
    }

    /// Whether the line is digits and then a backslash.
    fn has_continuation(&self) -> bool {
        if self.units.last() != Some(&b'\\'.into()) {
            return false;
        }
        let Some(text) = self.text() else { return false };
        let digits = text[..text.len() - 1].trim_start();
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    }

    fn end_line(&mut self) {
        self.line_count += 1;
        self.ready.push_back(Line { number: self.line_count, text: self.text() });
        self.units.clear();
    }

    fn text(&self) -> Option<String> {
        if self.units.len() > MAX_TEXT_BYTES {
            return None;
        }
        let text = match self.encoding {
            Some(Encoding::Utf16(_)) => String::from_utf16_lossy(&self.units),
            _ => match String::from_utf8(self.units.iter().map(|&unit| unit as u8).collect()) {
                Ok(text) => text,
                Err(error) => String::from_utf8_lossy(error.as_bytes()).into_owned(),
            },
        };
        let trimmed = text.trim_matches(FILE_MARKS);
        Some(if trimmed.len() == text.len() { text } else { trimmed.to_owned() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(number: u64, text: &str) -> Line {
        Line { number, text: Some(text.into()) }
    }

    #[test]
    fn lines_are_the_same_however_the_bytes_are_split() {
        let text = "\u{feff}é\r\n12\\\r\n34\r\r5\n6";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            for size in 1..9 {
                let mut decoder = Decoder::default();
                for chunk in bytes.chunks(size) {
                    decoder.push(chunk);
                }
                decoder.finish();
                assert_eq!(
                    decoder.ready,
                    [line(1, "é"), line(3, "1234"), line(4, ""), line(5, "5"), line(6, "6")]
                );
            }
        }
    }

    #[test]
    fn a_backslash_continues_only_a_line_of_digits_that_has_a_next_line() {
        let lines: Vec<Line> = Lines::new(&b"a\\\n1,2\\\n3\\\\\n4\\\n"[..]).collect();
        assert_eq!(lines, [line(1, "a\\"), line(2, "1,2\\"), line(3, "3\\\\"), line(4, "4\\")]);
    }

    #[test]
    fn an_overlong_line_is_not_held() {
        let mut decoder = Decoder::default();
        for _ in 0..100 {
            decoder.push(&[b'7'; 10_000]);
        }
        assert!(decoder.ready.is_empty() && decoder.units.len() <= MAX_TEXT_BYTES + 1);
        decoder.push(b"\n8\n");
        assert_eq!(decoder.ready, [Line { number: 1, text: None }, line(2, "8")]);
    }
}

//! The first stage: bytes to numbered lines.
//!
//! It takes UTF-8 or UTF-16, with or without a byte-order mark, and any line ends. It reads only
//! when it has no whole line left, so a line never waits for the next.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

use crate::core::syntax::MAX_TEXT_BYTES;

const READ_BYTES: usize = 1 << 16;
/// A byte-order mark, as it stands within files that were joined, and the Ctrl-Z with which DOS ends
/// a file.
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
    stage: Stage,
    /// The text of the latest read, and how many of its bytes the splitter has had.
    text: String,
    taken: usize,
    splitter: LineSplitter,
}

enum Stage {
    Unread,
    Decoding(Decoder),
    Ended,
    Failed(io::Error),
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            source: BufReader::with_capacity(READ_BYTES, source),
            stage: Stage::Unread,
            text: String::new(),
            taken: 0,
            splitter: LineSplitter::default(),
        }
    }

    /// Returns the error of the read that ended the lines, if one did.
    pub fn into_error(self) -> Option<io::Error> {
        if let Stage::Failed(error) = self.stage { Some(error) } else { None }
    }

    /// Replaces the text with that of the next read.
    fn read_more(&mut self) -> io::Result<()> {
        self.text.clear();
        self.taken = 0;
        let Stage::Decoding(decoder) = &mut self.stage else {
            let mut start = Vec::new();
            self.source.by_ref().take(2).read_to_end(&mut start)?;
            // The decoder follows a byte-order mark. Without one, UTF-16 shows by a zero byte.
            let mut decoder = match start[..] {
                [1..=255, 0] => UTF_16LE.new_decoder(),
                [0, 1..=255] => UTF_16BE.new_decoder(),
                _ => UTF_8.new_decoder(),
            };
            decode(&mut decoder, &start, &mut self.text);
            self.stage = if start.is_empty() { Stage::Ended } else { Stage::Decoding(decoder) };
            return Ok(());
        };
        let len = self.source.fill_buf()?.len();
        decode(decoder, self.source.buffer(), &mut self.text);
        self.source.consume(len);
        if len == 0 {
            self.stage = Stage::Ended;
        }
        Ok(())
    }
}

/// Appends the text of some bytes. No bytes mean that the input has ended.
fn decode(decoder: &mut Decoder, bytes: &[u8], text: &mut String) {
    text.reserve(decoder.max_utf8_buffer_length(bytes.len()).expect("a read is short"));
    _ = decoder.decode_to_string(bytes, text, bytes.is_empty());
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        loop {
            while self.taken < self.text.len() {
                let (taken, line) = self.splitter.push(&self.text[self.taken..]);
                self.taken += taken;
                if line.is_some() {
                    return line;
                }
            }
            match self.stage {
                Stage::Ended => return self.splitter.finish(),
                Stage::Failed(_) => return None,
                Stage::Unread | Stage::Decoding(_) => {}
            }
            match self.read_more() {
                Err(error) if error.kind() != io::ErrorKind::Interrupted => {
                    self.stage = Stage::Failed(error);
                }
                _ => {}
            }
        }
    }
}

/// Collects text into lines, however it is split into reads.
#[derive(Default)]
struct LineSplitter {
    /// The current line. It stops growing once it is past the limit.
    line: String,
    /// How many line ends have been passed.
    line_count: u64,
    follows_carriage_return: bool,
    /// Whether the last line end was a continuation, as `bc` writes within a long number.
    is_continued: bool,
}

impl LineSplitter {
    /// Takes a text up to its first line end. Returns how many bytes that is, and any finished line.
    #[inline]
    fn push(&mut self, text: &str) -> (usize, Option<Line>) {
        if std::mem::take(&mut self.follows_carriage_return) && text.starts_with('\n') {
            return (1, None);
        }
        let end = text.bytes().position(|byte| byte == b'\r' || byte == b'\n');
        if self.line.len() <= MAX_TEXT_BYTES {
            self.line += &text[..end.unwrap_or(text.len())];
        }
        self.is_continued = end.is_some() && self.has_continuation();
        let Some(end) = end else { return (text.len(), None) };
        self.follows_carriage_return = text.as_bytes()[end] == b'\r';
        if self.is_continued {
            self.line.pop();
            self.line_count += 1;
            return (end + 1, None);
        }
        (end + 1, Some(self.end_line()))
    }

    /// Ends the last line, which needs no line end.
    fn finish(&mut self) -> Option<Line> {
        if std::mem::take(&mut self.is_continued) {
            // The rest of the number never came, so the start must not be read as a number.
            self.line.push('\\');
            self.line_count -= 1;
        }
        (!self.line.is_empty()).then(|| self.end_line())
    }

    /// Whether the line is digits and then a backslash.
    fn has_continuation(&self) -> bool {
        let Some(digits) = self.line.strip_suffix('\\') else { return false };
        let digits = digits.trim_start_matches(FILE_MARKS).trim_start();
        let are_digits = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        are_digits && self.line.len() <= MAX_TEXT_BYTES
    }

    fn end_line(&mut self) -> Line {
        self.line_count += 1;
        let is_held = self.line.len() <= MAX_TEXT_BYTES;
        let text = is_held.then(|| self.line.trim_matches(FILE_MARKS).to_owned());
        self.line.clear();
        Line { number: self.line_count, text }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(number: u64, text: &str) -> Line {
        Line { number, text: Some(text.into()) }
    }

    /// Gives its bytes a few at a time.
    struct Trickle<'a>(&'a [u8], u64);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            (&mut self.0).take(self.1).read(buffer)
        }
    }

    #[test]
    fn lines_are_the_same_however_the_bytes_are_encoded_and_split() {
        for text in ["\u{feff}é\r\n12\\\r\n34\r\r5\n6", "é\r\n12\\\r\n34\r\r5\n6"] {
            let utf16 =
                |bytes_of: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes_of).collect();
            let encodings: [Vec<u8>; 3] =
                [text.into(), utf16(u16::to_be_bytes), utf16(u16::to_le_bytes)];
            for bytes in encodings {
                for size in 1..9 {
                    assert_eq!(
                        Vec::from_iter(Lines::new(Trickle(&bytes, size))),
                        [line(1, "é"), line(3, "1234"), line(4, ""), line(5, "5"), line(6, "6")]
                    );
                }
            }
        }
    }

    #[test]
    fn a_short_first_line_waits_for_no_further_read() {
        struct Never;
        impl Read for Never {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                panic!("this read would wait")
            }
        }
        assert_eq!(Lines::new(b"7\n".chain(Never)).next(), Some(line(1, "7")));
    }

    #[test]
    fn a_backslash_continues_only_a_line_of_digits_that_has_a_next_line() {
        let lines: Vec<Line> = Lines::new(&b"a\\\n1,2\\\n3\\\\\n4\\\n"[..]).collect();
        assert_eq!(lines, [line(1, "a\\"), line(2, "1,2\\"), line(3, "3\\\\"), line(4, "4\\")]);
    }

    #[test]
    fn an_overlong_line_is_not_held() {
        let mut lines = Lines::new(io::repeat(b'7').take(1 << 22).chain(&b"\n8\n"[..]));
        assert_eq!(lines.next(), Some(Line { number: 1, text: None }));
        assert!(lines.splitter.line.capacity() <= 4 * (MAX_TEXT_BYTES + READ_BYTES));
        assert_eq!(lines.next(), Some(line(2, "8")));
    }
}

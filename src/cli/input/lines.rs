//! Lines of text as people save them: UTF-8 or UTF-16, with or without a byte-order mark, and with
//! any line ends. It takes bytes as they come, so a line is never kept waiting for the next.

use crate::core::expression::MAX_TEXT_BYTES;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    /// Counted from 1.
    pub number: u64,
    /// `None` if it is too long to be a number.
    pub text: Option<String>,
}

#[derive(Default)]
pub struct Lines {
    /// Unknown until there are two bytes.
    encoding: Option<Encoding>,
    /// Bytes that are not yet a whole code unit.
    pending: Vec<u8>,
    /// The code units of the line so far, up to just past the limit.
    units: Vec<u16>,
    ended: u64,
    follows_return: bool,
}

impl Lines {
    /// The lines that these bytes end.
    pub fn take(&mut self, bytes: &[u8]) -> Vec<Line> {
        let mut bytes = [&std::mem::take(&mut self.pending), bytes].concat();
        self.encoding = self.encoding.or_else(|| sniff(&bytes));
        let unit_size = if self.encoding == Some(Encoding::Utf8) { 1 } else { 2 };
        self.pending = bytes.split_off(bytes.len() - bytes.len() % unit_size);
        let encoding = self.encoding;
        let units = bytes.chunks(unit_size).map(|unit| match encoding {
            Some(Encoding::Utf16 { is_big_endian: true }) => u16::from_be_bytes([unit[0], unit[1]]),
            Some(Encoding::Utf16 { is_big_endian: false }) => u16::from_le_bytes([unit[0], unit[1]]),
            _ => unit[0].into(),
        });
        units.filter_map(|unit| self.push(unit)).collect()
    }

    /// The last line, which needs no line end.
    pub fn finish(mut self) -> Line {
        self.units.extend(self.pending.iter().map(|&byte| u16::from(byte)));
        self.end_line()
    }

    fn push(&mut self, unit: u16) -> Option<Line> {
        let [is_return, is_feed] = [b'\r', b'\n'].map(|byte| unit == u16::from(byte));
        if std::mem::replace(&mut self.follows_return, is_return) && is_feed {
            return None;
        }
        if !is_return && !is_feed {
            if self.units.len() <= MAX_TEXT_BYTES {
                self.units.push(unit);
            }
            return None;
        }
        // bc and its kin wrap a long number with a backslash before each line end.
        if self.units.len() <= MAX_TEXT_BYTES && self.units.pop_if(|last| *last == u16::from(b'\\')).is_some() {
            self.ended += 1;
            return None;
        }
        Some(self.end_line())
    }

    fn end_line(&mut self) -> Line {
        let text = (self.units.len() <= MAX_TEXT_BYTES).then(|| match self.encoding {
            Some(Encoding::Utf16 { .. }) => String::from_utf16_lossy(&self.units),
            _ => String::from_utf8_lossy(&Vec::from_iter(self.units.iter().map(|&unit| unit as u8))).into_owned(),
        });
        self.units.clear();
        self.ended += 1;
        // DOS ends a file with Ctrl-Z.
        Line { number: self.ended, text: text.map(|text| text.trim_matches(['\u{feff}', '\u{1a}']).to_owned()) }
    }
}

/// Without a mark, UTF-16 still shows by the zero byte of its first character.
fn sniff(bytes: &[u8]) -> Option<Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(Encoding::Utf16 { is_big_endian: false }),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(Encoding::Utf16 { is_big_endian: true }),
        [_, _, ..] => Some(Encoding::Utf8),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_the_same_however_the_bytes_are_split() {
        let text = "\u{feff}é\r\n12\\\r\n34\r\r5\n6";
        let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
        for (bytes, size) in
            [text.as_bytes(), &utf16].into_iter().flat_map(|bytes| (1..9).map(move |size| (bytes, size)))
        {
            let mut lines = Lines::default();
            let mut found = Vec::from_iter(bytes.chunks(size).flat_map(|chunk| lines.take(chunk)));
            found.push(lines.finish());
            let expected = [(1, "é"), (3, "1234"), (4, ""), (5, "5"), (6, "6")];
            assert_eq!(found, expected.map(|(number, text)| Line { number, text: Some(text.into()) }));
        }
    }

    #[test]
    fn an_overlong_line_is_not_held() {
        let mut lines = Lines::default();
        assert!((0..100).all(|_| lines.take(&[b'7'; 10_000]).is_empty()) && lines.units.len() <= MAX_TEXT_BYTES + 1);
        assert_eq!(lines.take(b"\n8\n"), [Line { number: 1, text: None }, Line { number: 2, text: Some("8".into()) }]);
    }
}

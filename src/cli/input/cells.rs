//! Parts a line into cells.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

/// The strongest first: the later ones may stand inside a cell.
pub const SEPARATORS: [Separator; 6] = [
    Separator::Mark('\t'),
    Separator::Mark('|'),
    Separator::Mark(';'),
    Separator::Mark(','),
    Separator::Spaces,
    Separator::Gaps,
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Mark(char),
    Spaces,
    /// Two spaces or more, so that a cell can have several words.
    Gaps,
}

pub struct Splitter {
    pub separator: Separator,
    /// For lines with quotes. It is slow to build.
    quoted: Option<Reader>,
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        Self { separator, quoted: None }
    }

    /// The cells without their quotes and spaces; `None` if a quoted cell goes on in the next line.
    pub fn split(&mut self, line: &str) -> Option<Vec<String>> {
        let (mark, line) = match self.separator {
            Separator::Mark('|') => {
                let line = line.trim();
                let line = line.strip_prefix('|').unwrap_or(line);
                ('|', line.strip_suffix('|').unwrap_or(line))
            }
            Separator::Mark(mark) => (mark, line),
            Separator::Spaces | Separator::Gaps => (' ', line.trim()),
        };
        let mut cells = match self.separator {
            Separator::Gaps => line.split("  ").map(|cell| cell.trim().to_owned()).collect(),
            _ if line.contains('"') => self.unquoted(mark, line)?,
            _ => Vec::from_iter(line.split(mark).map(|cell| cell.trim().to_owned())),
        };
        if mark == ' ' {
            cells.retain(|cell| !cell.is_empty());
        }
        Some(cells)
    }

    fn unquoted(&mut self, mark: char, line: &str) -> Option<Vec<String>> {
        let reader = self.quoted.get_or_insert_with(|| ReaderBuilder::new().delimiter(mark as u8).build());
        reader.reset();
        // A quote counts only at the very start of a cell.
        let input = format!("{line}\n").replace(&format!("{mark} \""), &format!("{mark}\""));
        let (mut bytes, mut ends) = (vec![0; input.len()], vec![0; input.len()]);
        let (result, _, _, count) = reader.read_record(input.as_bytes(), &mut bytes, &mut ends);
        if result != ReadRecordResult::Record {
            return None;
        }
        let starts = [0].into_iter().chain(ends.iter().copied());
        let cell = |(start, &end): (usize, &usize)| String::from_utf8_lossy(&bytes[start..end]).trim().to_owned();
        Some(starts.zip(&ends[..count]).map(cell).collect())
    }
}

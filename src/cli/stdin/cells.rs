//! Splits a row of a table into cells, by a delimiter that is already chosen.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::decode::Line;
use super::delimiter::{DRAWN_BARS, Delimiter, tuples};
use crate::core::syntax::MAX_TEXT_BYTES;

/// Why a row with quotes has no cells.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum QuoteError {
    #[error("a quote is never closed, so the lines after it were not read")]
    Unclosed,
    /// It ran on to the opening quote of a later row, which is on this line.
    #[error("a quote is not closed before line {0}, so the rows up to there were not read")]
    ClosedByLaterRow(u64),
}

pub struct CellSplitter {
    pub delimiter: Delimiter,
    /// The CSV parser, which is built only when a row has a quote, because that is slow.
    csv: Option<Reader>,
}

impl CellSplitter {
    pub fn new(delimiter: Delimiter) -> Self {
        Self { delimiter, csv: None }
    }

    /// Returns the cells of a row whose whole text is known; `None` if a quote in it is left open.
    pub fn split_whole(&mut self, text: &str) -> Option<Vec<String>> {
        self.split(text, &mut std::iter::empty()).ok()
    }

    /// Returns the cells of the row that starts with `line`, without their quotes and outer spaces.
    ///
    /// While a quoted cell is open, it takes further lines from `next_lines`. Of several tuples, it
    /// takes the first.
    pub fn split(
        &mut self,
        line: &str,
        next_lines: &mut dyn Iterator<Item = Line>,
    ) -> Result<Vec<String>, QuoteError> {
        match self.delimiter {
            Delimiter::Char('|') => self.split_at('|', &line.replace(DRAWN_BARS, "|"), next_lines),
            Delimiter::Char(delimiter) => self.split_at(delimiter, line, next_lines),
            Delimiter::Bars => {
                let line = line.trim().replace(DRAWN_BARS, "|");
                let line = line.strip_prefix('|').unwrap_or(&line);
                let line = line.strip_suffix('|').unwrap_or(line);
                // In Markdown a row is one line, whatever quotes it has.
                let cells = self.split_at('|', line, &mut std::iter::empty()).ok();
                Ok(cells.unwrap_or_else(|| trimmed(line.split('|'))))
            }
            Delimiter::Latex => {
                let row = line
                    .trim()
                    .trim_start_matches("\\hline")
                    .trim_end_matches("\\hline")
                    .trim_end();
                Ok(trimmed(row.strip_suffix("\\\\").unwrap_or(row).split('&')))
            }
            Delimiter::Tuples => Ok(tuple_cells(tuples(line).map_or(line, |found| found[0]))),
            Delimiter::Spaces => Ok(without_empty(self.split_at(' ', line.trim(), next_lines)?)),
            Delimiter::Gaps => Ok(without_empty(trimmed(line.split("  ")))),
        }
    }

    fn split_at(
        &mut self,
        delimiter: char,
        line: &str,
        next_lines: &mut dyn Iterator<Item = Line>,
    ) -> Result<Vec<String>, QuoteError> {
        if !line.contains('"') {
            return Ok(trimmed(line.split(delimiter)));
        }
        let csv =
            self.csv.get_or_insert_with(|| ReaderBuilder::new().delimiter(delimiter as u8).build());
        csv.reset();
        let mut record = CsvRecord::default();
        let mut is_finished = record.feed(csv, delimiter, line);
        let mut last_line = None;
        while !is_finished {
            match next_lines.next() {
                Some(Line { number, text: Some(text) })
                    if record.source.len() <= MAX_TEXT_BYTES =>
                {
                    is_finished = record.feed(csv, delimiter, &text);
                    last_line = Some(number);
                }
                _ => return Err(QuoteError::Unclosed),
            }
        }
        let cells = record.cells();
        if let Some(last_line) = last_line
            && !cells.iter().all(|cell| record.has_well_quoted(cell))
        {
            return Err(QuoteError::ClosedByLaterRow(last_line));
        }
        Ok(trimmed(cells.iter().map(String::as_str)))
    }
}

/// One CSV record, while its lines are fed to the parser.
#[derive(Default)]
struct CsvRecord {
    /// The text that was fed.
    source: String,
    /// The cells without their quotes, one after another.
    contents: Vec<u8>,
    /// Where each finished cell ends in `contents`.
    ends: Vec<usize>,
}

impl CsvRecord {
    /// Parses one more line, and returns whether the record ends with it.
    fn feed(&mut self, csv: &mut Reader, delimiter: char, line: &str) -> bool {
        // People write `a, "b"`, but the parser sees a quote only at the very start of a cell.
        let input = line.replace(&format!("{delimiter} \""), &format!("{delimiter}\"")) + "\n";
        let mut contents = vec![0; input.len() + 1];
        let mut ends = vec![0; input.len() + 1];
        let (result, _, content_len, end_count) =
            csv.read_record(input.as_bytes(), &mut contents, &mut ends);
        self.source += &input;
        self.contents.extend(&contents[..content_len]);
        self.ends.extend(&ends[..end_count]);
        result == ReadRecordResult::Record
    }

    fn cells(&self) -> Vec<String> {
        let mut cells = Vec::new();
        let mut start = 0;
        for &end in &self.ends {
            cells.push(String::from_utf8_lossy(&self.contents[start..end]).into_owned());
            start = end;
        }
        cells
    }

    /// Whether a cell with a line break was quoted as RFC 4180 says. The parser also accepts text
    /// after a closing quote, and then one stray quote would hide every row up to the next.
    fn has_well_quoted(&self, cell: &str) -> bool {
        !cell.contains('\n')
            || self
                .source
                .contains(&format!("\"{}\"", cell.trim_end_matches(' ').replace('"', "\"\"")))
            || self.source.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
    }
}

/// Splits the inside of a tuple. Where a comma and a space separate its cells, a bare comma groups
/// digits.
pub fn tuple_cells(inside: &str) -> Vec<String> {
    let separator = if inside.contains(", ") { ", " } else { "," };
    trimmed(inside.split(separator))
}

/// Returns where each of its cells ends in a line; nothing if the line does not have them as they
/// are, or if more than spaces separate them.
pub fn cell_ends(delimiter: Delimiter, line: &str, cells: &[String]) -> Vec<usize> {
    if !delimiter.is_whitespace() {
        return Vec::new();
    }
    let mut ends = Vec::new();
    let mut rest = line;
    for cell in cells {
        let Some(after) = rest.trim_start().strip_prefix(cell.as_str()) else { return Vec::new() };
        rest = after;
        ends.push(line.len() - rest.len());
    }
    ends
}

/// Gives a short row of a right-aligned table its empty cells, which spaces do not show. Unless each
/// cell ends where a name of the header does, the row is returned as it is.
pub fn with_empty_cells(
    header_ends: &[usize],
    delimiter: Delimiter,
    line: &str,
    cells: Vec<String>,
) -> Vec<String> {
    if !(1..header_ends.len()).contains(&cells.len()) {
        return cells;
    }
    let ends = cell_ends(delimiter, line, &cells);
    if ends.is_empty() || !ends.iter().all(|end| header_ends.contains(end)) {
        return cells;
    }
    let cell_at = |end: &usize| ends.binary_search(end).map(|index| cells[index].clone());
    header_ends.iter().map(|end| cell_at(end).unwrap_or_default()).collect()
}

/// Returns how many cells a row has, up to the last that is not empty.
pub fn filled_len(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn trimmed<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    cells.map(|cell| cell.trim().to_owned()).collect()
}

fn without_empty(mut cells: Vec<String>) -> Vec<String> {
    cells.retain(|cell| !cell.is_empty());
    cells
}

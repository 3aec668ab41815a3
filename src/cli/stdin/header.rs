//! Finds a table's header and delimiter, given the lines of words above a line that may be its
//! first row.
//!
//! The header is the line that names the wanted column, or else the first that has the shape of the
//! row and no empty cell but its first. A line that a blank line sets apart from the table is a
//! title, if the table has a header without it.

use super::cells::{CellSplitter, cell_ends, filled_len, with_empty_cells};
use super::delimiter::Delimiter;
use super::layout::Wanted;
use super::structure::{is_missing_value, looks_like_number, starts_with_hash};
use crate::core::syntax::Number;

/// One line, or several that a quoted cell joins.
#[derive(Clone)]
pub struct TextRow {
    pub first_line: u64,
    pub last_line: u64,
    pub text: String,
    /// How many blank lines are above it. Rows with the same count have none between them.
    pub block: u64,
}

/// A line that can be a table's header, split by one delimiter.
pub struct Header {
    pub row: TextRow,
    pub delimiter: Delimiter,
    /// A name for each column. An empty one is put first if the rows start with a label that has
    /// none.
    pub names: Vec<String>,
    /// The cells of the row that it was matched with.
    pub cells: Vec<String>,
    is_named: bool,
    /// Whether no blank line is between it and the row, and it does not look like a row with a
    /// missing value.
    is_attached: bool,
    pub fit: Fit,
}

/// How well a line has the shape of a row, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It has the row's delimiter, but only one name.
    OneName,
    /// It has several names, but empty or numeric ones too, or not as many as the row has cells.
    Loose,
    /// It has a name for each cell but the first, which is a row label.
    OneShort,
    Exact,
}

/// Looks for a header among some lines of words.
pub struct HeaderSearch<'a> {
    pub wanted: &'a Wanted,
    /// One for each delimiter that the table may have, in the order of preference.
    pub splitters: Vec<CellSplitter>,
}

impl HeaderSearch<'_> {
    /// Returns the best header for `row`. `peek_second_row` is called only if `row` alone leaves
    /// doubt.
    pub fn find(
        &mut self,
        candidates: &[TextRow],
        row: &TextRow,
        peek_second_row: &mut dyn FnMut() -> Option<TextRow>,
    ) -> Option<Header> {
        let mut best: Option<Header> = None;
        for candidate in candidates {
            // Where both lines have the same punctuation, their spaces are within cells.
            let mut has_punctuation = false;
            for splitter in &mut self.splitters {
                let delimiter = splitter.delimiter;
                if !delimiter.can_start_with(&candidate.text)
                    || delimiter.is_whitespace() && has_punctuation
                {
                    continue;
                }
                let Some(names) = header_cells(splitter, &candidate.text) else { continue };
                let Some(mut cells) = splitter.split_whole(&row.text) else { continue };
                has_punctuation |=
                    !delimiter.is_whitespace() && names.len() > 1 && names.len() == cells.len();
                let is_named = self.wanted.named_in(&names).is_some();
                // Other words in brackets are a remark.
                if delimiter == Delimiter::Tuples && !is_named {
                    continue;
                }
                // Above a lone number, words with single spaces are a title.
                if is_named && (cells.len() > 1 || candidate.text.contains("  ")) {
                    let ends = cell_ends(delimiter, &candidate.text, &names);
                    cells = with_empty_cells(&ends, delimiter, &row.text, cells);
                }
                let is_attached = candidate.block == row.block
                    && !names.iter().any(|name| is_missing_value(name));
                let mut header = Header {
                    row: candidate.clone(),
                    delimiter,
                    names,
                    cells,
                    is_named,
                    is_attached,
                    fit: Fit::Loose,
                };
                if !header.can_be_above(row) {
                    continue;
                }
                let mut second_row = || splitter.split_whole(&peek_second_row()?.text);
                let Some(fit) = header.fit(&row.text, &mut second_row) else { continue };
                header.fit = fit;
                if fit == Fit::OneShort {
                    header.names.insert(0, String::new());
                }
                if best.as_ref().is_none_or(|best| header.rank() > best.rank()) {
                    best = Some(header);
                }
            }
        }
        best
    }

    /// Returns the first line that names the wanted column among several, for a table with no good
    /// row to go by.
    pub fn find_by_name(&mut self, candidates: &[TextRow]) -> Option<Header> {
        for row in candidates {
            for splitter in &mut self.splitters {
                let delimiter = splitter.delimiter;
                if delimiter.can_start_with(&row.text)
                    && let Some(names) = header_cells(splitter, &row.text)
                    && (names.len() > 1 || delimiter.is_framed())
                    && self.wanted.named_in(&names).is_some()
                {
                    let row = row.clone();
                    return Some(Header {
                        row,
                        delimiter,
                        names,
                        cells: Vec::new(),
                        is_named: true,
                        is_attached: true,
                        fit: Fit::Loose,
                    });
                }
            }
        }
        None
    }
}

/// Splits a line as a header. NumPy writes its header after `# `, which is not part of the first
/// name.
fn header_cells(splitter: &mut CellSplitter, text: &str) -> Option<Vec<String>> {
    if !starts_with_hash(text) {
        return splitter.split_whole(text);
    }
    if splitter.delimiter.is_whitespace() {
        return None;
    }
    splitter.split_whole(text.strip_prefix("# ").unwrap_or(text))
}

impl Header {
    /// Returns a score by which headers are compared. The higher, the more likely this line is the
    /// header.
    fn rank(&self) -> (bool, bool, Fit) {
        (self.is_named, self.is_attached && self.fit > Fit::Loose, self.fit)
    }

    fn has_numeric_name(&self) -> bool {
        self.names.iter().any(|name| name.parse::<Number>().is_ok())
    }

    /// Whether the row holds data, and this line does not.
    fn can_be_above(&self, row: &TextRow) -> bool {
        let has_data = self.cells.iter().any(|cell| looks_like_number(cell));
        let is_comment = self.delimiter.is_whitespace() && starts_with_hash(&row.text);
        // A year can name a column, but only above a row of numbers. Otherwise the two are both
        // rows.
        let is_alike =
            !self.is_named && row.text.contains(char::is_alphabetic) && self.has_numeric_name();
        let is_sentence = self.row.text.trim_end().ends_with(['.', '!', '?', ':'])
            && self.row.text.contains(' ')
            && !self.is_attached
            && !self.is_named;
        has_data && !is_comment && !is_alike && !is_sentence && self.is_split_like(row)
    }

    /// Whether spaces, if they split the header, split the row in the same way.
    fn is_split_like(&self, row: &TextRow) -> bool {
        if !self.delimiter.is_whitespace() {
            return true;
        }
        // In `24, 35, 40` it is the commas that separate.
        let before_last = &self.cells[..self.cells.len().saturating_sub(1)];
        let has_punctuation =
            !before_last.is_empty() && before_last.iter().all(|cell| cell.ends_with([',', ';']));
        // A first cell with nothing above it is a row label, so one of the names has a space in it.
        let indent = |text: &str| text.len() - text.trim_start().len();
        let has_label = self
            .cells
            .first()
            .is_some_and(|first| indent(&row.text) + first.len() < indent(&self.row.text));
        let gapped_names = self.row.text.split("  ").filter(|name| !name.trim().is_empty()).count();
        let is_split_too_finely = has_label
            && gapped_names < self.names.len()
            && gapped_names + 1 == self.cells.len()
            && gapped_names > 1;
        !has_punctuation && !is_split_too_finely
    }

    /// Compares its shape with the row's; `None` if they are not of one table.
    fn fit(&self, row: &str, second_row: &mut dyn FnMut() -> Option<Vec<String>>) -> Option<Fit> {
        let Self { delimiter, names, cells, is_named, .. } = self;
        if delimiter.is_whitespace() && is_one_spaced_number(row, cells) {
            return None;
        }
        if filled_len(cells) == names.len() + 1 && self.has_row_labels(row, second_row) {
            return Some(Fit::OneShort);
        }
        let is_table = if delimiter.is_whitespace() {
            let has_bad_first_row = |second: Vec<String>| second.len() == names.len();
            names.len() > 1
                && (cells.len() == names.len()
                    || *is_named && cells.len() > 1 && second_row().is_some_and(has_bad_first_row))
        } else {
            delimiter.is_framed() || names.len() > 1 && (cells.len() > 1 || *is_named)
        };
        if !is_table {
            return None;
        }
        let filled = &names[..filled_len(names)];
        let has_gap = filled.iter().skip(1).any(String::is_empty);
        let has_same_shape = names.len() == cells.len() && filled.len() >= filled_len(cells);
        Some(if has_same_shape && !has_gap && !self.has_numeric_name() {
            Fit::Exact
        } else if filled.len() > 1 {
            Fit::Loose
        } else {
            Fit::OneName
        })
    }

    /// Whether a row with one cell more than the header starts with a label, as R and pandas print
    /// them.
    fn has_row_labels(
        &self,
        row: &str,
        second_row: &mut dyn FnMut() -> Option<Vec<String>>,
    ) -> bool {
        let is_indented = self.delimiter.is_whitespace() && self.row.text.starts_with(' ');
        let is_quoted = row.starts_with('"') && self.row.text.starts_with('"');
        if is_indented || is_quoted && self.delimiter.is_whitespace() {
            return true;
        }
        if is_quoted {
            return second_row()
                .is_none_or(|second| filled_len(&second) == filled_len(&self.cells));
        }
        // In `1,1,400` the extra cell may be a group of digits.
        let is_digit_group =
            |cell: &String| cell.len() == 3 && cell.bytes().all(|byte| byte.is_ascii_digit());
        let may_be_grouped =
            self.delimiter == Delimiter::Char(',') && self.cells[1..].iter().any(is_digit_group);
        if self.names.len() == 1 || may_be_grouped {
            return false;
        }
        let Some(second) =
            second_row().filter(|second| filled_len(second) == filled_len(&self.cells))
        else {
            return false;
        };
        // Two words above rows of three numbers are more likely the title of a list, unless the
        // rows are numbered.
        let is_numbered = self.cells[0] == "1" && second[0] == "2";
        !self.delimiter.is_whitespace()
            || self.is_named
            || is_numbered
            || !looks_like_number(&second[0])
    }
}

/// Whether a line such as `1 000` or `2^2 * 3` is one number, whatever the title above it.
fn is_one_spaced_number(row: &str, cells: &[String]) -> bool {
    let is_fragment =
        |cell: &String| !looks_like_number(cell) || cell.starts_with('0') && cell.len() == 3;
    cells.iter().filter(|cell| !cell.is_empty()).any(is_fragment) && row.parse::<Number>().is_ok()
}

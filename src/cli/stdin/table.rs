//! Judges one row of a table: it is data, an error, or *structure*, which is not meant to hold data.

use super::cells::filled_len;
use super::layout::TableLayout;
use super::structure::{
    has_word, is_row_count, is_rule, is_summary, is_total_label, looks_like_number,
    starts_with_hash, without_trailing_comment,
};
use crate::text::echo::quoted;

impl TableLayout {
    /// Recognises the rows that are structure even if the wanted columns hold numbers.
    pub fn is_structure_despite_numbers(&self, line: &str, cells: &[String]) -> bool {
        let is_comment = starts_with_hash(line)
            && (self.delimiter.is_whitespace() && cells[0] == "#" || cells.len() != self.width);
        let header_as_written = &self.header[usize::from(self.has_row_labels())..];
        if is_comment || cells == self.header || cells == header_as_written {
            return true;
        }
        let label = cells.iter().find(|cell| !cell.is_empty());
        let is_total = label.is_some_and(|label| {
            if cells.len() == 1 { is_summary(label) } else { is_total_label(label) }
        });
        let is_count = is_row_count(line) && (cells.len() == 1 || self.delimiter.is_whitespace());
        is_total || is_count
    }

    /// Recognises structure in a row that could not be read. `is_set_apart` says that a blank line
    /// or a rule is above it.
    pub fn is_structure_instead_of_error(
        &self,
        line: &str,
        cells: &[String],
        is_set_apart: bool,
    ) -> bool {
        if filled_len(cells) == 0 || is_rule(line) {
            return true;
        }
        if starts_with_hash(line) {
            // Where n is in the first column, `#24,5` is a row that was commented out. Elsewhere
            // `# a, b` is a comment, and `#1,NA` is a bad row.
            return self.columns.contains(&0)
                || line.trim_start().trim_start_matches('#').starts_with(' ');
        }
        // A remark under the table is set apart from it or has a label, as in `Source: a stats`.
        let has_label = line.split_once(": ").is_some_and(|(label, _)| has_word(label));
        let has_number = cells.iter().any(|cell| looks_like_number(cell) && !has_word(cell));
        let is_sentence = has_word(line) && line.trim().contains(' ');
        let is_prose = is_sentence
            && cells.len() != self.width
            && (!has_number || self.delimiter.is_whitespace() && has_label);
        is_prose && (is_set_apart || has_label)
    }

    /// Returns the wanted cells, if each is meant as a number.
    pub fn numbers_in<'a>(&self, cells: &'a [String]) -> Option<Vec<Option<&'a str>>> {
        self.wanted_cells("", cells)
            .ok()
            .filter(|wanted| wanted.iter().flatten().all(|cell| looks_like_number(cell)))
    }

    /// Returns the wanted cells, with `None` for an empty one. The error says what is wrong with the row's
    /// shape.
    pub fn wanted_cells<'a>(
        &self,
        line: &str,
        cells: &'a [String],
    ) -> Result<Vec<Option<&'a str>>, String> {
        let filled = filled_len(cells);
        let has_wrong_width =
            filled > self.width || self.delimiter.is_whitespace() && cells.len() < self.width;
        if !self.header.is_empty() && has_wrong_width {
            return Err(format!(
                "{}: {filled} cells under a header of {}",
                quoted(line),
                self.width
            ));
        }
        let mut wanted = Vec::new();
        for &column in &self.columns {
            match cells.get(column) {
                Some(cell) if !cell.is_empty() => wanted.push(Some(without_trailing_comment(cell))),
                None if self.header.is_empty() => {
                    let count = if cells.len() == 1 {
                        "is 1 column".to_owned()
                    } else {
                        format!("are {} columns", cells.len())
                    };
                    return Err(format!(
                        "{}: there {count}, so no column {}",
                        quoted(line),
                        column + 1
                    ));
                }
                _ => wanted.push(None),
            }
        }
        if wanted.iter().all(Option::is_none) {
            return Err(format!(
                "{}: nothing in column {}",
                quoted(line),
                self.describe(self.columns.iter().copied())
            ));
        }
        Ok(wanted)
    }

    /// Refuses the table if its columns were chosen for being the only ones with numbers, and this
    /// row has another.
    pub fn check_choice(&self, cells: &[String]) -> Result<(), String> {
        if !self.is_chosen_by_content || filled_len(cells) > self.width {
            return Ok(());
        }
        for (index, cell) in cells.iter().enumerate().skip(usize::from(self.has_row_labels())) {
            if !self.columns.contains(&index) && looks_like_number(cell) && !has_word(cell) {
                return Err(self.ambiguity(&[&self.columns[..], &[index]].concat()));
            }
        }
        Ok(())
    }
}

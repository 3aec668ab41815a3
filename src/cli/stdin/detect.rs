//! The second stage: the first lines to a [`Layout`].
//!
//! It reads up to the first row of data, or the second if the first leaves doubt. Lines of words
//! are kept until that row shows what they were: titles, a header, or bad rows. The result depends
//! on nothing but those lines.

use super::cells::{CellSplitter, cell_ends};
use super::decode::Line;
use super::delimiter::{Delimiter, TABLE_DELIMITERS};
use super::header::{Fit, Header, HeaderSearch, TextRow};
use super::layout::{ColumnChoice, Form, Layout, TableLayout, Wanted};
use super::sides::bracketed_sides;
use super::structure::{
    JSON_REFUSAL, declared_delimiter, has_word, is_blank, is_fence, is_json_object,
    is_missing_value, is_numbered_header, is_rule, looks_like_number, starts_with_hash,
    without_constructor, without_numbering, without_trailing_comment,
};
use crate::core::syntax::{MAX_TEXT_BYTES, Number, sides};
use crate::text::echo::quoted;

/// More lines of words than this are not all titles.
const MAX_TITLES: usize = 32;
/// Past this many lines, further comments and blank lines are not kept, so that memory stays flat.
const MAX_KEPT_LINES: usize = 1000;

/// Returns the layout, with the lines that were read to find it. The error is a refusal of the
/// whole input.
pub fn detect(
    lines: &mut dyn Iterator<Item = Line>,
    wanted: &Wanted,
) -> Result<(Layout, Vec<Line>), String> {
    let mut detector = Detector {
        head: Head {
            source: lines,
            lines: Vec::new(),
            next: 0,
            splitters: TABLE_DELIMITERS.map(CellSplitter::new),
        },
        search: HeaderSearch { wanted, splitters: TABLE_DELIMITERS.map(CellSplitter::new).into() },
        wanted,
        word_rows: Vec::new(),
        declared: None,
        declaration_line: 0,
    };
    let layout = detector.run()?;
    Ok((layout, detector.head.lines))
}

/// The start of the input, read as far as it is needed and kept for the parser.
struct Head<'a> {
    source: &'a mut dyn Iterator<Item = Line>,
    lines: Vec<Line>,
    /// The index in `lines` of the first that has not been returned.
    next: usize,
    splitters: [CellSplitter; TABLE_DELIMITERS.len()],
}

impl Head<'_> {
    fn line(&mut self, index: usize) -> Option<&Line> {
        if index == self.lines.len() {
            self.lines.extend(self.source.next());
        }
        self.lines.get(index)
    }

    /// Returns the next line, joined with those that a quoted cell runs on to.
    fn next_row(&mut self) -> Option<TextRow> {
        let first = self.line(self.next)?.clone();
        self.next += 1;
        // An overlong line is neither a header nor a row to go by. The parser reports it.
        let text = first.text.unwrap_or_default();
        let row = TextRow { first_line: first.number, last_line: first.number, text, block: 0 };
        let is_open = |splitter: &mut CellSplitter| {
            matches!(splitter.delimiter, Delimiter::Char(_))
                && splitter.split_whole(&row.text).is_none()
        };
        // In Markdown a row is one line, whatever quotes it has.
        let is_markdown = Delimiter::Bars.can_start_with(&row.text);
        if has_odd_quotes(&row.text) && !is_markdown && self.splitters.iter_mut().any(is_open) {
            return Some(self.joined_to_closing_quote(&row).unwrap_or(row));
        }
        Some(row)
    }

    fn joined_to_closing_quote(&mut self, start: &TextRow) -> Option<TextRow> {
        let mut text = start.text.clone();
        let mut index = self.next;
        while text.len() <= MAX_TEXT_BYTES {
            let line = self.line(index)?;
            let more = line.text.as_ref()?;
            index += 1;
            text.push('\n');
            text += more;
            if has_odd_quotes(more) {
                let last_line = line.number;
                self.next = index;
                return Some(TextRow { last_line, text, ..*start });
            }
        }
        None
    }

    /// Returns the next row that is not blank, a rule or a comment, without moving on.
    fn peek_row(&mut self) -> Option<TextRow> {
        let start = self.next;
        let mut found = None;
        while found.is_none() && self.next < start + MAX_KEPT_LINES {
            let Some(row) = self.next_row() else { break };
            if !is_blank(&row.text)
                && !is_rule(&row.text)
                && !is_fence(&row.text)
                && !starts_with_hash(&row.text)
            {
                found = Some(row);
            }
        }
        self.next = start;
        found
    }

    /// Drops the line that was just returned, which holds no data, if many are kept already.
    fn discard_if_full(&mut self, row: &TextRow) {
        if self.next > MAX_KEPT_LINES
            && row.first_line == row.last_line
            && self.lines[self.next - 1].text.is_some()
        {
            self.next -= 1;
            self.lines.remove(self.next);
        }
    }
}

fn has_odd_quotes(text: &str) -> bool {
    text.matches('"').count() % 2 == 1
}

struct Detector<'a> {
    head: Head<'a>,
    search: HeaderSearch<'a>,
    wanted: &'a Wanted,
    /// The lines of words so far, any of which may be the header.
    word_rows: Vec<TextRow>,
    /// The delimiter that a `sep=` line gave.
    declared: Option<char>,
    /// The number of that line, or 0.
    declaration_line: u64,
}

impl Detector<'_> {
    fn run(&mut self) -> Result<Layout, String> {
        let mut has_fence = false;
        let mut block = 0;
        while let Some(mut row) = self.head.next_row() {
            block += u64::from(row.text.trim_matches([',', ';', '\t', ' ']).is_empty());
            row.block = block;
            row.text = without_constructor(&row.text).to_owned();
            if is_fence(&row.text) {
                // What stands above the first block of code introduces it.
                if !has_fence {
                    self.word_rows.retain(|row| self.wanted.is_read_from(&row.text));
                }
                has_fence = true;
                continue;
            }
            if is_blank(&row.text) || is_rule(&row.text) {
                self.head.discard_if_full(&row);
                continue;
            }
            if let Some(delimiter) = declared_delimiter(&row.text) {
                self.declared = Some(delimiter);
                self.declaration_line = row.last_line;
                self.search
                    .splitters
                    .sort_by_key(|splitter| splitter.delimiter != Delimiter::Char(delimiter));
                continue;
            }
            if let Some(header) =
                self.search.find(&self.word_rows, &row, &mut || self.head.peek_row())
            {
                return self.table_under(header, row.first_line);
            }
            if is_json_object(&row.text) {
                return Err(format!("line {}: {JSON_REFUSAL}", row.first_line));
            }
            if self.is_comment(&row) {
                self.head.discard_if_full(&row);
            } else if !self.is_words(&row) {
                return self.without_table_header(Some(row));
            } else if self.word_rows.len() < MAX_TITLES {
                self.word_rows.push(row);
            } else {
                break;
            }
        }
        match self.search.find_by_name(&self.word_rows) {
            Some(header) => self.table_under(header, 0),
            None => self.without_table_header(None),
        }
    }

    /// Whether a line that starts with `#` can be neither the header nor the first row.
    fn is_comment(&mut self, row: &TextRow) -> bool {
        if !starts_with_hash(&row.text) {
            return false;
        }
        let rest = row.text.trim_start().trim_start_matches('#');
        let names = rest.strip_prefix(' ').unwrap_or(rest);
        let has_cells = names.contains([',', ';', '\t', '|']);
        let is_prose = names.contains(' ') || names.contains(char::is_numeric);
        let starts_with_delimiter = rest.starts_with([',', ';', '\t', '|']);
        let is_row = !rest.starts_with(' ') && self.has_chosen_number(row);
        let is_header = has_cells && (starts_with_delimiter || !is_prose || self.names_column(row));
        !is_row && !is_header
    }

    /// Whether a line is more likely a title or a header than data.
    fn is_words(&mut self, row: &TextRow) -> bool {
        let text = without_trailing_comment(&row.text);
        if !text.contains(char::is_numeric) || is_numbered_header(text) || self.names_column(row) {
            return true;
        }
        // Spaces are no evidence here, as two titles such as `Year 2024` and `Page 1` have them
        // too.
        if let Some(previous) = self.word_rows.last().cloned()
            && self
                .common_delimiter(&previous, row)
                .is_some_and(|delimiter| !delimiter.is_whitespace())
        {
            return false;
        }
        let before_digits =
            text.split(|c: char| c.is_numeric() || c == '\\').next().unwrap_or_default();
        let cell_count =
            text.split([',', ';', '\t', '|', ' ']).filter(|cell| !cell.is_empty()).count();
        let mut cells = text.split([',', ';', '\t', '|', ' ', '=', ':']);
        let has_only_names =
            cell_count > 1 && !cells.any(|cell| looks_like_number(cell.trim_matches('"')));
        has_word(before_digits)
            || (has_only_names || has_word(text)) && !self.wanted.is_read_from(text)
    }

    /// Whether a line has several cells with punctuation between them, and one names the wanted
    /// column.
    fn names_column(&mut self, row: &TextRow) -> bool {
        let header = self.search.find_by_name(std::slice::from_ref(row));
        header.is_some_and(|header| !header.delimiter.is_whitespace())
    }

    /// Whether `--column` gives its columns by number, and this line has a number in the first of
    /// them.
    fn has_chosen_number(&mut self, row: &TextRow) -> bool {
        let Some(columns) = self.wanted.chosen_in(&[]) else { return false };
        let Some((_, cells)) = self.split_alone(row) else { return false };
        cells.get(columns[0]).is_some_and(|cell| looks_like_number(cell))
    }

    /// Returns the delimiter of two lines that are rows of one table: they have as many cells, a
    /// number in the chosen column, and a label first.
    fn common_delimiter(&mut self, first: &TextRow, second: &TextRow) -> Option<Delimiter> {
        let (delimiter, first_cells) = self.split_alone(first)?;
        let (second_delimiter, second_cells) = self.split_alone(second)?;
        let has_same_shape =
            delimiter == second_delimiter && first_cells.len() == second_cells.len();
        let has_numbers = self.has_chosen_number(first) && self.has_chosen_number(second);
        let has_label = !delimiter.is_whitespace() || !looks_like_number(&second_cells[0]);
        (has_same_shape && has_numbers && has_label).then_some(delimiter)
    }

    /// Splits a row by the first delimiter that it shows, where there is no header to compare it
    /// with.
    fn split_alone(&mut self, row: &TextRow) -> Option<(Delimiter, Vec<String>)> {
        let text = without_trailing_comment(&row.text);
        for splitter in &mut self.search.splitters {
            let delimiter = splitter.delimiter;
            if delimiter.can_start_with(text)
                && let Some(cells) = splitter.split_whole(if delimiter == Delimiter::Char(',') {
                    &row.text
                } else {
                    text
                })
                && (cells.len() > 1 || delimiter.is_framed())
            {
                return Some((delimiter, cells));
            }
        }
        None
    }

    /// Returns the layout of a table with this header. A refusal names `row_line`, the line of its
    /// first row of data.
    fn table_under(&self, header: Header, row_line: u64) -> Result<Layout, String> {
        let table = TableLayout {
            header_ends: cell_ends(header.delimiter, &header.row.text, &header.names),
            ..TableLayout::new(header.delimiter, Some(header.row.first_line), header.names)
        };
        let mut table = choose_columns(table, &header.cells, self.wanted)
            .map_err(|cause| format!("line {row_line}: {cause}"))?;
        // That the rows start with a label, which the header lacks, is a guess.
        table.is_named &= header.fit != Fit::OneShort;
        Ok(Layout { first_row: header.row.last_line + 1, form: Form::Table(table) })
    }

    /// Returns the layout of a list, or of a table with no header. `data_row` is the first line
    /// that is surely data.
    fn without_table_header(&mut self, data_row: Option<TextRow>) -> Result<Layout, String> {
        let separator = self.declared;
        let has_header = match &self.word_rows[..] {
            [only] => only.last_line == 1 && self.is_wanted_name(only),
            _ => false,
        };
        let title_count = self.title_count(data_row.as_ref());
        let title = self.word_rows[..title_count].last().map(|title| title.text.clone());
        let Some(row) = self.word_rows.get(title_count).cloned().or(data_row) else {
            let last_title =
                self.word_rows.last().map_or(self.declaration_line, |title| title.last_line);
            return Ok(Layout {
                first_row: last_title + 1,
                form: Form::List { separator, is_numbered: false, has_header, title },
            });
        };
        let first_row = row.first_line;
        let is_under_its_name =
            self.word_rows[..title_count].iter().any(|title| self.is_wanted_name(title));
        // A bad first row may have lost its delimiter.
        let mut split = self.split_alone(&row);
        if split.is_none() && !self.wanted.columns.is_empty() && !is_under_its_name {
            let later_row =
                self.word_rows.get(title_count + 1).cloned().or_else(|| self.head.peek_row());
            split = later_row.and_then(|row| self.split_alone(&row));
        }
        let is_table = match &split {
            Some((Delimiter::Latex, _)) => true,
            // 0 is no n, so this tuple is a row, as of counts, and not a list of n.
            Some((Delimiter::Tuples, cells)) if !self.wanted.is_sides => {
                row.text.starts_with('(') && cells[1..].iter().any(|cell| cell == "0")
            }
            _ => false,
        };
        if is_under_its_name || self.wanted.columns.is_empty() && !is_table {
            let is_numbered = without_numbering(&row.text).is_some();
            // R prints `[1] 100 200`, and never groups digits.
            let is_from_r = is_numbered && row.text.trim_start().starts_with('[');
            let separator = separator.or(is_from_r.then_some(' '));
            return Ok(Layout {
                first_row,
                form: Form::List { separator, is_numbered, has_header, title },
            });
        }
        let (delimiter, cells) = split.unwrap_or((Delimiter::Char('\t'), vec![row.text]));
        let table =
            TableLayout { width: cells.len(), ..TableLayout::new(delimiter, None, Vec::new()) };
        let table = choose_columns(table, &cells, self.wanted)
            .map_err(|cause| format!("line {first_row}: {cause}"))?;
        Ok(Layout { first_row, form: Form::Table(table) })
    }

    /// Whether a line is just the name of the wanted column.
    fn is_wanted_name(&self, row: &TextRow) -> bool {
        self.wanted.named_in(&[row.text.trim_matches(['"', ' ']).to_owned()]).is_some()
    }

    /// Returns how many of the lines of words are the titles and the one-cell header of a list. The
    /// rest are bad rows.
    fn title_count(&mut self, data_row: Option<&TextRow>) -> usize {
        let rows = self.word_rows.clone();
        let has_digit = |row: &TextRow| row.text.contains(char::is_numeric);
        if let Some(header) = rows.iter().position(|row| self.is_wanted_name(row)) {
            return header + 1;
        }
        for (index, row) in rows.iter().enumerate() {
            let is_title = if is_missing_value(&row.text) {
                false
            } else if data_row.is_none() {
                index == 0 && !has_digit(row)
            } else {
                let is_above_header = rows[index..]
                    .iter()
                    .any(|later| !has_digit(later) && !is_missing_value(&later.text));
                let starts_with_letter =
                    row.text.trim_start_matches('"').starts_with(char::is_alphabetic);
                let is_like_data_row =
                    data_row.is_some_and(|data_row| self.common_delimiter(row, data_row).is_some());
                let is_data = self.wanted.is_read_from(&row.text) || is_like_data_row;
                is_above_header || starts_with_letter && !is_data
            };
            if !is_title {
                return index;
            }
            let is_one_word =
                !row.text.trim().contains([' ', ':', ',', ';', '\t']) && !has_digit(row);
            let is_attached = rows.get(index + 1).is_some_and(|next| next.block == row.block);
            if is_one_word && is_attached && self.wanted.columns.is_empty() && !self.wanted.is_sides
            {
                return index + 1;
            }
        }
        rows.len()
    }
}

impl Wanted {
    /// Whether a whole line is one value of the wanted kind.
    fn is_read_from(&self, line: &str) -> bool {
        let line = without_trailing_comment(line).trim_matches([',', ';', '\t', ' ']);
        if self.is_sides {
            sides(line).is_some() || bracketed_sides(line).is_some()
        } else {
            line.parse::<Number>().is_ok()
        }
    }
}

/// Fills in the columns to read: those that are named, or else those that hold a number in
/// `first_row`.
fn choose_columns(
    mut table: TableLayout,
    first_row: &[String],
    wanted: &Wanted,
) -> Result<TableLayout, String> {
    let first_data_column = usize::from(table.has_row_labels());
    let numeric: Vec<usize> = (first_data_column..first_row.len())
        .filter(|&index| looks_like_number(&first_row[index]))
        .collect();
    if wanted.is_sides {
        table.subject = "the sides are";
    }
    let all_names = || table.describe(0..table.width);
    if let Some(columns) =
        wanted.chosen_in(&table.header).or_else(|| wanted.named_in(&table.header))
    {
        if !table.header.is_empty() && columns.iter().any(|&column| column >= table.width) {
            return Err(format!(
                "--column names none of the {} columns, which are {}",
                table.width,
                all_names()
            ));
        }
        if wanted.is_sides {
            table.unused = numeric.into_iter().filter(|index| !columns.contains(index)).collect();
        }
        // The third side may have a name that is not known for one.
        let may_lack_side =
            wanted.columns.is_empty() && columns.len() < 3 && !table.unused.is_empty();
        let has_stray_quote = table.header.iter().any(|name| has_odd_quotes(name));
        table.is_named =
            wanted.named_in(&table.header).is_some() && !may_lack_side && !has_stray_quote;
        table.columns = columns;
        return Ok(table);
    }
    for choice in &wanted.columns {
        if let ColumnChoice::Name(name) = choice {
            return Err(if table.header.is_empty() {
                format!(
                    "no header above it has a column {}; --column also takes a number",
                    quoted(name)
                )
            } else {
                format!("--column does not match the columns, which are {}", all_names())
            });
        }
    }
    let is_triangle = |&index: &usize| {
        let cell = &first_row[index];
        cell.parse::<Number>().is_err() && sides(cell).is_some_and(|found| found.len() == 3)
    };
    if wanted.is_sides
        && let (triangles, others) = numeric.iter().copied().partition::<Vec<_>, _>(is_triangle)
        && triangles.len() == 1
    {
        return Ok(TableLayout { columns: triangles, unused: others, ..table });
    }
    match numeric.len() {
        2 | 3 if wanted.is_sides => {}
        _ if wanted.is_sides => {
            return Err(format!(
                "the columns are {}; choose those of the sides with --column a,b,c",
                all_names()
            ));
        }
        0 => {
            return Err(format!(
                "only the row labels are numbers; the columns are {}",
                all_names()
            ));
        }
        1 => {}
        _ => return Err(table.ambiguity(&numeric)),
    }
    table.columns = numeric;
    table.is_chosen_by_content = true;
    Ok(table)
}

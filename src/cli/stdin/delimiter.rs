//! What can separate the cells of a table or the numbers of a list, in the order in which each is
//! tried.

/// What separates the cells of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    /// One character, with quotes as in RFC 4180.
    Char(char),
    /// Bars between the cells and around the row, as in Markdown.
    Bars,
    /// `&` between the cells, and `\\` after the row.
    Latex,
    /// Commas between the cells, and brackets around the row. A line can have several rows.
    Tuples,
    /// Any number of spaces.
    Spaces,
    /// Two spaces or more, so that a cell can have several words.
    Gaps,
}

/// A later one may stand inside the cells of an earlier one, so the first that fits is taken.
pub const TABLE_DELIMITERS: [Delimiter; 9] = [
    Delimiter::Latex,
    Delimiter::Char('\t'),
    Delimiter::Bars,
    Delimiter::Char('|'),
    Delimiter::Char(';'),
    Delimiter::Tuples,
    Delimiter::Char(','),
    Delimiter::Spaces,
    Delimiter::Gaps,
];

/// The same for the numbers on one line of a list.
pub const LIST_SEPARATORS: [&str; 5] = [";", "|", ", ", ",", " "];

/// The lines with which terminals draw a table's bars.
pub const DRAWN_BARS: [char; 3] = ['│', '┃', '║'];

impl Delimiter {
    /// Says what it is, in words that follow "a table".
    pub fn description(self) -> &'static str {
        match self {
            Self::Char(',') => "separated by commas",
            Self::Char(';') => "separated by semicolons",
            Self::Char('\t') => "separated by tabs",
            Self::Char(_) | Self::Bars => "separated by bars",
            Self::Latex => "in LaTeX",
            Self::Tuples => "of tuples",
            Self::Spaces => "separated by spaces",
            Self::Gaps => "separated by two spaces or more",
        }
    }

    /// Whether an empty cell leaves no trace, so that a row must have every cell to be read.
    pub fn is_whitespace(self) -> bool {
        matches!(self, Self::Spaces | Self::Gaps)
    }

    /// Whether it marks the ends of a row too, so that even a row of one cell shows it.
    pub fn is_framed(self) -> bool {
        matches!(self, Self::Bars | Self::Latex | Self::Tuples)
    }

    /// Whether a table with this delimiter can start with `line`. A framed one needs its frame
    /// there.
    pub fn can_start_with(self, line: &str) -> bool {
        let line = line.trim();
        match self {
            Self::Bars => {
                line.starts_with('|') && line.ends_with('|')
                    || line.starts_with("| ")
                    || line.starts_with(DRAWN_BARS)
            }
            Self::Latex => {
                let has_row_end = line.trim_end_matches("\\hline").trim_end().ends_with("\\\\");
                let has_only_numbers = !line.contains(char::is_alphabetic);
                let is_one_cell = !line.contains([',', ';', '\t', '|']);
                has_row_end && (line.contains('&') || is_one_cell)
                    || line.contains('&') && has_only_numbers && is_one_cell
            }
            Self::Tuples => tuples(line).is_some(),
            Self::Char(_) | Self::Spaces | Self::Gaps => true,
        }
    }
}

/// Returns the inside of each tuple of a line such as `(3, 4, 5),` or `[(3, 4), (5, 12)]`, if it
/// has nothing else.
pub fn tuples(line: &str) -> Option<Vec<&str>> {
    const OPENING: [char; 3] = ['(', '[', '{'];
    const CLOSING: [char; 3] = [')', ']', '}'];
    let is_between_tuples = |text: &str| text.chars().all(|c| " \t,;([{".contains(c));
    let mut found = Vec::new();
    let mut rest = line;
    while let Some((before, after)) = rest.split_once(CLOSING) {
        if !is_between_tuples(before) {
            let (outside, inside) = before.rsplit_once(OPENING)?;
            if !is_between_tuples(outside) {
                return None;
            }
            found.push(inside);
        }
        rest = after;
    }
    (is_between_tuples(rest) && !found.is_empty()).then_some(found)
}

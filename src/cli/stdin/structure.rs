//! Recognises the text that holds no data: comments, rules, fences, totals and words.

pub const JSON_REFUSAL: &str =
    "JSON objects cannot be read; give a list of numbers, or a table such as CSV";

/// Programs write these for a missing value. They are words, but no titles.
const MISSING_VALUES: [&str; 8] = ["na", "n/a", "<na>", "nan", "null", "none", "-", "?"];
const TOTAL_LABELS: [&str; 7] =
    ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"];
/// The LaTeX commands that stand between and around the rows of a table.
const LATEX_MARKUP: [&str; 11] = [
    "\\begin",
    "\\end",
    "\\hline",
    "\\cline",
    "\\toprule",
    "\\midrule",
    "\\bottomrule",
    "\\centering",
    "\\caption",
    "\\label",
    "\\multicolumn",
];

/// Whether a text starts with what a spreadsheet writes where a formula failed, such as `#DIV/0!`.
/// That is no comment.
fn starts_with_spreadsheet_error(text: &str) -> bool {
    let Some(code) =
        text.strip_prefix('#').filter(|code| code.starts_with(|c: char| c.is_ascii_uppercase()))
    else {
        return false;
    };
    let rest = code.trim_start_matches(|c: char| c.is_ascii_uppercase() || "/0_".contains(c));
    code.starts_with("N/A") || rest.starts_with(['!', '?'])
}

/// Whether a line starts as a comment does. In a table it may still be a row or the header.
pub fn starts_with_hash(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('#') && !starts_with_spreadsheet_error(line)
}

/// Returns the text before a trailing comment, which is a space, `#` and a word. `7#` and `7 # x 3`
/// are primorials.
pub fn without_trailing_comment(text: &str) -> &str {
    if text.match_indices('#').any(|(index, _)| starts_with_spreadsheet_error(&text[index..])) {
        return text;
    }
    for (index, _) in text.match_indices('#') {
        let before = &text[..index];
        let after = text[index + 1..].trim_start();
        let word = after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_quoted = before.matches('"').count() % 2 == 1;
        let is_times_sign = word.eq_ignore_ascii_case("x");
        if before.ends_with([' ', '\t']) && !word.is_empty() && !is_times_sign && !is_quoted {
            return before;
        }
    }
    text
}

/// Whether a line opens or closes a block of code in Markdown.
pub fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language = line.trim_start_matches(['`', '~']);
    (line.starts_with("```") || line.starts_with("~~~"))
        && !language.contains([',', ';', '\t', '|'])
}

/// Whether a line has nothing but spaces, separators, quotes and a list's brackets.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"[]{}".contains(c))
}

/// Whether a line is drawn across a table, in text or in LaTeX.
pub fn is_rule(line: &str) -> bool {
    let line = line.trim();
    let is_box_drawing = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    if line.starts_with('%') {
        return line.contains("\\usepackage");
    }
    if LATEX_MARKUP.iter().any(|command| line.starts_with(command)) {
        return !line.contains(['&', '\t', ';'])
            && (line.ends_with(['}', '\\']) || !line.contains(','));
    }
    let has_stroke = line.contains("--") || line.contains("==") || line.contains(is_box_drawing);
    let has_short_stroke = line.contains('|') && line.contains('-');
    (has_stroke || has_short_stroke)
        && line.chars().all(|c| c.is_whitespace() || "-=+|:,;".contains(c) || is_box_drawing(c))
}

/// Returns the delimiter that a spreadsheet's line `sep=;` declares.
pub fn declared_delimiter(line: &str) -> Option<char> {
    line.trim_matches(['"', ' ']).strip_prefix("sep=")?.chars().next()
}

/// Whether a cell labels a row that sums up the others.
pub fn is_total_label(cell: &str) -> bool {
    TOTAL_LABELS.iter().any(|label| cell.trim_matches(['*', ':']).eq_ignore_ascii_case(label))
}

/// Whether a line that is not split into cells sums up or counts those above it.
pub fn is_summary(line: &str) -> bool {
    let label = line.split(|c: char| !c.is_alphabetic() && !" *".contains(c)).next();
    label.is_some_and(|label| is_total_label(label.trim())) || is_row_count(line)
}

/// Returns a line of a list without its own number or letter, as in `2. 35`, `(b) 35` or `[3] 40 45`;
/// `None` if it has none.
pub fn without_numbering(line: &str) -> Option<&str> {
    let (label, rest) = line.trim_start().split_once([' ', '\t'])?;
    let index = label.strip_prefix(['[', '(']).unwrap_or(label).strip_suffix(['.', ')', ']'])?;
    let is_index = index.parse::<u64>().is_ok() || index.parse().is_ok_and(char::is_alphabetic);
    // NumPy ends every whole number with a point.
    let is_float = rest.split_whitespace().next()?.trim_end_matches(']').ends_with('.');
    (is_index && !is_float).then_some(rest.trim_start())
}

/// Returns a line without the name in `array([1, 2])` or R's `c(1, 2)`.
pub fn without_constructor(line: &str) -> &str {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.');
    if rest.starts_with("([") || line.starts_with("c(") { rest } else { line }
}

/// Whether a line is the header that pandas writes for columns with no names, such as `,0,1`.
pub fn is_numbered_header(line: &str) -> bool {
    let Some(names) = line.strip_prefix([',', ';', '\t']) else { return false };
    names.split([',', ';', '\t']).enumerate().all(|(index, name)| name == index.to_string())
}

/// Whether a line counts the rows above it, as in `(2 rows)`, `2 rows in set` or `[2 rows x 3
/// columns]`.
pub fn is_row_count(line: &str) -> bool {
    let after_count =
        line.trim_start_matches(['(', '[', ' ']).strip_prefix(|c: char| c.is_ascii_digit());
    after_count.is_some_and(|rest| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(" row")
    })
}

/// Whether a line is what a program writes in place of a number that it lacks.
pub fn is_missing_value(line: &str) -> bool {
    let word = line.trim_matches(['"', ' ', ',', ';', '\t']);
    starts_with_spreadsheet_error(word)
        || MISSING_VALUES.iter().any(|marker| word.eq_ignore_ascii_case(marker))
}

/// Whether a line starts with a key of a JSON object.
pub fn is_json_object(line: &str) -> bool {
    let start = line.trim_start_matches(['[', '{', ' ', '\t']);
    let after_key = start.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    after_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

/// Whether a text has three letters together, which a typo in a number is unlikely to make.
pub fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|letters| letters.chars().count() >= 3)
}

/// Whether a cell is meant as a number, even with a typo. A date or a time is not.
pub fn looks_like_number(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['+', '-', '(', '[', '{', '$', '\'', '=', ' ']);
    cell.starts_with(char::is_numeric) && !has_shape_of_date(cell) && !cell.contains(':')
}

/// Whether a cell starts with three parts as long as those of a date, such as `2024-03-05` or
/// `5.3.24`.
fn has_shape_of_date(cell: &str) -> bool {
    let first_word = cell.split(' ').next().unwrap_or_default();
    ['-', '/', '.'].into_iter().filter(|&mark| first_word.contains(mark)).any(|mark| {
        let lengths: Vec<usize> = first_word.split(mark).map(str::len).collect();
        matches!(lengths[..], [4, 1 | 2, _] | [1 | 2, 1 | 2, 2 | 4])
    })
}

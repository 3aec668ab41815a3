//! Tells the parts of a file that hold no number: comments, rules, fences, words.

/// They stand where a number failed, and are no comments.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const SUMMARIES: [&str; 7] = ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"];

/// The line without its comment. `7#` and `7 #` are primorials, and `#,n` is a header.
pub fn without_comment(line: &str) -> &str {
    if SPREADSHEET_ERRORS.iter().any(|error| line.contains(error)) {
        return line;
    }
    if line.trim_start().strip_prefix('#').is_some_and(|rest| !rest.starts_with([',', ';', '\t', '|'])) {
        return "";
    }
    let starts_comment = |&(index, _): &(usize, &str)| {
        let (before, after) = (&line[..index], line[index + 1..].trim_start());
        let word = after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_quoted = before.matches('"').count() % 2 == 1;
        // As in 7 # x 3.
        let is_times = word.eq_ignore_ascii_case("x");
        before.ends_with([' ', '\t']) && !word.is_empty() && !is_times && !is_quoted
    };
    line.match_indices('#').find(starts_comment).map_or(line, |(index, _)| &line[..index])
}

/// Whether a cell labels a row that sums up the others.
pub fn is_summary(cell: &str) -> bool {
    SUMMARIES.iter().any(|label| cell.trim_matches(['*', ':']).eq_ignore_ascii_case(label))
}

pub fn is_fence(line: &str) -> bool {
    line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~")
}

/// An empty row, a table's rule, or a list's bracket on its own.
pub fn is_blank(line: &str) -> bool {
    let is_drawing = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    let is_rule = line.contains("--") || line.contains("==") || line.contains(is_drawing) || line.contains('|');
    line.chars()
        .all(|c| c.is_whitespace() || ",;\"[]{}".contains(c) || is_rule && ("-=+|:".contains(c) || is_drawing(c)))
}

/// Whether a key of a JSON object is in it.
pub fn is_json_object(line: &str) -> bool {
    let start = line.trim_start_matches(['[', '{', ' ', '\t']);
    let after_key = start.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    after_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

/// Three letters together, which no slip in a number is likely to make.
pub fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|letters| letters.chars().count() >= 3)
}

/// Whether a cell is meant as a number, slips included. A date or a time is not.
pub fn looks_like_number(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['+', '-', '(', '[', '{', '$', '\'', '=', ' ']);
    let is_date = ['-', '/', '.'].into_iter().any(|mark| {
        let lens = Vec::from_iter(cell.split(' ').next().unwrap_or_default().split(mark).map(str::len));
        matches!(lens[..], [4, 1 | 2, _] | [1 | 2, 1 | 2, 2 | 4])
    });
    cell.starts_with(char::is_numeric) && !is_date && !cell.contains(':')
}

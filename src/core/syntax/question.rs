//! The shorthands that a question has, beside the language of conditions:
//!
//! - a comma, or just a space, for `and`
//! - a list of names that share their comparisons: `1 <= a, b <= 100`
//! - a measure and its value with no sign: `perimeter 240`
//! - `leg` and `side`, for whichever one has a value

use super::column::Column;
use super::symbol::Symbol;
use super::words::{
    Call, KEYWORDS, QUESTION_WORDS, call_named, column_named, is_product, nearest_word,
};

/// The most names in one list.
const MAX_LISTED: usize = 10;
const COMPARISON_SIGNS: [char; 6] = ['=', '<', '>', '≠', '≤', '≥'];

/// A part of a question between commas, split at a name that a list may go on from or end with.
struct Split<'a> {
    name: &'a [Symbol],
    /// The comparison before or after the name, with its other side.
    comparison: &'a [Symbol],
}

fn text_of(symbols: &[Symbol]) -> String {
    symbols.iter().map(|symbol| symbol.folded.to_ascii_lowercase()).collect()
}

fn is_letter(symbol: &Symbol) -> bool {
    symbol.folded.is_ascii_alphabetic()
}

fn trimmed(symbols: &[Symbol]) -> &[Symbol] {
    let is_shown = |symbol: &Symbol| !symbol.folded.is_whitespace();
    let start = symbols.iter().position(is_shown).unwrap_or(symbols.len());
    &symbols[start..symbols.iter().rposition(is_shown).map_or(start, |last| last + 1)]
}

fn starts_with_comparison(symbols: &[Symbol]) -> bool {
    let start = text_of(&symbols[..symbols.len().min(2)]);
    start.starts_with(COMPARISON_SIGNS) || start == "!="
}

/// Returns the columns of which one is to equal the value after `word`, if that is a shorthand. `text`
/// starts with the word.
pub fn stated_columns(word: &str, text: &[Symbol]) -> Option<Vec<Column>> {
    let next = text[word.len()..].iter().map(|symbol| symbol.folded).find(|&c| c != ' ')?;
    let has_value = next.is_ascii_digit() && text[word.len()].folded == ' ';
    match word {
        "leg" if has_value || next == '=' => Some(Column::SIDES[..2].to_vec()),
        "side" if has_value || next == '=' => Some(Column::SIDES.to_vec()),
        "hyp" | "hypotenuse" if has_value => Some(vec![Column::Z]),
        _ => column_named(word, &Column::MEASURES).filter(|_| has_value).map(|column| vec![column]),
    }
}

/// Whether a word that follows a comparison's number starts a new condition; `None` if it may as well be a
/// factor in a chain, as in `a < 2 b < 9`. `text` starts with the word.
pub fn starts_condition(word: &str, text: &[Symbol]) -> Option<bool> {
    let is_test = word == "primitive" || matches!(call_named(word), Some(Call::Test(_)));
    if is_test || stated_columns(word, text).is_some() {
        return Some(true);
    }
    let after = &text[word.len()..];
    let is_equation =
        after.iter().find(|symbol| symbol.folded != ' ').is_some_and(|next| next.folded == '=');
    if is_equation || starts_with_comparison(after) {
        return Some(true);
    }
    // It is a factor if its comparison ends with no further sign.
    let mut open_brackets = 0;
    for run in after.chunk_by(|a, b| is_letter(a) && is_letter(b)) {
        match run[0].folded {
            '(' => open_brackets += 1,
            ')' if open_brackets == 0 => break,
            ')' => open_brackets -= 1,
            '&' | '|' => break,
            sign if COMPARISON_SIGNS.contains(&sign) => return None,
            _ if ["and", "or"].contains(&text_of(run).as_str()) => break,
            _ => {}
        }
    }
    Some(false)
}

/// Returns the parts between a question's commas as conditions, with each list of names written out.
pub fn without_lists(parts: &[&[Symbol]], names: &[Column]) -> Vec<Vec<Symbol>> {
    let is_name = |symbols: &[Symbol]| column_named(&text_of(symbols), names).is_some();
    let mut conditions = Vec::new();
    let mut rest = parts;
    while let Some((&first, later)) = rest.split_first() {
        let start = ending_with_name(first).filter(|start| is_name(start.name));
        let middle =
            later.iter().take(MAX_LISTED).take_while(|part| is_name(trimmed(part))).count();
        let end = later.get(middle).and_then(|part| starting_with_name(part));
        let end = end.filter(|end| is_name(end.name));
        let Some(start) = start.filter(|start| is_list(start, middle, end.as_ref())) else {
            conditions.push(first.to_vec());
            rest = later;
            continue;
        };
        let end = end.filter(|end| start.comparison.is_empty() || is_constant_bound(end));
        let listed = later[..middle].iter().map(|part| trimmed(part));
        for name in [start.name].into_iter().chain(listed).chain(end.as_ref().map(|end| end.name)) {
            let after = end.as_ref().map_or(&[][..], |end| end.comparison);
            conditions.push([start.comparison, name, after].concat());
        }
        rest = &later[middle + usize::from(end.is_some())..];
    }
    conditions
}

/// Whether a part's last name starts a list. Where both it and the next part could stand alone, they are a
/// list only between two bounds, as in `1 <= a, b <= 100`.
fn is_list(start: &Split, names_between: usize, end: Option<&Split>) -> bool {
    if start.comparison.is_empty() {
        return end.is_some();
    }
    names_between > 0 || is_constant_bound(start) && end.is_some_and(is_constant_bound)
}

/// Whether a name is in one inequality with a number.
fn is_constant_bound(split: &Split) -> bool {
    let text = text_of(split.comparison);
    // The e of 1e6 is no name.
    let has_name =
        text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| !["", "e"].contains(&word));
    text.matches(['<', '>', '≤', '≥']).count() == 1 && !has_name
}

/// Splits a part that is a word, alone or after a comparison sign.
fn ending_with_name(part: &[Symbol]) -> Option<Split<'_>> {
    let part = trimmed(part);
    let (comparison, name) =
        part.split_at(part.iter().rposition(|own| !is_letter(own)).map_or(0, |last| last + 1));
    let is_apart =
        trimmed(comparison).last().is_none_or(|last| COMPARISON_SIGNS.contains(&last.folded));
    is_apart.then_some(Split { name, comparison })
}

/// Splits a part that is a word and then a comparison.
fn starting_with_name(part: &[Symbol]) -> Option<Split<'_>> {
    let part = trimmed(part);
    let (name, comparison) = part.split_at(part.iter().take_while(|own| is_letter(own)).count());
    starts_with_comparison(trimmed(comparison)).then_some(Split { name, comparison })
}

/// Whether a text has several words that a question does not, and so is likely a sentence.
pub fn is_english(symbols: &[Symbol], names: &[Column]) -> bool {
    let is_known = |word: &str| {
        word.len() == 1
            || KEYWORDS.contains(&word)
            || QUESTION_WORDS.contains(&word)
            || call_named(word).is_some()
            || column_named(word, names).is_some()
            || word.len() <= 3 && is_product(word, &Column::SIDES)
    };
    let text = text_of(symbols);
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    words.filter(|word| !is_known(word) && nearest_word(word).is_none()).count() >= 2
}

//! Parses what a clause of a query holds: a condition, or a list of expressions with their headings or
//! their directions.

use super::column::Column;
use super::error::{Cause, ParseError};
use super::fraction::{Function, Operator};
use super::grammar::{Context, Node, about_rows};
use super::limits::{DigitBudget, MAX_EXPRESSIONS, MAX_HEADING_CHARS, MAX_TEXT_BYTES};
use super::question::{is_english, without_lists};
use super::symbol::{Symbol, may_group_digits, symbols};
use super::tree::{Test, Value};
use crate::core::support::phrase::SUPERSCRIPTS;

/// The tree of some text, and the names in it.
pub struct Syntax<T> {
    pub root: T,
    pub names: Vec<Column>,
    /// The text on one line, with each look-alike character in its plain spelling, and without the
    /// heading.
    pub text: String,
    /// The heading that was chosen with `as`.
    pub heading: Option<String>,
}

/// One expression of a list.
struct Item<'a> {
    symbols: &'a [Symbol],
    /// The place just past it.
    end: usize,
    /// Its heading, with the place of that.
    heading: Option<(String, usize)>,
}

/// Parses a condition that may use these names.
pub fn condition(text: &str, names: &[Column]) -> Result<Syntax<Test>, ParseError> {
    let symbols = checked_symbols(text)?;
    let end = text.chars().count();
    let test = |symbols: &[Symbol], end: usize, budget: &mut DigitBudget| {
        let (node, used) = about_rows(symbols, end, Context::Rows(names), budget)?;
        Ok((node.into_test(start_of(symbols))?, used))
    };
    match test(&symbols, end, &mut DigitBudget::default()) {
        Ok((root, names)) => Ok(Syntax { root, names, text: plain(&symbols), heading: None }),
        Err(error) => {
            let mut commas =
                separating_commas(&symbols).filter(|&index| !may_group_digits(&symbols, index));
            let Some(comma) = commas.next() else { return Err(error) };
            let second = &symbols[comma + 1..commas.next().unwrap_or(symbols.len())];
            let mut budget = DigitBudget::default();
            let are_conditions =
                [&symbols[..comma], second].iter().all(|part| test(part, end, &mut budget).is_ok());
            Err(if are_conditions { Cause::CommaForAnd.at(symbols[comma].place) } else { error })
        }
    }
}

/// Parses a question that may use these names.
pub fn question(text: &str, names: &[Column]) -> Result<Syntax<Test>, ParseError> {
    let mut all = checked_symbols(text)?;
    // It is written back on one line, where it must mean the same.
    for symbol in all.iter_mut().filter(|symbol| symbol.folded == '\n') {
        symbol.folded = ' ';
    }
    // A question may end as a sentence does.
    let is_ending =
        |symbol: &&Symbol| symbol.folded.is_whitespace() || "?.".contains(symbol.folded);
    let symbols = &all[..all.len() - all.iter().rev().take_while(is_ending).count()];
    let mut parts = Vec::new();
    let mut start = 0;
    for comma in separating_commas(symbols).filter(|&index| !may_group_digits(symbols, index)) {
        parts.push(&symbols[start..comma]);
        start = comma + 1;
    }
    parts.push(&symbols[start..]);
    let mut budget = DigitBudget::default();
    let (mut tests, mut used) = (Vec::new(), Vec::new());
    for part in without_lists(&parts, names) {
        let end = part.last().map_or(text.chars().count(), |last| last.place + 1);
        let parsed = about_rows(&part, end, Context::Question(names), &mut budget);
        let (node, names) = parsed.map_err(|error| {
            if is_english(symbols, names) { Cause::English.overall() } else { error }
        })?;
        tests.push(node.into_test(start_of(&part))?);
        used.extend(names);
    }
    Ok(Syntax { root: Test::All(tests), names: used, text: plain(symbols), heading: None })
}

/// Parses the expressions for some columns. Each may have a heading, as in `y - x as gap`.
pub fn columns(text: &str, names: &[Column]) -> Result<Vec<Syntax<Value>>, ParseError> {
    let symbols = checked_symbols(text)?;
    let mut budget = DigitBudget::default();
    let items = items(&symbols, text.chars().count())?;
    let mut columns = Vec::new();
    for item in &items {
        let mut column = expression(item.symbols, item.end, Context::Cells(names), &mut budget)?;
        column.heading = item.heading.clone().map(|(heading, _)| heading);
        columns.push(column);
    }
    // Some formats find a cell by its heading.
    for (heading, place) in items.iter().filter_map(|item| item.heading.as_ref()) {
        let has_it =
            |column: &&Syntax<Value>| column.heading.as_ref().unwrap_or(&column.text) == heading;
        if columns.iter().filter(has_it).count() > 1 {
            return Err(Cause::RepeatedHeading.at(*place));
        }
    }
    Ok(columns)
}

/// Parses the expressions of an order. Each may be followed by `desc` or `asc`.
pub fn order(text: &str, names: &[Column]) -> Result<Vec<Syntax<Value>>, ParseError> {
    let symbols = checked_symbols(text)?;
    let mut budget = DigitBudget::default();
    let mut keys = Vec::new();
    for Item { symbols, end, heading } in items(&symbols, text.chars().count())? {
        if heading.is_some() {
            return Err(Cause::NeedsOperator.at(end));
        }
        let falling = without_last_word(symbols, "desc");
        let formula = falling.or_else(|| without_last_word(symbols, "asc")).unwrap_or(symbols);
        let mut key = expression(formula, end, Context::Rows(names), &mut budget)?;
        key.root = exact_key(key.root);
        if falling.is_some() {
            key.root = Value::Call(Function::Negate, key.root.into());
        }
        if formula.len() < symbols.len() {
            key.text = plain(symbols);
        }
        keys.push(key);
    }
    Ok(keys)
}

/// Replaces a key that is just the angle, or its negative, with x/y. That has the same order, exactly.
fn exact_key(key: Value) -> Value {
    match key {
        Value::UnroundedAngle => {
            Value::Name(Column::X).followed_by(Operator::Over, Value::Name(Column::Y))
        }
        Value::Call(Function::Negate, key) => Value::Call(Function::Negate, exact_key(*key).into()),
        key => key,
    }
}

fn expression(
    symbols: &[Symbol],
    end: usize,
    context: Context,
    budget: &mut DigitBudget,
) -> Result<Syntax<Value>, ParseError> {
    let (node, names) = about_rows(symbols, end, context, budget)?;
    let root = match (node, context) {
        (Node::Value(value), _) => value,
        // A test compares the angle itself, and not what a cell would show.
        (Node::Test(_), Context::Cells(all)) if names.contains(&Column::Angle) => {
            return expression(symbols, end, Context::Rows(all), budget);
        }
        (Node::Test(test), _) => Value::Outcome(test.into()),
    };
    let mut text = plain(symbols);
    // A column's own name is spelled one way, however it was typed.
    if let [name] = names[..]
        && matches!(root, Value::Name(_) | Value::UnroundedAngle)
        && text.to_lowercase().contains(name.name())
    {
        text = name.name().to_owned();
    }
    Ok(Syntax { root, names, text, heading: None })
}

/// Splits a list at its commas, and takes each heading off. Only within brackets can a comma group
/// digits.
fn items(mut rest: &[Symbol], end: usize) -> Result<Vec<Item<'_>>, ParseError> {
    let mut items = Vec::new();
    loop {
        if items.len() == MAX_EXPRESSIONS {
            return Err(Cause::TooManyExpressions(MAX_EXPRESSIONS).at(start_of(rest)));
        }
        let mut len = separating_commas(rest).next().unwrap_or(rest.len());
        let place_at = |index: usize| rest.get(index).map_or(end, |symbol| symbol.place);
        match (0..len).find(|&index| is_word_at(rest, index, "as")) {
            Some(index) => {
                let (heading, taken) =
                    heading(&rest[index + 2..]).ok_or(Cause::BadHeading.at(place_at(index)))?;
                let heading = Some((heading, place_at(index)));
                items.push(Item { symbols: &rest[..index], end: place_at(index), heading });
                len = index + 2 + taken;
            }
            None if len < rest.len() && may_group_digits(rest, len) => {
                return Err(Cause::AmbiguousComma.at(place_at(len)));
            }
            None => items.push(Item { symbols: &rest[..len], end: place_at(len), heading: None }),
        }
        match rest.get(len + 1..) {
            Some(after_comma) => rest = after_comma,
            None => return Ok(items),
        }
    }
}

/// Returns the indices of the commas that are outside brackets, and not LaTeX's thin space.
fn separating_commas(symbols: &[Symbol]) -> impl Iterator<Item = usize> {
    let mut open_brackets = 0;
    (0..symbols.len()).filter(move |&index| {
        let folded = symbols[index].folded;
        open_brackets += i32::from(folded == '(') - i32::from(folded == ')');
        let is_escaped = index > 0 && symbols[index - 1].folded == '\\';
        folded == ',' && open_brackets <= 0 && !is_escaped
    })
}

/// Reads a word or a text in quotes, as it was typed, up to the next comma or the end. Returns it, and
/// how many symbols that is.
fn heading(symbols: &[Symbol]) -> Option<(String, usize)> {
    let spaces_from = |index: usize| {
        symbols[index..].iter().take_while(|symbol| symbol.folded.is_whitespace()).count()
    };
    let start = spaces_from(0);
    let (inner, after) = match symbols.get(start)?.folded {
        quote @ ('"' | '\'') => {
            let len = symbols[start + 1..].iter().position(|symbol| symbol.folded == quote)?;
            (&symbols[start + 1..][..len], start + len + 2)
        }
        _ => {
            let len = symbols[start..].iter().take_while(|symbol| is_in_word(symbol.typed)).count();
            (&symbols[start..][..len], start + len)
        }
    };
    let heading: String = inner.iter().map(|symbol| symbol.typed).collect();
    let taken = after + spaces_from(after);
    let is_visible = inner.iter().all(|symbol| !symbol.typed.is_control() && symbol.folded != '\n');
    let is_good = is_visible && inner.len() <= MAX_HEADING_CHARS && !heading.trim().is_empty();
    let is_ended = symbols.get(taken).is_none_or(|symbol| symbol.folded == ',');
    (is_good && is_ended).then(|| (heading.trim().to_owned(), taken))
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Writes a heading as `as` takes it. It avoids double quotes, so that a command can be in those.
pub fn spelled(heading: &str) -> String {
    if symbols(heading).iter().any(|symbol| symbol.folded == '\'') {
        format!("\"{heading}\"")
    } else if heading.chars().all(is_in_word) {
        heading.to_owned()
    } else {
        format!("'{heading}'")
    }
}

/// Whether `word` starts at `index`, with no letter beside it.
fn is_word_at(symbols: &[Symbol], index: usize, word: &str) -> bool {
    let letter = |symbol: &Symbol| {
        symbol.folded.is_ascii_alphabetic().then(|| symbol.folded.to_ascii_lowercase())
    };
    let follows_letter = index > 0 && letter(&symbols[index - 1]).is_some();
    !follows_letter && symbols[index..].iter().map_while(letter).eq(word.chars())
}

/// Returns what stands before `word`, if that is the last thing in a text.
fn without_last_word<'a>(symbols: &'a [Symbol], word: &str) -> Option<&'a [Symbol]> {
    let last = symbols.iter().rposition(|symbol| !symbol.folded.is_whitespace())?;
    let start = (last + 1).checked_sub(word.len())?;
    is_word_at(symbols, start, word).then(|| &symbols[..start])
}

/// Returns the place of the first symbol that is no space.
fn start_of(symbols: &[Symbol]) -> usize {
    symbols.iter().find(|symbol| !symbol.folded.is_whitespace()).map_or(0, |symbol| symbol.place)
}

fn checked_symbols(text: &str) -> Result<Vec<Symbol>, ParseError> {
    if text.len() > MAX_TEXT_BYTES { Err(Cause::TooLong.overall()) } else { Ok(symbols(text)) }
}

/// Writes symbols on one line, with single spaces.
fn plain(symbols: &[Symbol]) -> String {
    let mut text = String::new();
    for (index, symbol) in symbols.iter().enumerate() {
        // In ASCII, × would be shown as the letter x.
        text.push(if symbol.folded == '×' { '*' } else { symbol.folded });
        // In 2^{3} 5 or 2³ 5 the exponent's end shows that a factor follows, as in 2^3 5 it would not.
        let next = || symbols[index + 1..].iter().find(|next| next.folded != ' ');
        let is_in_number = index > 0 && ",.".contains(symbols[index - 1].folded);
        let ends_exponent =
            symbol.typed == '}' && !is_in_number || SUPERSCRIPTS.contains(&symbol.folded);
        if ends_exponent && next().is_some_and(|next| next.folded.is_ascii_digit()) {
            text.push('*');
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

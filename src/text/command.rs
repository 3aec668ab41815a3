//! The command line that prints the rows of a plan.

use super::format::Form;
use crate::core::engine::{Clauses, Excerpt, Plan};
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::role;
use crate::core::row::counts::CountColumn;

/// Returns the command for an excerpt of a plan. `argument` is n or the range, ready for a shell. A question
/// takes its place.
pub fn command(plan: &Plan, excerpt: &Excerpt, argument: &str, format: Option<Form>) -> String {
    let name = match plan.list() {
        ListKind::Triples | ListKind::Divisors | ListKind::Primes => "triples",
        ListKind::Pairs => "pairs",
        ListKind::Numbers => "count",
    };
    let mut words = vec![format!("cathetus {name}")];
    // As any side, n has the divisors and the pairs that it has as a leg.
    let is_as_leg = match plan.list() {
        ListKind::Divisors => plan.role().metadata().column.is_none(),
        list => list == ListKind::Pairs && !plan.role().metadata().counts_pairs,
    };
    match plan.question() {
        Some(rewriting) => words.push(question_argument(&rewriting.question.text())),
        None if plan.role() == role::DEFAULT || is_as_leg => words.push(argument.into()),
        None => words.push(format!("{argument} --{}", plan.role().metadata().flag)),
    }
    if plan.is_set_primitive() {
        words.push("--primitive".into());
    }
    if plan.rows_counted() == CountColumn::Pairs && plan.list() == ListKind::Numbers {
        words.push("--pairs".into());
    }
    let Clauses { condition, having, sort, columns, is_total } = plan.clauses();
    let columns = if plan.list() == ListKind::Divisors { &plan.columns() } else { columns };
    words.extend(condition.iter().map(|condition| option("where", &condition.to_string())));
    words.extend(having.iter().map(|having| option("having", &having.to_string())));
    for (name, expressions) in [("sort", sort), ("columns", columns)] {
        if !expressions.is_empty() {
            words.push(option(name, &Expression::list_text(expressions)));
        }
    }
    if excerpt.direction.is_backward() {
        words.push("--reverse".into());
    }
    if let Some(limit) = &excerpt.limit {
        words.push(format!("--skip {} --limit {limit}", excerpt.skip));
    }
    if *is_total {
        words.push("--total".into());
    }
    words.extend(format.map(|format| format!("--format {}", format.title().to_lowercase())));
    words.join(" ")
}

/// Quotes a question. One that starts with a sign gets a space before it, or it would be taken for an option.
fn question_argument(text: &str) -> String {
    quoted(&format!("{}{text}", if text.starts_with('-') { " " } else { "" }))
}

/// Writes an option with its value. One that looks like an option itself must be joined to it.
fn option(name: &str, value: &str) -> String {
    let joint = if value.starts_with("--") { '=' } else { ' ' };
    let is_plain = value.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    format!("--{name}{joint}{}", if is_plain { value.to_owned() } else { quoted(value) })
}

/// Quotes a text so that a shell passes it on unchanged. Double quotes come first, as cmd.exe has no
/// others. Within them a Unix shell still reads some signs, and takes `!` for its history unless a space
/// or `=` follows.
fn quoted(text: &str) -> String {
    let starts_history = text.split('!').skip(1).any(|after| !after.starts_with([' ', '=']));
    if !starts_history && !text.contains(['"', '$', '`', '\\']) {
        return format!("\"{text}\"");
    }
    let mut quoted = String::from("'");
    for c in text.chars() {
        match c {
            // In fish a backslash escapes even within single quotes.
            '\'' | '\\' => quoted += &format!("'\\{c}'"),
            _ => quoted.push(c),
        }
    }
    quoted + "'"
}

/// Quotes n for a shell; `None` if the text is better not shown, or would be taken for an option.
pub fn argument(text: &str) -> Option<String> {
    let text = text.trim();
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Some(text.to_owned());
    }
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || " +-*/%^!#().,_".contains(c));
    (is_plain && !text.starts_with('-')).then(|| quoted(text))
}

//! The command line that prints the same rows as the explorer shows.

use crate::core::engine::{Excerpt, Listing, Query};
use crate::core::language::Expression;
use crate::core::role::{self, RoleRef, TripleSet};

/// Returns the command for an excerpt of one list, if there is one. `argument` is n or the range.
pub fn command(
    query: &Query,
    listing: Listing,
    excerpt: &Excerpt,
    argument: &str,
) -> Option<String> {
    let is_narrowed = query.triples.condition.is_some() || !query.triples.sort.is_empty();
    let name = match listing {
        Listing::Triples => "triples",
        Listing::Pairs => "pairs",
        Listing::Divisors if query.role == role::DEFAULT && !is_narrowed => "divisors",
        Listing::Counts if !excerpt.direction.is_backward() => "count",
        Listing::Divisors | Listing::Counts => return None,
    };
    let mut flags = rows_flags(query, listing);
    let clauses = query.clauses(listing);
    if listing != Listing::Divisors {
        for (flag, expressions) in [("sort", &clauses.sort), ("columns", &clauses.columns)] {
            if !expressions.is_empty() {
                flags += &format!(" --{flag} {}", quoted(&Expression::list_text(expressions)));
            }
        }
    }
    if excerpt.direction.is_backward() {
        flags += " --reverse";
    }
    if let Some(limit) = &excerpt.limit {
        flags += &format!(" --skip {} --limit {limit}", excerpt.skip);
    }
    let Some(having) = &query.having else {
        return Some(format!("cathetus {name} {argument}{flags}"));
    };
    if listing == Listing::Counts || listing == query.counted_listing() {
        return Some(format!("cathetus {name} {argument}{flags} --having {having}"));
    }
    // A list's own --having would look at its own count.
    let count = format!(
        "cathetus count {argument}{} --having {having}",
        rows_flags(query, Listing::Counts)
    );
    (!excerpt.direction.is_backward()).then(|| format!("{count} | cathetus {name} -{flags}"))
}

/// Returns the flags that say which rows a list has, or counts.
fn rows_flags(query: &Query, listing: Listing) -> String {
    let role_flag = |role: RoleRef| {
        if role == role::DEFAULT { String::new() } else { format!(" --{}", role.metadata().flag) }
    };
    let mut flags = match listing {
        Listing::Counts if query.counts_pairs => {
            return rows_flags(query, Listing::Pairs) + " --pairs";
        }
        Listing::Counts => return rows_flags(query, Listing::Triples),
        Listing::Pairs if query.role.metadata().counts_pairs => role_flag(query.role),
        Listing::Pairs => String::new(),
        _ if query.triple_set == TripleSet::Primitive => {
            format!(" --primitive{}", role_flag(query.role))
        }
        _ => role_flag(query.role),
    };
    if let Some(condition) = &query.clauses(listing).condition {
        flags += &format!(" --where {}", quoted(&condition.to_string()));
    }
    flags
}

/// Quotes a condition or some expressions. Every shell has double quotes, but within them a Unix
/// shell takes `!` for its history, unless a space or `=` follows.
fn quoted(text: &str) -> String {
    let has_history_sign = text.replace("!=", "").replace("! ", "").contains('!');
    let quote = if has_history_sign { '\'' } else { '"' };
    // An apostrophe that groups digits would end a quote, and an underscore means the same.
    format!("{quote}{}{quote}", text.replace('\'', "_"))
}

/// Quotes n so that every shell takes it; `None` if that is not possible. cmd.exe has only double
/// quotes.
pub fn argument(text: &str) -> Option<String> {
    let text = text.trim();
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Some(text.to_owned());
    }
    let is_safe = text.chars().all(|c| c.is_ascii_alphanumeric() || " +-*/^!#().,_".contains(c));
    (is_safe && !text.starts_with('-') && !text.contains("!!"))
        .then(|| format!("\"{}\"", text.replace('!', "! ")))
}

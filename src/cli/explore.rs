//! Turns a request into the view that the explorer opens on, or says why it cannot show that.

use std::time::Duration;

use super::arguments::ExplorerFlags;
use super::failure::Failure;
use super::item::{check_for_explorer, is_many, parse_argument};
use super::request::Request;
use crate::core::engine::Plan;
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::question::exercise;
use crate::core::role;
use crate::core::row::solve::are_plain_sides;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Label, sides};
use crate::text::charset::Charset;
use crate::text::start::Start;

/// Returns what the explorer opens on. `is_bare` says that no command was given. There may then be no
/// n, or the sides of a triangle.
pub fn start_for(
    mut request: Request,
    is_bare: bool,
    flags: ExplorerFlags,
    timeout: Option<Duration>,
) -> Result<Start, Failure> {
    check_options(&request)?;
    let question = request.query.question.clone();
    if question.as_ref().is_some_and(|own| own.is_far()) {
        return Err(Failure::input(
            "in the explorer, the n of a range or a count must be below 2^64",
        ));
    }
    if question.is_some() && request.list == ListKind::Numbers {
        request.list = request.filtered_list();
    }
    let text = match &request.numbers[..] {
        // Sides are explored as such, even if they are a question too.
        [text]
            if is_bare
                && question.is_some()
                && (are_plain_sides(text) || exercise(text).is_some()) =>
        {
            request.query.forget_question();
            request.list = ListKind::Triples;
            Some(text.clone())
        }
        _ if question.is_some() => None,
        [] if is_bare => None,
        [text] if text == "-" => return Err(cannot_show("standard input")),
        [text] if is_bare && !flags.explore => {
            Some(check_for_explorer(text, request.role_of_n()).map(|()| text.clone())?)
        }
        [text] => Some(checked_text(text, &request)?),
        _ => return Err(Failure::input("--explore needs one number or one range")),
    };
    // In the explorer a label gives the role, which here the request has decided.
    let text = text.map(|text| match Label::split(&text) {
        (label, value)
            if role::of_label(label).is_some()
                && sides(&text).is_none()
                && exercise(&text).is_none() =>
        {
            value.to_owned()
        }
        _ => text,
    });
    let is_range =
        text.as_deref().is_some_and(is_many) || request.query.question_without_n().is_some();
    if let Some(&objection) = Plan::lenient(&request.query, request.list, is_range).1.first() {
        return Err(Failure::input(objection));
    }
    if request.list != ListKind::Numbers && question.is_none() {
        request.query.count_rows_of(request.filtered_list());
    }
    // A range has no pane of divisors, but they are a column of its triples.
    if request.list == ListKind::Divisors && is_range {
        request.list = ListKind::Triples;
        request.query.triples.columns = Expression::list_of(&[Column::N, Column::D]);
    }
    let Request { query, list, excerpt, format, .. } = request;
    Ok(Start {
        text,
        query,
        list,
        direction: excerpt.direction,
        format,
        timeout,
        charset: if flags.ascii { Charset::Ascii } else { Charset::of_terminal() },
        has_mouse: !flags.no_mouse,
    })
}

fn cannot_show(what: &str) -> Failure {
    Failure::Input(format!("the explorer cannot show {what}: leave that out, or --explore"))
}

fn check_options(request: &Request) -> Result<(), Failure> {
    let options = [
        ("--skip", request.excerpt.skip.bits() > 0),
        ("--limit", request.excerpt.limit.is_some()),
        ("--signed", request.query.is_signed),
        ("--column", request.column.is_some()),
    ];
    match options.into_iter().find(|&(_, is_given)| is_given) {
        Some((option, _)) => Err(cannot_show(option)),
        None => Ok(()),
    }
}

/// Checks a number or a range. Only a range has a list of numbers, so for that one n becomes one.
fn checked_text(text: &str, request: &Request) -> Result<String, Failure> {
    let last =
        parse_argument(text, Some(request.role_of_n()), "count").map_err(Failure::Input)?.last;
    let is_range = is_many(text) || request.list == ListKind::Numbers;
    if is_range && last.bits() > 64 {
        return Err(Failure::input(
            "in the explorer, the n of a range or a count must be below 2^64",
        ));
    }
    Ok(if is_range == is_many(text) { text.to_owned() } else { format!("{last}..{last}") })
}

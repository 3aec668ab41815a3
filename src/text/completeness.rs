//! What is said of the answer to a question: whether it is all, and why.

use num_traits::Zero;

use super::sentence::Sentence;
use super::summary::{Summary, factorization};
use super::two_squares;
use crate::core::engine::{Gap, Length, Table};
use crate::core::factor::factorization::Factorization;
use crate::core::question::{Extent, Rewriting};
use crate::core::support::phrase::{Phrase, phrase};

/// A wrong guess at the letters is a likely cause of an empty answer.
const LETTERS: &str = "The hypotenuse is c, or z.";
pub const NO_BOUND: &str = "No bound is known below 2^64, so the list may have no end.";

/// Says why a complete answer is all, for a command.
pub fn of_complete(question: &Rewriting, is_empty: bool) -> Phrase {
    if let Some(squares) = question.two_squares() {
        let verdict = if is_empty { "there is none" } else { "these are all" };
        let how =
            if squares.is_impossible() { "" } else { ", and every such pair of squares was tried" };
        phrase![verdict, ". The equation is ", two_squares::equation(squares).to_phrase(), how, "."]
    } else if is_empty {
        phrase!["there is none. ", question.reason, ". ", LETTERS]
    } else {
        phrase!["these are all. ", question.reason, "."]
    }
}

/// Says how far an endless list has been searched.
pub fn searched_up_to(question: &Rewriting, n: u64) -> Phrase {
    phrase!["All were tried up to ", question.measure, " ", n, "."]
}

/// Sums up the answer in a table, which is of this n if the question has just one.
pub fn summary(question: &Rewriting, table: &Table, n: Option<&Factorization>) -> Summary {
    let reason = Sentence::plain(phrase![question.reason, "."]);
    let is_complete = table.length == Length::Exact && table.refusal.is_none();
    let is_empty = is_complete && table.unsorted.len().is_zero();
    let how = match (table.length, n) {
        (Length::AtLeast(Gap::Endless(reached)), _) => {
            let lines = [NO_BOUND.into(), searched_up_to(question, reached).into()];
            return Summary {
                title: "There may be more".into(),
                lines,
                label: Sentence::default(),
            };
        }
        _ if matches!(question.extent, Extent::Nothing) => LETTERS.into(),
        _ if is_empty => Sentence::plain("No such triple fits.").optional(phrase![" ", LETTERS]),
        (_, Some(n)) => factorization(n, &n.n().to_string().into()).into(),
        (Length::AtLeast(_), None) => "Not every such triple has been tried.".into(),
        _ if table.plan.is_narrowing() => "Every such triple is tried.".into(),
        _ => "Every such triple is an answer.".into(),
    };
    let title = match table.length {
        _ if is_empty => "Why there is none",
        Length::Exact | Length::Unknown if table.refusal.is_none() => "Why these are all",
        _ => "There may be more",
    };
    let lines = match question.two_squares().zip(n) {
        Some((squares, n)) => [two_squares::equation(squares), two_squares::ways(squares, n)],
        None => [reason, how],
    };
    Summary { title: title.into(), lines, label: Sentence::default() }
}

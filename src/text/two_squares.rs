//! What is said of a question about two squares: the completed equation, and why its solutions are all.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::sentence::Sentence;
use super::statement::Statement;
use crate::core::factor::factorization::{Factorization, product};
use crate::core::question::{Base, TwoSquares};
use crate::core::row::Row;
use crate::core::row::pair::Squares;
use crate::core::support::phrase::{Phrase, counted, phrase, value_or_size};

/// Writes `(2n + 85)² − (2m)² = −843`.
pub fn equation(squares: &TwoSquares) -> Sentence {
    let [first, second] = squares.bases.each_ref().map(|own| {
        let is_letter = own.slope.is_one() && own.offset.is_zero();
        if is_letter { base(own) } else { phrase!["(", base(own), ")"] }
    });
    let equation = Sentence::plain(with_sides(squares, first, second));
    if !squares.has_root {
        return equation;
    }
    equation.optional(phrase![", where ", squares.bases[1].letter.name(), " is the root"])
}

fn with_sides(squares: &TwoSquares, first: Phrase, second: Phrase) -> Phrase {
    phrase![first, "² ", squares.kind.sign(), " ", second, "² = ", squares.total]
}

/// Writes `2n + 85`.
fn base(Base { letter, slope, offset }: &Base) -> Phrase {
    let term = if slope.is_one() { phrase![letter.name()] } else { phrase![slope, letter.name()] };
    let sign = if offset.is_negative() { " − " } else { " + " };
    if offset.is_zero() { term } else { phrase![term, sign, offset.magnitude()] }
}

/// Writes `843 = 3 · 281 is a difference of two squares in 2 ways.` `n` is |K|.
pub fn ways(squares: &TwoSquares, n: &Factorization) -> Sentence {
    if squares.is_impossible() {
        return "No sum of squares is negative.".into();
    }
    let mut line = Sentence::plain(value_or_size(n.n()));
    if n.powers().iter().map(|power| power.exponent).sum::<u32>() > 1 {
        line = line
            .optional(phrase![" = ", product(n.powers().iter().map(|own| (own, own.exponent)))]);
    }
    let kind = if squares.kind == Squares::Sum { "sum" } else { "difference" };
    let count: BigUint = squares.kind.count(n) + u8::from(n.is_square());
    if count.is_zero() && n.is_complete() {
        return line.and(phrase![" is no ", kind, " of two squares."]);
    }
    let at_least = if n.is_complete() { "" } else { "at least " };
    let zero = if n.is_square() { ", counting 0²." } else { "." };
    line.and(phrase![" is a ", kind, " of two squares in ", at_least, counted(&count, "way"), zero])
}

/// States the equation with the numbers of one of its rows, and what each base then is.
pub fn of_row(squares: &TwoSquares, row: &Row) -> Vec<Statement> {
    let values = squares.columns().map(|column| {
        let value = BigInt::from(row.value(column).expect("it is a pair"));
        if row.is_negative(column) { -value } else { value }
    });
    let [first, second] = values
        .each_ref()
        .map(|value| if value.is_negative() { phrase!["(", value, ")"] } else { phrase![value] });
    let bases =
        squares.bases.iter().zip(&values).map(|(own, value)| phrase![base(own), " = ", value]);
    let lines = [with_sides(squares, first, second), Phrase::list(bases)];
    lines.map(|line| Statement::new(line, Sentence::default())).into()
}

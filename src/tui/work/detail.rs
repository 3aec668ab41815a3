//! What the detail pane has of the selected row.

use std::sync::Arc;

use num_bigint::BigUint;

use super::analysis::Analysis;
use super::link::triple_of;
use super::row_text::RowText;
use crate::core::role::squares::Squares;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::ratio;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::text::explanation::{Explanation, factors_of, proportion};
use crate::text::sentence::Sentence;
use crate::tui::layout::pane::Pane;

pub struct Detail {
    /// Each value of the row, with its name.
    pub values: Vec<(Column, Arc<str>)>,
    pub explanation: Explanation,
    pub figure: Figure,
    /// In words, for a triangle that may be too thin to draw.
    pub proportion: Option<Phrase>,
    /// The row's triple, or the one that it gives. `Enter` leads to its y.
    pub triple: Option<Triple>,
    /// Of that triple, if it is one of the list's.
    pub shape: Option<Shape>,
}

/// What a picture of the row is drawn from.
pub struct Figure {
    /// `None` for a triangle.
    pub squares: Option<Squares>,
    /// The shorter side, the longer one, and a triangle's hypotenuse.
    pub sides: Vec<(Column, Arc<str>)>,
    /// The shorter side over the longer, in units of 2^-32.
    ratio: u64,
}

impl Figure {
    /// The shorter side, rounded, if the longer is `longer`.
    pub fn shorter(&self, longer: u16) -> u16 {
        ((self.ratio * u64::from(longer) + (1 << 31)) >> 32) as u16
    }
}

impl Detail {
    /// `pane` has the row, which is no divisor: `divisor` is one that has the focus and gives it.
    pub fn new(analysis: &Analysis, pane: Pane, text: &RowText, divisor: Option<&BigUint>) -> Self {
        let (n, role) = (&analysis.question.n, analysis.question.role);
        let columns = analysis.lists[pane].kind.columns().iter().copied();
        let values: Vec<(Column, Arc<str>)> = columns.zip(text.digits.iter().cloned()).collect();
        let figure = |squares: Option<Squares>, order: &[usize]| {
            let sides: Vec<_> = order.iter().map(|&index| values[index].clone()).collect();
            Figure {
                squares,
                ratio: ratio(&text.row.value(sides[0].0).unwrap(), &text.row.value(sides[1].0).unwrap(), 1 << 32),
                sides,
            }
        };
        let (mut explanation, figure, triple, listed) = match &text.row {
            Row::Triple(triple) => {
                let figure = figure(None, if triple.x < triple.y { &[0, 1, 2] } else { &[1, 0, 2] });
                (Explanation::of_triple(n, role, triple), figure, Some(triple.clone()), Some(triple.clone()))
            }
            Row::Pair(pair) => {
                let squares = role.about().squares;
                let mut explanation = Explanation::of_pair(squares, pair, &analysis.name());
                explanation.0.extend(analysis.left_out.clone().map(|note| vec![note]));
                (explanation, figure(Some(squares), &[1, 0]), pair.triple(), triple_of(analysis, pair))
            }
            Row::Prime(pair) => {
                let prime = phrase![Piece::Number(Arc::clone(&text.digits[0]))];
                (
                    Explanation::of_pair(Squares::Sum, pair, &prime),
                    figure(Some(Squares::Sum), &[2, 1]),
                    pair.triple(),
                    None,
                )
            }
            _ => unreachable!("the explorer explains no such row"),
        };
        if let Some(d) = divisor {
            explanation.0.insert(0, vec![Sentence::plain(phrase!["d = ", factors_of(n, d)])]);
        }
        let proportion = text.row.triple().and_then(proportion);
        Self { values, explanation, figure, proportion, triple, shape: listed.as_ref().map(Triple::shape) }
    }
}

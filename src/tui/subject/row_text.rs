//! One row of a list as text. It is made outside the event loop, as long numbers are slow to
//! convert.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::One;

use super::info::SubjectInfo;
use crate::core::factor::factorization::Factorization;
use crate::core::list::Kind;
use crate::core::role::squares::gives_pair;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::phrase;
use crate::text::explanation::{degrees, factors_of};
use crate::text::sentence::{Sentence, Tone};
use crate::tui::pane::Pane;

/// The largest hypotenuse that gets columns of measures. No screen has room for them beside a
/// longer one.
const MEASURED_BITS: u64 = 128;
/// The largest multiple that a brief note gives.
const BRIEF_MULTIPLE: u32 = 999;

pub struct RowText {
    pub row: Row,
    /// The digits for each of the columns that its list shows.
    pub digits: Vec<Arc<str>>,
    /// The index of the column that is the one n that is explored.
    pub n_column: Option<usize>,
    /// The cells that follow the columns where there is room: the notes, and then the measures.
    pub extras: Vec<ExtraCell>,
    /// How many of those are notes, which are shown or dropped together.
    pub notes: usize,
    /// What is shown in place of the notes where there is less room.
    pub brief_note: Sentence,
}

pub struct ExtraCell {
    pub heading: &'static str,
    pub text: Sentence,
    /// Whether it is aligned on the right.
    pub is_number: bool,
}

impl ExtraCell {
    fn words(heading: &'static str, text: impl Into<Sentence>) -> Self {
        Self { heading, text: text.into(), is_number: false }
    }

    fn number(heading: &'static str, text: impl Into<Sentence>) -> Self {
        Self { heading, text: text.into(), is_number: true }
    }
}

impl RowText {
    pub fn new(info: &SubjectInfo, pane: Pane, row: Row) -> Self {
        let list_info = &info.lists[pane];
        let metadata = info.query.role.metadata();
        let n = info.n();
        let values = row.values(&list_info.shown);
        let n_column = values.iter().position(|value| n.is_some_and(|n| n.n() == value));
        let spell = |(index, value): (usize, &BigUint)| {
            if Some(index) == n_column {
                Arc::clone(&info.argument)
            } else {
                value.to_string().into()
            }
        };
        let digits = values.iter().enumerate().map(spell).collect();
        let mut extras = Vec::new();
        let mut brief_note = Sentence::default();
        match (&row, row.bare(), n) {
            (_, Row::Divisor(d), Some(n)) => {
                extras.push(ExtraCell::words("", factors_of(n, d)));
                if metadata.pairs_give_triples {
                    extras.push(ExtraCell::words(
                        "",
                        Sentence::toned(Tone::Accent, if gives_pair(n, d) { "pair" } else { "" }),
                    ));
                }
            }
            (_, Row::Triple(triple), _) => {
                let note;
                [note, brief_note] = notes(&n.map_or_else(|| triple.gcd(), |n| triple.multiple(n)));
                extras.push(ExtraCell::words("", note));
            }
            (Row::Pair(pair), ..)
                if list_info.list.kind == Kind::Differences && metadata.pairs_give_triples =>
            {
                extras.push(ExtraCell::number(Column::D.name(), pair.divisor()));
            }
            (&Row::OfN(n, _), Row::Counts(_), _) => {
                extras.push(ExtraCell::words(
                    "factors",
                    factors_of(&Factorization::of_u64(n), &n.into()),
                ));
            }
            _ => {}
        }
        let notes = extras.len();
        if let Some(triple) =
            row.triple().filter(|_| n.is_none_or(|n| 2 * n.n().bits() <= MEASURED_BITS))
        {
            extras.extend(measures(triple, metadata.column));
        }
        Self {
            n_column: n_column.filter(|_| row.triple().is_some()),
            row,
            digits,
            extras,
            notes,
            brief_note,
        }
    }
}

/// Returns the note for a triple with this gcd, in full and in brief.
fn notes(multiple: &BigUint) -> [Sentence; 2] {
    if multiple.is_one() {
        return ["primitive", "×1"].map(|word| Sentence::toned(Tone::Accent, word));
    }
    let note = Sentence::plain(phrase!["×", multiple]);
    [note.clone(), if *multiple <= BRIEF_MULTIPLE.into() { note } else { Sentence::plain(" ") }]
}

/// Returns a cell for the angle, and for each measure but the one that is n.
fn measures(triple: &Triple, own: Option<Column>) -> Vec<ExtraCell> {
    let mut cells = vec![ExtraCell::number("angle", degrees(triple.angle()))];
    for column in Column::MEASURES.into_iter().filter(|&column| Some(column) != own) {
        if let Some(value) = triple.value(column) {
            cells.push(ExtraCell::number(column.name(), value));
        }
    }
    cells
}

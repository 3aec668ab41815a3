//! One row of a list, spelled out. That is done off the event loop, as long numbers are slow to spell.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::One;

use super::analysis::Analysis;
use crate::core::list::Kind;
use crate::core::role::squares::gives_pair;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::phrase;
use crate::text::charset::Charset;
use crate::text::explanation::{degrees, factors_of};
use crate::text::fit::Spelling;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::layout::pane::Pane;
use crate::tui::layout::table::Contents;

/// No screen has room for further columns beside a longer n.
const MEASURED_DIGITS: usize = 20;
const MEASURES: [Column; 3] = [Column::Perimeter, Column::Area, Column::Inradius];
/// The largest multiple that a brief note gives.
const BRIEF_MULTIPLE: u32 = 999;

pub struct RowText {
    pub row: Row,
    /// For each of the list's own columns.
    pub digits: Vec<Arc<str>>,
    /// Its note, and then any further columns.
    pub sides: Vec<SideCell>,
    pub brief_note: Sentence,
    pub gives_pair: bool,
}

pub struct SideCell {
    /// Empty for a note in words, which is aligned on the left.
    pub heading: &'static str,
    pub text: Sentence,
}

impl RowText {
    pub fn new(analysis: &Analysis, pane: Pane, row: Row) -> Self {
        let (n, kind) = (&analysis.question.n, analysis.lists[pane].kind);
        let spell =
            |value: BigUint| if value == *n.n() { Arc::clone(&analysis.digits) } else { value.to_string().into() };
        let digits = kind.columns().iter().map(|&column| spell(row.value(column).unwrap_or_default())).collect();
        let has_links = analysis.question.role.about().pairs_give_triples;
        let (mut sides, mut brief_note, mut is_marked) = (Vec::new(), Sentence::default(), false);
        match &row {
            Row::Divisor(d) => {
                sides.push(SideCell { heading: "", text: factors_of(n, d).into() });
                is_marked = has_links && gives_pair(n, d);
            }
            Row::Triple(triple) => {
                let note;
                [note, brief_note] = notes(&triple.multiple(n));
                sides.push(SideCell { heading: "", text: note });
                if analysis.digits.len() <= MEASURED_DIGITS {
                    sides.extend(measures(triple));
                }
            }
            Row::Pair(pair) if kind == Kind::Differences && has_links => {
                sides.push(SideCell { heading: Column::D.name(), text: phrase![pair.divisor()].into() });
            }
            _ => {}
        }
        Self { row, digits, sides, brief_note, gives_pair: is_marked }
    }
}

/// In full, and in brief.
fn notes(multiple: &BigUint) -> [Sentence; 2] {
    if multiple.is_one() {
        return ["primitive", "prim"].map(|word| Sentence::toned(Tone::Accent, word));
    }
    let note = Sentence::plain(phrase!["×", multiple]);
    [note.clone(), if *multiple <= BRIEF_MULTIPLE.into() { note } else { Sentence::plain(" ") }]
}

fn measures(triple: &Triple) -> impl Iterator<Item = SideCell> {
    let angle = SideCell { heading: "angle", text: degrees(triple.angle()).into() };
    let measure = |column: Column| SideCell {
        heading: column.name(),
        text: phrase![triple.value(column).unwrap_or_default()].into(),
    };
    [angle].into_iter().chain(MEASURES.map(measure))
}

/// How the side columns are spelled.
pub fn side_spelling(charset: Charset, is_grouped: bool) -> Spelling {
    if is_grouped { Spelling::grouped(charset) } else { Spelling::ungrouped(charset) }.tight()
}

/// The sizes of what these rows hold. There must be a row.
pub fn contents(analysis: &Analysis, pane: Pane, rows: &[Arc<RowText>], charset: Charset) -> Contents {
    let columns = 0..rows[0].digits.len();
    let widest = |is_grouped: bool, text: &dyn Fn(&RowText) -> &Sentence| {
        rows.iter().map(|row| side_spelling(charset, is_grouped).whole(text(row)).width()).max().unwrap_or(0)
    };
    let side_widths = rows[0].sides.iter().enumerate().map(|(side, cell)| {
        [false, true].map(|is_grouped| widest(is_grouped, &|row| &row.sides[side].text).max(cell.heading.len()))
    });
    let kind = analysis.lists[pane].kind;
    let is_n = |&column: &usize| column != 1 && rows.iter().all(|row| row.digits[column] == analysis.digits);
    Contents {
        kind,
        charset,
        digits: columns.clone().map(|column| rows.iter().map(|row| row.digits[column].len()).collect()).collect(),
        constant: columns.into_iter().find(is_n).filter(|_| kind == Kind::Triples),
        side_widths: side_widths.collect(),
        brief_width: widest(false, &|row| &row.brief_note),
    }
}

//! One row of a list as text. It is made outside the event loop, as long numbers are slow to
//! convert.

use num_bigint::BigUint;
use num_traits::One;

use super::columns::{CellContent, Rank, TableColumn};
use super::info::Subject;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::within_limits;
use crate::core::row::Row;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::text::charset::Charset;
use crate::text::fit::Formatter;
use crate::text::statement::factors_of;
use crate::tui::pane::Pane;

/// The note beside a primitive triple.
pub const PRIMITIVE: &str = "primitive";
/// The same, where there is room for one character only.
pub const PRIMITIVE_MARK: &str = "*";
/// The cell of a value that is past a limit.
const NO_VALUE: &str = "error";

pub struct RowText {
    pub row: Row,
    /// The text in each of its list's columns.
    pub cells: Vec<String>,
}

impl RowText {
    pub fn new(subject: &Subject, pane: Pane, row: Row, stop: &StopFlag) -> Result<Self, Stopped> {
        stop.check()?;
        let cells = subject.panes[pane]
            .columns
            .iter()
            .map(|column| cell(subject, pane, column, &row, stop));
        Ok(Self { cells: cells.collect::<Result<_, _>>()?, row })
    }
}

fn cell(
    subject: &Subject,
    pane: Pane,
    column: &TableColumn,
    row: &Row,
    stop: &StopFlag,
) -> Result<String, Stopped> {
    Ok(match (&column.content, row, subject.n()) {
        _ if column.rank == Rank::Constant => subject.argument.to_string(),
        (CellContent::Value(expression), ..) => {
            let mut text = Vec::new();
            let record = subject.table(pane).record(row);
            match within_limits(expression.write(record, stop, &mut text))? {
                Ok(()) => String::from_utf8(text).expect("a value is written in ASCII"),
                Err(_) => NO_VALUE.to_owned(),
            }
        }
        (CellContent::Factors, Row::Divisor(d), Some(n)) => factors(n, d),
        (CellContent::Factors, &Row::OfN(n, _), _) => factors(&Factorization::of_u64(n), &n.into()),
        (CellContent::Factors, ..) => String::new(),
        (CellContent::Multiple, _, n) => {
            let triple = row.triple().expect("only triples have this column");
            let multiple = n.map_or_else(|| triple.gcd(), |n| triple.multiple(n));
            if multiple.is_one() { PRIMITIVE.to_owned() } else { format!("×{multiple}") }
        }
    })
}

/// Writes a divisor's factors, or nothing if that would only repeat it.
fn factors(n: &Factorization, d: &BigUint) -> String {
    let text = Formatter::new(Charset::Unicode).tight().whole(&factors_of(n, d).into()).text();
    if text.bytes().all(|byte| byte.is_ascii_digit()) { String::new() } else { text }
}

//! `cathetus count`.

use std::io::{self, Stdout};
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::factoring::{factor_fully, parse};
use super::failure::{Failure, Tally};
use crate::core::expression::Number;
use crate::format::{Format, Sheet};
use crate::text::echoed;
use crate::views::Role;

const COLUMNS: [&str; 4] = ["n", "triples", "primitive", "pairs"];
/// Rows wait at most this long for company, unless the next n is slow to factor.
const FLUSH_AFTER: Duration = Duration::from_millis(100);

/// A..B, or N alone.
struct Span {
    first: Number,
    last: BigUint,
}

pub fn run(arguments: &[String], role: Role, format: Format, timeout: Option<Duration>) -> Result<(), Failure> {
    let mut tally = Tally::default();
    let spans: Vec<Span> = arguments.iter().filter_map(|text| tally.note(span(text))).collect();
    let widest = spans.iter().map(|span| span.last.to_string().len()).max().unwrap_or(0);
    let mut output = Output { format, widths: [widest, 0, 0, 0], held: Vec::new(), sheet: None };
    let mut flushed = Instant::now();
    for span in &spans {
        let mut n = span.first.clone();
        while *n.value() <= span.last {
            if let Some(factorization) = tally.note(factor_fully(&n, timeout)) {
                let counts = factorization.counts(role);
                output.push([n.value(), &counts.triples, &counts.primitive, &counts.pairs].map(BigUint::to_string));
            }
            n = Number::from_value(n.value() + 1u8);
            // A table of single numbers is held to the end, as its columns cannot widen later.
            let may_flush = format != Format::Table || *span.first.value() != span.last;
            if may_flush && flushed.elapsed() >= FLUSH_AFTER {
                output.flush()?;
                flushed = Instant::now();
            }
        }
    }
    output.flush()?;
    output.sheet.map_or(Ok(()), |sheet| sheet.finish(false))?;
    tally.finish()
}

fn span(text: &str) -> Result<Span, Failure> {
    let Some((first, last)) = text.split_once("..") else {
        return parse(text).map(|first| Span { last: first.value().clone(), first });
    };
    let (first, last) = (parse(first)?, parse(last)?.value().clone());
    if *first.value() > last {
        return Err(Failure::Input(format!("\"{}\": the range runs backwards", echoed(text))));
    }
    Ok(Span { first, last })
}

/// Starts the sheet only once there are rows, which then set a table's widths.
struct Output {
    format: Format,
    widths: [usize; 4],
    held: Vec<[String; 4]>,
    sheet: Option<Sheet<Stdout>>,
}

impl Output {
    fn push(&mut self, row: [String; 4]) {
        for (width, cell) in self.widths.iter_mut().zip(&row) {
            *width = cell.len().max(*width);
        }
        self.held.push(row);
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.held.is_empty() {
            return Ok(());
        }
        let sheet = self.sheet.get_or_insert_with(|| Sheet::new(io::stdout(), self.format, &COLUMNS, &self.widths));
        self.held.drain(..).try_for_each(|row| sheet.row(&row))?;
        sheet.flush()
    }
}

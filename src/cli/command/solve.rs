//! `cathetus solve`.

use num_bigint::BigUint;

use crate::cli::failure::{Failure, Failures};
use crate::cli::input::item::file_refusal;
use crate::cli::input::reader::{self, Record};
use crate::cli::input::table::Wanted;
use crate::cli::output::Output;
use crate::core::expression::{Cause, parse_side, sides};
use crate::core::row::column::Column;
use crate::core::row::solve::solve;
use crate::text::charset::Charset;
use crate::text::echo::quoted;
use crate::text::fit::Spelling;
use crate::text::format::Format;

const EXPECTED: &str = "expected two or three sides, each a whole number from 1";

pub fn run(arguments: &[String], columns: &[Column], format: Format) -> Result<(), Failure> {
    let output = Output::new(Some(format), Column::names(columns));
    let print = |sides: &[BigUint], place: &str| {
        let triple = solve(sides).map_err(|arithmetic| {
            let arithmetic = Spelling::ungrouped(Charset::Unicode).whole(&arithmetic.into()).text();
            Failure::NoTriple(format!("{place}no such triple: {arithmetic}"))
        })?;
        let triple = triple.sorted();
        let values = columns.iter().filter_map(|&column| triple.value(column));
        Ok::<(), Failure>(output.row(&Vec::from_iter(values.map(|value| value.to_string())))?)
    };
    let mut failures = Failures::default();
    if arguments == ["-"] {
        let outcome = reader::read(&Wanted::Sides, &mut |number, record| {
            let place = format!("line {number}: ");
            let sides = match record {
                Record::Line(line, _) => in_one(line),
                Record::Cells(cells) => apart(&cells),
                Record::Bad(cause) => Err(cause),
            };
            let sides = sides.map_err(|cause| Failure::NoTriple(format!("{place}{cause}")));
            failures.note(sides.and_then(|sides| print(&sides, &place)))
        });
        if outcome.is_ok() {
            output.open();
        }
        failures.note(outcome)?;
    } else {
        // The shell may have parted `3, 4 and 5`.
        let sides = apart(arguments).or_else(|cause| sides(&arguments.join(" ")).ok_or(cause));
        let sides = sides.map_err(|cause| file_refusal(&arguments[0], "solve -").unwrap_or(cause));
        print(&sides.map_err(Failure::Input)?, "")?;
    }
    output.finish()?;
    failures.outcome()
}

fn in_one(text: &str) -> Result<Vec<BigUint>, String> {
    sides(text).ok_or_else(|| {
        let mut errors = text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| parse_side(digits).err());
        let too_long = errors.find(|error| error.cause == Cause::SideTooLong);
        format!("{}: {}", quoted(text), too_long.map_or(EXPECTED.to_owned(), |error| error.to_string()))
    })
}

fn apart(texts: &[String]) -> Result<Vec<BigUint>, String> {
    match texts.len() {
        2 | 3 => {
            texts.iter().map(|text| parse_side(text).map_err(|error| format!("{}: {error}", quoted(text)))).collect()
        }
        _ => in_one(&texts.join(" ")),
    }
}

//! `cathetus solve`: checks three sides, or finds the third to two.

use crate::cli::failure::{Failure, Failures, print_note};
use crate::cli::item::file_refusal;
use crate::cli::output::Output;
use crate::cli::request;
use crate::cli::stdin::{
    self, ColumnChoice, Reading, SideParser, Wanted, decimals_tip, in_full, parse_sides,
};
use crate::core::engine::{Halt, write_cells};
use crate::core::expression::{Expression, Record};
use crate::core::question::{Exercise, exercise};
use crate::core::role;
use crate::core::row::Row;
use crate::core::row::solve::{Verdict, solve};
use crate::core::row::triple::Triple;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Side, sides};
use crate::text::format::{Format, headings};
use crate::text::verdict::{UNITS_DIFFER, not_sides, side_or_angle, suffix_note};

/// Solves for the sides in `arguments`, or for each row of standard input if they are `-`.
pub fn run(
    arguments: &[String],
    input_columns: Vec<ColumnChoice>,
    columns: &[String],
    format: Format,
) -> Result<(), Failure> {
    let mut columns = request::columns(columns, &Column::OF_TRIPLES)?;
    if columns.is_empty() {
        columns = Expression::list_of(&Column::SIDES);
    }
    let columns = &columns;
    let output = Output::new(Some(format), headings(columns));
    let mut failures = Failures::default();
    if arguments == ["-"] {
        if input_columns.len() > 3 {
            return Err(Failure::input(
                "--column takes up to three names or numbers here, as in --column a,b,c",
            ));
        }
        let wanted = Wanted { is_sides: true, columns: input_columns };
        let outcome = stdin::read(&wanted, SideParser::default(), |line, reading| match reading {
            Reading::Value(sides) => {
                failures.record(print_triple(&sides, Some(line), columns, &output))
            }
            Reading::Error(cause) => {
                failures.record(Err(Failure::Input(format!("line {line}: {cause}"))))
            }
            Reading::Note(note) => {
                print_note(note);
                Ok(())
            }
        });
        if outcome.is_ok() {
            output.open();
        }
        failures.record(outcome)?;
    } else if input_columns.is_empty() {
        solve_arguments(arguments, columns, &output)?;
    } else {
        return Err(Failure::input("--column is for standard input: give - for the sides"));
    }
    output.finish()?;
    failures.outcome()
}

fn solve_arguments(
    arguments: &[String],
    columns: &[Expression],
    output: &Output,
) -> Result<(), Failure> {
    let texts: Vec<&str> = arguments.iter().map(String::as_str).collect();
    // The shell may have split `3, 4 and 5`.
    let joined = texts.join(" ");
    let cause = match parse_sides(&texts, &[]).or_else(|cause| sides(&joined).ok_or(cause)) {
        Ok(sides) => {
            if let Some(note) = suffix_note(&joined) {
                print_note(note);
            }
            return print_triple(&sides, None, columns, output);
        }
        Err(cause) => cause,
    };
    match exercise(&texts.join(";")).or_else(|| exercise(&joined)) {
        Some(Exercise::Sides(sides)) if sides.iter().any(|side| side.places > 0) => {
            Err(Failure::Input(format!("the sides must be whole{}", decimals_tip(Some(sides)))))
        }
        Some(Exercise::Sides(sides)) => print_triple(&sides, None, columns, output),
        Some(Exercise::Solved(triples, note)) => {
            print_note(in_full(note));
            triples.into_iter().try_for_each(|triple| print_row(triple, None, columns, output))
        }
        Some(Exercise::NoTriple(why)) => {
            Err(Failure::NoTriple(format!("no such triple: {}", in_full(why.arithmetic))))
        }
        Some(Exercise::UnitsDiffer) => Err(Failure::input(UNITS_DIFFER)),
        None => Err(Failure::Input(file_refusal(texts[0], "solve -").unwrap_or(cause))),
    }
}

/// Prints the triple with these sides. If there is none, the failure shows why, and names the
/// `line` of input.
fn print_triple(
    sides: &[Side],
    line: Option<u64>,
    columns: &[Expression],
    output: &Output,
) -> Result<(), Failure> {
    let triple = match solve(sides) {
        Verdict::Triple(triple) => triple.sorted(),
        Verdict::NoTriple(mismatch) => {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            return Err(Failure::NoTriple(format!(
                "{place}no such triple: {}",
                in_full(mismatch.arithmetic)
            )));
        }
        Verdict::NotSides => return Err(Failure::Input(in_full(not_sides(sides))).on_line(line)),
        Verdict::SideOrAngle(capital) => {
            return Err(Failure::Input(in_full(side_or_angle(capital))).on_line(line));
        }
        Verdict::Scaled { .. } => unreachable!("the sides are whole"),
    };
    print_row(triple, line, columns, output)
}

fn print_row(
    triple: Triple,
    line: Option<u64>,
    columns: &[Expression],
    output: &Output,
) -> Result<(), Failure> {
    let x = triple.x.clone();
    let row = Row::Triple(triple);
    let record = Record::Row(role::DEFAULT, &x, &row);
    let mut cells = vec![Vec::new(); columns.len()];
    write_cells(columns, record, &StopFlag::default(), &mut cells)
        .map_err(|error| Failure::from(Halt::from(error)).on_line(line))?;
    Ok(output.row(&cells)?)
}

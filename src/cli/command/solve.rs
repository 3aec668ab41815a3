//! `cathetus solve`.

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::core::expression::{parse_side, sides};
use crate::core::row::column::Column;
use crate::core::row::solve::solve;
use crate::text::charset::Charset;
use crate::text::echo::quoted;
use crate::text::fit::Spelling;
use crate::text::format::Format;

pub fn run(arguments: &[String], columns: &[Column], format: Format) -> Result<(), Failure> {
    let triple = solve(&read(arguments)?).map_err(|arithmetic| {
        let arithmetic = Spelling::ungrouped(Charset::Unicode).whole(&arithmetic.into()).text();
        Failure::NoTriple(format!("no such triple: {arithmetic}"))
    })?;
    let (triple, mut output) = (triple.sorted(), Output::new(Some(format), Column::names(columns)));
    output.row(&Vec::from_iter(columns.iter().map(|&column| triple.value(column).to_string())))?;
    Ok(output.finish()?)
}

fn read(arguments: &[String]) -> Result<Vec<BigUint>, Failure> {
    let refusal = |text: &str, cause: &dyn ToString| Failure::Input(format!("{}: {}", quoted(text), cause.to_string()));
    match arguments {
        [text] => sides(text).ok_or_else(|| refusal(text, &"expected two or three sides, each a whole number from 1")),
        _ => arguments.iter().map(|text| parse_side(text).map_err(|error| refusal(text, &error))).collect(),
    }
}

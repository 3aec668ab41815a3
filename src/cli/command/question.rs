//! Prints the answer to a question, and says whether that is all.

use std::io::{self, IsTerminal};
use std::time::Duration;

use super::list::open_stream;
use crate::cli::failure::{Failure, print_note};
use crate::cli::input::feed::feed_range;
use crate::cli::output::Output;
use crate::cli::progress::with_progress;
use crate::cli::request::Request;
use crate::cli::stdin::in_full;
use crate::core::engine::{Halt, Objection, Stream};
use crate::core::list::ListKind;
use crate::core::question::{Extent, Rewriting};
use crate::core::support::interval::Interval;
use crate::core::syntax::{Number, NumberRange};
use crate::text::completeness::{NO_BOUND, of_complete, searched_up_to};
use crate::text::format::Form;

pub fn run(
    request: Request,
    question: &Rewriting,
    timeout: Option<Duration>,
) -> Result<(), Failure> {
    let plan = request.plan(question.n().is_none())?;
    if plan.is_endless() && request.format == Some(Form::Svg) && request.excerpt.limit.is_none() {
        return Err(Failure::input(Objection::Endless("an SVG with no --limit")));
    }
    let is_whole = request.excerpt.has_every_row();
    let is_list = plan.list() != ListKind::Numbers && !plan.clauses().is_total;
    let (stream, output) = open_stream(&request, plan);
    let (first, last) = match &question.extent {
        Extent::Endless(numbers) => return endless(stream, &output, question, *numbers, timeout),
        Extent::Nothing => (Number::from_value(1u8.into()), 1u8.into()),
        Extent::One(n) => (n.clone(), n.value().clone()),
        Extent::Range([first, last]) => (Number::from_value(first.clone()), last.clone()),
    };
    feed_range(&NumberRange { first, last, is_from_zero: false }, stream, output.clone(), timeout)?;
    if is_whole && io::stderr().is_terminal() {
        print_note(in_full(of_complete(question, is_list && output.rows() == 0)));
    }
    Ok(())
}

/// Prints rows until the limit is reached, the time is up, or the numbers run out.
fn endless(
    mut stream: Stream<Output>,
    output: &Output,
    question: &Rewriting,
    numbers: Interval,
    timeout: Option<Duration>,
) -> Result<(), Failure> {
    print_note(format!("{NO_BOUND} Its rows come in order of {}.", question.measure));
    let (outcome, is_timed_out) = with_progress("searching:", timeout, |stop| {
        (stream.words(numbers, stop), stop.is_raised())
    });
    let reached = match outcome {
        Ok(()) => numbers.last,
        Err(Halt::Io(_)) if is_timed_out => stream.reached().max(numbers.first - 1),
        Err(Halt::Enough) => return Ok(output.finish()?),
        Err(Halt::Io(error)) => return Err(error.into()),
        Err(limit @ Halt::Limit(..)) => {
            output.finish()?;
            return Err(limit.into());
        }
    };
    output.finish()?;
    Err(Failure::Unfinished(format!(
        "there may be more. {}",
        in_full(searched_up_to(question, reached))
    )))
}

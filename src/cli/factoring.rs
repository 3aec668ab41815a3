//! Runs the slow work on one n for a command, with a timeout and a line of progress.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use super::failure::Failure;
use super::progress::{with_progress, with_progress_text};
use crate::core::expression::{Condition, Number};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor, Progress};
use crate::core::list::limit::ListError;
use crate::core::range::counter::RowsOfN;
use crate::core::range::counts::CountSpec;
use crate::core::range::matches;
use crate::core::row::counts::CountKind;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::text::cut::cut;
use crate::text::summary::unfactored_part;

/// Factors `n`. If that does not finish, the failure says what was found.
pub fn factor_fully(n: &Number, timeout: Option<Duration>) -> Result<Factorization, Failure> {
    let monitor = Arc::new(Monitor::default());
    let watched = Arc::clone(&monitor);
    let describe = move |elapsed: Duration| {
        let Progress { found, stage, percent } = watched.progress()?;
        Some(format!(
            "factoring: {}, {stage} {percent}%, {} s",
            what_is_left(&found),
            elapsed.as_secs()
        ))
    };
    let found = with_progress_text(&monitor.stop, timeout, describe, || {
        Factorizer::default().factor(n, &monitor)
    });
    if found.is_complete() {
        return Ok(found);
    }
    let cause = if monitor.stop.is_raised() { "the time ran out" } else { "the methods ran out" };
    Err(Failure::Unfactored(format!(
        "could not fully factor {}: {cause}, with {}\nfound so far: {}",
        cut(&n.value().to_string(), 40),
        what_is_left(&found),
        product(&found),
    )))
}

/// Runs a role's work on n, which may be a search.
pub fn search<T>(
    n: &Factorization,
    work: impl FnOnce(&StopFlag) -> Result<T, ListError>,
) -> Result<T, Failure> {
    // For a machine word it is too quick to show, and its line would replace that of its range.
    let outcome = if n.n().bits() <= 64 {
        work(&StopFlag::default())
    } else {
        with_progress("searching:", None, work)
    };
    outcome.map_err(|error| failure_for(n, error))
}

/// Returns the failure of some work on n, which names n if it is for a limit.
pub fn failure_for(n: &Factorization, error: ListError) -> Failure {
    match error {
        ListError::Limit(limit) => {
            Failure::Input(format!("{}: {limit}", cut(&n.n().to_string(), 40)))
        }
        ListError::Stopped => Stopped.into(),
    }
}

/// Returns one of the counts of an n of any size. With a condition, it is of the triples that
/// match.
pub fn count_of(
    spec: CountSpec,
    condition: Option<&Condition>,
    n: &Factorization,
) -> Result<BigUint, Failure> {
    let squares = spec.role.metadata().squares;
    if let Some((filter, condition)) = spec.filter().zip(condition.cloned()) {
        return search(n, |stop| {
            let triples = spec.role.lists(n, filter, stop)?.triples;
            let rows = RowsOfN { n: n.n().clone(), triples, condition };
            Ok(matches::count(spec, rows, stop)?.into())
        });
    }
    match spec.filter() {
        Some(filter) => search(n, |stop| spec.role.count(n, filter, stop)),
        None if spec.counted == CountKind::Numbers => Ok(1u8.into()),
        None if spec.is_signed => Ok(squares.signed_count(n)),
        None => Ok(squares.count(n)),
    }
}

fn what_is_left(found: &Factorization) -> String {
    let (kind, digits) = unfactored_part(found);
    format!("{kind} of {digits}")
}

/// Writes `2^3 * 3 * 5`, with what is not yet factored in brackets.
pub fn product(factorization: &Factorization) -> String {
    let powers = factorization.powers().iter().map(|power| {
        let base =
            if power.is_prime() { power.base.to_string() } else { format!("({})", power.base) };
        if power.exponent == 1 { base } else { format!("{base}^{}", power.exponent) }
    });
    powers.reduce(|product, power| product + " * " + &power).unwrap_or_else(|| "1".to_owned())
}

//! The slow work on one n, for a command: with a time limit, and progress for whoever is watching.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::failure::Failure;
use super::progress::watched;
use crate::core::expression::Number;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor};
use crate::core::list::limit::ListError;
use crate::core::support::stop::{Stop, Stopped};
use crate::text::cut::cut;
use crate::text::summary::unfactored_part;

pub fn factor_fully(n: &Number, timeout: Option<Duration>) -> Result<Factorization, Failure> {
    let (monitor, started) = (Arc::new(Monitor::default()), Instant::now());
    let look = || {
        if timeout.is_some_and(|timeout| started.elapsed() >= timeout) {
            monitor.stop.raise();
        }
        let progress = monitor.progress()?;
        Some(format!("factoring: {}, {} {}%", what_is_left(&progress.found), progress.stage, progress.percent))
    };
    let found = watched(look, || Factorizer::default().factor(n, &monitor));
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
pub fn search<T>(n: &Factorization, work: impl FnOnce(&Stop) -> Result<T, ListError>) -> Result<T, Failure> {
    let stop = Stop::default();
    let look = || (stop.percent() > 0).then(|| format!("searching: {}%", stop.percent()));
    // A word's takes less time than a thread takes to start.
    let outcome = if n.n().bits() <= 64 { work(&stop) } else { watched(look, || work(&stop)) };
    outcome.map_err(|error| match error {
        ListError::Limit(limit) => Failure::Input(format!("{}: {limit}", cut(&n.n().to_string(), 40))),
        ListError::Stopped => Stopped.into(),
    })
}

fn what_is_left(found: &Factorization) -> String {
    let (kind, digits) = unfactored_part(found);
    format!("{kind} of {digits}")
}

/// `2^3 * 3 * 5`, with what is not yet factored in brackets.
pub fn product(factorization: &Factorization) -> String {
    let powers = factorization.powers().iter().map(|power| {
        let base = if power.is_prime() { power.base.to_string() } else { format!("({})", power.base) };
        if power.exponent == 1 { base } else { format!("{base}^{}", power.exponent) }
    });
    powers.reduce(|product, power| product + " * " + &power).unwrap_or_else(|| "1".to_owned())
}

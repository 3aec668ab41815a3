//! Factors one n for a command, with a timeout and a line of progress.

use std::sync::Arc;
use std::time::Duration;

use super::failure::Failure;
use super::progress::with_progress_text;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor, Progress};
use crate::core::syntax::Number;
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

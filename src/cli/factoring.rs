//! Factoring for a command: with a time limit, and progress for whoever is watching.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::failure::Failure;
use crate::core::expression::Number;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor};
use crate::text::{echoed, fitted, unfactored_part};

const QUIET_TIME: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

pub fn parse(text: &str) -> Result<Number, Failure> {
    text.parse().map_err(|error| Failure::Input(format!("\"{}\": {error}", echoed(text))))
}

pub fn factor_fully(n: &Number, timeout: Option<Duration>) -> Result<Factorization, Failure> {
    let monitor = Arc::new(Monitor::default());
    let found = thread::scope(|scope| {
        let (_running, ended) = mpsc::channel();
        // A word takes less time to factor than a thread takes to start.
        if n.value().bits() > 64 {
            scope.spawn(|| watch(&monitor, timeout, ended));
        }
        Factorizer::default().factor(n, &monitor)
    });
    if found.is_complete() {
        return Ok(found);
    }
    let cause = if monitor.stop.is_raised() { "the time ran out" } else { "the methods ran out" };
    Err(Failure::Unfactored(format!(
        "could not fully factor {}: {cause}, with {}\nfound so far: {}",
        fitted(&n.value().to_string(), 40),
        what_is_left(&found),
        product(&found),
    )))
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

fn watch(monitor: &Monitor, timeout: Option<Duration>, ended: Receiver<()>) {
    let (started, timeout) = (Instant::now(), timeout.unwrap_or(Duration::MAX));
    let mut shown = 0;
    let mut show = |line: String| {
        // Spaces wipe the last line, so that even a dumb terminal can follow.
        write!(io::stderr(), "\r{line:shown$}\r").ok();
        shown = line.len();
    };
    let mut is_showing = false;
    while ended.recv_timeout(REFRESH.min(timeout.saturating_sub(started.elapsed()))) == Err(RecvTimeoutError::Timeout) {
        let elapsed = started.elapsed();
        if elapsed >= timeout {
            monitor.stop.raise();
            break;
        }
        if let Some(progress) = monitor.progress().filter(|_| elapsed >= QUIET_TIME && io::stderr().is_terminal()) {
            let left = what_is_left(&progress.found);
            show(format!("factoring: {left}, {} {}%, {} s", progress.stage, progress.percent, elapsed.as_secs()));
            is_showing = true;
        }
    }
    if is_showing {
        show(String::new());
    }
}

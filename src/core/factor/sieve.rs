//! The quadratic sieve: our own for short numbers, and else rusqsieve's. Nothing it returns is
//! trusted, and its error or panic means only "not factored".

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::One;
use rusqsieve::{FactorConfig, Natural, ProgressAction, ProgressPhase};

use super::monitor::Monitor;
use super::small_sieve;
use crate::core::support::stop::Stopped;

const MAX_BITS: u64 = 400;

/// Whether `n` is small enough for the sieve.
pub fn accepts(n: &BigUint) -> bool {
    n.bits() <= MAX_BITS
}

/// Returns factors of `n`, or none if the sieve fails. The caller tests them for primality as it
/// does any other part.
pub fn find_factors(n: &BigUint, monitor: &Arc<Monitor>) -> Result<Vec<BigUint>, Stopped> {
    if n.bits() <= small_sieve::MAX_BITS {
        return Ok(small_sieve::find_factor(n, &monitor.stop)?.into_iter().collect::<Vec<_>>());
    }
    guarded(n, monitor, run)
}

/// Runs `sieve` on a thread of its own, and checks its result. Its last phase ignores the stop
/// flag, so the thread may be left behind.
fn guarded(
    n: &BigUint,
    monitor: &Arc<Monitor>,
    sieve: fn(&BigUint, &Monitor) -> Option<Vec<BigUint>>,
) -> Result<Vec<BigUint>, Stopped> {
    let (sender, receiver) = mpsc::channel();
    let input = n.clone();
    let watched = Arc::clone(monitor);
    thread::spawn(move || sender.send(sieve(&input, &watched)));
    loop {
        let outcome = receiver.recv_timeout(Duration::from_millis(2));
        monitor.stop.check()?;
        match outcome {
            Err(RecvTimeoutError::Timeout) => {}
            Ok(Some(factors)) if is_splitting(&factors, n) => return Ok(factors),
            Ok(_) | Err(RecvTimeoutError::Disconnected) => return Ok(Vec::new()),
        }
    }
}

/// Whether these are proper factors that multiply to `n`.
fn is_splitting(factors: &[BigUint], n: &BigUint) -> bool {
    factors.len() > 1
        && !factors.iter().any(One::is_one)
        && factors.iter().product::<BigUint>() == *n
}

/// Calls rusqsieve, and passes its progress on to the monitor.
fn run(n: &BigUint, monitor: &Monitor) -> Option<Vec<BigUint>> {
    let input: Natural = Natural::from_le_bytes(&n.to_bytes_le()).ok()?;
    let config = FactorConfig::default().with_progress_interval(Duration::ZERO);
    let factors = rusqsieve::factor_with_progress(input, config, |snapshot| {
        let amount = snapshot.amount();
        let check_stop = match (snapshot.phase(), amount.total()) {
            (ProgressPhase::Sieving, rusqsieve::ProgressTotal::Estimated(total)) => {
                monitor.stop.report_progress(amount.completed(), total)
            }
            _ => monitor.stop.check(),
        };
        if check_stop.is_ok() { ProgressAction::Continue } else { ProgressAction::Cancel }
    });
    factors.ok()?.expanded().map(|factor| factor.to_string().parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failing_lying_or_panicking_sieve_factors_nothing() {
        let attempt = |sieve| guarded(&35u8.into(), &Arc::default(), sieve).unwrap();
        assert_eq!(attempt(|_, _| Some(vec![5u8.into(), 7u8.into()])).len(), 2);
        assert_eq!(attempt(|_, _| None), []);
        assert_eq!(attempt(|_, _| Some(vec![5u8.into(), 11u8.into()])), []);
        assert_eq!(attempt(|_, _| Some(vec![1u8.into(), 35u8.into()])), []);
        assert_eq!(attempt(|_, _| panic!("a fault in the sieve")), []);
    }
}

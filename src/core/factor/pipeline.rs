//! The methods in their order: trial division, algebra, perfect powers, Fermat's method,
//! Baillie-PSW, rho, elliptic curves and the quadratic sieve.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::factorization::{Factorization, Primality};
use super::monitor::{Monitor, Stage};
use super::state::{CoprimePart, FactorState, Method};
use super::{algebra, ecm, fermat, power, primality, rho, sieve};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::{Hint, Number};

/// How many recent numbers keep their state.
const MAX_CACHED: usize = 256;

/// Factors `n`, using every core for the hard parts.
///
/// It returns when n is factored or the methods run out. That takes seconds for the hardest
/// numbers of 60 digits, and can take hours past 90.
///
/// ```
/// let factors = cathetus::factor(&"(2^521 - 1) * (2^607 - 1)".parse()?);
/// assert_eq!(factors.primes().map(|(p, _)| p.bits()).collect::<Vec<_>>(), [521, 607]);
/// # Ok::<(), cathetus::ParseError>(())
/// ```
pub fn factor(n: &Number) -> Factorization {
    Factorizer::default().factor(n, &Arc::default())
}

/// Factors one number after another, and resumes a recent one where it was left.
#[derive(Default)]
pub struct Factorizer {
    recent: VecDeque<FactorState>,
}

impl Factorizer {
    /// Factors `n`. If the monitor stops it, it returns what it has found so far.
    pub fn factor(&mut self, n: &Number, monitor: &Arc<Monitor>) -> Factorization {
        let known = self.recent.iter().position(|state| state.n() == n.value());
        let known = known.and_then(|index| self.recent.remove(index));
        let mut state = known.unwrap_or_else(|| FactorState::new(n.value()));
        work(&mut state, n.hints(), monitor).ok();
        let found = state.factorization();
        // A word is factored again in no time, and must not push out a number that took long.
        if n.value().to_u64().is_none() {
            self.recent.truncate(MAX_CACHED - 1);
            self.recent.push_front(state);
        }
        found
    }
}

/// Works on the easiest part, again and again, until every part is prime or has no method left.
fn work(state: &mut FactorState, hints: &[Hint], monitor: &Arc<Monitor>) -> Result<(), Stopped> {
    if state.has_long_part() {
        monitor.begin(Stage::Algebra, state.factorization());
        apply_algebra(state, hints, &monitor.stop)?;
    }
    while let Some((index, part)) = state.easiest_part() {
        match part.primality {
            Primality::Untested => classify(state, index, &part.base, monitor)?,
            _ => try_next_method(state, index, &part, monitor)?,
        }
    }
    Ok(())
}

/// Splits the parts by the hints. n itself is a hint too, because trial division has destroyed any
/// special form of its parts.
fn apply_algebra(state: &mut FactorState, hints: &[Hint], stop: &StopFlag) -> Result<(), Stopped> {
    let whole = Hint::Value(state.n().clone());
    for (done, hint) in (0..).zip(hints.iter().filter(|&hint| *hint != whole).chain([&whole])) {
        for part in algebra::parts(hint) {
            stop.report_progress(done, hints.len() as u64 + 1)?;
            state.apply_hint(&part);
        }
    }
    if let Some(factor) = fermat::find_factor(state.n()) {
        state.apply_hint(&factor);
    }
    Ok(())
}

/// Finds whether an untested part is prime, or splits it if a quick method can.
fn classify(
    state: &mut FactorState,
    index: usize,
    base: &BigUint,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let word = base.to_u64();
    if word.is_some_and(|word| machine_prime::is_prime(word)) {
        state.set_primality(index, Primality::Prime);
    } else if let Some(root) = power::exact_root(base) {
        state.split(index, root);
    } else if let Some(word) = word {
        state.split(index, machine_factor::get_factor(word).into());
    } else if let Some(factor) = fermat::find_factor(base) {
        state.split(index, factor);
    } else {
        monitor.begin(Stage::Primality, state.factorization());
        let prime = primality::is_probable_prime(base, monitor)?;
        state.set_primality(index, if prime { Primality::Prime } else { Primality::Composite });
    }
    Ok(())
}

/// Tries the next method on a composite part.
fn try_next_method(
    state: &mut FactorState,
    index: usize,
    part: &CoprimePart,
    monitor: &Arc<Monitor>,
) -> Result<(), Stopped> {
    let n = &part.base;
    let mut begin = |stage| monitor.begin(stage, state.factorization());
    let (factors, then) = match part.next {
        Method::Rho => {
            begin(Stage::Rho);
            (rho::find_factor(n, monitor)?.into_iter().collect::<Vec<_>>(), Method::Curves(0))
        }
        Method::Curves(level) if ecm::LEVELS.get(level).is_some_and(|level| level.suits(n)) => {
            begin(Stage::Curves(ecm::LEVELS[level].digits));
            (
                ecm::find_factor(n, level, 0, monitor)?.into_iter().collect::<Vec<_>>(),
                Method::Curves(level + 1),
            )
        }
        Method::Curves(_) => (Vec::new(), Method::Sieve),
        Method::Sieve if sieve::accepts(n) => {
            begin(Stage::Sieve);
            (sieve::find_factors(n, monitor)?, Method::CurvesAfterSieve(0))
        }
        // The levels that were skipped for the sieve's sake, and then the last with ever new
        // curves.
        Method::CurvesAfterSieve(round) => {
            let level = round.min(ecm::LEVELS.len() - 1);
            begin(Stage::Curves(ecm::LEVELS[level].digits));
            (
                ecm::find_factor(n, level, round as u64 + 1, monitor)?
                    .into_iter()
                    .collect::<Vec<_>>(),
                Method::CurvesAfterSieve(round + 1),
            )
        }
        Method::Sieve | Method::NoneLeft => (Vec::new(), Method::NoneLeft),
    };
    if factors.is_empty() {
        state.set_next(index, then);
    }
    for factor in &factors {
        state.apply_hint(factor);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_a_failed_sieve_the_skipped_curves_finish_the_number() {
        let mut state = FactorState::new(&"17575146319036081128180513261259081".parse().unwrap());
        state.set_primality(0, Primality::Composite);
        state.set_next(0, Method::CurvesAfterSieve(0));
        work(&mut state, &[], &Arc::default()).unwrap();
        assert!(
            state
                .factorization()
                .primes()
                .map(|(prime, _)| prime.to_string())
                .eq(["122381228241464909", "143609821306576109"])
        );
    }
}

//! An estimate of some work. Every judgement of what is immediate or slow comes from one, and so never
//! depends on timing.

use std::ops::Add;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::parallel::CORES;

/// On two cores, these take about 0.3 ms and 0.2 s.
const MAX_IMMEDIATE_STEPS: u128 = 270_000;
const MAX_QUICK_STEPS: u128 = 180_000_000;
const STEPS_PER_MICROSECOND: u128 = 450;
/// To build one row in big integers, and to test, sort or add it.
const ROW_STEPS: u128 = 500;
/// A seek in one n's list takes this many steps for each of the √rows entries of its index, or for each
/// product of two bits of n if that is more.
const SEEK_STEPS: u128 = 2700;

/// A number of steps, each of which takes a nanosecond or two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(pub u128);

impl Cost {
    /// The least that a condition is taken to cost, as even one row may have a long number to test for
    /// primality.
    pub const CONDITION: Self = Self(MAX_IMMEDIATE_STEPS + 1);
    /// Work that may have no end.
    pub const UNBOUNDED: Self = Self(u128::MAX);

    /// Returns the cost of going through some rows of a list.
    pub fn of_rows(rows: &BigUint) -> Self {
        Self(rows.to_u128().unwrap_or(u128::MAX).saturating_mul(ROW_STEPS))
    }

    /// Returns the cost of reaching any of n's rows.
    pub fn of_seek(n: &BigUint, rows: &BigUint) -> Self {
        let entries = rows.to_u64().unwrap_or(u64::MAX).isqrt().max(n.bits().pow(2));
        Self(u128::from(entries) * SEEK_STEPS)
    }

    /// Returns the most that it costs to factor an n of this size, or to search its divisors.
    pub fn of_divisors(n: &BigUint) -> Self {
        Self(1 << (n.bits() * 3 / 7).min(127))
    }

    /// Whether it is done sooner than a frame could show it.
    pub fn is_immediate(self) -> bool {
        self.0 <= MAX_IMMEDIATE_STEPS
    }

    /// Whether it is worth showing, and stopping.
    pub fn is_slow(self) -> bool {
        self.0 > MAX_QUICK_STEPS
    }

    /// Returns how long it takes on all the cores.
    pub fn time(self) -> Duration {
        let microseconds = self.0 / STEPS_PER_MICROSECOND / *CORES as u128;
        Duration::from_micros(microseconds.try_into().unwrap_or(u64::MAX))
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

//! How many odd primes each class has up to every ⌊N/m⌋, by Lucy's method.
//!
//! It starts from the counts of all odd numbers above 1. Each prime p in turn strikes out p·k for
//! every k from p up that is still there, and k's class with p's gives the class of the product.
//! That takes about N^(3/4)/log N steps, as ⌊N/m⌋ has only 2√N values.

use super::enumerate::class_of;
use crate::core::support::stop::Stopped;

/// A count for each class.
pub type PerClass = [u64; 2];

pub struct PrimeCounts {
    /// N.
    pub max: u64,
    /// The odd primes up to √N.
    pub primes: Vec<u32>,
    /// The counts up to each value that is at most √N.
    small: Vec<[u32; 2]>,
    /// The counts up to ⌊N/m⌋, for each m that is at most √N.
    large: Vec<PerClass>,
}

impl PrimeCounts {
    /// Counts the primes up to `max`. It gives `report` the work that is done and the whole, and
    /// stops if that fails.
    pub fn new(
        max: u64,
        report: impl Fn(u64, u64) -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        let root = max.isqrt();
        let odd_numbers = |value: u64| [value.saturating_sub(1) / 4, (value + 1) / 4];
        let mut counts = Self {
            max,
            primes: Vec::new(),
            small: (0..=root).map(|value| odd_numbers(value).map(|count| count as u32)).collect(),
            large: (0..=root).map(|m| odd_numbers(max / m.max(1))).collect(),
        };
        let candidates = (3..=root).step_by(2);
        let work = |candidate: u64| root.min(max / (candidate * candidate));
        let total = candidates.clone().map(work).sum();
        let mut done = 0;
        for candidate in candidates {
            done += work(candidate);
            if counts.small[candidate as usize] != counts.small[candidate as usize - 1] {
                report(done, total)?;
                counts.primes.push(candidate as u32);
                counts.strike_out(candidate);
            }
        }
        Ok(counts)
    }

    /// Removes the numbers whose least prime is `prime`. The larger values go first, as each reads
    /// a smaller one as it was before.
    fn strike_out(&mut self, prime: u64) {
        let root = self.small.len() as u64 - 1;
        let smaller = self.up_to_small(prime - 1);
        let flip = class_of(prime);
        let products = |up_to: PerClass| [0, 1].map(|own| up_to[own ^ flip] - smaller[own ^ flip]);
        for m in 1..=root.min(self.max / (prime * prime)) {
            let struck = products(self.up_to_quotient(m * prime));
            let counts = &mut self.large[m as usize];
            *counts = [counts[0] - struck[0], counts[1] - struck[1]];
        }
        for quotient in (prime..=root / prime).rev() {
            let struck = products(self.up_to_small(quotient));
            let values =
                (quotient * prime) as usize..=root.min((quotient + 1) * prime - 1) as usize;
            for counts in &mut self.small[values] {
                *counts = [counts[0] - struck[0] as u32, counts[1] - struck[1] as u32];
            }
        }
    }

    /// Returns the counts up to a value that is at most √N.
    #[inline]
    pub fn up_to_small(&self, value: u64) -> PerClass {
        self.small[value as usize].map(u64::from)
    }

    /// Returns the counts up to ⌊N/m⌋.
    #[inline]
    pub fn up_to_quotient(&self, m: u64) -> PerClass {
        match self.large.get(m as usize) {
            Some(&counts) => counts,
            None => self.up_to_small(self.max / m),
        }
    }
}

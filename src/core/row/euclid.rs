//! Every triple whose measure lies in a range, by a walk over Euclid's parameters.
//!
//! With l and an odd, coprime gap = k − l, a primitive triple grows with either. A triple is g times
//! a primitive one. The walk takes the multiples of each small primitive triple, and for each small
//! g the large primitive triples, so its overhead is far below the range's end.

use std::ops::Range;
use std::sync::LazyLock;

use num_integer::Roots;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES};

/// Larger measures could overflow.
const LARGEST: u64 = 1 << 60;
/// About how many steps of the walk take as long as asking one n for its rows.
const STEPS_PER_NUMBER: u64 = 200;

/// A function of the three sides, which saturates rather than overflows.
#[derive(Clone, Copy)]
pub struct Measure {
    pub of: fn([u64; 3]) -> u64,
    /// g times the triple has g^degree times the measure.
    pub degree: u32,
}

impl Measure {
    /// Whether walking is cheaper than asking each n of the range.
    pub fn is_worth_walking(self, range: &Range<u64>) -> bool {
        let overhead = range.end.cbrt().pow(2 / self.degree) * u64::from(self.degree).pow(3);
        range.end <= LARGEST && overhead <= STEPS_PER_NUMBER.saturating_mul(range.end - range.start)
    }

    /// Gives `visit` the measure, the primitive triple and g, in no particular order.
    pub fn walk(self, range: &Range<u64>, mut visit: impl FnMut(u64, [u64; 3], u64)) {
        let last = range.end - 1;
        let large = last.cbrt().pow(2) + 1;
        self.primitives(1..large, |measure, sides| {
            let least = (range.start.div_ceil(measure) - 1).nth_root(self.degree) + 1;
            for g in least..=(last / measure).nth_root(self.degree) {
                visit(measure * g.pow(self.degree), sides, g);
            }
        });
        for g in 1..=(last / large).nth_root(self.degree) {
            let scale = g.pow(self.degree);
            let primitive_range = range.start.div_ceil(scale).max(large)..last / scale + 1;
            self.primitives(primitive_range, |measure, sides| visit(measure * scale, sides, g));
        }
    }

    fn primitives(self, range: Range<u64>, mut visit: impl FnMut(u64, [u64; 3])) {
        let sides = |l: u64, gap: u64| [gap * (gap + 2 * l), 2 * l * (l + gap), (l + gap).pow(2) + l * l];
        let measure = |l: u64, gap: u64| (self.of)(sides(l, gap));
        // The least gap that reaches the range, which only falls as l rises.
        let mut first_gap = 1;
        while measure(1, first_gap) < range.start {
            first_gap += 2;
        }
        for l in (1..).take_while(|&l| measure(l, 1) < range.end) {
            while first_gap > 1 && measure(l, first_gap - 2) >= range.start {
                first_gap -= 2;
            }
            let gaps = (first_gap..).step_by(2).map(|gap| (gap, measure(l, gap)));
            for (gap, measure) in gaps.take_while(|&(_, measure)| measure < range.end) {
                if are_coprime(l, gap) {
                    visit(measure, sides(l, gap));
                }
            }
        }
    }
}

/// A gcd would take most of the walk's time, so small numbers have their odd primes in a table: a
/// bit for each of the first 64, and the one larger prime that there is room for.
fn are_coprime(l: u64, odd: u64) -> bool {
    static PRIMES_OF: LazyLock<Vec<(u64, u64)>> = LazyLock::new(|| {
        let mut table = vec![(0, 0); 1 << SMALL_PRIME_BITS];
        for (index, &prime) in SMALL_PRIMES[1..].iter().enumerate() {
            for (small, large) in table.iter_mut().step_by(prime as usize) {
                *small |= 1u64.checked_shl(index as u32).unwrap_or(0);
                *large = if index >= 64 { prime } else { *large };
            }
        }
        table
    });
    match (PRIMES_OF.get(l as usize), PRIMES_OF.get(odd as usize)) {
        (Some(a), Some(b)) => a.0 & b.0 == 0 && (a.1 != b.1 || a.1 == 0),
        _ => num_integer::gcd(l, odd) == 1,
    }
}

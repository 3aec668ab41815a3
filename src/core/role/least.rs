//! The least n with a given count.
//!
//! Each count is half a product with one term for each prime of n. So this tries the ways to write
//! the product, with the largest terms on the smallest primes. The greedy way, one prime term
//! each, is only a first bound: 24 = 2³·3 has 8 divisors, and is less than 30 = 2·3·5.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::core::factor::segment::WordFactors;
use crate::core::factor::word_divisors::divisors_with_largest_primes;
use crate::core::support::arithmetic::SMALL_PRIMES;
use crate::core::support::phrase::grouped;
use crate::core::syntax::{MAX_DIGITS, VALUE_LIMIT};

/// The largest count that can be asked for.
const MAX_COUNT: u64 = 1_000_000_000_000;
/// The largest exponent that is tried. Even 2 to a higher power has too many digits.
pub const MAX_EXPONENT: u64 = MAX_DIGITS as u64 * 10 / 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LeastError {
    #[error("the least such n has over {} digits", grouped(MAX_DIGITS))]
    TooManyDigits,
    #[error("the count is past the limit of {}", grouped(MAX_COUNT))]
    CountTooLarge,
    #[error("no n has that count")]
    NoSuchNumber,
    #[error("past the limit: no n up to 10^{} has that count, and the search ends there", .0.ilog10())]
    NoneUpTo(u64),
    #[error("the search was stopped")]
    Stopped,
}

/// What a role knows of the least n with some count.
pub enum Least {
    Found(BigUint),
    /// There is no formula. Each n up to this power of ten is to be tried.
    SearchUpTo(u64),
}

impl Least {
    /// Asks for a search up to `last`. It refuses at once a count above `highest`, the highest that
    /// any of those n has.
    pub fn search(count: u64, last: u64, highest: u64) -> Result<Self, LeastError> {
        if count > highest { Err(LeastError::NoneUpTo(last)) } else { Ok(Self::SearchUpTo(last)) }
    }
}

/// The primes that a number may be made of.
#[derive(Clone, Copy)]
pub enum PrimeSet {
    All,
    Odd,
    OneModFour,
    ThreeModFour,
    NotOneModFour,
}

impl PrimeSet {
    fn has(self, prime: u64) -> bool {
        match self {
            Self::All => true,
            Self::Odd => prime != 2,
            Self::OneModFour => prime % 4 == 1,
            Self::ThreeModFour => prime % 4 == 3,
            Self::NotOneModFour => prime % 4 != 1,
        }
    }
}

/// Converts a count that the user gave, or refuses it.
pub fn checked_count(count: &BigUint) -> Result<u64, LeastError> {
    count.to_u64().filter(|&count| count <= MAX_COUNT).ok_or(LeastError::CountTooLarge)
}

/// Returns the smallest of the candidates that exist, unless it has too many digits.
pub fn least_of(
    candidates: impl IntoIterator<Item = Option<BigUint>>,
) -> Result<BigUint, LeastError> {
    candidates
        .into_iter()
        .flatten()
        .min()
        .filter(|n| *n < *VALUE_LIMIT)
        .ok_or(LeastError::TooManyDigits)
}

/// Returns the least `multiplier`·∏pˢ over `primes` for which ∏(`per_exponent`·s + 1) is `product`;
/// `None` if there is none within the limit of digits.
pub fn least_with(
    product: u64,
    per_exponent: u64,
    multiplier: u8,
    primes: PrimeSet,
) -> Option<BigUint> {
    let largest_term = per_exponent * MAX_EXPONENT + 1;
    if product == 0 || WordFactors::of(product).powers().any(|(prime, _)| prime > largest_term) {
        return None;
    }
    let mut terms = divisors_with_largest_primes(product, largest_term);
    terms.sort_unstable();
    let mut search = Search { best: VALUE_LIMIT.clone(), terms: terms.split_off(1), per_exponent };
    // Each prime at least doubles the product.
    let primes: Vec<u64> =
        SMALL_PRIMES.iter().copied().filter(|&prime| primes.has(prime)).take(64).collect();
    search.descend(multiplier.into(), product, largest_term, &primes);
    Some(search.best).filter(|n| *n < *VALUE_LIMIT)
}

/// Returns the k for which `count` is 2^k. Where primitive triples have a formula, each prime doubles
/// their count, so no n has any other.
pub fn doublings(count: u64) -> Result<usize, LeastError> {
    if count.is_power_of_two() { Ok(count.ilog2() as usize) } else { Err(LeastError::NoSuchNumber) }
}

/// Returns the product of the first `count` of these primes.
pub fn product_of_first_primes(count: usize, primes: PrimeSet) -> BigUint {
    SMALL_PRIMES.iter().filter(|&&prime| primes.has(prime)).take(count).product()
}

/// A branch-and-bound search over the ways to write a product of terms.
struct Search {
    /// The least n so far.
    best: BigUint,
    /// The product's divisors above 1 that are small enough to use, each with its largest prime.
    terms: Vec<(u64, u64)>,
    /// An exponent s gives the term per_exponent·s + 1.
    per_exponent: u64,
}

impl Search {
    /// Extends `n` in every way that writes `product` with terms up to `cap`, on these `primes`.
    /// The small terms go first, for a good early bound.
    fn descend(&mut self, n: BigUint, product: u64, cap: u64, primes: &[u64]) {
        if n >= self.best {
            return;
        }
        if product == 1 {
            self.best = n;
            return;
        }
        let usable = self.terms.iter().take_while(|&&(term, _)| term <= cap.min(product));
        let usable: Vec<_> =
            usable.filter(|(term, _)| product.is_multiple_of(*term)).copied().collect();
        // The terms fall, so none can be less than the largest prime still to be placed.
        let min_term = usable.iter().map(|&(_, prime)| prime).max().unwrap_or(0);
        for &(term, _) in usable.iter().filter(|&&(term, _)| term >= min_term) {
            let exponent = (term - 1) / self.per_exponent;
            if n.bits() + exponent * u64::from(primes[0].ilog2()) > self.best.bits() {
                break;
            }
            self.descend(
                &n * BigUint::from(primes[0]).pow(exponent as u32),
                product / term,
                term,
                &primes[1..],
            );
        }
    }
}

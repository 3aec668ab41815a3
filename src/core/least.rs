//! The least n with a given count.
//!
//! Each count is half a product with one term for each prime of n. So this tries the ways to write
//! the product, with the largest terms on the smallest primes. The greedy way, one prime term
//! each, is only a first bound: 24 = 2³·3 has 8 divisors, and is less than 30 = 2·3·5.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::arithmetic::SMALL_PRIMES;
use super::counts::Role;
use super::expression::{CEILING, Number};

const MAX_COUNT: u64 = 1_000_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Leg,
    Hypotenuse,
    Pairs,
}

impl Goal {
    pub fn new(role: Role, pairs: bool) -> Self {
        match (role, pairs) {
            (Role::Hypotenuse, _) => Self::Hypotenuse,
            (Role::Leg, true) => Self::Pairs,
            (Role::Leg, false) => Self::Leg,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LeastError {
    #[error("the least such n has over 10,000 digits")]
    TooManyDigits,
    #[error("the count is past the limit of 1,000,000,000,000")]
    CountTooLarge,
}

pub fn least(count: &BigUint, goal: Goal) -> Result<Number, LeastError> {
    let count = count.to_u64().filter(|&count| count <= MAX_COUNT).ok_or(LeastError::CountTooLarge)?;
    let (all, odd) = (&SMALL_PRIMES[..], &SMALL_PRIMES[1..]);
    let mut search = Search { best: CEILING.clone(), terms: Vec::new(), per_exponent: 2 };
    match goal {
        // n is an odd m, or twice any m.
        Goal::Leg => search.offer(2 * count + 1, &[(1, odd), (2, all)]),
        Goal::Hypotenuse => {
            let split: Vec<u64> = all.iter().copied().filter(|prime| prime % 4 == 1).collect();
            search.offer(2 * count + 1, &[(1, &split)]);
        }
        // n is odd, or four times any number. That number has 2K divisors, or 2K + 1 if square.
        Goal::Pairs => {
            search.per_exponent = 1;
            for product in (2 * count).max(1)..=2 * count + 1 {
                search.offer(product, &[(1, odd), (4, all)]);
            }
        }
    }
    if search.best == *CEILING { Err(LeastError::TooManyDigits) } else { Ok(Number::from_value(search.best)) }
}

struct Search {
    best: BigUint,
    /// The product's divisors above 1 that are small enough to use, each with its largest prime.
    terms: Vec<(u64, u64)>,
    /// An exponent s gives the term per_exponent·s + 1.
    per_exponent: u64,
}

impl Search {
    /// Tries each shape of n: a multiplier, times powers of the first of some primes.
    fn offer(&mut self, product: u64, shapes: &[(u8, &[u64])]) {
        let largest_term = self.per_exponent * CEILING.bits() + 1;
        let (mut terms, mut rest) = (vec![(1, 1)], product);
        for prime in 2..=largest_term {
            let mut previous = 0;
            while rest.is_multiple_of(prime) {
                rest /= prime;
                let multiples = terms[previous..].iter().map(|&(term, _)| (term * prime, prime));
                let multiples: Vec<_> = multiples.filter(|&(term, _)| term <= largest_term).collect();
                previous = terms.len();
                terms.extend(multiples);
            }
        }
        if rest.is_one() {
            terms.sort_unstable();
            self.terms = terms.split_off(1);
            for &(multiplier, primes) in shapes {
                self.descend(multiplier.into(), product, largest_term, primes);
            }
        }
    }

    /// Writes `product` with terms up to `cap`. The small terms go first, for a good early bound.
    fn descend(&mut self, n: BigUint, product: u64, cap: u64, primes: &[u64]) {
        if n >= self.best {
            return;
        }
        if product == 1 {
            self.best = n;
            return;
        }
        let usable = self.terms.iter().take_while(|&&(term, _)| term <= cap.min(product));
        let usable: Vec<_> = usable.filter(|(term, _)| product.is_multiple_of(*term)).copied().collect();
        // The terms fall, so none can be less than the largest prime still to be placed.
        let least_term = usable.iter().map(|&(_, prime)| prime).max().unwrap_or(0);
        for &(term, _) in usable.iter().filter(|&&(term, _)| term >= least_term) {
            let exponent = (term - 1) / self.per_exponent;
            if n.bits() + exponent * u64::from(primes[0].ilog2()) > self.best.bits() {
                break;
            }
            self.descend(&n * BigUint::from(primes[0]).pow(exponent as u32), product / term, term, &primes[1..]);
        }
    }
}

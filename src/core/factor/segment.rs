//! Factors machine words: one by trial division and rho, or many consecutive ones by a segmented
//! sieve of Eratosthenes.
//!
//! In the sieve each prime marks its multiples in a segment, so a number costs a few additions,
//! where trial division would cost thousands of divisions.

use std::sync::LazyLock;

use crate::core::support::arithmetic::{SMALL_PRIME_BITS, SMALL_PRIMES, primes_up_to};
use crate::core::support::interval::Interval;

/// The most distinct odd primes that a machine word can have.
const MAX_PRIMES: usize = 15;
/// The largest prime that is sieved. A larger one marks too few numbers to pay for its place in
/// each segment.
const MAX_SIEVED_PRIME: u64 = 1 << 21;
/// How many low bits of a slot hold the exponent.
const EXPONENT_BITS: u32 = 6;

/// A single number is first divided by the odd primes below this.
const TRIAL_BOUND: u64 = 1 << 10;

static TRIAL_DIVISORS: LazyLock<Vec<TrialDivisor>> = LazyLock::new(|| {
    let odd_primes = SMALL_PRIMES[1..].iter().take_while(|&&prime| prime < TRIAL_BOUND);
    odd_primes.map(|&prime| TrialDivisor::new(prime)).collect()
});

/// An odd prime, prepared so that one multiplication both tests for it and divides by it.
struct TrialDivisor {
    prime: u64,
    square: u64,
    /// The inverse of the prime modulo 2^64.
    inverse: u64,
    /// Multiplying by the inverse maps the multiples of the prime, and only those, to at most this.
    max_quotient: u64,
}

impl TrialDivisor {
    fn new(prime: u64) -> Self {
        Self {
            prime,
            square: prime * prime,
            inverse: machine_prime::mul_inv2(prime),
            max_quotient: u64::MAX / prime,
        }
    }

    /// Returns `value` divided by the prime, if it is a multiple of it.
    #[inline]
    fn exact_quotient(&self, value: u64) -> Option<u64> {
        let quotient = value.wrapping_mul(self.inverse);
        (quotient <= self.max_quotient).then_some(quotient)
    }
}

/// The factors of a number from 1 to 2^64 − 1.
#[derive(Clone)]
pub struct WordFactors {
    pub n: u64,
    /// How many entries of `odd` are in use.
    len: usize,
    odd: [(u64, u32); MAX_PRIMES],
}

impl WordFactors {
    /// Factors one number.
    pub fn of(n: u64) -> Self {
        let mut factors = Self { n, len: 0, odd: [(0, 0); MAX_PRIMES] };
        let mut rest = n >> n.trailing_zeros();
        for divisor in TRIAL_DIVISORS.iter() {
            if rest < divisor.square {
                if rest > 1 {
                    factors.push(rest, 1);
                }
                return factors;
            }
            let mut exponent = 0;
            while let Some(quotient) = divisor.exact_quotient(rest) {
                rest = quotient;
                exponent += 1;
            }
            if exponent > 0 {
                factors.push(divisor.prime, exponent);
            }
        }
        factors.add_factors_of(rest);
        factors
    }

    /// Multiplies n by 2. The product must fit.
    pub fn double(&mut self) {
        self.n *= 2;
    }

    /// Returns n times a power of an odd prime that is above all of its own. The product must fit.
    pub fn times_power(&self, prime: u64, exponent: u32) -> Self {
        let mut product = Self { n: self.n * prime.pow(exponent), ..self.clone() };
        product.push(prime, exponent);
        product
    }

    /// Returns the exponent of 2.
    pub fn twos(&self) -> u32 {
        self.n.trailing_zeros()
    }

    /// Returns the odd primes in rising order, each with its exponent.
    pub fn odd_powers(&self) -> &[(u64, u32)] {
        &self.odd[..self.len]
    }

    /// Returns all the primes in rising order, each with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (u64, u32)> {
        (self.twos() > 0)
            .then_some((2, self.twos()))
            .into_iter()
            .chain(self.odd_powers().iter().copied())
    }

    fn push(&mut self, prime: u64, exponent: u32) {
        self.odd[self.len] = (prime, exponent);
        self.len += 1;
    }

    /// Factors `rest` and appends its primes. It must be odd, and its primes above those so far.
    fn add_factors_of(&mut self, mut rest: u64) {
        let known = self.len;
        while rest > 1 {
            let prime = some_prime_of(rest);
            let mut exponent = 0;
            while rest.is_multiple_of(prime) {
                rest /= prime;
                exponent += 1;
            }
            self.push(prime, exponent);
        }
        self.odd[known..self.len].sort_unstable();
    }
}

/// Returns any one prime of an odd number above 1.
fn some_prime_of(mut number: u64) -> u64 {
    while !machine_prime::is_prime(number) {
        number = some_factor_of(number);
    }
    number
}

/// Returns a proper factor of an odd composite. Rho fails on very small numbers and on a prime's
/// powers, so those go first.
fn some_factor_of(number: u64) -> u64 {
    if let Some(small) = (3..1 << 8).step_by(2).find(|&divisor| number.is_multiple_of(divisor)) {
        return small;
    }
    for exponent in 2..=7 {
        let root = num_integer::Roots::nth_root(&number, exponent);
        if root.pow(exponent) == number {
            return root;
        }
    }
    machine_factor::get_factor(number)
}

/// A segmented sieve, with the buffers that it reuses from segment to segment.
pub struct Sieve {
    /// The odd primes up to `bound`.
    primes: Vec<u64>,
    bound: u64,
    /// For each number of the segment, how many primes have been found in it.
    counts: Vec<u8>,
    /// For each number of the segment, the product of the prime powers found in it.
    products: Vec<u64>,
    /// Every number's first prime, then every number's second, and so on, each with its exponent
    /// in the low bits.
    slots: Vec<u32>,
}

impl Sieve {
    /// Sets up a sieve for about `count` numbers, of which none is above `last`.
    pub fn new(last: u64, count: u64) -> Self {
        let bound = last.isqrt().min(MAX_SIEVED_PRIME).min(count.saturating_mul(64));
        // To start a sieve for the primes takes as long as to factor thousands of numbers.
        let primes = if bound < 1 << SMALL_PRIME_BITS {
            SMALL_PRIMES[1..].iter().copied().take_while(|&prime| prime <= bound).collect()
        } else {
            primes_up_to(bound).skip(1).collect()
        };
        Self { primes, bound, counts: Vec::new(), products: Vec::new(), slots: Vec::new() }
    }

    /// Gives `visit` the factors of each number, in rising order, until it fails.
    pub fn for_each<E>(
        &mut self,
        numbers: Interval,
        mut visit: impl FnMut(&WordFactors) -> Result<(), E>,
    ) -> Result<(), E> {
        // Short enough for the processor's cache, unless there are many primes to go through.
        let size = (self.primes.len() as u64).clamp(1 << 13, 1 << 17);
        let mut factors = WordFactors::of(1);
        for start in numbers.iter().step_by(size as usize) {
            let len = size.min(numbers.last - start + 1) as usize;
            self.mark(start, len);
            for index in 0..len {
                self.read(start, index, &mut factors);
                visit(&factors)?;
            }
        }
        Ok(())
    }

    /// Sieves the segment of `len` numbers from `start`.
    fn mark(&mut self, start: u64, len: usize) {
        let Self { primes, counts, products, slots, .. } = self;
        counts.clear();
        counts.resize(len, 0);
        products.clear();
        products.resize(len, 1);
        slots.resize(len * MAX_PRIMES, 0);
        let last = start + (len as u64 - 1);
        let first_multiple =
            |power: u64| (power - 1 - (start - 1) % power).min(len as u64) as usize;
        for &prime in primes.iter().take_while(|&&prime| prime * prime <= last) {
            for index in (first_multiple(prime)..len).step_by(prime as usize) {
                slots[usize::from(counts[index]) * len + index] =
                    (prime as u32) << EXPONENT_BITS | 1;
                counts[index] += 1;
                products[index] *= prime;
            }
            let powers =
                std::iter::successors(Some(prime * prime), |power| power.checked_mul(prime));
            for power in powers.take_while(|&power| first_multiple(power) < len) {
                for index in (first_multiple(power)..len).step_by(power.min(len as u64) as usize) {
                    slots[usize::from(counts[index] - 1) * len + index] += 1;
                    products[index] *= prime;
                }
            }
        }
    }

    /// Fills `factors` for the number at `index` in the segment, and factors what the sieve left of
    /// it.
    #[inline]
    fn read(&self, start: u64, index: usize, factors: &mut WordFactors) {
        factors.n = start + index as u64;
        factors.len = 0;
        for place in 0..usize::from(self.counts[index]) {
            let slot = self.slots[place * self.counts.len() + index];
            factors.push((slot >> EXPONENT_BITS).into(), slot % (1 << EXPONENT_BITS));
        }
        match (factors.n >> factors.twos()) / self.products[index] {
            1 => {}
            rest if rest < (self.bound + 1).pow(2) => factors.push(rest, 1),
            rest => factors.add_factors_of(rest),
        }
    }
}

/// Gives `visit` the factors of each number, in rising order, until it fails.
pub fn for_each_factors<E>(
    numbers: Interval,
    mut visit: impl FnMut(&WordFactors) -> Result<(), E>,
) -> Result<(), E> {
    /// Fewer numbers than this are factored one by one, which is done before a sieve would be set up.
    const SIEVED_FROM: u64 = 32;
    match numbers.len() {
        ..SIEVED_FROM => numbers.iter().try_for_each(|n| visit(&WordFactors::of(n))),
        count => Sieve::new(numbers.last, count).for_each(numbers, visit),
    }
}

//! The parts that n has been broken into so far, and what to try next on each.

use num_bigint::BigUint;
use num_traits::One;

use super::trial::divide_small_primes;
use crate::core::factor::factorization::{Factorization, Power, Primality};
use crate::core::support::arithmetic::{divide_out, gcd};

/// A method to try on a composite part. They are declared in the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Rho,
    /// The elliptic curves of the level with this index.
    Curves(usize),
    Sieve,
    /// More curves, after the sieve has failed. It holds the number of rounds so far.
    CurvesAfterSieve(usize),
    NoneLeft,
}

/// One factor of n, with its exponent and the method to try on it next.
#[derive(Clone, Debug)]
pub struct CoprimePart {
    pub base: BigUint,
    pub exponent: u32,
    pub primality: Primality,
    pub next: Method,
}

/// A factorization in progress. The parts are pairwise coprime and multiply to n, so any state
/// gives true rows.
#[derive(Debug)]
pub struct FactorState {
    n: BigUint,
    parts: Vec<CoprimePart>,
    /// Kept until a part changes, so that readers can tell by identity that nothing has.
    snapshot: Option<Factorization>,
}

impl FactorState {
    /// Starts with trial division.
    pub fn new(n: &BigUint) -> Self {
        let part = |base, exponent, primality| CoprimePart {
            base,
            exponent,
            primality,
            next: Method::Rho,
        };
        let mut rest = n.clone();
        let small = divide_small_primes(&mut rest).into_iter();
        let mut parts: Vec<_> =
            small.map(|(p, exponent)| part(p, exponent, Primality::Prime)).collect();
        if !rest.is_one() {
            parts.push(part(rest, 1, Primality::Untested));
        }
        Self { n: n.clone(), parts, snapshot: None }
    }

    pub fn n(&self) -> &BigUint {
        &self.n
    }

    pub fn factorization(&mut self) -> Factorization {
        let power =
            |part: &CoprimePart| Power::new(part.base.clone(), part.exponent, part.primality);
        let fresh = || Factorization::new(self.n.clone(), self.parts.iter().map(power).collect());
        self.snapshot.get_or_insert_with(fresh).clone()
    }

    /// Returns the unfinished part with the cheapest work left, and its index, so that a hard part
    /// holds up no easy one.
    pub fn easiest_part(&self) -> Option<(usize, CoprimePart)> {
        let open = self.parts.iter().enumerate().filter(|(_, part)| {
            part.primality == Primality::Untested
                || part.primality == Primality::Composite && part.next != Method::NoneLeft
        });
        open.min_by_key(|(_, part)| (part.primality == Primality::Composite, part.next, &part.base))
            .map(|(index, part)| (index, part.clone()))
    }

    /// Whether a part above 2^64 may still be split.
    pub fn has_long_part(&self) -> bool {
        self.parts.iter().any(|part| part.primality != Primality::Prime && part.base.bits() > 64)
    }

    pub fn set_primality(&mut self, index: usize, primality: Primality) {
        self.parts[index].primality = primality;
        self.snapshot = None;
    }

    pub fn set_next(&mut self, index: usize, next: Method) {
        self.parts[index].next = next;
    }

    /// Splits every part with which `hint` shares some factors but not all.
    pub fn apply_hint(&mut self, hint: &BigUint) {
        for index in (0..self.parts.len()).rev() {
            let part = &self.parts[index];
            if part.primality != Primality::Prime {
                let common = gcd(&part.base, hint);
                if !common.is_one() && common != part.base {
                    self.split(index, common);
                }
            }
        }
    }

    /// Replaces a part by coprime pieces, given a proper `factor` of it.
    pub fn split(&mut self, index: usize, factor: BigUint) {
        let whole = self.parts.swap_remove(index);
        let rest = &whole.base / &factor;
        let pieces = coprime_pieces(vec![(rest, whole.exponent), (factor.clone(), whole.exponent)]);
        self.parts.extend(pieces.into_iter().map(|(base, exponent)| {
            // What failed on the whole would fail on the rest. The piece that was found may be
            // several small primes at once, so it starts afresh.
            let found = (&factor % &base) == BigUint::ZERO;
            let next = if found { Method::Rho } else { whole.next.min(Method::Sieve) };
            CoprimePart { base, exponent, primality: Primality::Untested, next }
        }));
        self.snapshot = None;
    }
}

/// Rewrites a product of powers so that its bases are pairwise coprime.
fn coprime_pieces(mut pending: Vec<(BigUint, u32)>) -> Vec<(BigUint, u32)> {
    let mut coprime: Vec<(BigUint, u32)> = Vec::new();
    while let Some((mut base, exponent)) = pending.pop() {
        if base.is_one() {
            continue;
        }
        let mut commons = coprime.iter().map(|(other, _)| gcd(&base, other)).enumerate();
        let Some((index, common)) = commons.find(|(_, common)| !common.is_one()) else {
            coprime.push((base, exponent));
            continue;
        };
        let (mut other, other_exponent) = coprime.swap_remove(index);
        let total = divide_out(&mut base, &common) * exponent
            + divide_out(&mut other, &common) * other_exponent;
        pending.extend([(base, exponent), (other, other_exponent), (common, total)]);
    }
    coprime
}

//! The factors of n, as far as they are known.

use std::sync::{Arc, LazyLock, OnceLock};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::segment::WordFactors;
use crate::core::support::arithmetic::divide_out;
use crate::core::support::phrase::{Phrase, Piece, phrase, superscript};

/// The factors of n, from [`factor`](crate::factor). Cloning it is cheap.
///
/// If the methods ran out, part of n is left unfactored. Counts are then lower bounds, and
/// lists hold the true rows that the known factors give.
///
/// ```
/// let factors = cathetus::factor(&"120".parse()?);
/// assert_eq!(factors.primes().count(), 3);
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factorization {
    n: Arc<BigUint>,
    /// Pairwise coprime, with rising bases. An even n always has 2 as its first base.
    powers: Arc<[Power]>,
}

/// One factor of n, with its exponent.
#[derive(Clone, Debug)]
pub struct Power {
    pub base: BigUint,
    pub exponent: u32,
    pub primality: Primality,
    /// A cache of the a > b with a² + b² = base. Finding them costs as much as a primality test.
    pub squares: OnceLock<(BigUint, BigUint)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primality {
    Prime,
    Composite,
    Untested,
}

impl Power {
    pub fn new(base: BigUint, exponent: u32, primality: Primality) -> Self {
        Self { base, exponent, primality, squares: OnceLock::new() }
    }

    pub fn is_prime(&self) -> bool {
        self.primality == Primality::Prime
    }

    /// Whether it passed Baillie-PSW and is above 2^64. Only below that is the test known to make
    /// no mistake.
    pub fn is_probable_prime(&self) -> bool {
        self.is_prime() && self.base.bits() > 64
    }

    /// Returns how many times the base divides `value`.
    pub fn exponent_in(&self, value: &BigUint) -> u32 {
        divide_out(&mut value.clone(), &self.base)
    }

    /// Whether it is a prime ≡ 1 (mod 4), and so a sum of two squares.
    pub fn splits(&self) -> bool {
        self.is_prime() && self.base.bit(0) && !self.base.bit(1)
    }
}

impl Factorization {
    pub(crate) fn new(n: BigUint, mut powers: Vec<Power>) -> Self {
        powers.sort_by(|a, b| a.base.cmp(&b.base));
        Self { n: Arc::new(n), powers: powers.into() }
    }

    pub(crate) fn of_word(factors: &WordFactors) -> Self {
        let power =
            |(prime, exponent): (u64, u32)| Power::new(prime.into(), exponent, Primality::Prime);
        Self::new(factors.n.into(), factors.powers().map(power).collect())
    }

    /// Factors a machine word, which is too quick to need a stop flag.
    pub(crate) fn of_u64(n: u64) -> Self {
        Self::of_word(&WordFactors::of(n))
    }

    /// Whether n is fully factored.
    ///
    /// ```
    /// assert!(cathetus::factor(&"2^64 + 1".parse()?).is_complete());
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.powers.iter().all(Power::is_prime)
    }

    /// The primes found, rising, each with its exponent. Those above 2^64 are probable primes:
    /// they passed the Baillie-PSW test.
    ///
    /// ```
    /// let factors = cathetus::factor(&"120".parse()?);
    /// let powers: Vec<String> = factors.primes().map(|(p, s)| format!("{p}^{s}")).collect();
    /// assert_eq!(powers, ["2^3", "3^1", "5^1"]);
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn primes(&self) -> impl Iterator<Item = (&BigUint, u32)> {
        let primes = self.powers.iter().filter(|power| power.is_prime());
        primes.map(|power| (&power.base, power.exponent))
    }

    pub(crate) fn n(&self) -> &BigUint {
        &self.n
    }

    /// Returns every factor, prime or not, by rising base.
    pub(crate) fn powers(&self) -> &[Power] {
        &self.powers
    }

    /// Returns [`Factorization::powers`], with 2⁰ put first if n is odd.
    pub(crate) fn powers_and_two(&self) -> impl Iterator<Item = &Power> {
        static NO_TWOS: LazyLock<Power> =
            LazyLock::new(|| Power::new(2u8.into(), 0, Primality::Prime));
        self.n.is_odd().then_some(&*NO_TWOS).into_iter().chain(self.powers())
    }

    /// Returns the factors that are not known to be prime.
    pub(crate) fn unfactored(&self) -> impl Iterator<Item = &Power> {
        self.powers.iter().filter(|power| !power.is_prime())
    }

    /// Whether both are clones of one value.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.n, &other.n)
    }

    pub(crate) fn is_square(&self) -> bool {
        self.powers.iter().all(|power| power.exponent.is_even())
    }

    /// Returns each of n's bases that divides `value`, with its exponent in `value`.
    pub(crate) fn powers_in(&self, value: &BigUint) -> Vec<(&Power, u32)> {
        let mut rest = value.clone();
        let found = self.powers.iter().map_while(|power| {
            (!rest.is_one()).then(|| (power, divide_out(&mut rest, &power.base)))
        });
        found.filter(|&(_, exponent)| exponent > 0).collect()
    }
}

/// Writes powers as `2³ · 3 · 5`, with what is not yet factored in brackets.
pub fn product<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>) -> Phrase {
    let factor = |(power, exponent): (&Power, u32)| match power.primality {
        _ if power.is_probable_prime() => {
            phrase![Piece::ProbablePrime(power.base.to_string().into()), superscript(exponent)]
        }
        Primality::Prime => phrase![power.base, superscript(exponent)],
        Primality::Composite | Primality::Untested => {
            phrase!["(", power.base, ")", superscript(exponent)]
        }
    };
    let factors: Vec<Phrase> =
        powers.into_iter().filter(|&(_, exponent)| exponent > 0).map(factor).collect();
    if factors.is_empty() { phrase!["1"] } else { phrase![Piece::Product(factors)] }
}

//! Polynomials with whole coefficients, in the sides of a right triangle and their gcd.
//!
//! Every z² is replaced by the sum of the squares of the legs. Two polynomials are then equal if they
//! have the same value for every triangle, however they were written.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, Zero};

use crate::core::support::arithmetic::gcd;

/// The exponent of each unknown.
pub type Monomial = [u8; 4];

// The unknowns, as indices into a monomial.
pub const SHORT: usize = 0;
pub const LONG: usize = 1;
pub const HYPOTENUSE: usize = 2;
pub const GCD: usize = 3;

/// The coefficients that are not 0.
#[derive(Clone, Default, PartialEq)]
pub struct Polynomial(BTreeMap<Monomial, BigInt>);

pub fn degree_of(monomial: Monomial) -> u32 {
    monomial.into_iter().map(u32::from).sum()
}

fn monomial_of(unknown: usize) -> Monomial {
    std::array::from_fn(|index| (index == unknown).into())
}

impl Polynomial {
    pub fn constant(value: impl Into<BigInt>) -> Self {
        let mut polynomial = Self::default();
        polynomial.add_term(Monomial::default(), value.into());
        polynomial
    }

    pub fn unknown(unknown: usize) -> Self {
        Self([(monomial_of(unknown), BigInt::one())].into())
    }

    /// Returns the sum of these multiples of the shorter leg, the longer one and the hypotenuse.
    pub fn linear(of_sides: [i8; 3]) -> Self {
        let mut polynomial = Self::default();
        for (side, coefficient) in of_sides.into_iter().enumerate() {
            polynomial.add_term(monomial_of(side), coefficient.into());
        }
        polynomial
    }

    fn add_term(&mut self, mut monomial: Monomial, coefficient: BigInt) {
        if monomial[HYPOTENUSE] >= 2 {
            monomial[HYPOTENUSE] -= 2;
            for leg in [SHORT, LONG] {
                let mut with_leg = monomial;
                with_leg[leg] += 2;
                self.add_term(with_leg, coefficient.clone());
            }
            return;
        }
        let sum = self.0.entry(monomial).or_default();
        *sum += coefficient;
        if sum.is_zero() {
            self.0.remove(&monomial);
        }
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Monomial, &BigInt)> {
        self.0.iter().map(|(&monomial, coefficient)| (monomial, coefficient))
    }

    pub fn coefficient(&self, monomial: Monomial) -> BigInt {
        self.0.get(&monomial).cloned().unwrap_or_default()
    }

    pub fn constant_term(&self) -> BigInt {
        self.coefficient(Monomial::default())
    }

    pub fn without_constant_term(&self) -> Self {
        let mut rest = self.clone();
        rest.0.remove(&Monomial::default());
        rest
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().copied().map(degree_of).max().unwrap_or(0)
    }

    /// Returns how many machine words its coefficients take.
    pub fn size(&self) -> u64 {
        self.0.values().map(|coefficient| coefficient.bits().div_ceil(64)).sum()
    }

    /// Returns the coefficients of the three sides, if it has no other term but a constant.
    pub fn as_linear(&self) -> Option<[BigInt; 3]> {
        let is_linear = self.degree() == 1 && !self.0.contains_key(&monomial_of(GCD));
        is_linear.then(|| [SHORT, LONG, HYPOTENUSE].map(|side| self.coefficient(monomial_of(side))))
    }

    pub fn plus(mut self, other: &Self) -> Self {
        for (monomial, coefficient) in other.terms() {
            self.add_term(monomial, coefficient.clone());
        }
        self
    }

    pub fn negated(mut self) -> Self {
        for coefficient in self.0.values_mut() {
            *coefficient = -std::mem::take(coefficient);
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (own, a) in self.terms() {
            for (others, b) in other.terms() {
                product.add_term(std::array::from_fn(|index| own[index] + others[index]), a * b);
            }
        }
        product
    }

    /// Divides it by the gcd of its coefficients.
    pub fn reduced(mut self) -> Self {
        let divisor = self.0.values().fold(BigUint::ZERO, |all, own| gcd(&all, own.magnitude()));
        let divisor = BigInt::from(divisor);
        for coefficient in self.0.values_mut() {
            *coefficient /= &divisor;
        }
        self
    }

    /// Divides it by a monomial, if that divides every term.
    fn over(&self, divisor: Monomial) -> Option<Self> {
        let mut quotient = Self::default();
        for (mut monomial, coefficient) in self.terms() {
            for (exponent, less) in monomial.iter_mut().zip(divisor) {
                *exponent = exponent.checked_sub(less)?;
            }
            quotient.0.insert(monomial, coefficient.clone());
        }
        Some(quotient)
    }

    /// Divides out the unknowns, the perimeter and the inradius as often as they go, and perhaps
    /// multiplies by a positive number. None of that changes its sign.
    pub fn without_positive_factors(mut self) -> Self {
        while self.degree() > 0 && self.constant_term().is_zero() {
            let by_unknown = |unknown: usize| self.over(monomial_of(unknown));
            // (x + y + z)(x + y − z) = 2xy, so to divide by one is to multiply by the other over xy.
            let by_measure = |other: [i8; 3]| self.times(&Self::linear(other)).over([1, 1, 0, 0]);
            let quotient = [SHORT, LONG, HYPOTENUSE, GCD].into_iter().find_map(by_unknown);
            match quotient.or_else(|| [[1, 1, -1], [1, 1, 1]].into_iter().find_map(by_measure)) {
                Some(quotient) => self = quotient,
                None => break,
            }
        }
        self
    }

    /// Returns a linear polynomial's values, without its constant, at three corners. The sides of
    /// every triangle are a sum of positive multiples of (0, 1, 1), (1, 1, 1) and (1, 1, 2).
    pub fn at_corners(&self) -> Option<[BigInt; 3]> {
        let [short, long, hypotenuse] = self.as_linear()?;
        let first = long + &hypotenuse;
        let second = short + &first;
        let third = hypotenuse + &second;
        Some([first, second, third])
    }

    /// Returns its sign, if that is plainly the same for every triangle, and not 0.
    pub fn sign(&self) -> Option<Sign> {
        let parts: Vec<BigInt> = match self.at_corners() {
            Some(corners) => corners.into_iter().chain([self.constant_term()]).collect(),
            None => self.0.values().cloned().collect(),
        };
        match (parts.iter().any(BigInt::is_positive), parts.iter().any(BigInt::is_negative)) {
            (true, false) => Some(Sign::Plus),
            (false, true) => Some(Sign::Minus),
            _ => None,
        }
    }
}

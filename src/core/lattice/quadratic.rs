//! Quadratics with whole coefficients: the roots of one in one unknown, and the values of one in two.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::core::syntax::fraction::{Exact, Fraction};

/// A polynomial of degree 2 in j and i. Each field is the coefficient of its name.
#[derive(Clone)]
pub struct Quadratic<T> {
    pub jj: T,
    pub ji: T,
    pub ii: T,
    pub j: T,
    pub i: T,
    pub one: T,
}

/// Returns the distinct rational roots of at² + bt + c. It has none if a and b are both 0.
#[inline]
pub fn rational_roots<T: Exact>([a, b, c]: [T; 3]) -> [Option<Fraction<T>>; 2] {
    let fraction = |numerator: T, denominator: T| {
        Some(Fraction {
            numerator: numerator * denominator.signum(),
            denominator: denominator.abs(),
        })
    };
    if a.is_zero() {
        return [if b.is_zero() { None } else { fraction(-c, b) }, None];
    }
    let twice_a = a.clone() + a;
    let discriminant = b.clone() * b.clone() - twice_a.clone() * (c.clone() + c);
    let root = discriminant.abs().sqrt();
    if root.clone() * root.clone() != discriminant {
        return [None, None];
    }
    let second =
        if root.is_zero() { None } else { fraction(root.clone() - b.clone(), twice_a.clone()) };
    [fraction(-root - b, twice_a), second]
}

/// Returns those roots that are whole and within a range.
#[inline]
pub fn whole_roots<T: Exact>(
    coefficients: [T; 3],
    range: &Range<u64>,
) -> impl Iterator<Item = u64> {
    rational_roots(coefficients).into_iter().flatten().filter_map(|root| {
        let (quotient, remainder) = root.numerator.div_rem(&root.denominator);
        quotient.to_u64().filter(|whole| remainder.is_zero() && range.contains(whole))
    })
}

impl<T: Exact> Quadratic<T> {
    /// Returns the coefficients of i², i and 1 for one j.
    #[inline]
    pub fn along(&self, j: u64) -> [T; 3] {
        let Self { jj, ji, ii, j: of_j, i, one } = self.clone();
        let j = T::from_u64(j).expect("the type holds a row");
        [ii, ji * j.clone() + i, (jj * j.clone() + of_j) * j + one]
    }
}

impl Quadratic<BigInt> {
    /// Finds the coefficients of a function that is known to be such a polynomial, by its differences.
    pub fn of(function: impl Fn(u64, u64) -> BigInt) -> Self {
        let one = function(0, 0);
        let rise = |j: u64, i: u64| function(j, i) - &one;
        let jj: BigInt = rise(2, 0) / 2 - rise(1, 0);
        let ii: BigInt = rise(0, 2) / 2 - rise(0, 1);
        let ji = rise(1, 1) - rise(1, 0) - rise(0, 1);
        Self { j: rise(1, 0) - &jj, i: rise(0, 1) - &ii, jj, ji, ii, one }
    }

    /// Returns it in machine integers, if then no root for a j below 2^32 can overflow.
    pub fn narrowed(&self) -> Option<Quadratic<i128>> {
        let narrow = |value: &BigInt, bits: u64| value.to_i128().filter(|_| value.bits() <= bits);
        Some(Quadratic {
            jj: narrow(&self.jj, 28)?,
            ji: narrow(&self.ji, 28)?,
            ii: narrow(&self.ii, 28)?,
            j: narrow(&self.j, 28)?,
            i: narrow(&self.i, 28)?,
            one: narrow(&self.one, 90)?,
        })
    }

    /// Returns the discriminant of [`Quadratic::along`], as the coefficients of j², j and 1.
    pub fn discriminant(&self) -> [BigInt; 3] {
        let Self { jj, ji, ii, j, i, one } = self;
        [ji * ji - ii * jj * 4, ji * i * 2 - ii * j * 4, i * i - ii * one * 4]
    }

    /// Returns a lower and an upper bound of its values in a box that is not empty.
    pub fn bounds(&self, js: &Range<u64>, indices: &Range<u64>) -> [BigInt; 2] {
        let (j, i) = (js.start, indices.start);
        let (height, width) = (js.end - 1 - j, indices.end - 1 - i);
        let [_, of_i, at_start] = self.along(j);
        let at_corner = (&self.ii * i + &of_i) * i + at_start;
        // Measured from that corner, each term is furthest from 0 at the opposite one.
        let terms = [
            (&self.jj * (2 * j) + &self.ji * i + &self.j) * height,
            (&self.ii * i * 2u8 + of_i) * width,
            &self.jj * height * height,
            &self.ji * height * width,
            &self.ii * width * width,
        ];
        let mut bounds = [at_corner.clone(), at_corner];
        for term in terms {
            bounds[usize::from(term.is_positive())] += term;
        }
        bounds
    }
}

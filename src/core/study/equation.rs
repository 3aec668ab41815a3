//! A linear equation in the sides. A range solves it, and tests the condition on its solutions alone.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::polynomial::Polynomial;
use crate::core::lattice::Parity;
use crate::core::lattice::conic::Form;
use crate::core::lattice::quadratic::rational_roots;
use crate::core::row::triple::Triple;
use crate::core::syntax::fraction::Fraction;

/// The equation ax + by + cz = K, in whole numbers with no common factor.
#[derive(Clone, Debug)]
pub struct Equation {
    /// a, b and c.
    pub of_sides: [BigInt; 3],
    pub constant: BigInt,
}

/// How many solutions some kind of equation has, from few to many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Density {
    /// Finitely many, or a few for each digit of n.
    Sparse,
    /// They may lie on a parabola, as those of z = y + 1 do.
    Parabola,
    /// With K = 0, every multiple of a solution is one.
    Multiples,
}

/// Writes ax + by + cz in u and v, for a primitive triple in which x is the given leg.
pub fn form([a, b, c]: &[BigInt; 3], x: Parity) -> Form {
    let (of_odd, of_even) = if x == Parity::Odd { (a, b) } else { (b, a) };
    [c + of_odd, of_even * 2, c - of_odd]
}

impl Equation {
    /// Returns the equation that says a polynomial is 0, if that is linear. Its x is the shorter leg.
    pub fn of(polynomial: &Polynomial) -> Option<Self> {
        let reduced = (polynomial.degree() == 1).then(|| polynomial.clone().reduced())?;
        Some(Self { of_sides: reduced.as_linear()?, constant: -reduced.constant_term() })
    }

    pub fn with_legs_swapped(mut self) -> Self {
        self.of_sides.swap(0, 1);
        self
    }

    pub fn left_side(&self, sides: &[BigInt; 3]) -> BigInt {
        self.of_sides.iter().zip(sides).map(|(factor, side)| factor * side).sum()
    }

    pub fn holds(&self, sides: &[BigInt; 3]) -> bool {
        self.left_side(sides) == self.constant
    }

    pub fn density(&self) -> Density {
        let [a, b, c] = &self.of_sides;
        if self.constant.is_zero() {
            Density::Multiples
        } else if a * a + b * b == c * c {
            Density::Parabola
        } else {
            Density::Sparse
        }
    }

    /// Returns the primitive triples for which its left side is 0, with the legs in any order.
    pub fn shapes(&self) -> Vec<Triple> {
        let mut shapes = Vec::new();
        for x in [Parity::Odd, Parity::Even] {
            for root in rational_roots(form(&self.of_sides, x)).into_iter().flatten() {
                let Fraction { numerator: u, denominator: v } = root.reduced();
                if u > v && (&u + &v).bit(0) {
                    let [odd, even, z] = [&u * &u - &v * &v, &u * &v * 2, &u * &u + &v * &v];
                    shapes.extend(triple_of(if x == Parity::Odd {
                        [odd, even, z]
                    } else {
                        [even, odd, z]
                    }));
                }
            }
        }
        shapes
    }

    /// Returns the triples that solve both equations; `None` if those may be without end.
    ///
    /// Two planes meet in a line, which meets the cone x² + y² = z² in two points at most.
    pub fn common_solutions(&self, other: &Self) -> Option<Vec<Triple>> {
        let (a, b) = (&self.of_sides, &other.of_sides);
        let direction = cross_product(a, b);
        let Some(free) = direction.iter().position(|step| !step.is_zero()) else {
            return (self != other).then(Vec::new);
        };
        // On the line, each side is (start + t · direction)/direction[free], where t is the free side.
        let (j, k) = ((free + 1) % 3, (free + 2) % 3);
        let mut start: [BigInt; 3] = Default::default();
        start[j] = &self.constant * &b[k] - &other.constant * &a[k];
        start[k] = &other.constant * &a[j] - &self.constant * &b[j];
        let cone = |p: &[BigInt; 3], q: &[BigInt; 3]| &p[0] * &q[0] + &p[1] * &q[1] - &p[2] * &q[2];
        let quadratic =
            [cone(&direction, &direction), cone(&start, &direction) * 2, cone(&start, &start)];
        if quadratic.iter().all(Zero::is_zero) {
            return None;
        }
        let mut triples = Vec::new();
        for t in rational_roots(quadratic).into_iter().flatten().filter_map(|root| root.to_whole())
        {
            let sides =
                [0, 1, 2].map(|side| (&start[side] + &t * &direction[side]) / &direction[free]);
            // A side that is not whole has been rounded.
            if self.holds(&sides) && other.holds(&sides) && cone(&sides, &sides).is_zero() {
                triples.extend(triple_of(sides));
            }
        }
        Some(triples)
    }

    /// Whether its left side is a multiple of that with these coefficients.
    pub fn is_parallel_to(&self, of_sides: &[BigInt; 3]) -> bool {
        cross_product(&self.of_sides, of_sides).iter().all(Zero::is_zero)
    }
}

/// Two equations are the same if they differ only in sign.
impl PartialEq for Equation {
    fn eq(&self, other: &Self) -> bool {
        let pairs =
            || self.of_sides.iter().zip(&other.of_sides).chain([(&self.constant, &other.constant)]);
        pairs().all(|(own, others)| own == others)
            || pairs().all(|(own, others)| (own + others).is_zero())
    }
}

fn cross_product(a: &[BigInt; 3], b: &[BigInt; 3]) -> [BigInt; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(j, k)| &a[j] * &b[k] - &a[k] * &b[j])
}

/// Returns the triple with these sides, if they are all above 0.
fn triple_of(sides: [BigInt; 3]) -> Option<Triple> {
    let are_positive = sides.iter().all(BigInt::is_positive);
    let [x, y, z] = sides.map(|side| side.into_parts().1);
    are_positive.then_some(Triple { x, y, z })
}

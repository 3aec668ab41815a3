//! The bounds that follow if a polynomial is at most 0.

use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::bounds::{Bound, Bounds, Measure};
use super::polynomial::{GCD, HYPOTENUSE, LONG, Monomial, Polynomial, SHORT};

/// Each measure as a polynomial and what that is to be divided by, in the order of [`Measure::ALL`].
static MEASURES: LazyLock<[(Polynomial, u8); Measure::ALL.len()]> = LazyLock::new(|| {
    Measure::ALL.map(|measure| match measure {
        Measure::Short => (Polynomial::unknown(SHORT), 1),
        Measure::Long => (Polynomial::unknown(LONG), 1),
        Measure::Hypotenuse => (Polynomial::unknown(HYPOTENUSE), 1),
        Measure::Perimeter => (Polynomial::linear([1, 1, 1]), 1),
        Measure::Area => (Polynomial::unknown(SHORT).times(&Polynomial::unknown(LONG)), 2),
        Measure::Inradius => (Polynomial::linear([1, 1, -1]), 2),
        Measure::Gcd => (Polynomial::unknown(GCD), 1),
    })
});

/// Returns a measure as a polynomial, and what that is to be divided by.
pub fn polynomial_of(measure: Measure) -> &'static (Polynomial, u8) {
    &MEASURES[measure as usize]
}

/// A way in which a comparison bounds the triangles from above.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// It is about this measure alone.
    Measure(Measure),
    /// It is about the inradius, once the perimeter is divided out.
    AreaOverPerimeter,
    /// It bounds a sum whose terms grow with the sides.
    GrowingTerms,
    /// It is one of two linear equations.
    TwoEquations,
}

/// Narrows some bounds to the triangles for which a polynomial is at most 0, and adds to `rules` any
/// that gave a maximum. Returns `None` if it is plainly above 0 for all triangles.
pub fn narrow_to_at_most_zero(
    bounds: &mut Bounds,
    rules: &mut Vec<Rule>,
    polynomial: &Polynomial,
) -> Option<()> {
    match polynomial.sign() {
        Some(Sign::Plus) => return None,
        Some(_) => return Some(()),
        None if polynomial.is_zero() => return Some(()),
        None => {}
    }
    let left = polynomial.without_constant_term();
    let limit = -polynomial.constant_term();
    if let Some(power) = Power::matching(&left) {
        bounds.narrow(power.measure, &power.bound(&limit));
        rules.extend(power.numerator.is_positive().then_some(Rule::Measure(power.measure)));
    } else if let Some(limit) = limit.to_biguint() {
        narrow_by_corners(bounds, &left, &limit);
        if left.terms().all(|(_, coefficient)| coefficient.is_positive()) {
            for (monomial, coefficient) in left.terms() {
                narrow_by_product(bounds, monomial, &(&limit / coefficient.magnitude()));
            }
        }
        rules.extend(bounds[Measure::Hypotenuse].max.is_some().then_some(Rule::GrowingTerms));
    }
    Some(())
}

/// A power of a measure, times a fraction.
struct Power {
    measure: Measure,
    exponent: u32,
    numerator: BigInt,
    /// It is positive.
    denominator: BigInt,
}

impl Power {
    /// Returns the one that equals a polynomial with no constant term, if one does.
    fn matching(polynomial: &Polynomial) -> Option<Self> {
        let (monomial, coefficient) = polynomial.terms().next()?;
        Measure::ALL.into_iter().find_map(|measure| {
            let (base, divisor) = polynomial_of(measure);
            let exponent = polynomial.degree() / base.degree();
            // A sum's power has more terms than that, and takes a while to compute.
            if exponent == 0
                || base.terms().len() > 1 && polynomial.terms().len() <= exponent as usize
            {
                return None;
            }
            let power = (1..exponent).fold(base.clone(), |power, _| power.times(base));
            let own = power.coefficient(monomial);
            let is_in_proportion = |(monomial, other): (Monomial, &BigInt)| {
                other * &own == power.coefficient(monomial) * coefficient
            };
            let is_multiple = !own.is_zero()
                && power.terms().len() == polynomial.terms().len()
                && polynomial.terms().all(is_in_proportion);
            is_multiple.then(|| Self {
                measure,
                exponent,
                numerator: coefficient * own.signum() * BigInt::from(*divisor).pow(exponent),
                denominator: own.abs(),
            })
        })
    }

    /// Returns the values of the measure for which it is at most `limit`.
    fn bound(&self, limit: &BigInt) -> Bound {
        let scaled = limit * &self.denominator;
        let root = |power: BigInt| power.to_biguint().unwrap_or_default().nth_root(self.exponent);
        if self.numerator.is_positive() {
            Bound::at_most(root(scaled.div_floor(&self.numerator)))
        } else {
            Bound::at_least(root(scaled.div_ceil(&self.numerator) - 1) + 1u8)
        }
    }
}

/// Bounds z by a linear polynomial that is at most `limit`, and positive at every corner.
fn narrow_by_corners(bounds: &mut Bounds, polynomial: &Polynomial, limit: &BigUint) {
    let Some([first, second, third]) = polynomial.at_corners() else { return };
    // The last corner has z = 2, and the others z = 1.
    let least: BigInt = third.min(first.min(second) * 2);
    if least.is_positive() {
        bounds.narrow(Measure::Hypotenuse, &Bound::at_most(limit * 2u8 / least.magnitude()));
    }
}

/// Bounds the measures by a product of sides that is at most `limit`.
fn narrow_by_product(bounds: &mut Bounds, monomial: Monomial, limit: &BigUint) {
    let [short, long, hypotenuse] = [SHORT, LONG, HYPOTENUSE].map(|side| u32::from(monomial[side]));
    let mut cap = |measure: Measure, power: BigUint, exponent: u32| {
        if exponent > 0 {
            bounds.narrow(measure, &Bound::at_most(power.nth_root(exponent)));
        }
    };
    cap(Measure::Short, limit.clone(), short + long + hypotenuse);
    // The square of the shorter leg is at least 2z − 1 ≥ 9z/5, and that of the longer one z²/2.
    let scaled = (limit * limit * BigUint::from(5u8).pow(short)) << long;
    cap(
        Measure::Hypotenuse,
        scaled / BigUint::from(9u8).pow(short),
        short + 2 * (long + hypotenuse),
    );
    // Twice the area is the product of the legs, and less than the square of a longer side.
    let exponent = short.min(long) + long + hypotenuse;
    cap(Measure::Area, (limit * limit) >> exponent, exponent);
}

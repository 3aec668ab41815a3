//! Factors that algebra gives at once, where a search might never end.
//!
//! aᵈ − bᵈ divides aⁿ − bⁿ for each d that divides n, and so does aᵈ + bᵈ if n/d is even; if n/d is
//! odd, it divides aⁿ + bⁿ. The gcds of these are the cyclotomic parts. A sum X² + Y² with
//! 2XY = S², such as 4a⁴ + b⁴, is also (X + Y − S)(X + Y + S).

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::power::common_root;
use crate::core::support::arithmetic::{distance, exact_sqrt, gcd};
use crate::core::syntax::Hint;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Sum,
    Difference,
}

/// Returns numbers that share factors with the hint's value, in rising order.
pub fn parts(hint: &Hint) -> Vec<BigUint> {
    let (value, mut parts) = match hint {
        Hint::Value(value) => (value.clone(), Vec::new()),
        Hint::Sum(a, b) => (a + b, binomial_parts(a, b, Operation::Sum)),
        Hint::Difference(a, b) => (distance(a, b), binomial_parts(a, b, Operation::Difference)),
    };
    // Pasted digits may be one off a perfect power.
    if value.bits() > 64 {
        let one = BigUint::from(1u8);
        parts.extend(binomial_parts(&(&value - 1u8), &one, Operation::Sum));
        parts.extend(binomial_parts(&(&value + 1u8), &one, Operation::Difference));
    }
    parts.push(value);
    parts.sort();
    parts.dedup();
    parts
}

/// Returns the algebraic factors of a + b or a − b, where a and b are powers with a common
/// exponent.
fn binomial_parts(a: &BigUint, b: &BigUint, operation: Operation) -> Vec<BigUint> {
    let is_sum = operation == Operation::Sum;
    if a.is_zero() || b.is_zero() || a == b {
        return Vec::new();
    }
    let common = gcd(a, b);
    let (a, b, n) = common_root(a / &common, b / &common);
    let mut parts = vec![common];
    for d in (1..=n).filter(|&d| n.is_multiple_of(d)) {
        let first = a.pow(d);
        let second = b.pow(d);
        if !is_sum {
            parts.push(distance(&first, &second));
        }
        if (n / d).is_odd() == is_sum {
            if d.is_even() {
                parts.extend(aurifeuillian_part(&a.pow(d / 2), &b.pow(d / 2)));
            }
            parts.push(first + second);
        }
    }
    parts
}

/// Returns a factor of x² + y², if 2xy is a square.
fn aurifeuillian_part(x: &BigUint, y: &BigUint) -> Option<BigUint> {
    exact_sqrt(&(x * y * 2u8)).map(|root| x + y + root)
}

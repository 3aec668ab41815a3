//! What an expression says about the factors of its value.

use num_bigint::BigUint;

/// A number that may share a factor with n. Nothing rests on it: a wrong hint only costs time.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hint {
    Value(BigUint),
    Sum(BigUint, BigUint),
    /// In either order.
    Difference(BigUint, BigUint),
}

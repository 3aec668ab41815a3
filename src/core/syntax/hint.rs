//! What an expression says about the factors of its value.

use num_bigint::BigUint;

/// A number that may share a factor with n, taken from the way n was written. A wrong hint only
/// costs time.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hint {
    Value(BigUint),
    /// The sum of the two, whose form may give factors by algebra.
    Sum(BigUint, BigUint),
    /// The difference of the two, in either order.
    Difference(BigUint, BigUint),
}

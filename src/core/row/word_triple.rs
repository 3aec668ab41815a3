//! A triple of an n that fits a machine word, with no big integers.

use num_bigint::BigUint;

use super::column::Column;
use super::triple::Triple;

/// A triple as a walk of the lattice finds it. Its sides are below n², so they fit.
pub struct WordTriple {
    pub n: u64,
    sides: [u128; 3],
    /// Euclid's parameters, and the gcd of the sides.
    parameters: [u64; 3],
}

impl WordTriple {
    /// Builds the triple gcd × (u² − v², 2uv, u² + v²). x is the shorter leg, unless n `can_be_leg`
    /// and is one: x is then n.
    #[inline]
    pub fn new(n: u64, parameters: [u64; 3], can_be_leg: bool) -> Self {
        let [u, v, gcd] = parameters.map(u128::from);
        let difference = (u * u - v * v) * gcd;
        let product = 2 * u * v * gcd;
        let shorter = difference.min(product);
        let longer = difference.max(product);
        let z = (u * u + v * v) * gcd;
        let is_longer_first = can_be_leg && longer == u128::from(n);
        let sides = if is_longer_first { [longer, shorter, z] } else { [shorter, longer, z] };
        Self { n, sides, parameters }
    }

    pub fn is_primitive(&self) -> bool {
        self.parameters[2] == 1
    }

    /// Returns the value in a column; `None` if a triple has no such column, or it does not fit.
    #[inline(always)]
    pub fn value(&self, column: Column) -> Option<u128> {
        let [x, y, z] = self.sides;
        let [u, v, gcd] = self.parameters;
        Some(match column {
            Column::X => x,
            Column::Y => y,
            Column::Z => z,
            Column::Gcd => gcd.into(),
            Column::Perimeter => x.checked_add(y)?.checked_add(z)?,
            Column::Area => x.checked_mul(y)? / 2,
            Column::Inradius => (x - (z - y)) / 2,
            Column::U => u.into(),
            Column::V => v.into(),
            Column::N => self.n.into(),
            _ => return None,
        })
    }

    pub fn to_triple(&self) -> Triple {
        let [x, y, z] = self.sides.map(BigUint::from);
        Triple { x, y, z }
    }
}

//! A triple of an n that fits a machine word, with no big integers.

use num_bigint::BigUint;

use super::triple::{Triple, quick_angle};
use crate::core::syntax::column::Column;

/// The triple gcd × (u² − v², 2uv, u² + v²), as a walk of the lattice finds it. Its sides are below
/// n², so they fit 128 bits.
#[derive(Clone, Copy, Debug)]
pub struct WordTriple {
    pub n: u64,
    pub u: u64,
    pub v: u64,
    pub gcd: u64,
    pub x: FirstLeg,
}

/// Which leg of a triple is x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FirstLeg {
    Shorter,
    Longer,
    /// The one that is n if either is, and otherwise the shorter. Every list has that order.
    AsListed,
}

impl FirstLeg {
    /// Whether x is the longer leg, given whether that is n.
    #[inline(always)]
    pub fn is_longer(self, is_longer_n: bool) -> bool {
        self == Self::Longer || self == Self::AsListed && is_longer_n
    }
}

impl WordTriple {
    /// Returns x, y and z.
    #[inline(always)]
    pub fn sides(&self) -> [u128; 3] {
        let [u, v, gcd] = [self.u, self.v, self.gcd].map(u128::from);
        let difference = (u * u - v * v) * gcd;
        let product = 2 * u * v * gcd;
        let shorter = difference.min(product);
        let longer = difference.max(product);
        let z = (u * u + v * v) * gcd;
        let is_longer_first = self.x.is_longer(longer == u128::from(self.n));
        if is_longer_first { [longer, shorter, z] } else { [shorter, longer, z] }
    }

    /// Returns the value in a column; `None` if that takes big integers, or there is none.
    #[inline(always)]
    pub fn value(&self, column: Column) -> Option<u128> {
        let [x, y, z] = self.sides();
        Some(match column {
            Column::X => x,
            Column::Y => y,
            Column::Z => z,
            Column::Gcd => self.gcd.into(),
            Column::Perimeter => x.checked_add(y)?.checked_add(z)?,
            Column::Area => x.checked_mul(y)? / 2,
            Column::Inradius => (x - (z - y)) / 2,
            Column::Angle => quick_angle(x, y)?.into(),
            Column::U => self.u.into(),
            Column::V => self.v.into(),
            Column::N => self.n.into(),
            _ => return None,
        })
    }

    pub fn to_triple(self) -> Triple {
        let [x, y, z] = self.sides().map(BigUint::from);
        Triple { x, y, z }
    }
}

/// Sorts triples as a range lists them: by n, then those with n as a leg by falling y, and then the
/// others by rising x.
pub fn sort_as_listed(triples: &mut [WordTriple]) {
    triples.sort_unstable_by_key(|triple| triple.n);
    for own in triples.chunk_by_mut(|a, b| a.n == b.n) {
        own.sort_unstable_by_key(|triple| {
            let [x, y, _] = WordTriple { x: FirstLeg::AsListed, ..*triple }.sides();
            if x == u128::from(triple.n) { (0, u128::MAX - y) } else { (1, x) }
        });
    }
}

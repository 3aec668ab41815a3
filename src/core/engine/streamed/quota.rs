//! The skip and the limit of an excerpt, which count rows over a whole answer.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::core::engine::halt::Halt;
use crate::core::engine::query::Excerpt;

/// How many rows are still to be skipped, and how many may be printed after those.
pub struct RowQuota {
    pub skip: BigUint,
    pub limit: Option<BigUint>,
}

impl RowQuota {
    pub fn new(Excerpt { skip, limit, .. }: Excerpt) -> Self {
        Self { skip, limit }
    }

    pub fn is_unlimited(&self) -> bool {
        self.skip.is_zero() && self.limit.is_none()
    }

    /// Takes `len` rows off the skip, and the rest off the limit. It fails with
    /// [`Halt::Enough`] when that is used up.
    pub fn consume(&mut self, len: &BigUint) -> Result<(), Halt> {
        let skipped = len.min(&self.skip).clone();
        self.skip -= &skipped;
        if let Some(limit) = &mut self.limit {
            *limit -= (len - skipped).min(limit.clone());
        }
        self.check_limit()
    }

    /// Fails with [`Halt::Enough`] if no more rows may be printed.
    #[inline]
    pub fn check_limit(&self) -> Result<(), Halt> {
        let is_reached = self.limit.as_ref().is_some_and(BigUint::is_zero);
        if is_reached { Err(Halt::Enough) } else { Ok(()) }
    }

    /// Like [`RowQuota::consume`], for one row that was printed.
    #[inline]
    pub fn consume_one(&mut self) -> Result<(), Halt> {
        if self.limit.is_some() { self.consume(&1u8.into()) } else { Ok(()) }
    }

    /// Whether the next row is to be printed. If not, it is taken off the skip.
    #[inline]
    pub fn takes_next_row(&mut self) -> Result<bool, Halt> {
        self.check_limit()?;
        Ok(self.skip.is_zero() || !self.skips_all(1))
    }

    /// Takes `len` rows off the skip if it covers them all, and returns whether it did.
    pub fn skips_all(&mut self, len: u64) -> bool {
        let is_skipped = self.skip.to_u64().is_none_or(|skip| len <= skip);
        if is_skipped && len > 0 {
            self.skip -= len;
        }
        is_skipped
    }
}

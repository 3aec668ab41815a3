//! `--skip` and `--limit`, which count rows over a command's whole output.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::cli::arguments::RowFlags;
use crate::cli::failure::Failure;

/// How many rows are still to be skipped, and how many may be printed after those.
pub struct RowQuota {
    pub skip: BigUint,
    pub limit: Option<BigUint>,
}

impl RowQuota {
    pub fn new(RowFlags { skip, limit }: RowFlags) -> Self {
        Self { skip: skip.unwrap_or_default(), limit }
    }

    /// Takes `len` rows off the skip, and the rest off the limit. It fails with
    /// [`Failure::LimitReached`] when that is used up.
    pub fn consume(&mut self, len: &BigUint) -> Result<(), Failure> {
        let skipped = len.min(&self.skip).clone();
        self.skip -= &skipped;
        if let Some(limit) = &mut self.limit {
            *limit -= (len - skipped).min(limit.clone());
        }
        self.check_limit()
    }

    /// Fails with [`Failure::LimitReached`] if no more rows may be printed.
    #[inline]
    pub fn check_limit(&self) -> Result<(), Failure> {
        let is_reached = self.limit.as_ref().is_some_and(BigUint::is_zero);
        if is_reached { Err(Failure::LimitReached) } else { Ok(()) }
    }

    /// Like [`RowQuota::consume`], for one row that was printed.
    #[inline]
    pub fn consume_one(&mut self) -> Result<(), Failure> {
        if self.limit.is_some() { self.consume(&1u8.into()) } else { Ok(()) }
    }

    /// Whether the next row is to be printed. If not, it is taken off the skip.
    #[inline]
    pub fn takes_next_row(&mut self) -> Result<bool, Failure> {
        self.check_limit()?;
        Ok(self.skip.is_zero() || !self.skips_all(1))
    }

    /// Takes `len` rows off the skip if it covers them all, and returns whether it did.
    pub fn skips_all(&mut self, len: u64) -> bool {
        let is_skipped = self.skip.to_u64().is_none_or(|skip| len <= skip);
        if is_skipped {
            self.skip -= len;
        }
        is_skipped
    }
}

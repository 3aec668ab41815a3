//! Rows that were found by a search, and are few enough to keep.

use std::ops::Range;

use num_bigint::BigUint;

use super::source::Source;
use crate::core::row::Row;
use crate::core::support::stop::{StopFlag, Stopped};

pub struct Stored(pub Vec<Row>);

impl Source for Stored {
    fn len(&self) -> BigUint {
        self.0.len().into()
    }

    fn seekable_len(&self) -> u64 {
        self.0.len() as u64
    }

    fn rows(&self, positions: Range<u64>, _: &StopFlag) -> Result<Vec<Row>, Stopped> {
        Ok(self.0[positions.start as usize..positions.end as usize].to_vec())
    }
}

//! The nearest n, up or down, that has a row.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::words::{blocks, for_each_count};
use crate::core::expression::{CEILING, Number};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor};
use crate::core::list::limit::{LimitError, ListError};
use crate::core::role::{Filter, RoleRef};
use crate::core::support::stop::{Stop, Stopped};

const LONGEST_BLOCK: u64 = 1 << 21;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum HuntError {
    #[error("there is none")]
    NoneLeft,
    #[error("an n on the way could not be fully factored")]
    Unfactored,
    #[error("an n on the way is {0}")]
    Limit(LimitError),
    #[error("stopped")]
    Stopped,
}

#[derive(Clone, Copy)]
pub struct Hunt {
    pub role: RoleRef,
    pub filter: Filter,
    pub is_backward: bool,
}

impl Hunt {
    /// `n` itself is passed over.
    pub fn from(self, mut n: BigUint, stop: &Stop) -> Result<BigUint, HuntError> {
        loop {
            n = if self.is_backward { n - 1u8 } else { n + 1u8 };
            if n.is_zero() || n >= *CEILING {
                return Err(HuntError::NoneLeft);
            }
            match n.to_u64().filter(|&word| word < u64::MAX) {
                Some(word) => {
                    let (words, last) =
                        if self.is_backward { (1..word + 1, 1) } else { (word..u64::MAX, u64::MAX - 1) };
                    match self.among_words(words, stop).map_err(|_| HuntError::Stopped)? {
                        Some(found) => return Ok(found.into()),
                        None => n = last.into(),
                    }
                }
                None if self.has_row(&n, stop)? => return Ok(n),
                None => {}
            }
        }
    }

    fn among_words(self, words: Range<u64>, stop: &Stop) -> Result<Option<u64>, Stopped> {
        for block in blocks(words, LONGEST_BLOCK, self.is_backward) {
            let mut found = None;
            for_each_count(self.role, block, |n, counts, _| {
                if self.filter.choose(counts) > 0 && (self.is_backward || found.is_none()) {
                    found = Some(n);
                }
                stop.check()
            })?;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The small factors often settle it, and the others may take for ever to find.
    fn has_row(self, n: &BigUint, stop: &Stop) -> Result<bool, HuntError> {
        let n = Number::from_value(n.clone());
        let at_once = Stop::default();
        at_once.raise();
        for factoring in [&at_once, stop] {
            let found = Factorizer::default().factor(&n, &Arc::new(Monitor::new(factoring.clone())));
            if let Some(answer) = self.verdict(&found, stop)? {
                return Ok(answer);
            }
        }
        Err(HuntError::Unfactored)
    }

    fn verdict(self, n: &Factorization, stop: &Stop) -> Result<Option<bool>, HuntError> {
        match stop.check().map_err(ListError::from).and_then(|()| self.role.count(n, self.filter, stop)) {
            Ok(count) if !count.is_zero() => Ok(Some(true)),
            Ok(_) => Ok((n.is_complete() || self.role.is_ruled_out(n, self.filter)).then_some(false)),
            Err(ListError::Limit(limit)) => Err(HuntError::Limit(limit)),
            Err(ListError::Stopped) => Err(HuntError::Stopped),
        }
    }
}

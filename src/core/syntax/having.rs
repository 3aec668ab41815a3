//! `--having`: which n to keep, by their count.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::number::parse_whole;
use super::range::split_range;

/// A rule for which n to keep. `T` is the type of a count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Having<T> {
    /// Those whose count is at least the first, and at most the second if there is one.
    Within(T, Option<T>),
    /// All those that tie for the highest count, if it is above 0.
    Most,
    /// Those whose count is higher than that of every n before, and than 0.
    Record,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}expected a count such as 2, a range of counts such as 2..5 or 2.., most, or record")]
pub struct HavingError(&'static str);

impl FromStr for Having<BigUint> {
    type Err = HavingError;

    fn from_str(text: &str) -> Result<Self, HavingError> {
        let count = |text: &str| parse_whole(text).map_err(|_| HavingError(""));
        let end =
            |text: &str| if text.trim().is_empty() { Ok(None) } else { count(text).map(Some) };
        match (text.trim().to_lowercase().as_str(), split_range(text)) {
            ("most", _) => Ok(Self::Most),
            ("record" | "records", _) => Ok(Self::Record),
            (_, None) => Ok(Self::Within(count(text)?, Some(count(text)?))),
            (_, Some((min, max))) => match (end(min)?, end(max)?) {
                (None, None) => Err(HavingError("")),
                (Some(min), Some(max)) if min > max => {
                    Err(HavingError("the range runs backwards; "))
                }
                (min, max) => Ok(Self::Within(min.unwrap_or_default(), max)),
            },
        }
    }
}

/// Writes it as `--having` takes it.
impl<T: fmt::Display + PartialEq> fmt::Display for Having<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Within(min, Some(max)) if min == max => write!(out, "{min}"),
            Self::Within(min, Some(max)) => write!(out, "{min}..{max}"),
            Self::Within(min, None) => write!(out, "{min}.."),
            Self::Most => out.write_str("most"),
            Self::Record => out.write_str("record"),
        }
    }
}

impl Having<BigUint> {
    /// Converts it for the counts of machine words, which are all far below the largest word.
    pub fn for_words(&self) -> Having<u64> {
        let word = |count: &BigUint| count.to_u64().unwrap_or(u64::MAX);
        match self {
            Self::Within(min, max) => Having::Within(word(min), max.as_ref().map(word)),
            Self::Most => Having::Most,
            Self::Record => Having::Record,
        }
    }
}

impl<T: Zero> Having<T> {
    pub fn keeps_zero(&self) -> bool {
        matches!(self, Self::Within(min, _) if min.is_zero())
    }
}

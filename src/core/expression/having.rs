//! `--having`: which n to keep, by their counts.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::formula::Condition;
use crate::core::row::counts::CountColumn;
use crate::core::syntax::column::Column;
use crate::core::syntax::tree::{Comparison, Test, Value};
use crate::core::syntax::{Label, column_named, parse_whole, split_range};

/// A rule for which n to keep. `T` is the type of a count.
#[derive(Clone, PartialEq)]
pub enum Having<T> {
    /// Those whose count is at least the first, and at most the second if there is one.
    Within(T, Option<T>),
    /// Those whose row of counts passes a condition.
    Where(Condition),
    /// All those that tie for the highest count, if it is above 0.
    Most,
    /// Those whose count is higher than that of every n before, and than 0.
    Record,
}

/// A text that is no rule. It holds the particular cause and a semicolon, or nothing.
#[derive(Debug, Default, thiserror::Error)]
#[error(
    "{0}expected a count such as 2, a range of counts such as 2..5 or 2.., most, or record; or a \
     condition on the counts such as pairs < primitive"
)]
pub struct HavingError(String);

impl FromStr for Having<BigUint> {
    type Err = HavingError;

    fn from_str(text: &str) -> Result<Self, HavingError> {
        let names = CountColumn::ALL.map(CountColumn::column);
        let error = match Condition::parse(text, &names) {
            Ok(condition) if !condition.names().is_empty() => return Ok(Self::Where(condition)),
            outcome => outcome.err(),
        };
        let word = text.split(|c: char| !c.is_ascii_alphabetic()).find(|word| !word.is_empty());
        let label = word.filter(|_| Label::count(text) > 0).unwrap_or_default();
        let of_rows = [&Column::OF_TRIPLES[..], &[Column::K, Column::L, Column::D]].concat();
        if column_named(label, &of_rows).is_some() {
            return Err(HavingError(format!("{label} is no count, and goes with --where; ")));
        }
        match (of_one_count(text), column_named(&label.to_lowercase(), &names)) {
            // The label of `pairs = 2..5` says which count it is about.
            (Ok(Self::Within(min, max)), Some(_)) => {
                let up_to = max.map(|max| format!(" <= {max}")).unwrap_or_default();
                let condition = Condition::parse(&format!("{min} <= {label}{up_to}"), &names);
                condition.map(Self::Where).map_err(|error| HavingError(format!("{error}; ")))
            }
            (Err(HavingError(cause)), _)
                if cause.is_empty() && word.is_some_and(|word| word != text) =>
            {
                Err(HavingError(error.map(|error| format!("{error}; ")).unwrap_or_default()))
            }
            (outcome, _) => outcome,
        }
    }
}

/// Parses a rule that is no condition.
fn of_one_count(text: &str) -> Result<Having<BigUint>, HavingError> {
    let count = |text: &str| parse_whole(text).map_err(|_| HavingError::default());
    let end = |text: &str| if text.trim().is_empty() { Ok(None) } else { count(text).map(Some) };
    match (text.trim().to_lowercase().as_str(), split_range(text)) {
        ("most", _) => Ok(Having::Most),
        ("record" | "records", _) => Ok(Having::Record),
        (_, None) => Ok(Having::Within(count(text)?, Some(count(text)?))),
        (_, Some((min, max))) => match (end(min)?, end(max)?) {
            (None, None) => Err(HavingError::default()),
            (Some(min), Some(max)) if min > max => {
                Err(HavingError("the range runs backwards; ".into()))
            }
            (min, max) => Ok(Having::Within(min.unwrap_or_default(), max)),
        },
    }
}

/// Writes it as `--having` takes it.
impl<T: fmt::Display + PartialEq> fmt::Display for Having<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Within(min, Some(max)) if min == max => write!(out, "{min}"),
            Self::Within(min, Some(max)) => write!(out, "{min}..{max}"),
            Self::Within(min, None) => write!(out, "{min}.."),
            Self::Where(condition) => condition.fmt(out),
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
            Self::Where(condition) => Having::Where(condition.clone()),
            Self::Most => Having::Most,
            Self::Record => Having::Record,
        }
    }

    /// Turns a condition that is only a range of the list's own count into that range, which needs no
    /// evaluation.
    pub fn simplified(self, counted: CountColumn) -> Self {
        let Self::Where(condition) = &self else { return self };
        let (mut min, mut max) = (BigInt::ZERO, None);
        for part in condition.test().conjuncts() {
            let Some([own_min, own_max]) = ends(&part, counted.column()) else { return self };
            min = min.max(own_min.unwrap_or_default());
            max = max.into_iter().chain(own_max).min();
        }
        if max.as_ref().is_some_and(|max| *max < min) {
            return self;
        }
        Self::Within(min.into_parts().1, max.map(|max| max.into_parts().1))
    }
}

impl<T> Having<T> {
    pub fn condition(&self) -> Option<&Condition> {
        if let Self::Where(condition) = self { Some(condition) } else { None }
    }

    /// Whether it keeps an n by comparing it with the others.
    pub fn is_comparing(&self) -> bool {
        matches!(self, Self::Most | Self::Record)
    }

    /// Whether the counts of an n decide it, with no look at n itself or at any other.
    pub fn goes_by_counts_alone(&self) -> bool {
        !self.is_comparing() && self.condition().is_none_or(|own| !own.names().contains(&Column::N))
    }
}

impl<T: Zero> Having<T> {
    /// Whether it may keep an n whose count is 0.
    pub fn keeps_zero(&self) -> bool {
        let needs_triple = |part: &Test| {
            let ends = ends(part, Column::Triples).or_else(|| ends(part, Column::Primitive));
            matches!(ends, Some([Some(min), _]) if min > BigInt::ZERO)
        };
        match self {
            Self::Within(min, _) => min.is_zero(),
            Self::Where(condition) => !condition.test().conjuncts().iter().any(needs_triple),
            Self::Most | Self::Record => false,
        }
    }
}

/// Returns the least and the greatest whole value that pass a comparison of one name with a number.
fn ends(part: &Test, name: Column) -> Option<[Option<BigInt>; 2]> {
    let Test::Compare(left, rest) = part else { return None };
    let (comparison, number) = match (left, &rest[0]) {
        (Value::Name(own), (comparison, Value::Constant(number))) if *own == name => {
            (*comparison, &number.value)
        }
        (Value::Constant(number), (comparison, Value::Name(own))) if *own == name => {
            (comparison.mirrored(), &number.value)
        }
        _ => return None,
    };
    let floor = number.numerator.div_floor(&number.denominator);
    let ceiling = number.numerator.div_ceil(&number.denominator);
    match comparison {
        Comparison::Equal => Some([Some(ceiling), Some(floor)]),
        Comparison::NotEqual => None,
        Comparison::Less => Some([None, Some(ceiling - 1)]),
        Comparison::AtMost => Some([None, Some(floor)]),
        Comparison::Greater => Some([Some(floor + 1), None]),
        Comparison::AtLeast => Some([Some(ceiling), None]),
    }
}

//! A condition, and whether a triple matches it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::evaluate::Evaluator;
use super::fraction::{Exact, Fault};
use super::parse::parse;
use super::tree::Test;
use crate::core::expression::error::ParseError;
use crate::core::expression::limits::VALUE_LIMIT;
use crate::core::expression::symbol::symbols;
use crate::core::list::limit::{Limit, ListError};
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::row::word_triple::WordTriple;
use crate::core::support::stop::StopFlag;

/// A value may be as long as n's limit, or as this power of z. The sides of a long n are past that
/// limit themselves, and a condition must still be able to square them.
const MAX_POWER_OF_Z: u64 = 8;

/// A parsed condition on a triple. It is cheap to clone, and two are equal if their texts are.
#[derive(Clone)]
pub struct Condition {
    /// Its text on one line, with each look-alike character in its plain spelling.
    text: Arc<str>,
    test: Arc<Test>,
}

impl Condition {
    /// Whether a triple of `n` matches. It fails if a value on the way is past a limit.
    pub fn matches(
        &self,
        n: &BigUint,
        triple: &Triple,
        stop: &StopFlag,
    ) -> Result<bool, ListError> {
        let value_of = |column: Column| {
            let value = if column == Column::N { Some(n.clone()) } else { triple.value(column) };
            value.map(BigInt::from)
        };
        let max_bits = VALUE_LIMIT.bits().max(MAX_POWER_OF_Z * triple.z.bits());
        match (Evaluator { value_of, max_bits, stop }).passes(&self.test) {
            Ok(passes) => Ok(passes),
            Err(Fault::Refused(error)) => Err(error),
            Err(Fault::Overflow | Fault::Undefined) => Err(Limit::ConditionValue.into()),
        }
    }

    /// Like [`Condition::matches`], but in the narrowest integers in which nothing overflows.
    #[inline]
    pub fn matches_word(&self, triple: &WordTriple, stop: &StopFlag) -> Result<bool, ListError> {
        let outcome = self.matches_in::<i64>(triple, stop);
        match outcome.or_else(|| self.matches_in::<i128>(triple, stop)) {
            Some(passes) => Ok(passes),
            None => self.matches(&triple.n.into(), &triple.to_triple(), stop),
        }
    }

    /// Returns `None` if the answer cannot be found in the type `T`.
    #[inline]
    fn matches_in<T: Exact>(&self, triple: &WordTriple, stop: &StopFlag) -> Option<bool> {
        let value_of = |column: Column| T::from_u128(triple.value(column)?);
        Evaluator { value_of, max_bits: u128::BITS.into(), stop }.passes(&self.test).ok()
    }
}

impl FromStr for Condition {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let test = Arc::new(parse(text)?);
        let plain: String = symbols(text).iter().map(|symbol| symbol.folded).collect();
        Ok(Self { text: plain.split_whitespace().collect::<Vec<_>>().join(" ").into(), test })
    }
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

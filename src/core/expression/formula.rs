//! Conditions and expressions, and their outcome for one row.
//!
//! Each is evaluated in the narrowest integers in which nothing overflows. Both are cheap to clone,
//! and two are equal if their texts are.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};

use super::evaluate::Evaluator;
use super::rational::Rational;
use super::record::Record;
use crate::core::list::limit::{Limit, ListError};
use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::study::implied::{Candidates, LegOrder, Naming};
use crate::core::support::stop::StopFlag;
use crate::core::support::word::Word;
use crate::core::syntax::ParseError;
use crate::core::syntax::clause::{self, Syntax};
use crate::core::syntax::column::{ANGLE_UNITS, Column};
use crate::core::syntax::fraction::{Fault, Function};
use crate::core::syntax::tree::{Test, Value};

/// The columns of a triple in which some role has n.
const COLUMNS_OF_N: [Column; 5] =
    [Column::X, Column::Z, Column::Perimeter, Column::Area, Column::Inradius];

/// Something that is true or false of a row, such as `prime(z) and x < 100`.
#[derive(Clone)]
pub struct Condition {
    pub(super) syntax: Arc<Syntax<Test>>,
    /// How it names the legs of a triple, if it is a question's.
    pub(in crate::core) naming: Option<Naming>,
    /// What it implies with n in each of the [`COLUMNS_OF_N`], once that has been studied.
    studies: Arc<[OnceLock<Option<Candidates>>; COLUMNS_OF_N.len()]>,
}

/// A number that is computed from a row, such as `y - x`. Its text is its heading, unless one was chosen.
#[derive(Clone)]
pub struct Expression(pub(super) Arc<Syntax<Value>>);

impl Condition {
    /// Parses a condition that may use these names.
    pub fn parse(text: &str, names: &[Column]) -> Result<Self, ParseError> {
        Ok(Self::new(clause::condition(text, names)?, None))
    }

    pub(in crate::core) fn new(syntax: Syntax<Test>, naming: Option<Naming>) -> Self {
        Self { syntax: syntax.into(), naming, studies: Arc::default() }
    }

    pub(in crate::core) fn test(&self) -> &Test {
        &self.syntax.root
    }

    /// Whether a triple that matches may have its legs in another order than its list has.
    pub fn renames_legs(&self) -> bool {
        self.naming.is_some()
    }

    /// Returns one of n's rows if it matches, with its legs in the order in which it does.
    #[inline]
    pub fn select(
        &self,
        role: RoleRef,
        n: &BigUint,
        row: Row,
        stop: &StopFlag,
    ) -> Result<Option<Row>, ListError> {
        let (Some(naming), Row::Triple(triple)) = (self.naming, &row) else {
            return Ok(self.matches(Record::Row(role, n, &row), stop)?.then_some(row));
        };
        let listed =
            if triple.x < triple.y { LegOrder::ShorterFirst } else { LegOrder::LongerFirst };
        for &named in naming.orders {
            let row = Row::Triple(if named == listed {
                triple.clone()
            } else {
                triple.clone().swapped()
            });
            if self.matches(Record::Row(role, n, &row), stop)? {
                return Ok(naming.keeps(listed, named).then_some(row));
            }
        }
        Ok(None)
    }

    /// Returns the names that it uses.
    pub fn names(&self) -> &[Column] {
        &self.syntax.names
    }

    /// Returns what holds of its matches among the triples that have n in this column; `None` if it
    /// has none there.
    pub(in crate::core) fn candidates(&self, n: Column) -> Option<&Candidates> {
        let index = COLUMNS_OF_N.iter().position(|&own| own == n).expect("a role has n there");
        self.studies[index].get_or_init(|| Candidates::new(self.test(), self.naming, n)).as_ref()
    }

    /// Whether a row is a triple that the study rules out.
    fn rules_out(&self, record: Record) -> bool {
        let [Some(x), Some(y), Some(z)] = Column::SIDES.map(|side| record.long(side)) else {
            return false;
        };
        let n = record.n();
        let [x, y, z] = [x, y, z].map(|side| side.into_parts().1);
        let listed = Triple { x, y, z }.as_listed(&n);
        let sides = listed.sides().map(|side| BigInt::from(side.clone()));
        let column =
            COLUMNS_OF_N.into_iter().find(|&column| listed.value(column).as_ref() == Some(&n));
        column.is_some_and(|column| {
            self.candidates(column).is_none_or(|own| !own.includes(&n, &sides))
        })
    }

    /// Whether a row matches as it stands. It fails if a value on the way is past a limit.
    #[inline]
    pub fn matches(&self, record: Record, stop: &StopFlag) -> Result<bool, ListError> {
        let test = &self.syntax.root;
        if let Ok(passes) = Evaluator::<i128>::new(record, stop).passes(test) {
            return Ok(passes);
        }
        let outcome = Evaluator::<BigInt>::new(record, stop).passes(test).map_err(error_for);
        match outcome {
            // A range never tests such a row, and the method must not change the outcome.
            Err(ListError::Limit(_)) if self.rules_out(record) => Ok(false),
            outcome => outcome,
        }
    }
}

impl Expression {
    /// Parses the expressions for some columns, which may use these names.
    pub fn parse_columns(text: &str, names: &[Column]) -> Result<Vec<Self>, ParseError> {
        Ok(clause::columns(text, names)?.into_iter().map(|syntax| Self(syntax.into())).collect())
    }

    /// Parses the keys of an order, which may use these names.
    pub fn parse_order(text: &str, names: &[Column]) -> Result<Vec<Self>, ParseError> {
        Ok(clause::order(text, names)?.into_iter().map(|syntax| Self(syntax.into())).collect())
    }

    /// Returns an expression for each of these names.
    pub fn list_of(columns: &[Column]) -> Vec<Self> {
        columns.iter().map(|&column| column.into()).collect()
    }

    /// Writes some expressions as they are parsed.
    pub fn list_text(expressions: &[Self]) -> String {
        let text = |expression: &Self| match &expression.0.heading {
            None => expression.text().to_owned(),
            Some(heading) => format!("{} as {}", expression.text(), clause::spelled(heading)),
        };
        expressions.iter().map(text).collect::<Vec<_>>().join(", ")
    }

    /// Returns the expression that is 1 for every row, under this heading. Its total counts them.
    pub fn one(heading: &str) -> Self {
        let parsed = clause::columns("1", &[]).expect("it is a number").remove(0);
        Self(Syntax { heading: Some(heading.to_owned()), ..parsed }.into())
    }

    /// Returns the names that it uses.
    pub fn names(&self) -> &[Column] {
        &self.0.names
    }

    /// Returns it with each name standing for another value. Its text and its names stay.
    pub(in crate::core) fn substituted(&self, value_of: &dyn Fn(Column) -> Value) -> Self {
        let Syntax { root, names, text, heading } = &*self.0;
        let (names, text, heading) = (names.clone(), text.clone(), heading.clone());
        Self(Syntax { root: root.substituted(value_of), names, text, heading }.into())
    }

    /// Whether its value is computed from the angle. The outcome of a test on that is exact.
    pub fn has_rounded_angle(&self) -> bool {
        self.names().contains(&Column::Angle) && !matches!(self.0.root, Value::Outcome(_))
    }

    /// Returns it as it was written, without a heading.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Returns the heading that was chosen with `as`, if one was.
    pub fn chosen_heading(&self) -> Option<&str> {
        self.0.heading.as_deref()
    }

    pub fn heading(&self) -> &str {
        self.chosen_heading().unwrap_or(self.text())
    }

    /// Returns the column that shows what this key of an order sorts by: `area` for `area desc` or
    /// `-area`.
    pub fn key_as_column(&self) -> Option<Self> {
        let lowercase = self.text().to_ascii_lowercase();
        let formula = ["desc", "asc"].into_iter().find_map(|word| lowercase.strip_suffix(word));
        let text = &self.text()[..formula.unwrap_or(&lowercase).len()];
        let parse = |text: &str| Self::parse_columns(text, self.names()).ok()?.pop();
        let negated = text.strip_prefix('-').and_then(parse);
        negated.filter(|column| column.as_name().is_some()).or_else(|| parse(text))
    }

    /// Returns its name, if it is nothing more.
    #[inline]
    pub fn as_name(&self) -> Option<Column> {
        if let Value::Name(column) = self.0.root { Some(column) } else { None }
    }

    /// Returns its value for a row. It fails if a value on the way is past a limit.
    #[inline]
    pub fn value(&self, record: Record, stop: &StopFlag) -> Result<Rational, ListError> {
        if let Some(column) = self.as_name().filter(|&column| column != Column::Angle)
            && let Some(Ok(word)) = record.word(column).map(i64::try_from)
        {
            return Ok(Rational::Short(word, 1));
        }
        let value = &self.0.root;
        if let Ok(fraction) = Evaluator::<i64>::new(record, stop).value(value) {
            return Ok(Rational::of(fraction));
        }
        if let Ok(fraction) = Evaluator::<i128>::new(record, stop).value(value) {
            return Ok(Rational::of(fraction));
        }
        match Evaluator::<BigInt>::new(record, stop).value(value) {
            Ok(fraction) => Ok(Rational::of(fraction)),
            Err(Fault::Undefined) => Ok(Rational::Undefined),
            Err(fault) => Err(error_for(fault)),
        }
    }

    /// Appends its value for a row, as a cell shows it. What is rounded has decimals, and so has what
    /// comes from the angle if those of the angle hold it exactly.
    #[inline]
    pub fn write(
        &self,
        record: Record,
        stop: &StopFlag,
        out: &mut Vec<u8>,
    ) -> Result<(), ListError> {
        if let Some(column) = self.as_name().filter(|&column| column != Column::Angle)
            && let Some(word @ 0..) = record.word(column)
        {
            word.unsigned_abs().push_digits(out);
            return Ok(());
        }
        let value = self.value(record, stop)?;
        let is_in_angle_units = self.has_rounded_angle()
            && matches!(value, Rational::Short(_, parts) if ANGLE_UNITS.is_multiple_of(parts));
        match self.0.root {
            Value::Call(Function::Round(places), _) => value.write_decimal(places, out),
            _ if is_in_angle_units => value.write_decimal(ANGLE_UNITS.ilog10() as u8, out),
            _ => value.write(out),
        }
        Ok(())
    }
}

/// Converts a fault in big integers, which cannot overflow.
fn error_for(fault: Fault) -> ListError {
    match fault {
        Fault::Stopped => ListError::Stopped,
        Fault::FractionalExponent => Limit::Exponent.into(),
        Fault::TooLarge | Fault::Overflow | Fault::Undefined => Limit::ValueSize.into(),
    }
}

impl From<Column> for Expression {
    fn from(column: Column) -> Self {
        let text = column.name().to_owned();
        Self(Syntax { root: Value::Name(column), names: vec![column], text, heading: None }.into())
    }
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        self.syntax.text == other.syntax.text && self.naming == other.naming
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.0.text == other.0.text && self.0.heading == other.0.heading
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.syntax.text)
    }
}

//! The one language in which users write n, conditions, orders and columns. n is an expression with no
//! names in it.
//!
//! A text passes through `symbol` (folds look-alike characters), `normalize` (removes LaTeX, and from
//! around n labels and quotes) and `scanner` (a cursor) to `grammar`, which is the place to start. That
//! reads each `literal` and the `words`, among them the name of a `column`, and builds a `tree`. It
//! computes every `constant` as it goes, as a `fraction` and within the `limits`.
//!
//! The entry points are `number` for one integer, with each `hint` at its factors, and `clause` for a
//! condition, a `question` or a list of expressions. `range` and `sides` split a text into several numbers
//! first, a `printed_side` may have a unit or an unknown, and a `label` says what a number is. An `error` says what is wrong, and where.

pub(super) mod clause;
pub mod column;
mod constant;
mod error;
pub(super) mod fraction;
mod grammar;
mod hint;
mod label;
mod limits;
mod literal;
mod normalize;
mod number;
pub(super) mod printed_side;
mod question;
mod range;
mod scanner;
mod sides;
mod symbol;
pub(super) mod tree;
mod words;

pub use error::{Cause, ParseError};
pub use fraction::Fraction;
pub use hint::Hint;
pub use label::Label;
pub use limits::{DigitBudget, MAX_DIGITS, MAX_TEXT_BYTES, VALUE_LIMIT};
pub use number::{Number, parse_fraction, parse_n, parse_whole, parse_with_n};
pub use range::{NumberRange, parse_range, range_meant_by, split_range};
pub use sides::{Side, decimal_sides, is_equation, sides, whole_or_decimal_sides};
pub use symbol::{from_full_width, is_invisible};
pub use words::{KEYWORDS, QUESTION_WORDS, column_named, function_names};

//! Turns what a person types or pastes into an exact integer, a range, or the sides of a triangle.
//!
//! Start at `number`, which has the entry points. The text passes through `symbol` (folds
//! look-alike characters), `normalize` (removes LaTeX, labels and quotes) and `scanner` (a cursor)
//! to `grammar`. That reads each `literal` and evaluates as it goes, with the operators in `term`,
//! within the `limits`. `range` and `sides` split a text into several numbers first.

pub mod column;
mod error;
mod grammar;
mod having;
mod hint;
pub(super) mod limits;
pub(super) mod literal;
mod normalize;
mod number;
mod range;
pub(super) mod scanner;
mod sides;
pub(super) mod symbol;
pub(super) mod term;

pub use error::{Cause, ParseError};
pub use having::Having;
pub use hint::Hint;
pub use limits::{DigitBudget, MAX_DIGITS, MAX_TEXT_BYTES, VALUE_LIMIT};
pub use number::{Number, parse_n, parse_whole, parse_with_n};
pub use range::{NumberRange, parse_range, range_meant_by, split_range};
pub use sides::{is_equation, parse_side, sides};
pub use symbol::{from_full_width, is_invisible};

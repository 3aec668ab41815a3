//! From what a person types or pastes to an exact integer, or to the sides of a triangle.

mod error;
mod grammar;
mod hint;
mod limits;
mod literal;
mod number;
mod scanner;
mod sides;
mod symbol;
mod term;
mod tidy;

pub use error::{Cause, ParseError};
pub use hint::Hint;
pub use limits::{CEILING, MAX_DIGITS, MAX_TEXT_BYTES};
pub use number::{Number, parse_whole, parse_with_n};
pub use sides::{parse_side, sides};
pub use symbol::is_invisible;

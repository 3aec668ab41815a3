//! The text of the first line, which is being typed or confirmed, and the last valid value that it had.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::error::ActionError;
use crate::core::question::{Exercise, Question, Topic, exercise, rewrite};
use crate::core::role::{self, RoleRef, TripleSet};
use crate::core::row::solve::{Mismatch, Verdict, are_plain_sides, check, sides_in_number, solve};
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase, tuple, value_or_size};
use crate::core::syntax::{
    Cause, DigitBudget, Hint, Label, Number, NumberRange, ParseError, Side, VALUE_LIMIT,
    decimal_sides, is_equation, parse_range, parse_whole, sides,
};
use crate::text::statement::equation;
use crate::text::verdict::{UNITS_DIFFER, not_sides, side_or_angle};
use crate::tui::input::editor::{Edit, Editor};

const OPENING_EXAMPLE: u8 = 120;
/// A longer text is not parsed after each key of a burst, which would take quadratic time.
const MAX_SHORT_BYTES: usize = 256;

/// What a valid text stands for.
#[derive(Clone)]
pub enum Value {
    One(Number),
    Range(Interval),
    Question(Question),
}

/// What the next printable key goes on with.
#[derive(Clone, Copy, PartialEq)]
pub enum Typing {
    /// Nothing, so that a digit starts a new text.
    Confirmed,
    Number,
    Question,
}

/// What the text is, as it stands.
#[derive(Clone)]
pub enum ParsedText {
    /// One number, with the sides of a triple that the text could also be taken for.
    Number(Option<Vec<BigUint>>),
    Range {
        is_from_zero: bool,
    },
    Question,
    /// A range that ends at 2^64 or above, or a question that comes to one. The explorer does not show it.
    LongRange,
    /// The sides of a triple, or of a multiple of one. `is_shown` is false if its leg is too long to
    /// be n.
    Triple {
        /// What they are. `more` follows it, if there is room.
        answer: Phrase,
        more: Phrase,
        is_shown: bool,
    },
    /// Sides that are no triple.
    NoTriple {
        mismatch: Mismatch,
        /// Which third side would work with two of them, if one would.
        tip: Phrase,
    },
    Error(ParseError),
}

/// How an edit changed the value, for the rest of the app to act on.
#[derive(Clone)]
pub enum ValueChange {
    /// The value is the same but written in another way, which may give away more factors.
    SameValue,
    NewValue,
    /// The text is now a triple, whose leg x is the value.
    Triple(Triple),
    /// The text is now a question, which replaces the role and every filter.
    Question(Question),
    /// The text had a label that gives its value this role.
    Role(RoleRef),
}

/// The line at the top of the screen.
#[derive(Clone)]
pub struct Entry {
    pub editor: Editor,
    pub typing: Typing,
    pub parsed: ParsedText,
    /// The last valid value.
    pub value: Value,
    /// The text that gave that value.
    pub good_text: String,
    /// Whether `parsed` is up to date with the text.
    is_parsed: bool,
    /// The change that [`Entry::take_change`] has yet to return.
    change: Option<ValueChange>,
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::One(n), Self::One(other)) => n.value() == other.value(),
            (Self::Range(numbers), Self::Range(others)) => numbers == others,
            (Self::Question(question), Self::Question(other)) => question == other,
            _ => false,
        }
    }
}

impl Entry {
    /// Starts from the program's argument, or else from the example.
    pub fn new(text: Option<String>) -> Self {
        let example = Self::of(Number::from_value(OPENING_EXAMPLE.into()));
        let Some(text) = text else { return example };
        match text.parse::<Number>() {
            // Typed, it would be a triple. As an argument it has the value that every command gives
            // it.
            Ok(n) if is_equation(&text) => Self::of(n),
            _ => Self { editor: Editor::new(text), is_parsed: false, ..example },
        }
    }

    /// Returns a confirmed entry with `n` written in digits.
    pub fn of(n: Number) -> Self {
        Self::confirmed(n.value().to_string(), ParsedText::Number(None), Value::One(n))
    }

    /// Returns a confirmed entry for a question that the query already has.
    pub fn of_question(question: &Question) -> Self {
        Self::confirmed(question.text(), ParsedText::Question, Value::Question(question.clone()))
    }

    fn confirmed(text: String, parsed: ParsedText, value: Value) -> Self {
        Self {
            editor: Editor::new(text.clone()),
            typing: Typing::Confirmed,
            parsed,
            value,
            good_text: text,
            is_parsed: true,
            change: Some(ValueChange::NewValue),
        }
    }

    /// Returns this entry from the history as the current one: confirmed, and counted as a change
    /// of value.
    pub fn restored(self) -> Self {
        Self {
            typing: Typing::Confirmed,
            editor: Editor::new(self.editor.text),
            change: Some(ValueChange::NewValue),
            ..self
        }
    }

    /// Whether the value is a range, and not one n.
    pub fn is_range(&self) -> bool {
        matches!(self.value, Value::Range(_))
    }

    pub fn is_confirmed(&self) -> bool {
        self.typing == Typing::Confirmed
    }

    /// Whether the text is a question, or an attempt at one.
    pub fn is_question(&self) -> bool {
        let starts_with_name = || self.editor.text.trim_start().starts_with(char::is_alphabetic);
        match self.parsed {
            _ if self.typing == Typing::Question => true,
            ParsedText::Question => true,
            ParsedText::Error(_) | ParsedText::LongRange => starts_with_name(),
            _ => false,
        }
    }

    /// Whether the value is what the text says.
    pub fn is_good(&self) -> bool {
        matches!(
            self.parsed,
            ParsedText::Number(_)
                | ParsedText::Range { .. }
                | ParsedText::Question
                | ParsedText::Triple { is_shown: true, .. }
        )
    }

    pub fn is_long(&self) -> bool {
        self.editor.text.len() > MAX_SHORT_BYTES
    }

    /// Says what is wrong with the text, in words that can follow it; `None` if it is good.
    pub fn problem(&self) -> Option<Phrase> {
        match &self.parsed {
            _ if self.is_good() => None,
            ParsedText::NoTriple { tip, .. } => Some(phrase!["is not a triple", tip]),
            ParsedText::Error(error) => {
                let what = if self.is_question() { "question" } else { "n" };
                Some(phrase!["is not a valid ", what, ": ", error.cause.to_string()])
            }
            _ => Some(phrase!["is too large to be shown"]),
        }
    }

    /// Replaces the text with the last good one.
    pub fn revert(&mut self) {
        self.editor = Editor::new(self.good_text.clone());
        self.is_parsed = false;
    }

    /// Replaces the text with the start of a question, to be typed on.
    pub fn start_question(&mut self, text: String) {
        self.editor = Editor::new(text);
        self.typing = Typing::Question;
        self.is_parsed = false;
    }

    /// Whether an edit would take the place of the whole text.
    fn is_replaced_by(&self, edit: &Edit) -> bool {
        match edit {
            _ if self.typing == Typing::Question => false,
            Edit::Type(c) => self.is_confirmed() && starts_number(*c),
            // Sides that also read as a number do so only if they are a triple.
            Edit::Paste(text) => {
                self.is_confirmed()
                    || exercise(text).is_some()
                    || question_in(text).is_some_and(|question| question.is_ok())
                    || role::of_label(Label::split(text).0).is_some()
                    || decimal_sides(text)
                        .is_some_and(|sides| sides.iter().any(|side| side.places > 0))
                    || sides(text).is_some_and(|sides| {
                        text.parse::<Number>().is_err() || check(&sides).is_some()
                    })
            }
            _ => false,
        }
    }

    pub fn edit(&mut self, edit: Edit) -> Result<(), ActionError> {
        let edit = if let Edit::Paste(text) = edit {
            Edit::Paste(first_triple(&text).unwrap_or(text))
        } else {
            edit
        };
        let typing = self.typing.after(&edit, self.is_question());
        let mut editor =
            if self.is_replaced_by(&edit) { Editor::default() } else { self.editor.clone() };
        editor.apply(edit).map_err(|cause| format!("Not inserted: {cause}"))?;
        self.is_parsed &= editor.text == self.editor.text;
        self.editor = editor;
        self.typing = typing;
        Ok(())
    }

    /// Ends the typing. The cursor goes to the end, where an operator would continue the text.
    pub fn confirm(&mut self) {
        self.typing = Typing::Confirmed;
        if self.is_parsed && self.role_of_label().is_some() {
            self.editor.text.clone_from(&self.good_text);
        }
        self.editor.cursor = self.editor.text.len();
    }

    /// Parses the text if it was edited, and returns how the value has changed since the last call.
    pub fn take_change(&mut self) -> Option<ValueChange> {
        if !std::mem::replace(&mut self.is_parsed, true) {
            self.parsed = self.read(&self.editor.text.clone());
            self.follow_label();
        }
        self.change.take()
    }

    /// Returns the role that the label of a valid text names, if it has such a label.
    fn role_of_label(&self) -> Option<RoleRef> {
        let is_valid = matches!(self.parsed, ParsedText::Number(_) | ParsedText::Range { .. });
        role::of_label(Label::split(&self.editor.text).0).filter(|_| is_valid)
    }

    /// Takes a label that names a role out of the text, once that is not being typed as a question. The tabs
    /// show the role, which can change.
    fn follow_label(&mut self) {
        let Some(role) = self.role_of_label() else { return };
        self.good_text = Label::split(&self.editor.text).1.to_owned();
        if self.typing != Typing::Question {
            self.editor = Editor::new(self.good_text.clone());
        }
        self.change = Some(ValueChange::Role(role));
    }

    fn read(&mut self, text: &str) -> ParsedText {
        if let Some(exercise) = exercise(text) {
            return self.read_exercise(exercise);
        }
        if let Some(question) = question_in(text) {
            return question.map_or_else(ParsedText::Error, |own| self.read_question(own, text));
        }
        // In a question, a word before `=` is more likely misspelt than a name for n.
        if self.typing == Typing::Question
            && Label::split(text).0 == Label::Unknown
            && let Err(error) = Question::parse(text, Topic::Either)
        {
            return ParsedText::Error(error);
        }
        if let Some(range) = parse_range(text, &mut DigitBudget::default()) {
            return range.map_or_else(ParsedText::Error, |range| self.read_range(range, text));
        }
        match (text.parse::<Number>(), sides(text)) {
            (number, Some(sides)) if number.is_err() || is_equation(text) => {
                self.read_sides(&sides)
            }
            (Ok(n), _) => {
                self.set_value(Value::One(n), text);
                ParsedText::Number(sides_in_number(text))
            }
            (Err(error), _) => match decimal_sides(text) {
                Some(sides) => self.read_sides(&sides),
                None => ParsedText::Error(error),
            },
        }
    }

    fn read_question(&mut self, question: Question, text: &str) -> ParsedText {
        if question.two_squares().is_none()
            && rewrite(&question, None, TripleSet::All, &[]).is_far()
        {
            return ParsedText::LongRange;
        }
        self.set_value(Value::Question(question.clone()), text);
        if let Some(ValueChange::NewValue) = self.change {
            self.change = Some(ValueChange::Question(question));
        }
        ParsedText::Question
    }

    fn read_exercise(&mut self, exercise: Exercise) -> ParsedText {
        let mismatch = match exercise {
            Exercise::Sides(sides) => return self.read_sides(&sides),
            Exercise::Solved(triples, answer) => {
                let more =
                    phrase![": ", Phrase::list(triples.iter().map(|own| tuple(own.sides())))];
                return self.read_triple(triples[0].clone(), answer, more);
            }
            Exercise::NoTriple(why) => why,
            Exercise::UnitsDiffer => phrase![UNITS_DIFFER].into(),
        };
        ParsedText::NoTriple { mismatch, tip: Phrase::default() }
    }

    fn read_sides(&mut self, sides: &[Side]) -> ParsedText {
        match solve(sides) {
            Verdict::Triple(triple) => {
                let more = phrase![": ", equation(&triple)];
                self.read_triple(triple, phrase!["a triple"], more)
            }
            Verdict::Scaled { triple, answer, more } => self.read_triple(triple, answer, more),
            Verdict::NoTriple(mismatch) => {
                ParsedText::NoTriple { mismatch, tip: third_side_tip(sides) }
            }
            Verdict::SideOrAngle(capital) => ParsedText::NoTriple {
                mismatch: side_or_angle(capital).into(),
                tip: Phrase::default(),
            },
            Verdict::NotSides => {
                ParsedText::NoTriple { mismatch: not_sides(sides).into(), tip: Phrase::default() }
            }
        }
    }

    fn read_range(
        &mut self,
        NumberRange { first, last, is_from_zero }: NumberRange,
        text: &str,
    ) -> ParsedText {
        let Some((first, last)) = first.value().to_u64().zip(last.to_u64()) else {
            return ParsedText::LongRange;
        };
        self.set_value(Value::Range(Interval::new(first, last)), text);
        ParsedText::Range { is_from_zero }
    }

    fn read_triple(&mut self, triple: Triple, answer: Phrase, more: Phrase) -> ParsedText {
        let is_shown = triple.x < *VALUE_LIMIT;
        if is_shown {
            // With the factors that z − y gives away, the row is listed even if n is not fully
            // factored.
            let n = Number::with_hints(triple.x.clone(), vec![Hint::Value(&triple.z - &triple.y)]);
            self.set_value(Value::One(n), &triple.x.to_string());
            self.change = Some(ValueChange::Triple(triple));
        }
        ParsedText::Triple { answer, more, is_shown }
    }

    fn set_value(&mut self, value: Value, text: &str) {
        let is_same = value == self.value && self.change.is_none();
        self.change = Some(if is_same { ValueChange::SameValue } else { ValueChange::NewValue });
        self.value = value;
        self.good_text = text.to_owned();
    }

    /// Returns n, if the text is valid and not a range.
    pub fn n(&self) -> Result<&BigUint, &'static str> {
        match &self.value {
            Value::One(n) if self.is_good() => Ok(n.value()),
            _ => Err("Finish typing n first"),
        }
    }

    /// Returns n − 1 or n + 1.
    pub fn beside(&self, direction: Direction) -> Result<BigUint, ActionError> {
        match (direction, self.n()?) {
            (Direction::Backward, n) if n.is_one() => Err(Cause::NotPositive.to_string().into()),
            (Direction::Backward, n) => Ok(n - 1u8),
            (Direction::Forward, n) if n + 1u8 >= *VALUE_LIMIT => {
                Err(format!("n + 1 has {}", Cause::TooManyDigits).into())
            }
            (Direction::Forward, n) => Ok(n + 1u8),
        }
    }

    /// Returns the entry for another n. If that is near, it keeps the form of this text, as in
    /// `50!+1`.
    pub fn moved_to(&self, next: &BigUint) -> Self {
        let change = self
            .n()
            .ok()
            .and_then(|n| i32::try_from(BigInt::from(next.clone()) - BigInt::from(n.clone())).ok());
        let text = change.and_then(|change| with_offset(&self.good_text, change, next));
        let entry = Self::of(Number::from_value(next.clone()));
        text.map_or(entry.clone(), |text| Self {
            editor: Editor::new(text),
            is_parsed: false,
            ..entry
        })
    }
}

impl Typing {
    /// Returns what is being typed after an edit of a text, which may be a question.
    pub fn after(self, edit: &Edit, is_question: bool) -> Self {
        match (self, edit) {
            (Self::Question, _) => Self::Question,
            (_, Edit::Paste(_)) => Self::Confirmed,
            (Self::Confirmed, &Edit::Type(c)) if starts_number(c) => Self::Number,
            (Self::Confirmed, _) if is_question => Self::Question,
            _ => Self::Number,
        }
    }
}

fn starts_number(c: char) -> bool {
    c == '(' || parse_whole(&c.to_string()).is_ok()
}

/// Parses a text if it is meant as a question. Sides are explored as such, even if they are one too.
fn question_in(text: &str) -> Option<Result<Question, ParseError>> {
    Question::read(text, Topic::Either).filter(|_| !are_plain_sides(text))
}

/// Names the third side that would make a triple with two of these three, or returns nothing if
/// none would.
fn third_side_tip(sides: &[Side]) -> Phrase {
    let [a, b, c] = sides else { return Phrase::default() };
    for [first, second] in [[a, b], [a, c], [b, c]] {
        let Verdict::Triple(triple) = solve(&[first.clone(), second.clone()]) else { continue };
        let [first, second] = [&first.digits, &second.digits];
        if let Some(third) =
            triple.sides().into_iter().find(|&side| sides.iter().all(|given| given.digits != *side))
        {
            let [first, second, third] = [first, second, third].map(value_or_size);
            return phrase![". With ", first, " and ", second, ", the third side would be ", third];
        }
    }
    Phrase::default()
}

/// Returns the first triple among several lines, such as a copy of a list in any format.
fn first_triple(text: &str) -> Option<String> {
    let lines = text.contains(['\r', '\n']).then(|| text.split(['\r', '\n']).take(6))?;
    let numbers = |line: &str| {
        line.split(|c: char| !c.is_ascii_digit())
            .filter(|digits| !digits.is_empty())
            .collect::<Vec<_>>()
            .join(", ")
    };
    lines.map(numbers).find(|line| sides(line).is_some_and(|sides| check(&sides).is_some()))
}

/// Adds `change` to an expression and keeps it short: `2^64-6` steps to `2^64-5`, and `50!` to
/// `50!+1`. The result must have the value `next`.
fn with_offset(text: &str, change: i32, next: &BigUint) -> Option<String> {
    let text = text.contains(['^', '!', '#', 'e']).then_some(text.trim_end())?;
    let offset_at = |sign: usize| {
        Some((text[..sign].trim_end(), text[sign..].replace(' ', "").parse::<i32>().ok()?))
    };
    let splits = text.rfind(['+', '-']).and_then(offset_at).into_iter().chain([(text, 0)]);
    let mut candidates = splits.map(|(base, offset)| match i64::from(offset) + i64::from(change) {
        0 => base.to_owned(),
        offset => format!("{base}{offset:+}"),
    });
    // The sign may have been an exponent's, so each is checked.
    candidates.find(|candidate| candidate.parse::<Number>().is_ok_and(|n| n.value() == next))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_keeps_the_shape_of_an_expression() {
        let cases = [
            ("1,000", "1001"),
            ("2^64 - 6", "2^64-5"),
            ("50!", "50!+1"),
            ("7#-1", "7#"),
            ("1e+6", "1e+6+1"),
        ];
        for (text, expected) in cases {
            let mut entry = Entry::new(Some(text.into()));
            entry.take_change();
            assert_eq!(
                entry.moved_to(&entry.beside(Direction::Forward).unwrap()).editor.text,
                expected
            );
        }
    }
}

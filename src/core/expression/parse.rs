//! A recursive-descent parser for conditions and expressions.
//!
//! From loosest to tightest: `or`, `and`, `not`, comparisons, `+ -`, `* / %`, signs and `^`, the
//! suffixes, then numbers, names, functions and brackets. Only brackets and exponents recurse, and
//! their depth is limited. Arithmetic on numbers alone is done here, once, within n's own limits.

use super::tree::{Comparison, Operator, Property, Test, Value};
use crate::core::support::phrase::from_superscript;
use crate::core::syntax::column::Column;
use crate::core::syntax::limits::{DigitBudget, MAX_DEPTH, MAX_TEXT_BYTES};
use crate::core::syntax::literal;
use crate::core::syntax::scanner::Scanner;
use crate::core::syntax::symbol::{Symbol, symbols};
use crate::core::syntax::term::Term;
use crate::core::syntax::{Cause, ParseError};

/// A longer spelling comes before any that it starts with.
const COMPARISONS: [(&[&str], Comparison); 6] = [
    (&["==", "="], Comparison::Equal),
    (&["!=", "≠"], Comparison::NotEqual),
    (&["<=", "≤"], Comparison::AtMost),
    (&[">=", "≥"], Comparison::AtLeast),
    (&["<"], Comparison::Less),
    (&[">"], Comparison::Greater),
];
const KEYWORDS: [&str; 3] = ["and", "or", "not"];
const FUNCTIONS: [&str; 4] = ["abs", "prime", "square", "cube"];
/// The most expressions in one list of them.
pub const MAX_EXPRESSIONS: usize = 100;
/// A constant fraction with up to this many bits is put in lowest terms. A longer gcd is slow.
const MAX_REDUCED_BITS: u64 = 4096;
/// The most letters of an unknown name that an error repeats.
const MAX_ECHOED_LETTERS: usize = 20;

/// What some text turned out to be. A bracket can open either kind.
enum Node {
    Test(Test),
    Value(Value),
}

type Parsed = Result<Node, ParseError>;

struct Parser<'a> {
    scanner: Scanner,
    /// The names that may be used.
    names: &'a [Column],
    /// The names that have been read, in order.
    used: Vec<Column>,
    /// How many brackets and exponents are open.
    depth: usize,
    budget: DigitBudget,
}

/// The tree of some text, and the names in it.
pub struct Syntax<T> {
    pub root: T,
    pub names: Vec<Column>,
    /// The text on one line, with each look-alike character in its plain spelling.
    pub text: String,
}

/// Parses a condition that may use these names.
pub fn condition(text: &str, names: &[Column]) -> Result<Syntax<Test>, ParseError> {
    let symbols = checked_symbols(text)?;
    let mut parser = Parser::new(&symbols, text.chars().count(), names, DigitBudget::default());
    let start = parser.scanner.skip_space();
    let root = parser.whole()?.into_test(start)?;
    Ok(Syntax { root, names: parser.used, text: plain(&symbols) })
}

/// Parses expressions that are separated by commas. Only within brackets can a comma group digits.
pub fn expressions(text: &str, names: &[Column]) -> Result<Vec<Syntax<Value>>, ParseError> {
    let symbols = checked_symbols(text)?;
    let mut open_brackets = 0;
    let parts = symbols.split_inclusive(|symbol| {
        open_brackets += i32::from(symbol.folded == '(') - i32::from(symbol.folded == ')');
        symbol.folded == ',' && open_brackets <= 0
    });
    let text_end = text.chars().count();
    let mut parsed = Vec::new();
    let mut budget = DigitBudget::default();
    for part in parts {
        let (part, end) = match part.split_last() {
            Some((last, rest)) if last.folded == ',' => (rest, last.place),
            _ => (part, text_end),
        };
        let mut parser = Parser::new(part, end, names, budget);
        let start = parser.scanner.skip_space();
        if parsed.len() == MAX_EXPRESSIONS {
            return Err(Cause::TooManyExpressions(MAX_EXPRESSIONS).at(start));
        }
        let root = parser.whole()?.into_value(start)?;
        budget = parser.budget;
        parsed.push(Syntax { root, names: parser.used, text: plain(part) });
    }
    if symbols.last().is_none_or(|last| last.folded == ',') {
        return Err(Cause::Unfinished.at(text_end));
    }
    Ok(parsed)
}

fn checked_symbols(text: &str) -> Result<Vec<Symbol>, ParseError> {
    if text.len() > MAX_TEXT_BYTES { Err(Cause::TooLong.overall()) } else { Ok(symbols(text)) }
}

/// Writes symbols on one line, with single spaces.
fn plain(symbols: &[Symbol]) -> String {
    let text: String = symbols.iter().map(|symbol| symbol.folded).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Node {
    fn is_constant(&self) -> bool {
        matches!(self, Self::Value(Value::Constant(_)))
    }

    /// `place` is where it starts, for the error if it is a number.
    fn into_test(self, place: usize) -> Result<Test, ParseError> {
        match self {
            Self::Test(test) => Ok(test),
            Self::Value(_) => Err(Cause::NeedsComparison.at(place)),
        }
    }

    /// `place` is that of the operator that needs a number.
    fn into_value(self, place: usize) -> Result<Value, ParseError> {
        match self {
            Self::Test(_) => Err(Cause::NeedsNumber.at(place)),
            Self::Value(value) => Ok(value),
        }
    }
}

impl<'a> Parser<'a> {
    fn new(symbols: &[Symbol], end: usize, names: &'a [Column], budget: DigitBudget) -> Self {
        Self {
            scanner: Scanner::new(symbols.to_vec(), end),
            names,
            used: Vec::new(),
            depth: 0,
            budget,
        }
    }

    /// Parses all of the text.
    fn whole(&mut self) -> Parsed {
        let node = self.any()?;
        if self.scanner.peek(0).is_some() { Err(self.leftover()) } else { Ok(node) }
    }

    /// Returns the letters that come next, in lower case, without consuming them.
    fn next_word(&mut self) -> String {
        self.scanner.skip_space();
        let upcoming = (0..).map_while(|ahead| self.scanner.peek(ahead));
        upcoming.take_while(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect()
    }

    /// Consumes `word` if it is the whole of the next word.
    fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.next_word() == word;
        if is_next {
            for _ in word.chars() {
                self.scanner.advance();
            }
        }
        is_next
    }

    fn any(&mut self) -> Parsed {
        self.joined("or", Self::all, Test::Any)
    }

    fn all(&mut self) -> Parsed {
        self.joined("and", Self::negation, Test::All)
    }

    /// Parses one or more parts with `keyword` between them.
    fn joined(
        &mut self,
        keyword: &str,
        part: fn(&mut Self) -> Parsed,
        join: fn(Vec<Test>) -> Test,
    ) -> Parsed {
        let place = self.scanner.skip_space();
        let first = part(self)?;
        if self.next_word() != keyword {
            return Ok(first);
        }
        let mut tests = vec![first.into_test(place)?];
        while self.eat_word(keyword) {
            let place = self.scanner.skip_space();
            tests.push(part(self)?.into_test(place)?);
        }
        Ok(Node::Test(join(tests)))
    }

    fn negation(&mut self) -> Parsed {
        let mut negations = 0;
        while self.eat_word("not") {
            negations += 1;
        }
        let place = self.scanner.skip_space();
        let node = self.comparisons()?;
        if negations == 0 {
            return Ok(node);
        }
        let test = node.into_test(place)?;
        Ok(Node::Test(if negations % 2 == 1 { Test::Not(Box::new(test)) } else { test }))
    }

    /// Consumes a comparison sign, and returns it with its place.
    fn comparison(&mut self) -> Option<(Comparison, usize)> {
        COMPARISONS
            .iter()
            .find_map(|&(signs, comparison)| Some((comparison, self.scanner.operator(signs)?)))
    }

    fn comparisons(&mut self) -> Parsed {
        // The index in `used` at which the left side of the next comparison starts.
        let mut left_start = self.used.len();
        let first = self.sum()?;
        let mut sign = self.comparison();
        let Some((_, place)) = sign else { return Ok(first) };
        let first = first.into_value(place)?;
        let mut rest = Vec::new();
        while let Some((comparison, place)) = sign {
            let right_start = self.used.len();
            rest.push((comparison, self.sum()?.into_value(place)?));
            let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
            if is_equality && self.used[left_start..].contains(&Column::Angle) {
                return Err(Cause::RoundedAngle.at(place));
            }
            left_start = right_start;
            sign = self.comparison();
        }
        Ok(Node::Test(Test::Compare(first, rest)))
    }

    fn sum(&mut self) -> Parsed {
        let mut node = self.product()?;
        loop {
            let place = self.scanner.skip_space();
            let operator = match self.scanner.peek(0) {
                Some('+') => Operator::Plus,
                Some('-') => Operator::Minus,
                _ => return Ok(node),
            };
            self.scanner.advance();
            let operand = self.product()?;
            node = self.apply(node, operator, operand, place)?;
        }
    }

    fn product(&mut self) -> Parsed {
        let mut node = self.power()?;
        let mut follows_number = node.is_constant();
        let mut last_operator = Operator::Times;
        loop {
            let place = self.scanner.skip_space();
            let operator = if self.scanner.operator(&["*", "×"]).is_some() {
                Operator::Times
            } else if self.scanner.eat("/") {
                Operator::Over
            } else if self.scanner.eat("%") {
                Operator::Remainder
            } else if !follows_number || !self.sees_factor() {
                return Ok(node);
            } else if last_operator == Operator::Times {
                Operator::Times
            } else {
                // 1/2x is half of x to some, and 1/(2x) to others.
                return Err(Cause::NeedsBrackets.at(place));
            };
            let operand = self.power()?;
            follows_number = operand.is_constant();
            last_operator = operator;
            node = self.apply(node, operator, operand, place)?;
        }
    }

    /// Whether a name or a bracket comes next, which a number before it multiplies.
    fn sees_factor(&mut self) -> bool {
        let word = self.next_word();
        self.scanner.sees("(") || !word.is_empty() && !KEYWORDS.contains(&word.as_str())
    }

    /// Parses a signed power, which binds to the right: -2^3^2 is -(2^(3^2)).
    fn power(&mut self) -> Parsed {
        let start = self.scanner.skip_space();
        let is_negative = self.scanner.signs();
        let mut node = self.suffixed()?;
        if let Some(place) = self.scanner.operator(&["^", "**"]) {
            let exponent = self.nested(place, Self::power)?;
            node = self.apply(node, Operator::Power, exponent, place)?;
        }
        Ok(if is_negative { Node::Value(node.into_value(start)?.negated()) } else { node })
    }

    /// Parses an atom with its superscript, factorial or primorial. Only a number can have the last
    /// two, and `!=` is always a comparison.
    fn suffixed(&mut self) -> Parsed {
        let node = self.atom()?;
        let place = self.scanner.skip_space();
        let superscript = self.scanner.digits(from_superscript);
        let node = if !superscript.is_empty() {
            let exponent = Term::whole(superscript.parse().expect("only digits were taken"));
            let exponent = self.constant(exponent, place)?;
            self.apply(node, Operator::Power, exponent, place)?
        } else if !self.scanner.sees("!=") && self.scanner.operator(&["!", "#"]).is_some() {
            let is_primorial = self.scanner.previous().is_some_and(|(last, _)| last.folded == '#');
            let is_double = !is_primorial && !self.scanner.sees("!=") && self.scanner.eat("!");
            let term = node.into_value(place)?.as_constant().cloned();
            let term = term.ok_or(Cause::NeedsConstant.at(place))?;
            let step = if is_double { 2 } else { 1 };
            let result = if is_primorial { term.primorial() } else { term.factorial(step) };
            self.constant(result, place)?
        } else {
            return Ok(node);
        };
        if !superscript.is_empty() && self.scanner.operator(&["^", "**"]).is_some() {
            return Err(Cause::NeedsBrackets.at(place));
        }
        Ok(node)
    }

    fn atom(&mut self) -> Parsed {
        let word = self.next_word();
        let place = self.scanner.place();
        if self.scanner.peek(0).is_some_and(|c| c.is_ascii_digit()) {
            let term = literal::read(&mut self.scanner)?;
            return self.constant(Ok(term), place);
        }
        if word.is_empty() {
            return self.bracketed();
        }
        self.eat_word(&word);
        if let Some(&column) = self.names.iter().find(|column| column.name() == word) {
            self.used.push(column);
            return Ok(Node::Value(Value::Name(column)));
        }
        if KEYWORDS.contains(&word.as_str()) {
            return Err(Cause::NeedsNumber.at(place));
        }
        if !FUNCTIONS.contains(&word.as_str()) {
            return Err(unknown_name(word, self.names).at(place));
        }
        self.scanner.skip_space();
        if !self.scanner.sees("(") {
            return Err(Cause::NeedsArgument(word).at(place));
        }
        let argument = self.bracketed()?.into_value(place)?;
        Ok(match word.as_str() {
            "abs" => Node::Value(Value::Abs(Box::new(argument))),
            "prime" => Node::Test(Test::Is(Property::Prime, argument)),
            "square" => Node::Test(Test::Is(Property::Square, argument)),
            _ => Node::Test(Test::Is(Property::Cube, argument)),
        })
    }

    fn bracketed(&mut self) -> Parsed {
        let Some(place) = self.scanner.operator(&["("]) else {
            return Err(self.scanner.unexpected());
        };
        let node = self.nested(place, Self::any)?;
        match (self.scanner.operator(&[")"]), self.scanner.peek(0)) {
            (Some(_), _) => Ok(node),
            (None, None) => Err(Cause::UnclosedBracket.at(place)),
            (None, Some(_)) => Err(self.leftover()),
        }
    }

    /// Parses a part one level deeper. `place` is where that level opens.
    fn nested(&mut self, place: usize, part: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Cause::TooDeep.at(place));
        }
        self.depth += 1;
        let node = part(self);
        self.depth -= 1;
        node
    }

    /// Returns the node for an operator at `place`, computed now if both operands are numbers.
    fn apply(&mut self, left: Node, operator: Operator, right: Node, place: usize) -> Parsed {
        let left = left.into_value(place)?;
        let right = right.into_value(place)?;
        if operator == Operator::Power && right.as_constant().is_some_and(|term| !term.is_whole()) {
            return Err(Cause::NeedsWhole.at(place));
        }
        let result = match (left.as_constant().cloned(), right.as_constant().cloned(), operator) {
            (Some(a), Some(b), Operator::Plus) => Some(a.plus(b)),
            (Some(a), Some(b), Operator::Minus) => Some(a.plus(b.negated())),
            (Some(a), Some(b), Operator::Times) => Some(a.times(b)),
            (Some(a), Some(b), Operator::Over) => Some(a.over(b)),
            (Some(a), Some(b), Operator::Power) => Some(a.power(&b)),
            _ => None,
        };
        match result {
            // A value that does not exist makes its comparison false, and is no error.
            None | Some(Err(Cause::DivisionByZero | Cause::ZeroToZero)) => {
                Ok(Node::Value(left.followed_by(operator, right)))
            }
            Some(result) => self.constant(result, place),
        }
    }

    /// Returns the node for a number that was computed at `place`, and charges it to the budget.
    fn constant(&mut self, result: Result<Term, Cause>, place: usize) -> Parsed {
        let term = result.map_err(|cause| cause.at(place))?;
        let bits = term.value.bits() + term.denominator.bits();
        if !self.budget.spend(bits) {
            return Err(Cause::TooMuchWork.at(place));
        }
        let is_reduced = !term.is_whole() && bits <= MAX_REDUCED_BITS;
        Ok(Node::Value(Value::constant(if is_reduced { term.reduced() } else { term })))
    }

    /// Returns the error for text that remains where the condition should have ended.
    fn leftover(&mut self) -> ParseError {
        let is_operand =
            !self.next_word().is_empty() || matches!(self.scanner.peek(0), Some('0'..='9' | '('));
        if is_operand {
            Cause::NeedsOperator.at(self.scanner.place())
        } else {
            self.scanner.unexpected()
        }
    }
}

fn unknown_name(mut word: String, names: &[Column]) -> Cause {
    word.truncate(MAX_ECHOED_LETTERS);
    let functions = FUNCTIONS.map(|name| format!("{name}()")).join(", ");
    Cause::UnknownName { word, known: format!("{}, {functions}", Column::names(names).join(", ")) }
}

//! The recursive-descent parser for n, conditions and expressions.
//!
//! From loosest to tightest: `or`, `and`, `not`, comparisons, `+ -` or `<<`, `* / %`, signs and `^`, the
//! suffixes `! !! #`, then numbers, names, functions and brackets. Only brackets recurse, and their depth
//! is limited. Arithmetic on numbers alone is done here, once.

use num_bigint::{BigInt, BigUint};

use super::column::Column;
use super::constant::Constant;
use super::error::{Cause, ParseError};
use super::fraction::{Function, Operator};
use super::limits::{DigitBudget, MAX_ANGLE_PLACES, MAX_DEPTH, MAX_PLACES, MAX_TEXT_BYTES};
use super::literal;
use super::normalize::{normalize, respelled};
use super::question;
use super::scanner::Scanner;
use super::symbol::{Symbol, symbols};
use super::tree::{Comparison, Test, Value};
use super::words::{
    Call, KEYWORDS, call_named, column_named, function_names, is_product, nearest_word,
};
use crate::core::support::phrase::{SUPERSCRIPTS, from_superscript};

/// A longer spelling comes before any that it starts with.
const COMPARISONS: [(&[&str], Comparison); 6] = [
    (&["==", "="], Comparison::Equal),
    (&["!=", "≠"], Comparison::NotEqual),
    (&["<=", "≤"], Comparison::AtMost),
    (&[">=", "≥"], Comparison::AtLeast),
    (&["<"], Comparison::Less),
    (&[">"], Comparison::Greater),
];

/// What a text is for, which decides what its letters mean.
#[derive(Clone, Copy)]
pub enum Context<'a> {
    /// One integer, in which the letter n may have a value. `=` joins ways to write it, and a
    /// division by zero is an error.
    Integer(Option<&'a BigUint>),
    /// A condition or an order, for rows with these names.
    Rows(&'a [Column]),
    /// The same with the shorthands of a question, which [`super::question`] lists.
    Question(&'a [Column]),
    /// A column for such rows, in which the angle is rounded.
    Cells(&'a [Column]),
}

/// What some text turned out to be. A bracket can open either kind.
pub enum Node {
    Test(Test),
    Value(Value),
}

type Parsed = Result<Node, ParseError>;

struct Parser<'a> {
    scanner: Scanner,
    context: Context<'a>,
    /// The names that have been read, in order.
    used: Vec<Column>,
    /// How many brackets and exponents are open.
    depth: usize,
    budget: &'a mut DigitBudget,
    /// How many letters are left of a product such as `xy`.
    letters_left: usize,
    /// The place of the first operator whose result was not whole, for the error if an integer is not.
    first_fraction: Option<usize>,
    /// Whether this is the right side of a comparison that has a name before it.
    is_after_comparison: bool,
}

/// Returns the value of a text with no names, and the place of the first operator whose result is not
/// whole. `n` is the value of the letter n, if it has one.
pub fn number(
    text: &str,
    n: Option<&BigUint>,
    budget: &mut DigitBudget,
) -> Result<(Constant, Option<usize>), ParseError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Cause::TooLong.overall());
    }
    let symbols = normalize(symbols(text), n.is_some())?;
    if symbols.is_empty() {
        return Err(Cause::Empty.overall());
    }
    let mut parser = Parser::new(symbols, text.chars().count(), Context::Integer(n), budget);
    let mut value = parser.constant_sum()?;
    while let Some(place) = parser.scanner.operator(&["="]) {
        value = value.equals(parser.constant_sum()?).map_err(|cause| cause.at(place))?;
    }
    parser.expect_end()?;
    Ok((value, parser.first_fraction))
}

/// Parses a text about rows, which ends at the place `end`. Returns its tree, and the names in it.
pub fn about_rows(
    symbols: &[Symbol],
    end: usize,
    context: Context,
    budget: &mut DigitBudget,
) -> Result<(Node, Vec<Column>), ParseError> {
    let mut parser = Parser::new(respelled(symbols, context.names()), end, context, budget);
    let node = parser.any()?;
    parser.expect_end()?;
    Ok((node, parser.used))
}

impl<'a> Context<'a> {
    fn names(self) -> &'a [Column] {
        match self {
            Self::Integer(_) => &[],
            Self::Rows(names) | Self::Question(names) | Self::Cells(names) => names,
        }
    }

    fn is_question(self) -> bool {
        matches!(self, Self::Question(_))
    }

    fn is_integer(self) -> bool {
        matches!(self, Self::Integer(_))
    }
}

impl Node {
    fn as_constant(&self) -> Option<&Constant> {
        if let Self::Value(value) = self { value.as_constant() } else { None }
    }

    /// `place` is where it starts, for the error if it is a number.
    pub fn into_test(self, place: usize) -> Result<Test, ParseError> {
        match self {
            Self::Test(test) => Ok(test),
            Self::Value(_) => Err(Cause::NeedsComparison.at(place)),
        }
    }

    /// `place` is that of the operator that needs a number.
    pub fn into_value(self, place: usize) -> Result<Value, ParseError> {
        match self {
            Self::Test(_) => Err(Cause::NeedsNumber.at(place)),
            Self::Value(value) => Ok(value),
        }
    }

    /// Like [`Node::into_value`], where the number must have no names.
    fn into_constant(self, place: usize) -> Result<Constant, ParseError> {
        match self.into_value(place)? {
            Value::Constant(constant) => Ok(*constant),
            _ => Err(Cause::NeedsConstant.at(place)),
        }
    }
}

/// The levels that give a condition.
impl<'a> Parser<'a> {
    fn new(
        symbols: Vec<Symbol>,
        end: usize,
        context: Context<'a>,
        budget: &'a mut DigitBudget,
    ) -> Self {
        Self {
            scanner: Scanner::new(symbols, end),
            context,
            used: Vec::new(),
            depth: 0,
            budget,
            letters_left: 0,
            first_fraction: None,
            is_after_comparison: false,
        }
    }

    fn any(&mut self) -> Parsed {
        self.joined(["or", "||"], Self::all, Test::Any)
    }

    fn all(&mut self) -> Parsed {
        self.joined(["and", "&&"], Self::negation, Test::All)
    }

    /// Parses one or more parts with a word or its sign between them.
    fn joined(
        &mut self,
        [word, sign]: [&str; 2],
        part: fn(&mut Self) -> Parsed,
        join: fn(Vec<Test>) -> Test,
    ) -> Parsed {
        let place = self.scanner.skip_space();
        let first = part(self)?;
        if !self.eat_joint(word, sign, &first) {
            return Ok(first);
        }
        let mut tests = vec![first.into_test(place)?];
        loop {
            let place = self.scanner.skip_space();
            let next = part(self)?;
            let has_more = self.eat_joint(word, sign, &next);
            tests.push(next.into_test(place)?);
            if !has_more {
                return Ok(Node::Test(join(tests)));
            }
        }
    }

    /// Consumes the word or the sign that joins a part to the next, and returns whether one follows. A
    /// question needs no `and` before a condition that starts with a word.
    fn eat_joint(&mut self, word: &str, sign: &str, part: &Node) -> bool {
        if self.scanner.eat_word(word) || self.scanner.eat(sign) {
            return true;
        }
        let next = self.scanner.next_word();
        let starts_condition = !next.is_empty() && !KEYWORDS.contains(&next.as_str());
        self.context.is_question()
            && word == "and"
            && matches!(part, Node::Test(_))
            && starts_condition
    }

    fn negation(&mut self) -> Parsed {
        let mut negations = 0;
        while self.scanner.eat_word("not") {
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
        if self.scanner.sees("<<") {
            return None;
        }
        COMPARISONS
            .iter()
            .find_map(|&(signs, comparison)| Some((comparison, self.scanner.operator(signs)?)))
    }

    fn comparisons(&mut self) -> Parsed {
        let was_after_comparison = std::mem::take(&mut self.is_after_comparison);
        let node = self.stated_measure().transpose().unwrap_or_else(|| self.chain());
        self.is_after_comparison = was_after_comparison;
        node
    }

    /// Parses `perimeter 240`, `leg 12` or `side = 15` in a question, if one comes next.
    fn stated_measure(&mut self) -> Result<Option<Node>, ParseError> {
        if !self.context.is_question() || !self.context.names().contains(&Column::X) {
            return Ok(None);
        }
        let word = self.scanner.next_word();
        let place = self.scanner.place();
        let Some(columns) = question::stated_columns(&word, self.scanner.rest()) else {
            return Ok(None);
        };
        self.scanner.eat_word(&word);
        self.scanner.operator(&["==", "="]);
        self.used.extend(&columns);
        self.is_after_comparison = true;
        let value = self.sum()?.into_value(place)?;
        let equals = |column: Column| {
            Test::Compare(Value::Name(column), vec![(Comparison::Equal, value.clone())])
        };
        Ok(Some(Node::Test(Test::Any(columns.into_iter().map(equals).collect()))))
    }

    /// Parses a value, and any comparisons that follow it.
    fn chain(&mut self) -> Parsed {
        let chain_start = self.used.len();
        // The index in `used` at which the left side of the next comparison starts.
        let mut left_start = chain_start;
        let first = self.sum()?;
        let mut sign = self.comparison();
        let Some((_, place)) = sign else { return Ok(first) };
        let first = first.into_value(place)?;
        let mut rest = Vec::new();
        while let Some((comparison, place)) = sign {
            let right_start = self.used.len();
            self.is_after_comparison = right_start > chain_start;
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
}

/// The levels that give a number.
impl Parser<'_> {
    fn constant_sum(&mut self) -> Result<Constant, ParseError> {
        let place = self.scanner.skip_space();
        self.sum()?.into_constant(place)
    }

    fn sum(&mut self) -> Parsed {
        let first = self.tower()?;
        if let Some(place) = self.scanner.operator(&["<<"]) {
            return self.shift(first, place);
        }
        let mut node = self.product(first)?;
        loop {
            let place = self.scanner.skip_space();
            let operator = match self.scanner.peek(0) {
                Some('+') => Operator::Plus,
                Some('-') => Operator::Minus,
                _ => return Ok(node),
            };
            self.scanner.advance();
            let first = self.tower()?;
            let operand = self.product(first)?;
            node = self.apply(node, operator, operand, place)?;
        }
    }

    /// Parses what follows `<<`. Languages differ on how tightly it binds, so it must stand alone or
    /// in brackets.
    fn shift(&mut self, node: Node, place: usize) -> Parsed {
        let bits = self.tower()?;
        let has_more = self.letters_left > 0 || self.product_sign().is_some();
        if has_more || self.scanner.operator(&["+", "-", "("]).is_some() {
            return Err(Cause::NeedsBrackets.at(place));
        }
        let two = self.constant(Constant::whole(2.into()), place)?;
        let scale = self.apply(two, Operator::Power, bits, place)?;
        self.apply(node, Operator::Times, scale, place)
    }

    /// Parses the factors that follow the first, `node`.
    fn product(&mut self, mut node: Node) -> Parsed {
        let mut follows_number = node.as_constant().is_some();
        loop {
            let place = self.scanner.skip_space();
            let operator = match self.product_sign() {
                Some(operator) => operator,
                None if self.sees_new_condition(follows_number)? => return Ok(node),
                None if self.sees_factor(follows_number) => Operator::Times,
                None => return Ok(node),
            };
            let operand = self.tower()?;
            follows_number = operand.as_constant().is_some();
            if operator != Operator::Times
                && !self.sees_new_condition(follows_number)?
                && self.sees_factor(follows_number)
            {
                let place = if self.context.is_integer() { place } else { self.scanner.place() };
                let next = self.tower()?;
                return Err(two_readings(operator, [&node, &operand, &next]).at(place));
            }
            node = self.apply(node, operator, operand, place)?;
        }
    }

    /// Whether the word after a number and a space starts a new condition of a question, as in
    /// `area=24 perimeter=24`, and is no factor, as in `area = 3 perimeter`.
    fn sees_new_condition(&mut self, follows_number: bool) -> Result<bool, ParseError> {
        let word = self.scanner.next_word();
        let has_space = self.scanner.previous().is_some_and(|(_, has_space)| has_space);
        let is_in_doubt = self.context.is_question() && self.is_after_comparison && follows_number;
        if !is_in_doubt || !has_space || word.is_empty() || KEYWORDS.contains(&word.as_str()) {
            return Ok(false);
        }
        question::starts_condition(&word, self.scanner.rest())
            .ok_or(Cause::NewConditionOrFactor.at(self.scanner.place()))
    }

    /// Consumes a sign that multiplies or divides.
    fn product_sign(&mut self) -> Option<Operator> {
        if self.letters_left > 0 {
            return None;
        }
        self.scanner.skip_space();
        if self.sees_x_for_times() {
            self.scanner.advance();
            Some(Operator::Times)
        } else if self.scanner.operator(&["*", "×"]).is_some() {
            Some(Operator::Times)
        } else if self.scanner.eat("/") {
            Some(Operator::Over)
        } else {
            (self.scanner.eat("%") || self.scanner.eat_word("mod")).then_some(Operator::Remainder)
        }
    }

    /// Whether an x comes next that can only mean times, as in `2 x 3`.
    fn sees_x_for_times(&self) -> bool {
        let is_before_number = || matches!(self.scanner.upcoming().nth(1), Some('0'..='9' | '('));
        self.scanner.sees("x")
            && (self.context.is_integer()
                || column_named("x", self.context.names()).is_none() && is_before_number())
    }

    /// Whether a factor comes next with no sign. After a number that is as in `2x`, `2(3)`, `5!5!` or
    /// `2³ 3²`, but not `2 3` or `5! 6!`. After any other value it is as in `xy`, `x(x + 1)` or `x²y`,
    /// but not `x y`, which is more likely a list that lacks its comma.
    fn sees_factor(&mut self, follows_number: bool) -> bool {
        if self.letters_left > 0 {
            return true;
        }
        let word = self.scanner.next_word();
        let Some((previous, has_space)) = self.scanner.previous() else { return false };
        let ends_exponent = SUPERSCRIPTS.contains(&previous.folded) || previous.typed == '}';
        match (self.scanner.peek(0), self.context) {
            (_, Context::Integer(_)) if previous.folded == '\n' => false,
            (Some('('), _) => true,
            (Some('0'..='9'), _) => {
                let ends_number = !has_space && matches!(previous.folded, ')' | '!' | '#');
                follows_number && (ends_exponent || ends_number)
            }
            (next, Context::Integer(n)) => {
                next == Some('n') && n.is_some() || call_named(&word).is_some()
            }
            _ if has_space && !follows_number => false,
            _ => !word.is_empty() && !KEYWORDS.contains(&word.as_str()) && !self.sees_x_for_times(),
        }
    }

    /// Parses signed powers, which bind to the right: -2^3^2 is -(2^(3^2)).
    fn tower(&mut self) -> Parsed {
        let outer_depth = self.depth;
        let mut bases = Vec::new();
        let mut start = self.scanner.skip_space();
        let mut is_negative = self.scanner.signs();
        let mut node = self.suffixed()?;
        while let Some(place) = self.scanner.operator(&["^", "**"]) {
            // An integer is computed at once, and leaves no tree that could grow deep.
            if !self.context.is_integer() {
                self.descend(place)?;
            }
            bases.push((start, is_negative, node, place));
            start = self.scanner.skip_space();
            is_negative = self.scanner.signs();
            node = self.suffixed()?;
            // 2^xy is 2^x times y to some, and 2^(xy) to others.
            if self.letters_left > 0 {
                return Err(Cause::NeedsBrackets.at(place));
            }
        }
        self.depth = outer_depth;
        loop {
            if is_negative {
                node = self.call(Function::Negate, node, start)?;
            }
            let Some((base_start, is_base_negative, base, place)) = bases.pop() else {
                return Ok(node);
            };
            (start, is_negative) = (base_start, is_base_negative);
            node = self.apply(base, Operator::Power, node, place)?;
        }
    }

    /// Parses an atom with its superscripts, factorials and primorials.
    fn suffixed(&mut self) -> Parsed {
        let mut node = self.atom()?;
        loop {
            let place = self.scanner.skip_space();
            let superscript = self.scanner.digits(from_superscript);
            if !superscript.is_empty() {
                if self.exclamation_marks() > 0
                    || self.scanner.operator(&["^", "**", "#"]).is_some()
                {
                    return Err(Cause::NeedsBrackets.at(place));
                }
                let exponent =
                    Constant::whole(superscript.parse().expect("only digits were taken"));
                let exponent = self.constant(exponent, place)?;
                node = self.apply(node, Operator::Power, exponent, place)?;
                continue;
            }
            let result = match self.exclamation_marks() {
                0 if self.scanner.eat("#") => node.into_constant(place)?.primorial(),
                0 => return Ok(node),
                step @ (1 | 2) => node.into_constant(place)?.factorial(step),
                _ => Err(Cause::NeedsBrackets),
            };
            node = self.grown(result, place)?;
        }
    }

    /// Consumes the marks of a factorial, and returns how many they are. Where there can be a
    /// comparison, `!=` is one.
    fn exclamation_marks(&mut self) -> usize {
        self.scanner.skip_space();
        let mut count = 0;
        while (self.context.is_integer() || !self.scanner.sees("!=")) && self.scanner.eat("!") {
            count += 1;
        }
        count
    }

    fn atom(&mut self) -> Parsed {
        let word = self.scanner.next_word();
        let place = self.scanner.place();
        if self.letters_left > 0 {
            self.letters_left -= 1;
            return self.name(&word[..1], place);
        }
        if self.scanner.peek(0).is_some_and(|c| c.is_ascii_digit()) {
            let constant = literal::read(&mut self.scanner)?;
            return self.grown(Ok(constant), place);
        }
        if let Some(call) = call_named(&word) {
            let is_called = self.scanner.upcoming().nth(word.len()) == Some('(');
            if is_called {
                self.scanner.eat_word(&word);
                return self.function(&word, call, place);
            }
        }
        match self.context {
            Context::Integer(Some(n)) if self.scanner.eat("n") => {
                self.grown(Constant::whole(BigInt::from(n.clone())), place)
            }
            context if context.is_integer() || word.is_empty() => self.bracketed(),
            _ => self.name(&word, place),
        }
    }

    /// Parses a word that is no function call, or the first letter of a product.
    fn name(&mut self, word: &str, place: usize) -> Parsed {
        let names = self.context.names();
        if let Some(column) = column_named(word, names) {
            for _ in word.chars() {
                self.scanner.advance();
            }
            self.used.push(column);
            return Ok(Node::Value(match (column, self.context) {
                (Column::Angle, Context::Rows(_) | Context::Question(_)) => Value::UnroundedAngle,
                _ => Value::Name(column),
            }));
        }
        if names.contains(&Column::X) && self.scanner.eat_word("primitive") {
            self.used.push(Column::Gcd);
            let one = self.constant(Constant::whole(1.into()), place)?.into_value(place)?;
            return Ok(Node::Test(Test::Compare(
                Value::Name(Column::Gcd),
                vec![(Comparison::Equal, one)],
            )));
        }
        let cause = match word {
            _ if KEYWORDS.contains(&word) => Cause::NeedsNumber,
            _ if call_named(word).is_some() => Cause::NeedsArgument(word.to_owned()),
            "leg" | "legs" if self.context.is_question() => Cause::OneOrAll("leg"),
            "side" | "sides" if self.context.is_question() => Cause::OneOrAll("side"),
            _ if is_product(word, names) => {
                self.letters_left = word.len() - 1;
                return self.name(&word[..1], place);
            }
            "sqrt" => Cause::SquareRoot,
            _ => {
                let all = || {
                    format!("{}, {}", Column::names(names).join(", "), function_names().join(", "))
                };
                let nearest = nearest_word(word).filter(|_| self.context.is_question());
                let known = nearest.map_or_else(all, str::to_owned);
                Cause::UnknownName { word: word.to_owned(), known }
            }
        };
        Err(cause.at(place))
    }

    /// Parses the brackets after the name of a function, which is at `place`.
    fn function(&mut self, name: &str, call: Call, place: usize) -> Parsed {
        match call {
            Call::Function(function) => {
                let argument = self.bracketed()?;
                self.call(function, argument, place)
            }
            Call::Test(property) => {
                Ok(Node::Test(Test::Is(property, self.bracketed()?.into_value(place)?)))
            }
            Call::Fold(operator) => {
                self.in_brackets(true, |parser| parser.arguments(name, operator, place))
            }
            Call::Round => self.in_brackets(true, |parser| parser.rounding(place)),
        }
    }

    /// Parses a value and, if it is given, the number of decimals to round it to.
    fn rounding(&mut self, place: usize) -> Parsed {
        let context = self.context;
        let first_name = self.used.len();
        // An angle that was rounded for a cell would be rounded twice.
        if let Context::Cells(names) = context {
            self.context = Context::Rows(names);
        }
        let value = self.sum()?;
        self.context = context;
        let mut places = Some(0);
        if self.scanner.sees_separating_comma() {
            self.scanner.advance();
            places = self.sum()?.as_constant().and_then(Constant::to_i64);
        }
        let has_angle = self.used[first_name..].contains(&Column::Angle);
        let max = if has_angle { MAX_ANGLE_PLACES } else { MAX_PLACES };
        let places = places.and_then(|places| u8::try_from(places).ok());
        let places =
            places.filter(|&places| places <= max).ok_or(Cause::BadPlaces(max).at(place))?;
        match self.context {
            // Its places are needed for the cell, even if it is a constant.
            Context::Cells(_) if places > 0 => Ok(Node::Value(Value::Call(
                Function::Round(places),
                value.into_value(place)?.into(),
            ))),
            _ => self.call(Function::Round(places), value, place),
        }
    }

    /// Parses two or more arguments, and applies an operator to each in turn.
    fn arguments(&mut self, name: &str, operator: Operator, place: usize) -> Parsed {
        let mut node = self.sum()?;
        let mut commas = 0;
        let mut doubtful_comma = None;
        while self.scanner.sees_separating_comma() {
            commas += 1;
            if self.scanner.sees_digit_group() {
                doubtful_comma.get_or_insert(self.scanner.place());
            }
            // A single comma must separate, as in gcd(120,180), unless a 0 follows it.
            if let Some(place) = doubtful_comma.filter(|_| commas > 1 || self.scanner.sees(",0")) {
                return Err(Cause::AmbiguousComma.at(place));
            }
            self.scanner.advance();
            let argument = self.sum()?;
            node = self.apply(node, operator, argument, place)?;
        }
        if commas == 0 && self.scanner.sees(")") {
            return Err(Cause::NeedsSeveral(name.to_owned()).at(place));
        }
        Ok(node)
    }

    fn bracketed(&mut self) -> Parsed {
        self.in_brackets(false, if self.context.is_integer() { Self::sum } else { Self::any })
    }

    /// Parses a pair of brackets, and with `inside` what is between them.
    fn in_brackets(
        &mut self,
        has_arguments: bool,
        inside: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let Some(place) = self.scanner.operator(&["("]) else {
            return Err(self.scanner.unexpected());
        };
        self.descend(place)?;
        let was_among_arguments =
            std::mem::replace(&mut self.scanner.is_among_arguments, has_arguments);
        let node = inside(self)?;
        self.scanner.is_among_arguments = was_among_arguments;
        self.depth -= 1;
        if self.scanner.operator(&[")"]).is_none() {
            self.expect_end()?;
            return Err(Cause::UnclosedBracket.at(place));
        }
        Ok(node)
    }

    /// Goes one level deeper. `place` is where that level opens.
    fn descend(&mut self, place: usize) -> Result<(), ParseError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { Err(Cause::TooDeep.at(place)) } else { Ok(()) }
    }

    /// Fails if any text remains.
    fn expect_end(&mut self) -> Result<(), ParseError> {
        let is_word = !self.scanner.next_word().is_empty();
        let cause = match self.scanner.peek(0) {
            None => return Ok(()),
            Some('0'..='9' | '(') if self.context.is_integer() => Cause::SeveralNumbers,
            Some('0'..='9' | '(') => Cause::NeedsOperator,
            _ if is_word && !self.context.is_integer() => Cause::NeedsOperator,
            _ if self.scanner.sees("<<") => Cause::NeedsBrackets,
            _ => return Err(self.scanner.unexpected()),
        };
        Err(cause.at(self.scanner.place()))
    }
}

/// Building the nodes, which are computed at once if their operands are numbers.
impl Parser<'_> {
    fn apply(&mut self, left: Node, operator: Operator, right: Node, place: usize) -> Parsed {
        let (left, right) = (left.into_value(place)?, right.into_value(place)?);
        if operator == Operator::Power
            && right.as_constant().is_some_and(|exponent| !exponent.is_whole())
        {
            return Err(Cause::NeedsWhole.at(place));
        }
        match (left, right) {
            // For a row, a value that does not exist makes its comparison false, and is no error.
            (Value::Constant(a), Value::Constant(b))
                if self.context.is_integer() || a.why_undefined(operator, &b).is_none() =>
            {
                if matches!(operator, Operator::Gcd | Operator::Remainder) {
                    self.budget.spend(a.value.bits() + b.value.bits());
                }
                let result = a.apply(operator, *b);
                if operator == Operator::Power {
                    self.grown(result, place)
                } else {
                    self.constant(result, place)
                }
            }
            (left, right) => Ok(Node::Value(left.followed_by(operator, right))),
        }
    }

    fn call(&mut self, function: Function, argument: Node, place: usize) -> Parsed {
        match argument.into_value(place)? {
            Value::Constant(constant) => {
                if matches!(function, Function::Isqrt | Function::Round(_)) {
                    self.budget.spend(constant.value.bits());
                }
                // A sign makes no new fraction.
                let result = constant.call(function).map_err(|cause| cause.at(place))?;
                Ok(Node::Value(Value::Constant(result.into())))
            }
            value => Ok(Node::Value(Value::Call(function, value.into()))),
        }
    }

    /// Like [`Parser::constant`], but first charges the budget for a result that can be far longer than
    /// its text.
    fn grown(&mut self, result: Result<Constant, Cause>, place: usize) -> Parsed {
        self.budget.spend(result.as_ref().map_or(0, |constant| constant.value.numerator.bits()));
        self.constant(result, place)
    }

    /// Gives an operator's error its place, and enforces the budget. A fraction is charged to it too, as
    /// each step with one takes a long division.
    fn constant(&mut self, result: Result<Constant, Cause>, place: usize) -> Parsed {
        let constant = result.map_err(|cause| cause.at(place))?;
        let mut bits = 0;
        if !constant.is_whole() {
            self.first_fraction.get_or_insert(place);
            bits = constant.value.denominator.bits();
        }
        if !self.budget.spend(bits) {
            return Err(Cause::TooMuchWork.at(place));
        }
        Ok(Node::Value(Value::Constant(constant.into())))
    }
}

/// Returns the cause for refusing a/b(c), which is (a/b)·c to some and a/(b·c) to others.
fn two_readings(operator: Operator, nodes: [&Node; 3]) -> Cause {
    let values = || {
        let [a, b, c] = nodes.map(|node| node.as_constant().cloned());
        let (a, b, c) = (a?, b?, c?);
        let first = a.clone().apply(operator, b.clone()).ok()?.apply(Operator::Times, c.clone());
        let second = a.apply(operator, b.apply(Operator::Times, c).ok()?);
        Some((first.ok()?.to_i64()?, second.ok()?.to_i64()?))
    };
    match values().filter(|(first, second)| first != second) {
        Some((first, second)) => Cause::TwoValues(first.to_string(), second.to_string()),
        None => Cause::NeedsBrackets,
    }
}

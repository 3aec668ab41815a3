//! The grammar, evaluated as it is read. Only brackets recurse, and they are counted.

use super::error::{Cause, ParseError};
use super::literal;
use super::scanner::Scanner;
use super::term::Term;
use crate::core::support::phrase::SUPERSCRIPTS;

const MAX_DEPTH: usize = 200;
/// A million digits. A few characters can ask for a huge value, and parsing runs on every key.
const MAX_GROWN_BITS: u64 = 3_321_928;

type Parsed = Result<Term, ParseError>;

pub fn evaluate(text: &str) -> Parsed {
    let mut parser = Parser { scanner: Scanner::new(text), depth: 0, grown_bits: 0 };
    parser.scanner.skip_space();
    if parser.scanner.peek(0).is_none() {
        return Err(Cause::Empty.overall());
    }
    let term = parser.equation()?;
    match parser.scanner.peek(0) {
        None => Ok(term),
        Some(_) => Err(parser.leftover()),
    }
}

struct Parser {
    scanner: Scanner,
    depth: usize,
    grown_bits: u64,
}

impl Parser {
    /// Consumes the first of `spellings` that comes next, and returns its place.
    fn operator(&mut self, spellings: &[&str]) -> Option<usize> {
        let place = self.scanner.skip_space();
        spellings.iter().any(|spelling| self.scanner.eat(spelling)).then_some(place)
    }

    fn equation(&mut self) -> Parsed {
        let mut term = self.sum()?;
        while let Some(place) = self.operator(&["="]) {
            term = term.equals(self.sum()?).map_err(|cause| cause.at(place))?;
        }
        Ok(term)
    }

    fn sum(&mut self) -> Parsed {
        let mut term = self.product()?;
        // The sign stays in the text: the next product takes it as its own.
        while let (place, Some('+' | '-')) = (self.scanner.skip_space(), self.scanner.peek(0)) {
            term = term.plus(self.product()?).map_err(|cause| cause.at(place))?;
        }
        Ok(term)
    }

    fn product(&mut self) -> Parsed {
        let mut term = self.tower()?;
        loop {
            term = if let Some(place) = self.operator(&["*", "x", "×"]) {
                term.times(self.tower()?).map_err(|cause| cause.at(place))?
            } else if let Some(place) = self.operator(&["/"]) {
                term.over(self.tower()?).map_err(|cause| cause.at(place))?
            } else {
                return Ok(term);
            };
        }
    }

    /// Signed powers, which bind to the right: -2^3^2 is -(2^(3^2)).
    fn tower(&mut self) -> Parsed {
        let mut bases = Vec::new();
        let (mut negative, mut term) = (self.signs(), self.suffixed()?);
        while let Some(place) = self.operator(&["^", "**"]) {
            bases.push((negative, term, place));
            (negative, term) = (self.signs(), self.suffixed()?);
        }
        loop {
            if negative {
                term = term.negated();
            }
            let Some((base_negative, base, place)) = bases.pop() else { return Ok(term) };
            (negative, term) = (base_negative, self.grown(base.power(&term.value), place)?);
        }
    }

    fn signs(&mut self) -> bool {
        let mut negative = false;
        loop {
            if self.operator(&["-"]).is_some() {
                negative = !negative;
            } else if self.operator(&["+"]).is_none() {
                return negative;
            }
        }
    }

    fn suffixed(&mut self) -> Parsed {
        let mut term = self.atom()?;
        loop {
            let place = self.scanner.skip_space();
            let raised = self.scanner.digits(superscript);
            let result = if !raised.is_empty() {
                if self.operator(&["^", "**", "!", "#"]).is_some() {
                    return Err(Cause::NeedsBrackets.at(place));
                }
                term.power(&raised.parse().expect("only digits were taken"))
            } else if self.scanner.eat("!!!") {
                Err(Cause::NeedsBrackets)
            } else if self.scanner.eat("!!") {
                term.factorial(2)
            } else if self.scanner.eat("!") {
                term.factorial(1)
            } else if self.scanner.eat("#") {
                term.primorial()
            } else {
                return Ok(term);
            };
            term = self.grown(result, place)?;
        }
    }

    fn atom(&mut self) -> Parsed {
        let place = self.scanner.skip_space();
        if self.scanner.peek(0).is_some_and(|c| c.is_ascii_digit()) {
            let value = literal::read(&mut self.scanner)?;
            return self.grown(Term::plain(value), place);
        }
        if !self.scanner.eat("(") {
            return Err(self.scanner.unexpected());
        }
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Cause::TooDeep.at(place));
        }
        let term = self.sum()?;
        self.depth -= 1;
        match (self.operator(&[")"]), self.scanner.peek(0)) {
            (Some(_), _) => Ok(term),
            (None, None) => Err(Cause::UnclosedBracket.at(place)),
            (None, Some(_)) => Err(self.leftover()),
        }
    }

    /// Charges a result that can be far longer than its text.
    fn grown(&mut self, result: Result<Term, Cause>, place: usize) -> Parsed {
        let term = result.map_err(|cause| cause.at(place))?;
        self.grown_bits += term.value.bits();
        if self.grown_bits > MAX_GROWN_BITS { Err(Cause::TooMuchWork.at(place)) } else { Ok(term) }
    }

    fn leftover(&self) -> ParseError {
        match self.scanner.peek(0) {
            Some('0'..='9' | '(') => Cause::SeveralNumbers.at(self.scanner.place()),
            _ => self.scanner.unexpected(),
        }
    }
}

fn superscript(c: char) -> Option<char> {
    char::from_digit(SUPERSCRIPTS.iter().position(|&raised| raised == c)? as u32, 10)
}

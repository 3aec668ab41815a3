//! A recursive-descent parser that evaluates as it reads.
//!
//! From loosest to tightest: `=`, `+ -` or `<<`, `* /`, signs and `^`, the suffixes `! !! #`, then
//! numbers and brackets. Only brackets recurse, and their depth is limited.

use num_bigint::{BigInt, BigUint};

use super::error::{Cause, ParseError};
use super::limits::{DigitBudget, MAX_DEPTH};
use super::literal;
use super::normalize::normalize;
use super::scanner::Scanner;
use super::symbol::symbols;
use super::term::Term;
use crate::core::support::phrase::{SUPERSCRIPTS, from_superscript};

type Parsed = Result<Term, ParseError>;

/// Returns the value of `text`, which must be a whole number. `n` is the value of the letter n, if
/// it has one.
pub fn evaluate(text: &str, n: Option<&BigUint>, budget: &mut DigitBudget) -> Parsed {
    let scanner = Scanner::new(normalize(symbols(text), n.is_some())?, text.chars().count());
    let mut parser = Parser { scanner, n, depth: 0, budget, first_fraction: None };
    if parser.scanner.peek(0).is_none() {
        return Err(Cause::Empty.overall());
    }
    let term = parser.equation()?;
    match parser.scanner.peek(0) {
        Some(_) => Err(parser.leftover()),
        None if term.is_whole() => Ok(term),
        None => Err(ParseError { cause: Cause::NotWhole, place: parser.first_fraction }),
    }
}

struct Parser<'a> {
    scanner: Scanner,
    n: Option<&'a BigUint>,
    /// How many brackets are open.
    depth: usize,
    budget: &'a mut DigitBudget,
    /// The place of the first operator whose result was not whole, for the error if the end result
    /// is not.
    first_fraction: Option<usize>,
}

impl Parser<'_> {
    /// Parses sums joined by `=`, all of which must be equal.
    fn equation(&mut self) -> Parsed {
        let mut term = self.sum()?;
        while let Some(place) = self.scanner.operator(&["="]) {
            term = term.equals(self.sum()?).map_err(|cause| cause.at(place))?;
        }
        Ok(term)
    }

    fn sum(&mut self) -> Parsed {
        let first = self.tower()?;
        if let Some(place) = self.scanner.operator(&["<<"]) {
            return self.shift(first, place);
        }
        let mut term = self.product(first)?;
        // The sign stays in the text: the next product takes it as its own.
        while let (place, Some('+' | '-')) = (self.scanner.skip_space(), self.scanner.peek(0)) {
            let first = self.tower()?;
            let next = self.product(first)?;
            term = self.checked(term.plus(next), place)?;
        }
        Ok(term)
    }

    /// Parses what follows `<<`. Languages differ on how tightly it binds, so it must stand alone
    /// or in brackets.
    fn shift(&mut self, term: Term, place: usize) -> Parsed {
        let bits = self.tower()?;
        if self.scanner.operator(&["+", "-", "*", "x", "×", "/", "("]).is_some() {
            return Err(Cause::NeedsBrackets.at(place));
        }
        self.grown(Term::whole(2.into()).and_then(|two| term.times(two.power(&bits)?)), place)
    }

    /// Parses the `*` and `/` that follow the first factor, `term`.
    fn product(&mut self, mut term: Term) -> Parsed {
        loop {
            let place = self.scanner.skip_space();
            let result =
                if self.sees_juxtaposed() || self.scanner.operator(&["*", "x", "×"]).is_some() {
                    term.times(self.tower()?)
                } else if self.scanner.operator(&["/"]).is_some() {
                    let divisor = self.tower()?;
                    if self.sees_juxtaposed() {
                        return Err(two_readings(term, divisor, self.tower()?).at(place));
                    }
                    term.over(divisor)
                } else {
                    return Ok(term);
                };
            term = self.checked(result, place)?;
        }
    }

    /// Whether a factor follows with no sign: `2(3)`, `5!5!` or `2³ 3²`, but not `2 3` or `5! 6!`.
    fn sees_juxtaposed(&mut self) -> bool {
        self.scanner.skip_space();
        let Some((previous, has_space)) = self.scanner.previous() else { return false };
        let ends_exponent = SUPERSCRIPTS.contains(&previous.folded) || previous.typed == '}';
        match self.scanner.peek(0) {
            _ if previous.folded == '\n' => false,
            Some('(') => true,
            Some('n') => self.n.is_some(),
            Some('0'..='9') => {
                ends_exponent || !has_space && matches!(previous.folded, ')' | '!' | '#')
            }
            _ => false,
        }
    }

    /// Parses signed powers, which bind to the right: -2^3^2 is -(2^(3^2)).
    fn tower(&mut self) -> Parsed {
        let mut bases = Vec::new();
        let mut negative = self.scanner.signs();
        let mut term = self.suffixed()?;
        while let Some(place) = self.scanner.operator(&["^", "**"]) {
            bases.push((negative, term, place));
            negative = self.scanner.signs();
            term = self.suffixed()?;
        }
        loop {
            if negative {
                term = term.negated();
            }
            let Some((base_negative, base, place)) = bases.pop() else { return Ok(term) };
            negative = base_negative;
            term = self.grown(base.power(&term), place)?;
        }
    }

    /// Parses an atom with its superscripts, factorials and primorials.
    fn suffixed(&mut self) -> Parsed {
        let mut term = self.atom()?;
        loop {
            let place = self.scanner.skip_space();
            let superscript = self.scanner.digits(from_superscript);
            let result = if !superscript.is_empty() {
                if self.scanner.operator(&["^", "**", "!", "#"]).is_some() {
                    return Err(Cause::NeedsBrackets.at(place));
                }
                Term::whole(superscript.parse().expect("only digits were taken"))
                    .and_then(|exponent| term.power(&exponent))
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

    /// Parses a number, the letter n, or a sum in brackets.
    fn atom(&mut self) -> Parsed {
        let place = self.scanner.skip_space();
        if self.scanner.peek(0).is_some_and(|c| c.is_ascii_digit()) {
            let term = literal::read(&mut self.scanner)?;
            return self.grown(Ok(term), place);
        }
        if let Some(n) = self.n.filter(|_| self.scanner.eat("n")) {
            return self.grown(Term::whole(BigInt::from(n.clone())), place);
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
        match (self.scanner.operator(&[")"]), self.scanner.peek(0)) {
            (Some(_), _) => Ok(term),
            (None, None) => Err(Cause::UnclosedBracket.at(place)),
            (None, Some(_)) => Err(self.leftover()),
        }
    }

    /// Like [`Parser::checked`], but first charges the budget for a result that can be far longer
    /// than its text.
    fn grown(&mut self, result: Result<Term, Cause>, place: usize) -> Parsed {
        self.budget.spend(result.as_ref().map_or(0, |term| term.value.bits()));
        self.checked(result, place)
    }

    /// Gives an operator's error its place, and enforces the budget. A fraction is charged to it
    /// too, as each step with one takes a long division.
    fn checked(&mut self, result: Result<Term, Cause>, place: usize) -> Parsed {
        let term = result.map_err(|cause| cause.at(place))?;
        let mut bits = 0;
        if !term.is_whole() {
            self.first_fraction.get_or_insert(place);
            bits = term.denominator.bits();
        }
        if self.budget.spend(bits) { Ok(term) } else { Err(Cause::TooMuchWork.at(place)) }
    }

    /// Returns the error for text that remains where the expression should have ended.
    fn leftover(&self) -> ParseError {
        match self.scanner.peek(0) {
            Some('0'..='9' | '(') => Cause::SeveralNumbers.at(self.scanner.place()),
            _ if self.scanner.sees("<<") => Cause::NeedsBrackets.at(self.scanner.place()),
            _ => self.scanner.unexpected(),
        }
    }
}

/// Returns the cause for refusing a/b(c), which is (a/b)·c to some and a/(b·c) to others.
fn two_readings(a: Term, b: Term, c: Term) -> Cause {
    let values = || {
        let quotient = a.over(b).ok()?;
        let short = |term: Term| {
            (term.is_whole() && term.value.bits() <= 64).then(|| term.value.to_string())
        };
        Some((short(quotient.clone().times(c.clone()).ok()?)?, short(quotient.over(c).ok()?)?))
    };
    values()
        .filter(|(first, second)| first != second)
        .map_or(Cause::NeedsBrackets, |(first, second)| Cause::TwoValues(first, second))
}

//! `cathetus triples`, `pairs`, `divisors` and `count`: print one list of a query.

use std::time::Duration;

use num_bigint::BigUint;

use crate::cli::failure::{Failure, print_note};
use crate::cli::input::consumer::Consumer;
use crate::cli::input::feed::Input;
use crate::cli::item::{is_many, parse_item};
use crate::cli::output::Output;
use crate::cli::picture::Picture;
use crate::cli::request::Request;
use crate::core::engine::{Plan, Stream};
use crate::core::factor::factorization::Factorization;
use crate::core::list::ListKind;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::whole_count;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::{DigitBudget, NumberRange};
use crate::text::format::{Form, Format, headings};

pub fn run(request: Request, timeout: Option<Duration>) -> Result<(), Failure> {
    let plan = request
        .plan(request.numbers.len() > 1 || request.numbers.iter().any(|text| is_many(text)))?;
    let command = match request.list {
        ListKind::Triples | ListKind::Primes => "triples -",
        ListKind::Pairs => "pairs -",
        ListKind::Divisors => "divisors -",
        ListKind::Numbers => "count",
    };
    let role = Some(request.role_of_n());
    let (stream, output) = open_stream(&request, plan);
    let input =
        Input { arguments: &request.numbers, column: request.column, role, command, timeout };
    input.feed(stream, output)
}

/// Returns the stream of a request's plan, and the output that it writes to.
pub fn open_stream(request: &Request, mut plan: Plan) -> (Stream<Output>, Output) {
    let mut excerpt = request.excerpt.clone();
    let output = match request.format.unwrap_or(Form::Rows(Format::Table)) {
        Form::Rows(format) => Output::new(Some(format), headings(&plan.columns())),
        Form::Svg => {
            let picture = Picture::new(plan.clone(), in_digits(&request.numbers), &mut excerpt);
            plan = plan.with_columns(picture.scatter.projection.columns());
            Output::of_picture(picture)
        }
    };
    (Stream::new(plan, excerpt, output.clone()), output)
}

/// Writes the one number or range among some arguments in digits.
fn in_digits(arguments: &[String]) -> Option<String> {
    let [text] = arguments else { return None };
    let NumberRange { first, last, .. } =
        parse_item(text, None, &mut DigitBudget::default()).ok()?;
    Some(if is_many(text) { format!("{}..{last}", first.value()) } else { last.to_string() })
}

/// Each method calls the stream's own of the same name, and turns its errors into failures.
impl Consumer for Stream<Output> {
    #[inline]
    fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Failure> {
        Ok(self.words(numbers, stop)?)
    }

    fn number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Failure> {
        Ok(self.number(n, stop)?)
    }

    fn name_of_deferred_work(&self) -> Option<&'static str> {
        self.name_of_deferred_work()
    }

    fn is_quick_for_a_word(&self) -> bool {
        self.is_quick_for_a_word()
    }

    fn wanted(&self, first: &BigUint, last: &BigUint) -> Option<[BigUint; 2]> {
        self.wanted(first, last)
    }

    fn skip_numbers(&mut self, count: &BigUint) -> Result<BigUint, Failure> {
        Ok(self.skip_numbers(count)?)
    }

    fn direction(&self) -> Direction {
        self.direction()
    }

    fn end_item(&mut self, is_whole: bool, stop: &StopFlag) -> Result<(), Failure> {
        Ok(self.end_item(is_whole, stop)?)
    }

    fn finish(&mut self, has_failed: bool, stop: &StopFlag) -> Result<(), Failure> {
        if let Some(what) = self.finish(has_failed, stop)? {
            print_note(format!("{what} is incomplete: it leaves out the numbers that failed"));
        }
        if let Some(tried) = self.tried_in_vain().filter(|_| !has_failed) {
            print_note(format!("--having keeps no n, of the {} that it tried", whole_count(tried)));
        }
        Ok(())
    }
}

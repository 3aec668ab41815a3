//! Gives a command its numbers one after another, and goes on past any that fail.

use std::io::{self, IsTerminal, Read};
use std::ops::Range;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::item::{Item, note_if_triple, parse_item, parse_line};
use super::lines::{Line, Lines};
use crate::cli::factoring::factor_fully;
use crate::cli::failure::{Failure, remark};
use crate::cli::output::Output;
use crate::core::expression::{Cause, Number};
use crate::core::factor::factorization::Factorization;
use crate::text::echo::quoted;

/// What a command does with its numbers.
pub trait Consumer {
    /// Consecutive machine words, which need no big integers.
    fn words(&mut self, numbers: Range<u64>, output: &mut Output) -> Result<(), Failure>;

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure>;

    /// After the last number. `has_failed` says that some were left out.
    fn finish(&mut self, _has_failed: bool, _output: &mut Output) -> Result<(), Failure> {
        Ok(())
    }
}

pub struct Feed<C> {
    consumer: C,
    output: Output,
    timeout: Option<Duration>,
    /// Whether a range runs from its last n to its first.
    pub is_backward: bool,
    /// The highest so far.
    exit_code: u8,
}

/// Whether an argument stands for any number of n.
pub fn is_many(argument: &str) -> bool {
    argument == "-" || argument.contains("..")
}

impl<C: Consumer> Feed<C> {
    pub fn new(consumer: C, output: Output, timeout: Option<Duration>) -> Self {
        Self { consumer, output, timeout, is_backward: false, exit_code: 0 }
    }

    /// With no arguments it reads standard input.
    pub fn run(mut self, arguments: &[String]) -> Result<(), Failure> {
        if arguments.is_empty() && io::stdin().is_terminal() {
            return Err(Failure::input("give a number or a range, or pipe numbers in"));
        }
        match if arguments.is_empty() { self.standard_input() } else { self.arguments(arguments) } {
            Ok(()) | Err(Failure::Enough) => {}
            Err(failure) => return Err(failure),
        }
        self.output.wipe_progress();
        self.consumer.finish(self.exit_code > 0, &mut self.output)?;
        if self.exit_code == 0 {
            // No numbers at all still make a header, or an empty array.
            self.output.open();
        }
        self.output.finish()?;
        if self.exit_code == 0 { Ok(()) } else { Err(Failure::Reported(self.exit_code)) }
    }

    fn arguments(&mut self, arguments: &[String]) -> Result<(), Failure> {
        // A slip in the last argument should not wait for the work on the first.
        let mut items = Vec::new();
        for text in arguments {
            match (text != "-").then(|| parse_item(text)).transpose() {
                Ok(item) => items.push((text, item)),
                Err(cause) => self.note(Err(Failure::Input(cause)))?,
            }
        }
        if self.output.has_n_first() {
            let widest = items.iter().filter_map(|(_, item)| Some(item.as_ref()?.last.to_string().len())).max();
            self.output.least_widths = Vec::from_iter(widest);
        }
        for (text, item) in items {
            match item {
                Some(item) => {
                    note_if_triple(text);
                    self.item(item)?;
                }
                None => self.standard_input()?,
            }
        }
        Ok(())
    }

    fn standard_input(&mut self) -> Result<(), Failure> {
        let (mut lines, mut buffer, mut may_have_header) = (Lines::default(), vec![0; 1 << 16], true);
        loop {
            // The next line may be long in coming.
            self.output.flush()?;
            let count = match io::stdin().read(&mut buffer) {
                Ok(0) => return self.line(lines.finish(), &mut may_have_header),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                outcome => outcome?,
            };
            lines.take(&buffer[..count]).into_iter().try_for_each(|line| self.line(line, &mut may_have_header))?;
        }
    }

    fn line(&mut self, Line { number, text }: Line, may_have_header: &mut bool) -> Result<(), Failure> {
        if text.as_ref().is_some_and(|text| text.chars().all(|c| c.is_whitespace() || ",;\"".contains(c))) {
            return Ok(());
        }
        let is_first = std::mem::take(may_have_header);
        let items = match text {
            Some(text) if is_first && !text.contains(char::is_numeric) => {
                remark(format!("line {number}: skipped as a header: {}", quoted(&text)));
                return Ok(());
            }
            Some(text) => parse_line(&text),
            None => Err(Cause::TooLong.to_string()),
        };
        match items {
            Ok(items) => items.into_iter().try_for_each(|item| self.item(item)),
            Err(cause) => self.note(Err(Failure::Input(format!("line {number}: {cause}")))),
        }
    }

    fn item(&mut self, item: Item) -> Result<(), Failure> {
        // A range of words leaves out the last word, so that its end is one too.
        let word = |value: &BigUint| value.to_u64().unwrap_or(u64::MAX);
        let words = word(item.first.value())..word(&item.last).saturating_add(1);
        if self.is_backward {
            self.long_numbers(&item).and_then(|()| self.words(words))
        } else {
            self.words(words).and_then(|()| self.long_numbers(&item))
        }
    }

    fn words(&mut self, words: Range<u64>) -> Result<(), Failure> {
        if words.is_empty() {
            return Ok(());
        }
        let (first, len) = (if self.is_backward { words.end - 1 } else { words.start }, words.end - words.start);
        self.output.range = (len > 1).then_some((first, len));
        let outcome = self.consumer.words(words, &mut self.output);
        self.note(outcome)
    }

    fn long_numbers(&mut self, item: &Item) -> Result<(), Failure> {
        let (mut first, mut last) = (item.first.value().clone().max(u64::MAX.into()), item.last.clone());
        while first <= last {
            let value = if self.is_backward { last.clone() } else { first.clone() };
            (first, last) = if self.is_backward { (first, last - 1u8) } else { (first + 1u8, last) };
            // The factoring may be slow. Only a table of single numbers waits, to be aligned.
            match self.output.is_table() {
                false => self.output.flush().and_then(|()| self.output.look(None))?,
                true if item.is_range() => self.output.look(None)?,
                true => {}
            }
            let n = if value == *item.first.value() { item.first.clone() } else { Number::from_value(value) };
            let outcome = factor_fully(&n, self.timeout).and_then(|n| self.consumer.number(&n, &mut self.output));
            self.note(outcome)?;
        }
        Ok(())
    }

    /// Reports a failure that concerns one number, and passes on any other.
    fn note(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        match outcome {
            Err(failure @ (Failure::Input(_) | Failure::Unfactored(_))) => {
                self.output.wipe_progress();
                self.exit_code = self.exit_code.max(failure.report());
                Ok(())
            }
            outcome => outcome,
        }
    }
}

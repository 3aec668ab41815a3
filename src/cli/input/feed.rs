//! Gives a command its numbers one after another, and goes on past any that fail.

use std::io::{self, IsTerminal};
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::consumer::Consumer;
use crate::cli::factoring::factor_fully;
use crate::cli::failure::{Failure, Failures, print_note};
use crate::cli::item::{Item, RoleOfN, label_note, parse_argument, triple_note};
use crate::cli::output::Output;
use crate::cli::progress::with_progress;
use crate::cli::stdin::{self, ColumnChoice, NumberParser, Reading, Wanted};
use crate::core::support::arithmetic::{ratio, saturating_difference};
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::{Cause, Number, NumberRange};

/// The most numbers above 2^64 for work that prints nothing until the last, as each must be factored.
const MAX_LONG_NUMBERS: u64 = 1_000_000_000;

/// Where a command's numbers come from.
pub struct Input<'a> {
    /// The numbers and ranges on the command line. With none, standard input is read.
    pub arguments: &'a [String],
    pub column: Option<ColumnChoice>,
    /// The role in which the command takes n, if it has one.
    pub role: Option<RoleOfN>,
    /// The words that make this command read standard input, such as `triples -`, for advice in
    /// errors.
    pub command: &'static str,
    pub timeout: Option<Duration>,
}

/// The state of one run through a command's numbers.
struct Feed<'a> {
    input: &'a Input<'a>,
    consumer: &'a mut dyn Consumer,
    output: Output,
    failures: Failures,
    /// The line of standard input that is being answered.
    line: Option<u64>,
    is_quick_for_a_word: bool,
    never_raised: StopFlag,
}

impl Input<'_> {
    /// Gives `consumer` every number.
    pub fn feed(&self, mut consumer: impl Consumer, output: Output) -> Result<(), Failure> {
        if self.arguments.is_empty() && io::stdin().is_terminal() {
            return Err(Failure::input("give a number or a range, or pipe numbers in"));
        }
        if self.column.is_some()
            && !self.arguments.is_empty()
            && !self.arguments.iter().any(|text| text == "-")
        {
            return Err(Failure::input("--column is for standard input: give - for the numbers"));
        }
        let mut feed = Feed::new(self, &mut consumer, output);
        let fed = if self.arguments.is_empty() { feed.standard_input() } else { feed.arguments() };
        feed.finish(fed)
    }
}

/// Gives `consumer` the numbers of one range.
pub fn feed_range(
    range: &NumberRange,
    mut consumer: impl Consumer,
    output: Output,
    timeout: Option<Duration>,
) -> Result<(), Failure> {
    let input = Input { arguments: &[], column: None, role: None, command: "", timeout };
    let mut feed = Feed::new(&input, &mut consumer, output);
    let fed = feed.item(range);
    feed.finish(fed)
}

impl<'a> Feed<'a> {
    fn new(input: &'a Input, consumer: &'a mut dyn Consumer, output: Output) -> Self {
        Self {
            input,
            is_quick_for_a_word: consumer.is_quick_for_a_word(),
            consumer,
            output,
            failures: Failures::default(),
            line: None,
            never_raised: StopFlag::default(),
        }
    }

    /// Ends the run, in which giving the numbers had the outcome `fed`.
    fn finish(mut self, fed: Result<(), Failure>) -> Result<(), Failure> {
        if !matches!(fed, Ok(()) | Err(Failure::LimitReached)) {
            return fed;
        }
        let has_failed = !self.failures.is_empty();
        let outcome =
            with_progress("finishing:", None, |stop| self.consumer.finish(has_failed, stop));
        self.failures.record(outcome)?;
        if self.failures.is_empty() {
            // No numbers at all still make a header, or an empty array.
            self.output.open();
        } else {
            self.output.mark_partial();
        }
        self.output.finish()?;
        self.failures.outcome()
    }

    fn arguments(&mut self) -> Result<(), Failure> {
        // A typo in the last argument should not wait for the work on the first.
        let mut items = Vec::new();
        for text in self.input.arguments {
            match (text != "-")
                .then(|| parse_argument(text, self.input.role, self.input.command))
                .transpose()
            {
                Ok(item) => items.push((text, item)),
                Err(cause) => self.failures.record(Err(Failure::Input(cause)))?,
            }
        }
        if self.output.has_n_first() {
            let widest = items
                .iter()
                .filter_map(|(_, item)| Some(item.as_ref()?.last.to_string().len()))
                .max();
            self.output.set_min_widths(widest.into_iter().collect());
        }
        for (text, item) in items {
            match item {
                Some(item) => {
                    if let Some(note) = triple_note(text).or(label_note(text, self.input.role)) {
                        print_note(note);
                    }
                    self.item(&item)?;
                }
                None => self.standard_input()?,
            }
        }
        Ok(())
    }

    fn standard_input(&mut self) -> Result<(), Failure> {
        let wanted =
            Wanted { is_sides: false, columns: self.input.column.iter().cloned().collect() };
        let parser = NumberParser::new(self.input.role, self.input.column.is_some());
        let outcome = stdin::read(&wanted, parser, |line, reading| {
            self.line = Some(line);
            match reading {
                Reading::Value(Item::Word(0)) => {
                    self.record(Err(Failure::Input(format!("\"0\": {}", Cause::NotPositive))))
                }
                Reading::Value(Item::Word(n)) => self.word(n),
                Reading::Value(Item::Range(range)) => self.item(&range),
                Reading::Error(cause) => self.record(Err(Failure::Input(cause))),
                Reading::Note(note) => {
                    print_note(note);
                    Ok(())
                }
            }
        });
        self.line = None;
        self.record(outcome)
    }

    /// Reports the failure of a number or a line, and returns any that ends the command.
    #[inline]
    fn record(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        self.failures.record(outcome.map_err(|failure| failure.on_line(self.line)))
    }

    /// Ends a number or a range, whose work had this outcome.
    #[inline]
    fn end_item(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        let is_whole = outcome.is_ok();
        self.record(outcome)?;
        let outcome = self.consumer.end_item(is_whole, &self.never_raised);
        self.record(outcome)
    }

    /// Does for one machine word what [`Feed::item`] does for any range.
    fn word(&mut self, n: u64) -> Result<(), Failure> {
        self.output.hold(true);
        let outcome = self.words(Interval::only(n));
        self.end_item(outcome)
    }

    /// Gives the consumer one number or range.
    fn item(&mut self, item: &NumberRange) -> Result<(), Failure> {
        if item.is_from_zero {
            print_note("n cannot be 0, so the range starts at 1");
        }
        let mut item = item.clone();
        // Each n above 2^64 takes a factorization, even to be ruled out.
        if *item.first.value() < item.last && item.last.bits() > 64 {
            let Some([first, last]) = self.consumer.wanted(item.first.value(), &item.last) else {
                return Ok(());
            };
            item.last = last;
            if first > *item.first.value() {
                item.first = Number::from_value(first);
            }
        }
        let before_long = (item.first.value() - 1u8).max(u64::MAX.into());
        let long_numbers = saturating_difference(&item.last, &before_long);
        if let Some(work) = self.consumer.name_of_deferred_work()
            && long_numbers > MAX_LONG_NUMBERS.into()
        {
            return self.record(Err(Failure::Input(format!(
                "past the limit: {work} has to factor each n above 2^64, and this range has over \
                 10^9 of those"
            ))));
        }
        let skipped = self.consumer.skip_numbers(&(&item.last + 1u8 - item.first.value()))?;
        if self.consumer.direction().is_backward() {
            item.last -= skipped;
        } else if skipped > BigUint::ZERO {
            item.first = Number::from_value(item.first.value() + skipped);
        }
        if *item.first.value() > item.last {
            return Ok(());
        }
        let item = &item;
        self.output.hold(*item.first.value() == item.last);
        let words = item
            .first
            .value()
            .to_u64()
            .map(|first| Interval::new(first, item.last.to_u64().unwrap_or(u64::MAX)));
        let give_words = |feed: &mut Self| words.map_or(Ok(()), |words| feed.words(words));
        let outcome = if self.consumer.direction().is_backward() {
            self.long_numbers(item).and_then(|()| give_words(self))
        } else {
            give_words(self).and_then(|()| self.long_numbers(item))
        };
        self.end_item(outcome)
    }

    /// Gives the consumer the part of a range that is below 2^64.
    #[inline]
    fn words(&mut self, numbers: Interval) -> Result<(), Failure> {
        if numbers.len() == 1 && self.is_quick_for_a_word {
            return self.consumer.words(numbers, &self.never_raised);
        }
        with_progress("working:", None, |stop| self.consumer.words(numbers, stop))
    }

    /// Factors each n of a range from 2^64 up, and gives it to the consumer.
    fn long_numbers(&mut self, item: &NumberRange) -> Result<(), Failure> {
        if item.last.bits() <= 64 {
            return Ok(());
        }
        let first = item.first.value().clone().max(BigUint::from(u64::MAX) + 1u8);
        if first == item.last {
            return self.each_long_number(item, &first, &StopFlag::default());
        }
        with_progress("above 2^64:", None, |stop| self.each_long_number(item, &first, stop))
    }

    /// Does that for the n from `first` on, and reports its progress to `stop`.
    fn each_long_number(
        &mut self,
        item: &NumberRange,
        first: &BigUint,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        const SCALE: u64 = 1 << 32;
        let len = &item.last + 1u8 - first;
        let mut done = BigUint::ZERO;
        while done < len {
            stop.report_progress(ratio(&done, &len, SCALE), SCALE)?;
            let is_backward = self.consumer.direction().is_backward();
            let value = if is_backward { &item.last - &done } else { first + &done };
            done += 1u8;
            let n = if value == *item.first.value() {
                item.first.clone()
            } else {
                Number::from_value(value)
            };
            let outcome = factor_fully(&n, self.input.timeout).and_then(|n| {
                with_progress("working:", None, |stop| self.consumer.number(&n, stop))
            });
            if matches!(outcome, Err(Failure::Expression(_))) {
                return outcome;
            }
            self.record(outcome)?;
        }
        Ok(())
    }
}

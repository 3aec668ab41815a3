//! `cathetus triples`, `pairs` and `divisors`: print one list of each n.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::quota::RowQuota;
use crate::cli::arguments::ListFlags;
use crate::cli::factoring::{failure_for, search};
use crate::cli::failure::Failure;
use crate::cli::input::consumer::{Consumer, report_position};
use crate::cli::input::feed::Source;
use crate::cli::input::item::is_many;
use crate::cli::output::Output;
use crate::cli::progress::with_progress;
use crate::core::expression::Condition;
use crate::core::factor::factorization::Factorization;
use crate::core::list::signed::Signed;
use crate::core::list::slice::Slice;
use crate::core::list::source::write_cells;
use crate::core::list::{Kind, List};
use crate::core::range::counter::Counter;
use crate::core::range::counts::CountSpec;
use crate::core::range::groups::{Group, WalkedTriple, for_each_group, row_of};
use crate::core::range::having::Having;
use crate::core::range::positions::RowLocator;
use crate::core::range::scan::scan;
use crate::core::role::{self, Filter, RoleRef};
use crate::core::row::column::Column;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::fill;

/// A walk tests the triples of about this many n in the time that it takes to list those of one.
const WALKED_PER_LISTED: u64 = 16;

/// Which of each n's lists is printed.
#[derive(Clone, Copy)]
pub enum ListChoice {
    Triples(RoleRef, Filter),
    Pairs { role: RoleRef, is_signed: bool },
    Divisors(Filter),
}

impl ListChoice {
    pub fn kind(self) -> Kind {
        match self {
            Self::Triples(..) => Kind::Triples,
            Self::Pairs { role, .. } => role.metadata().squares.kind(),
            Self::Divisors(_) => Kind::Divisors,
        }
    }

    fn list(self, n: &Factorization) -> Result<List, Failure> {
        Ok(match self {
            Self::Triples(role, filter) => search(n, |stop| role.lists(n, filter, stop))?.triples,
            Self::Divisors(filter) => {
                search(n, |stop| role::DEFAULT.lists(n, filter, stop))?.origins
            }
            Self::Pairs { role, is_signed: true } => {
                Signed::list(n.n(), role.metadata().squares.list(n))
            }
            Self::Pairs { role, is_signed: false } => role.metadata().squares.list(n),
        })
    }

    /// Returns the count that is this list's length.
    fn spec(self) -> CountSpec {
        match self {
            Self::Triples(role, filter) => CountSpec::of_triples(role, filter),
            Self::Divisors(filter) => CountSpec::of_triples(role::DEFAULT, filter),
            Self::Pairs { role, is_signed } => {
                CountSpec { role, counted: CountKind::Pairs, is_signed }
            }
        }
    }
}

pub fn run(
    source: &Source,
    choice: ListChoice,
    condition: Option<Condition>,
    columns: &[Column],
    flags: ListFlags,
) -> Result<(), Failure> {
    let is_many = source.arguments.iter().any(|argument| is_many(argument));
    // A triple shows which n it is for.
    let has_n = is_many && choice.kind() != Kind::Triples;
    let output = Output::new(
        Some(flags.format.get()),
        has_n.then_some("n").into_iter().chain(Column::names(columns)).collect(),
    );
    let counter = Counter::new(choice.spec(), condition);
    let cells = vec![Vec::new(); columns.len()];
    let printer = Printer {
        choice,
        columns,
        is_many,
        has_n,
        direction: Direction::backward_if(flags.reverse),
        counter: counter.clone(),
        quota: RowQuota::new(flags.rows),
        cells,
    };
    source.feed_having(printer, counter, flags.having.having, output)
}

/// Prints the rows of one n after another.
struct Printer<'a> {
    choice: ListChoice,
    columns: &'a [Column],
    /// Whether the input is a range or standard input, and not a single n.
    is_many: bool,
    /// Whether each row starts with its n.
    has_n: bool,
    direction: Direction,
    /// Counts the rows of each n, and has the condition if there is one.
    counter: Counter,
    quota: RowQuota,
    cells: Vec<Vec<u8>>,
}

impl Printer<'_> {
    /// Prints the rows of one n's list that match a condition.
    fn print_matches(
        &mut self,
        n: &Factorization,
        condition: &Condition,
        output: &Output,
    ) -> Result<(), Failure> {
        let slice = Slice::new(self.choice.list(n)?, self.direction, &BigUint::ZERO, None)
            .map_err(Failure::input)?;
        let len = slice.len.to_u64().unwrap_or(u64::MAX);
        output.open();
        self.quota.check_limit()?;
        let print = |stop: &StopFlag| {
            let quiet = stop.without_progress();
            let mut tested = 0;
            slice.for_each_row(&quiet, |row| {
                tested += 1;
                stop.report_progress(tested, len)?;
                let triple = row.triple().expect("only triples take a condition");
                let is_match = condition.matches(n.n(), triple, &quiet);
                if !is_match.map_err(|error| failure_for(n, error))? || self.quota.skips_all(1) {
                    return Ok(());
                }
                write_cells(&row, self.columns, &mut self.cells);
                output.row(&self.cells)?;
                self.quota.consume_one()
            })
        };
        with_progress("searching:", None, print)
    }

    /// Prints the matches of a range. A scan finds the n that have any.
    fn print_matches_of_range(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        let counter = self.counter.clone();
        scan(&counter, &Having::Within(1, None), numbers, self.direction, stop, |block, kept| {
            // Only these roles have their triples listed by a walk.
            let can_walk = counter.spec().role.single_lattice().is_some();
            if can_walk && kept.len() as u64 * WALKED_PER_LISTED > block.len() {
                return self.print_matches_by_walk(block, output, &stop.without_progress());
            }
            kept.into_iter().try_for_each(|(n, counts)| self.counted(n, counts, output))
        })?
        .map_err(Failure::input)
    }

    /// Prints the matches of a block in which many n have one, by testing every triple again.
    fn print_matches_by_walk(
        &mut self,
        block: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        let condition = self.counter.condition().cloned().expect("there is a condition");
        for_each_group(self.choice.spec(), block, self.direction, stop, |n, _, group| {
            let walked = match group {
                Group::Walked(walked) => walked,
                Group::Factored(factors) => {
                    return self.number(&Factorization::of_word(factors), output);
                }
            };
            let mut matches = Vec::new();
            for &candidate in walked {
                let row = row_of(&candidate);
                let triple = row.triple().expect("a walk finds triples");
                let is_match = condition.matches(&n.into(), triple, stop);
                if is_match.map_err(|error| failure_for(&Factorization::of_u64(n), error))? {
                    matches.push(candidate);
                }
            }
            self.print_walked(&matches, output)
        })
    }

    fn print_walked(&mut self, triples: &[WalkedTriple], output: &Output) -> Result<(), Failure> {
        let at_most = |rows: &BigUint| rows.to_usize().unwrap_or(usize::MAX);
        let skip = at_most(&self.quota.skip);
        let limit = self.quota.limit.as_ref().map_or(usize::MAX, at_most);
        for shown in (skip..triples.len()).take(limit) {
            let triple = &triples
                [if self.direction.is_backward() { triples.len() - 1 - shown } else { shown }];
            if self.columns == Column::SIDES {
                fill(&mut self.cells, &triple.sides.map(u128::from));
            } else {
                write_cells(&row_of(triple), self.columns, &mut self.cells);
            }
            output.row(&self.cells)?;
        }
        if skip == 0 && self.quota.limit.is_none() {
            Ok(())
        } else {
            self.quota.consume(&triples.len().into())
        }
    }
}

impl Consumer for Printer<'_> {
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        if !self.is_many {
            return self.number(&Factorization::of_u64(numbers.first), output);
        }
        output.open();
        self.quota.check_limit()?;
        if self.counter.condition().is_some() {
            return self.print_matches_of_range(numbers, output, stop);
        }
        let spec = self.choice.spec();
        let direction = self.direction;
        let position = self.quota.skip.to_u128().unwrap_or(u128::MAX);
        let checkpoint =
            RowLocator::new(spec, numbers, direction).checkpoint_before(position, stop)?;
        self.quota.skip -= checkpoint.rows;
        let Some(rest) = numbers.after(checkpoint.numbers, direction) else { return Ok(()) };
        for_each_group(spec, rest, direction, stop, |n, len, group| {
            report_position(stop, rest, n, direction);
            match group {
                _ if self.quota.skips_all(len) => Ok(()),
                Group::Walked(triples) => self.print_walked(triples, output),
                Group::Factored(factors) => self.number(&Factorization::of_word(factors), output),
            }
        })
    }

    fn counted(&mut self, n: u64, counts: Counts, output: &mut Output) -> Result<(), Failure> {
        let is_skipped = self.quota.skips_all(counts.of(self.choice.spec().counted));
        if is_skipped { Ok(()) } else { self.number(&Factorization::of_u64(n), output) }
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        if let Some(condition) = self.counter.condition().cloned() {
            return self.print_matches(n, &condition, output);
        }
        let RowQuota { skip, limit } = &self.quota;
        let list = self.choice.list(n)?;
        let stop = StopFlag::default();
        let slice =
            Slice::new(list, self.direction, skip, limit.as_ref()).map_err(Failure::input)?;
        if output.is_table() && !self.is_many {
            output.min_widths = slice.widths(self.columns, &stop)?;
        }
        output.open();
        if self.has_n {
            let mut row = vec![n.n().to_string().into_bytes(); self.columns.len() + 1];
            slice.for_each(self.columns, &stop, |cells| {
                row[1..].clone_from_slice(cells);
                output.row(&row)
            })?;
        } else {
            slice.for_each(self.columns, &stop, |cells| output.row(cells))?;
        }
        self.quota.consume(slice.list.len())
    }
}

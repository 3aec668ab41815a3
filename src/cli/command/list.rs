//! `cathetus triples`, `pairs` and `divisors`: print one list of each n.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::cli::arguments::ListFlags;
use crate::cli::factoring::search;
use crate::cli::failure::Failure;
use crate::cli::input::consumer::{Consumer, report_position};
use crate::cli::input::feed::Source;
use crate::cli::input::item::is_many;
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::list::signed::Signed;
use crate::core::list::slice::Slice;
use crate::core::list::source::write_cells;
use crate::core::list::{Kind, List};
use crate::core::range::counts::CountSpec;
use crate::core::range::groups::{Group, WalkedTriple, for_each_group, row_of};
use crate::core::range::positions::RowLocator;
use crate::core::role::{self, Filter, RoleRef};
use crate::core::row::column::Column;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::fill;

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
    let skip = flags.skip.unwrap_or_default();
    let limit = flags.limit;
    let cells = vec![Vec::new(); columns.len()];
    let printer = Printer {
        choice,
        columns,
        is_many,
        has_n,
        direction: Direction::backward_if(flags.reverse),
        skip,
        limit,
        cells,
    };
    source.feed_having(printer, choice.spec(), flags.having.having, output)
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
    /// How many rows are still to be skipped. Like `limit`, it counts over the whole output.
    skip: BigUint,
    limit: Option<BigUint>,
    cells: Vec<Vec<u8>>,
}

impl Printer<'_> {
    /// Takes `len` rows off the skip, and the rest off the limit. It fails with
    /// [`Failure::LimitReached`] when that is used up.
    fn consume_rows(&mut self, len: &BigUint) -> Result<(), Failure> {
        let skipped = len.min(&self.skip).clone();
        self.skip -= &skipped;
        let Some(limit) = &mut self.limit else { return Ok(()) };
        *limit -= (len - skipped).min(limit.clone());
        if limit.is_zero() { Err(Failure::LimitReached) } else { Ok(()) }
    }

    /// Takes `len` rows off the skip if it covers them all, and returns whether it did.
    fn skip_if_all_skipped(&mut self, len: u64) -> bool {
        let is_skipped = self.skip.to_u64().is_none_or(|skip| len <= skip);
        if is_skipped {
            self.skip -= len;
        }
        is_skipped
    }

    fn print_walked(&mut self, triples: &[WalkedTriple], output: &Output) -> Result<(), Failure> {
        let at_most = |rows: &BigUint| rows.to_usize().unwrap_or(usize::MAX);
        let skip = at_most(&self.skip);
        let limit = self.limit.as_ref().map_or(usize::MAX, at_most);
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
        if skip == 0 && self.limit.is_none() {
            Ok(())
        } else {
            self.consume_rows(&triples.len().into())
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
        self.consume_rows(&BigUint::ZERO)?;
        let spec = self.choice.spec();
        let direction = self.direction;
        let position = self.skip.to_u128().unwrap_or(u128::MAX);
        let checkpoint =
            RowLocator::new(spec, numbers, direction).checkpoint_before(position, stop)?;
        self.skip -= checkpoint.rows;
        let Some(rest) = numbers.after(checkpoint.numbers, direction) else { return Ok(()) };
        for_each_group(spec, rest, direction, stop, |n, len, group| {
            report_position(stop, rest, n, direction);
            match group {
                _ if self.skip_if_all_skipped(len) => Ok(()),
                Group::Walked(triples) => self.print_walked(triples, output),
                Group::Factored(factors) => self.number(&Factorization::of_word(factors), output),
            }
        })
    }

    fn counted(&mut self, n: u64, counts: Counts, output: &mut Output) -> Result<(), Failure> {
        let is_skipped = self.skip_if_all_skipped(counts.of(self.choice.spec().counted));
        if is_skipped { Ok(()) } else { self.number(&Factorization::of_u64(n), output) }
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        let list = self.choice.list(n)?;
        let stop = StopFlag::default();
        let slice = Slice::new(list, self.direction, &self.skip, self.limit.as_ref())
            .map_err(Failure::input)?;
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
        self.consume_rows(slice.list.len())
    }
}

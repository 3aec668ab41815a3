//! `cathetus triples`, `pairs` and `divisors`.

use std::convert::Infallible;
use std::ops::Range;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::cli::arguments::Listing;
use crate::cli::factoring::search;
use crate::cli::failure::Failure;
use crate::cli::input::feed::{Consumer, Feed, is_many};
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::list::signed::Signed;
use crate::core::list::slice::Slice;
use crate::core::list::source::spell;
use crate::core::list::{Kind, List};
use crate::core::range::words::{LISTED_BLOCK, blocks, for_each_factors, walked_triples};
use crate::core::role::squares::Squares;
use crate::core::role::{self, Filter, RoleRef};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::support::stop::Stop;
use crate::core::support::word::fill;

/// Which of each n's lists is printed.
#[derive(Clone, Copy)]
pub enum Wanted {
    Triples(RoleRef, Filter),
    Pairs { squares: Squares, is_signed: bool },
    Divisors(Filter),
}

impl Wanted {
    pub fn kind(self) -> Kind {
        match self {
            Self::Triples(..) => Kind::Triples,
            Self::Pairs { squares, .. } => squares.kind(),
            Self::Divisors(_) => Kind::Divisors,
        }
    }

    fn list(self, n: &Factorization) -> Result<List, Failure> {
        Ok(match self {
            Self::Triples(role, filter) => search(n, |stop| role.lists(n, filter, stop))?.triples,
            Self::Divisors(filter) => search(n, |stop| role::DEFAULT.lists(n, filter, stop))?.origins,
            Self::Pairs { squares, is_signed: true } => Signed::list(n.n(), squares.list(n)),
            Self::Pairs { squares, is_signed: false } => squares.list(n),
        })
    }

    /// The list's length, where a formula gives it.
    fn word_count(self, n: &WordFactors) -> Option<u64> {
        let (role, filter) = match self {
            Self::Triples(role, filter) => (role, filter),
            Self::Divisors(filter) => (role::DEFAULT, filter),
            Self::Pairs { squares, is_signed } => return Some(squares.count_word(n, is_signed)),
        };
        Some(filter.choose(role.word_counter()?(n)))
    }
}

pub fn run(wanted: Wanted, columns: &[Column], listing: &Listing, timeout: Option<Duration>) -> Result<(), Failure> {
    let flags = &listing.flags;
    // A triple shows which n it is for.
    let has_n = is_many(&listing.n) && wanted.kind() != Kind::Triples;
    let output =
        Output::new(Some(flags.format.get()), has_n.then_some("n").into_iter().chain(Column::names(columns)).collect());
    let printer = Printer {
        wanted,
        columns,
        is_many: is_many(&listing.n),
        has_n,
        is_reversed: flags.reverse,
        skip: flags.skip.clone().unwrap_or_default(),
        limit: flags.limit.clone(),
    };
    let mut feed = Feed::new(printer, output, timeout);
    feed.is_backward = flags.reverse;
    feed.run(std::slice::from_ref(&listing.n))
}

struct Printer<'a> {
    wanted: Wanted,
    columns: &'a [Column],
    is_many: bool,
    has_n: bool,
    is_reversed: bool,
    /// What is left of each, as they count over the whole output.
    skip: BigUint,
    limit: Option<BigUint>,
}

impl Printer<'_> {
    /// Takes `len` rows off the skip and the limit.
    fn pass(&mut self, len: &BigUint) -> Result<(), Failure> {
        let skipped = len.min(&self.skip).clone();
        self.skip -= &skipped;
        let Some(limit) = &mut self.limit else { return Ok(()) };
        *limit -= (len - skipped).min(limit.clone());
        if limit.is_zero() { Err(Failure::Enough) } else { Ok(()) }
    }

    fn one_by_one(&mut self, block: Range<u64>, output: &mut Output) -> Result<(), Failure> {
        let mut numbers = Vec::new();
        let Ok(()) = for_each_factors::<Infallible>(block, |factors| {
            numbers.push(factors.clone());
            Ok(())
        });
        if self.is_reversed {
            numbers.reverse();
        }
        for n in numbers {
            match self.wanted.word_count(&n).map(BigUint::from) {
                Some(len) if len <= self.skip => self.pass(&len)?,
                _ => self.number(&Factorization::of_word(&n), output)?,
            }
            output.passed(n.n)?;
        }
        Ok(())
    }

    fn walked(&mut self, mut triples: Vec<(u64, [u64; 3])>, output: &mut Output) -> Result<(), Failure> {
        if self.is_reversed {
            triples.reverse();
        }
        let at_most = |rows: &BigUint| rows.to_usize().unwrap_or(usize::MAX);
        let shown = triples.iter().skip(at_most(&self.skip)).take(self.limit.as_ref().map_or(usize::MAX, at_most));
        let mut cells = vec![Vec::new(); self.columns.len()];
        for &(_, sides) in shown {
            if self.columns == Column::SIDES {
                fill(&mut cells, &sides.map(u128::from));
            } else {
                let [x, y, z] = sides.map(BigUint::from);
                spell(&Row::Triple(Triple { x, y, z }), self.columns, &mut cells);
            }
            output.row(&cells)?;
        }
        self.pass(&triples.len().into())
    }
}

impl Consumer for Printer<'_> {
    fn words(&mut self, numbers: Range<u64>, output: &mut Output) -> Result<(), Failure> {
        if !self.is_many {
            return self.number(&Factorization::of_word(&WordFactors::of(numbers.start)), output);
        }
        output.open();
        for block in blocks(numbers, LISTED_BLOCK, self.is_reversed) {
            if let Wanted::Triples(role, filter) = self.wanted
                && let Some(measure) = role.measure().filter(|measure| measure.is_worth_walking(&block))
            {
                self.walked(walked_triples(measure, &block, filter), output)?;
                output.look(Some(block.start))?;
            } else {
                self.one_by_one(block, output)?;
            }
        }
        Ok(())
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        let (list, stop) = (self.wanted.list(n)?, Stop::default());
        let slice = Slice::new(list, self.is_reversed, &self.skip, self.limit.as_ref()).map_err(Failure::input)?;
        if output.is_table() && !self.is_many {
            output.least_widths = slice.widths(self.columns, &stop)?;
        }
        let sheet = output.open();
        if self.has_n {
            let mut row = vec![n.n().to_string().into_bytes(); self.columns.len() + 1];
            slice.for_each(self.columns, &stop, |cells| {
                row[1..].clone_from_slice(cells);
                sheet.row(&row)
            })?;
        } else {
            slice.for_each(self.columns, &stop, |cells| sheet.row(cells))?;
        }
        self.pass(slice.list.len())
    }
}

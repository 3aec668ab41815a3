//! `cathetus count`.

use std::ops::Range;
use std::time::Duration;

use num_bigint::BigUint;

use crate::cli::factoring::search;
use crate::cli::failure::{Failure, remark};
use crate::cli::input::feed::{Consumer, Feed};
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::range::words::for_each_count;
use crate::core::role::{Filter, RoleRef};
use crate::core::support::word::fill;
use crate::text::format::Format;

const COLUMNS: [&str; 4] = ["n", "triples", "primitive", "pairs"];

#[derive(Clone, Copy)]
pub struct Question {
    pub role: RoleRef,
    pub is_signed: bool,
    pub is_total: bool,
}

pub fn run(arguments: &[String], question: Question, format: Format, timeout: Option<Duration>) -> Result<(), Failure> {
    let about = question.role.about();
    if question.is_signed && !about.counts_pairs {
        return Err(Failure::Input(format!(
            "--signed counts pairs, and with --{} there is no column for them",
            about.flag
        )));
    }
    let columns = usize::from(question.is_total)..if about.counts_pairs { 4 } else { 3 };
    let output = Output::new(Some(format), COLUMNS[columns].to_vec());
    Feed::new(Counter { question, totals: None }, output, timeout).run(arguments)
}

/// It always has a count of pairs. The output leaves out a cell that has no column.
struct Counter {
    question: Question,
    /// `None` until some n has been counted.
    totals: Option<[BigUint; 3]>,
}

impl Counter {
    fn add(&mut self, counts: [BigUint; 3]) {
        self.totals.get_or_insert_default().iter_mut().zip(counts).for_each(|(total, count)| *total += count);
    }
}

impl Consumer for Counter {
    fn words(&mut self, numbers: Range<u64>, output: &mut Output) -> Result<(), Failure> {
        let Question { role, is_signed, is_total } = self.question;
        let (about, mut sums, mut cells) = (role.about(), [0u128; 3], <[Vec<u8>; 4]>::default());
        for_each_count(role, numbers, |n, [all, primitive], factors| {
            let pairs = factors.filter(|_| about.counts_pairs).map_or(0, |n| about.squares.count_word(n, is_signed));
            if is_total {
                sums.iter_mut().zip([all, primitive, pairs]).for_each(|(sum, count)| *sum += u128::from(count));
            } else {
                fill(&mut cells, &[n, all, primitive, pairs].map(u128::from));
                output.row(&cells)?;
            }
            output.passed(n)
        })?;
        self.add(sums.map(BigUint::from));
        Ok(())
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        let Question { role, is_signed, is_total } = self.question;
        let count = |filter: Filter| search(n, |stop| role.count(n, filter, stop));
        let squares = role.about().squares;
        let pairs = if is_signed { squares.signed_count(n) } else { squares.count(n) };
        let [all, primitive] = [count(Filter::All)?, count(Filter::Primitive)?];
        if !is_total {
            output.row(&[n.n(), &all, &primitive, &pairs].map(BigUint::to_string))?;
        }
        self.add([all, primitive, pairs]);
        Ok(())
    }

    fn finish(&mut self, has_failed: bool, output: &mut Output) -> Result<(), Failure> {
        if !self.question.is_total || has_failed && self.totals.is_none() {
            return Ok(());
        }
        if has_failed {
            remark("the total is incomplete: it leaves out the numbers that failed");
        }
        Ok(output.row(&self.totals.take().unwrap_or_default().map(|total| total.to_string()))?)
    }
}

//! `cathetus factor`.

use std::io;

use crate::cli::factoring::product;
use crate::cli::failure::{Failure, print_note};
use crate::cli::input::consumer::{Consumer, report_position};
use crate::cli::input::feed::Source;
use crate::cli::output::{self, Output};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::range::counts::for_each_factors;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::{Word, fill};
use crate::text::cut::cut;
use crate::text::format::Format;

/// With no format, each n gets a line that can be read back as it stands.
pub fn run(source: &Source, format: Option<Format>) -> Result<(), Failure> {
    let output = Output::new(format, vec!["n", "prime", "exponent"]);
    source.feed(Printer { has_columns: format.is_some(), cells: Default::default() }, output)
}

struct Printer {
    has_columns: bool,
    cells: [Vec<u8>; 3],
}

impl Printer {
    fn rows(&mut self, factors: &WordFactors, output: &mut Output) -> io::Result<()> {
        factors.powers().try_for_each(|(prime, exponent)| {
            fill(&mut self.cells, &[factors.n, prime, exponent.into()].map(u128::from));
            output.row(&self.cells)
        })
    }

    /// As [`product`] writes it.
    fn line(&mut self, factors: &WordFactors, output: &mut Output) -> io::Result<()> {
        let line = &mut self.cells[0];
        let mut sign = " = ";
        line.clear();
        u128::from(factors.n).push_digits(line);
        for (prime, exponent) in factors.powers().chain((factors.n == 1).then_some((1, 1))) {
            line.extend_from_slice(std::mem::replace(&mut sign, " * ").as_bytes());
            u128::from(prime).push_digits(line);
            if exponent > 1 {
                line.push(b'^');
                u128::from(exponent).push_digits(line);
            }
        }
        output.row(&self.cells[..1])
    }
}

impl Consumer for Printer {
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        Ok(for_each_factors(numbers, |factors| {
            report_position(stop, numbers, factors.n, Direction::Forward);
            if self.has_columns { self.rows(factors, output) } else { self.line(factors, output) }
        })?)
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        if self.has_columns {
            let row = |(prime, exponent): (_, u32)| {
                [n.n().to_string(), format!("{prime}"), exponent.to_string()]
            };
            n.primes().try_for_each(|power| output.row(&row(power)))?;
        } else {
            output.row(&[format!("{} = {}", n.n(), product(n))])?;
            output::flush()?;
        }
        for power in n.powers().iter().filter(|power| power.is_probable_prime()) {
            print_note(format!(
                "{} is a probable prime (Baillie-PSW)",
                cut(&power.base.to_string(), 40)
            ));
        }
        Ok(())
    }
}

//! `cathetus factor`: prints the primes of each n.

use std::io;

use crate::cli::factoring::product;
use crate::cli::failure::{Failure, print_note};
use crate::cli::input::consumer::Consumer;
use crate::cli::input::feed::Input;
use crate::cli::output::{self, Output};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::factor::segment::for_each_factors;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::{Word, fill};
use crate::text::cut::cut;
use crate::text::format::Format;

/// Factors each n. With no format, each gets a line such as `120 = 2^3 * 3 * 5`, which can be read
/// back as input.
pub fn run(input: &Input, format: Option<Format>) -> Result<(), Failure> {
    let output = Output::new(format, ["n", "prime", "exponent"].map(String::from).into());
    input.feed(
        Printer {
            output: output.clone(),
            has_columns: format.is_some(),
            cells: Default::default(),
        },
        output,
    )
}

struct Printer {
    output: Output,
    has_columns: bool,
    /// A buffer for one row, reused to avoid allocation.
    cells: [Vec<u8>; 3],
}

impl Printer {
    /// Prints a row for each prime.
    fn rows(&mut self, factors: &WordFactors) -> io::Result<()> {
        for (prime, exponent) in factors.powers() {
            fill(&mut self.cells, &[factors.n, prime, exponent.into()].map(u128::from));
            self.output.row(&self.cells)?;
        }
        Ok(())
    }

    /// Prints one line, as [`product`] writes it, but without big integers.
    fn line(&mut self, factors: &WordFactors) -> io::Result<()> {
        let line = &mut self.cells[0];
        line.clear();
        u128::from(factors.n).push_digits(line);
        line.extend_from_slice(b" = ");
        if factors.n == 1 {
            line.push(b'1');
        }
        for (index, (prime, exponent)) in factors.powers().enumerate() {
            if index > 0 {
                line.extend_from_slice(b" * ");
            }
            u128::from(prime).push_digits(line);
            if exponent > 1 {
                line.push(b'^');
                u128::from(exponent).push_digits(line);
            }
        }
        self.output.row(&self.cells[..1])
    }
}

impl Consumer for Printer {
    fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Failure> {
        Ok(for_each_factors(numbers, |factors| {
            stop.report_position(numbers, factors.n, Direction::Forward);
            if self.has_columns { self.rows(factors) } else { self.line(factors) }
        })?)
    }

    fn number(&mut self, n: &Factorization, _: &StopFlag) -> Result<(), Failure> {
        if self.has_columns {
            let row = |(prime, exponent): (_, u32)| {
                [n.n().to_string(), format!("{prime}"), exponent.to_string()]
            };
            n.primes().try_for_each(|power| self.output.row(&row(power)))?;
        } else {
            self.output.row(&[format!("{} = {}", n.n(), product(n))])?;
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

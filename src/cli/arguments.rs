//! The command line's shape. The help, the completions and the man page all come from it.

use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use num_bigint::BigUint;

use crate::core::expression::parse_whole;
use crate::format::Format;
use crate::views::Role;

const EXAMPLES: &str = "\
Examples:
  cathetus                                   explore, starting from 120
  cathetus '2^64 - 6'                        explore, starting from an expression
  cathetus triples 120 --primitive           the primitive triples with leg 120
  cathetus triples '50!' --skip 3e12 --limit 2 --format csv
  cathetus pairs 65 --hypotenuse             65 as a sum of two squares
  cathetus count 1..100 --format tsv
  cathetus least 4                           the least leg of exactly 4 triangles

Exit codes:
  0 done, 1 an I/O failure, 2 bad input or past a limit, 3 n could not be fully factored";

/// Explore every right triangle with a given leg, and every way to write a number as a
/// difference of two squares
#[derive(Parser)]
#[command(name = "cathetus", version, after_help = EXAMPLES)]
#[command(override_usage = "cathetus [OPTIONS] [N]\n       cathetus <COMMAND>")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The number or expression to start from. If stdout is no terminal, its triples are printed
    #[arg(allow_negative_numbers = true)]
    pub n: Option<String>,
    #[command(flatten)]
    pub filter: Filter,
    #[command(flatten)]
    pub side: Side,
    /// Leave the mouse to the terminal
    #[arg(long)]
    pub no_mouse: bool,
    /// Stop factoring a number after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the triples x, y, z with leg N, largest first
    Triples {
        #[command(flatten)]
        filter: Filter,
        #[command(flatten)]
        side: Side,
        #[command(flatten)]
        listing: Listing,
    },
    /// List the pairs k, l with N = k^2 - l^2 (with --hypotenuse, N = k^2 + l^2)
    Pairs {
        #[command(flatten)]
        side: Side,
        #[command(flatten)]
        listing: Listing,
    },
    /// List the divisors d that give the triples with leg N
    Divisors {
        #[command(flatten)]
        filter: Filter,
        #[command(flatten)]
        listing: Listing,
    },
    /// Count triples, primitive triples and pairs, by formula
    Count {
        /// Numbers, or ranges that include both ends
        #[arg(required = true, value_name = "N|A..B", allow_negative_numbers = true)]
        numbers: Vec<String>,
        #[command(flatten)]
        side: Side,
        #[command(flatten)]
        output: Output,
    },
    /// Factor numbers into primes
    Factor {
        /// Numbers or expressions
        #[arg(required = true, value_name = "N", allow_negative_numbers = true)]
        numbers: Vec<String>,
    },
    /// Find the least n that is a leg of exactly K triangles
    Least {
        /// The count
        #[arg(value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
        count: BigUint,
        #[command(flatten)]
        side: Side,
        /// Count the ways to write n as a difference of two squares instead
        #[arg(long, conflicts_with = "hypotenuse")]
        pairs: bool,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args)]
pub struct Filter {
    /// Keep only the primitive triples
    #[arg(long)]
    pub primitive: bool,
}

#[derive(Args)]
pub struct Side {
    /// Take the number as the hypotenuse, not as a leg
    #[arg(long)]
    pub hypotenuse: bool,
}

#[derive(Args)]
pub struct Output {
    /// How to write the rows
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    pub format: Format,
}

#[derive(Args)]
pub struct Listing {
    /// A number or an expression
    #[arg(allow_negative_numbers = true)]
    pub n: String,
    /// Start from the other end
    #[arg(long)]
    pub reverse: bool,
    /// Leave out the first K rows, in the order shown
    #[arg(long, value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
    pub skip: Option<BigUint>,
    /// Print at most K rows
    #[arg(long, value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
    pub limit: Option<BigUint>,
    #[command(flatten)]
    pub output: Output,
}

impl Side {
    pub fn role(&self) -> Role {
        if self.hypotenuse { Role::Hypotenuse } else { Role::Leg }
    }
}

impl Listing {
    pub fn whole(n: String) -> Self {
        Self { n, reverse: false, skip: None, limit: None, output: Output { format: Format::Table } }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

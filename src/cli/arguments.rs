//! The commands and flags. The help, the completions and the man page are all made from these
//! types.

use std::time::Duration;

use clap::{Arg, ArgAction, Args, CommandFactory, Parser, Subcommand};
use num_bigint::BigUint;

use super::option_help;
use super::role_flags::{RoleFlags, WithPairs};
use super::stdin::ColumnChoice;
use crate::core::expression::Having;
use crate::core::list::ListKind;
use crate::core::role::TripleSet;
use crate::core::syntax::parse_whole;
use crate::text::format::{Form, Format};

/// Commands for the help and the man page, each with what it does.
pub const EXAMPLES: [(&str, &str); 18] = [
    ("cathetus 'a + b + c = 1000'", "explore the answer to a question"),
    ("cathetus triples 'area = perimeter'", "print every triple that answers one"),
    ("cathetus count 'primitive, c <= 500'", "count them"),
    ("cathetus pairs 'x^2 - y^2 = 2024'", "solve an equation of two squares"),
    ("cathetus", "explore, starting from 120"),
    ("cathetus '2^64 - 6'", "explore, starting from an expression"),
    ("cathetus 1..100 --hypotenuse", "explore a range"),
    ("cathetus triples 120 -p", "the primitive triples with leg 120"),
    ("cathetus triples 240 --perimeter", "the triples with perimeter 240"),
    ("cathetus triples 1..100 --hypotenuse", "every triple with sides up to 100"),
    ("cathetus triples 12 --where 'x < y'", "the triples with 12 as the shorter leg"),
    ("cathetus triples 120 --sort area", "the triples with leg 120, by area"),
    ("cathetus count 1..1000 --having most", "the leg up to 1000 with the most triples"),
    ("cathetus 'c <= 5000' --format svg", "a picture of those triples"),
    ("cathetus solve 9 40 41", "is this a triple?"),
    ("cathetus pairs 65 --hypotenuse", "65 as a sum of two squares"),
    ("seq 100 | cathetus count --format tsv", "the counts of many numbers"),
    ("cathetus least 4", "the least leg of exactly 4 triangles"),
];

pub const EXIT_CODES: [(&str, &str); 5] = [
    ("0", "done"),
    ("1", "an I/O failure"),
    ("2", "bad input, or past a limit"),
    ("3", "n could not be fully factored, or an endless list was cut short"),
    ("4", "solve found no such triple"),
];

/// Answer a question about right triangles with whole sides, such as 'a + b + c = 1000', or explore the
/// triangles and the differences of two squares that a number has
#[derive(Parser)]
#[command(name = "cathetus", version, after_help = after_help())]
#[command(override_usage = "cathetus [OPTIONS] [QUESTION|N]\n       cathetus <COMMAND>")]
#[command(mut_args = option_help::for_list(ListKind::Triples))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub triples: TripleFlags,
    #[command(flatten)]
    pub list: ListFlags,
    #[command(flatten)]
    pub explorer: ExplorerFlags,
    /// Stop factoring a number, or searching for the least or through an endless list, after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
}

impl Arguments {
    /// Returns the whole command line, with the argument N that can stand in place of a command.
    ///
    /// N is not a field of [`Arguments`]. Without it, clap can suggest a command for a misspelt
    /// one, and a completion script knows where to look for the command.
    pub fn command_with_n() -> clap::Command {
        let help = "The question, number, expression or range to start from. With a list's options, or if \
                    stdout is no terminal, its triples are printed";
        let n = Arg::new("N")
            .help(help)
            .num_args(1..)
            .action(ArgAction::Append)
            .allow_negative_numbers(true);
        Self::command().arg(n).subcommand_precedence_over_arg(true)
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// List the triples x, y, z that answer a question, or that have N as a leg or in another role
    #[command(mut_args = option_help::for_list(ListKind::Triples))]
    Triples {
        #[command(flatten)]
        triples: TripleFlags,
        #[command(flatten)]
        listing: ListArguments,
    },
    /// List the pairs k, l with N = k^2 - l^2 (with --hypotenuse, N = k^2 + l^2), where l > 0, or solve an equation like 'x^2 - y^2 = 2024'
    #[command(mut_args = option_help::for_list(ListKind::Pairs))]
    Pairs {
        #[command(flatten)]
        role: RoleFlags<WithPairs>,
        #[command(flatten)]
        signs: Signs,
        #[command(flatten)]
        table: TableFlags,
        #[command(flatten)]
        listing: ListArguments,
    },
    /// List the divisors d that give the triples with leg N
    Divisors {
        #[command(flatten)]
        triple_set: PrimitiveFlag,
        #[command(flatten)]
        listing: ListArguments,
    },
    /// Count triples, primitive triples and pairs
    #[command(mut_args = option_help::for_list(ListKind::Numbers))]
    Count {
        #[command(flatten)]
        numbers: Numbers,
        #[command(flatten)]
        flags: CountFlags,
        #[command(flatten)]
        explorer: ExplorerFlags,
    },
    /// Factor numbers into primes
    Factor {
        #[command(flatten)]
        numbers: Numbers,
        #[command(flatten)]
        column: ColumnFlag,
        /// Write a row for each prime, with the columns n, prime, exponent
        #[arg(long, value_enum, ignore_case = true)]
        format: Option<Format>,
    },
    /// Check three sides, or find the third to two
    #[command(mut_args = option_help::for_solve)]
    Solve {
        /// Two or three sides, in any order, as separate arguments or in one; or - to read a
        /// triangle from each line of standard input. Three can have an unknown, as in 'x, x + 7, x + 8'
        #[arg(required = true, value_name = "SIDE", allow_negative_numbers = true)]
        sides: Vec<String>,
        /// The two or three columns of standard input that hold the sides, or the one that holds them all
        #[arg(long, value_name = "NAME|NUMBER,...", value_delimiter = ',')]
        column: Vec<ColumnChoice>,
        #[command(flatten)]
        columns: ColumnsFlag,
        #[command(flatten)]
        format: FormatFlag,
    },
    /// Find the least n that is a leg of exactly K triangles, or has that count in another role
    Least {
        /// The count
        #[arg(value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
        count: BigUint,
        #[command(flatten)]
        role: RoleFlags,
        /// Count the ways to write n as a difference of two squares instead (with --hypotenuse, a
        /// sum)
        #[arg(long, conflicts_with = "primitive")]
        pairs: bool,
        #[command(flatten)]
        triple_set: PrimitiveFlag,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args, Clone, Copy)]
pub struct ExplorerFlags {
    /// Open the explorer on this list, instead of printing it
    #[arg(long)]
    pub explore: bool,
    /// Leave the mouse to the terminal
    #[arg(long)]
    pub no_mouse: bool,
    /// Draw the explorer in ASCII alone
    #[arg(long)]
    pub ascii: bool,
}

#[derive(Args)]
pub struct TripleFlags {
    #[command(flatten)]
    pub triple_set: PrimitiveFlag,
    #[command(flatten)]
    pub role: RoleFlags,
    #[command(flatten)]
    pub table: TableFlags,
}

#[derive(Args)]
pub struct CountFlags {
    #[command(flatten)]
    pub role: RoleFlags,
    #[command(flatten)]
    pub triple_set: PrimitiveFlag,
    /// Count only the pairs, to which --where then applies
    #[arg(long, conflicts_with = "primitive")]
    pub pairs: bool,
    #[command(flatten)]
    pub signs: Signs,
    #[command(flatten)]
    pub table: TableFlags,
    #[command(flatten)]
    pub list: ListFlags,
}

#[derive(Args)]
pub struct TableFlags {
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    pub condition: Option<String>,
    #[arg(long, value_name = "EXPRESSIONS", allow_hyphen_values = true)]
    pub sort: Vec<String>,
    #[command(flatten)]
    pub columns: ColumnsFlag,
    /// Print one row, the sum of each column
    #[arg(long)]
    pub total: bool,
}

#[derive(Args)]
pub struct RowFlags {
    /// Skip the first K rows, in the order shown
    #[arg(long, value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
    pub skip: Option<BigUint>,
    /// Print at most K rows
    #[arg(long, value_name = "K", value_parser = parse_whole, allow_negative_numbers = true)]
    pub limit: Option<BigUint>,
}

#[derive(Args)]
pub struct ColumnFlag {
    /// The column of standard input that holds n
    #[arg(long, value_name = "NAME|NUMBER")]
    pub column: Option<ColumnChoice>,
}

#[derive(Args)]
pub struct PrimitiveFlag {
    /// Keep only the primitive triples
    #[arg(short, long)]
    primitive: bool,
}

#[derive(Args)]
pub struct ColumnsFlag {
    #[arg(long, value_name = "EXPRESSIONS", allow_hyphen_values = true)]
    pub columns: Vec<String>,
}

#[derive(Args)]
pub struct Signs {
    /// Take every pair of integers as a solution, zero and negatives included
    #[arg(long)]
    pub signed: bool,
}

#[derive(Args)]
pub struct FormatFlag {
    /// How to write the rows; a table if not given
    #[arg(long, value_enum, ignore_case = true)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Numbers {
    /// Numbers, expressions, ranges that include both ends, or - for standard input, which is also
    /// read if there are none; or for count, one question
    #[arg(value_name = "N|A..B", allow_negative_numbers = true)]
    pub numbers: Vec<String>,
}

#[derive(Args)]
pub struct ListArguments {
    /// Numbers, expressions, ranges A..B that include both ends, or - for standard input; or for triples
    /// and pairs, a question
    #[arg(value_name = "N", allow_negative_numbers = true)]
    pub numbers: Vec<String>,
    #[command(flatten)]
    pub flags: ListFlags,
    #[command(flatten)]
    pub explorer: ExplorerFlags,
}

#[derive(Args)]
pub struct ListFlags {
    /// Start from the other end
    #[arg(long)]
    pub reverse: bool,
    #[command(flatten)]
    pub rows: RowFlags,
    /// Keep the n whose count is 2, within 2..5 or 2.., the highest (most) or above all before
    /// (record), or whose counts pass a condition like 'pairs < primitive and n % 2 = 1'
    #[arg(long, value_name = "WHAT", allow_negative_numbers = true)]
    pub having: Option<Having<BigUint>>,
    #[command(flatten)]
    pub column: ColumnFlag,
    /// How to write the rows; a table if not given. svg writes their plot
    #[arg(long, value_enum, ignore_case = true)]
    pub format: Option<Form>,
}

impl PrimitiveFlag {
    pub fn get(&self) -> TripleSet {
        TripleSet::primitive_if(self.primitive)
    }
}

impl FormatFlag {
    pub fn get(&self) -> Format {
        self.format.unwrap_or(Format::Table)
    }
}

impl ExplorerFlags {
    /// Adds the flags that stood before the command.
    pub fn with(self, earlier: Self) -> Self {
        Self {
            explore: self.explore || earlier.explore,
            no_mouse: self.no_mouse || earlier.no_mouse,
            ascii: self.ascii || earlier.ascii,
        }
    }
}

impl Arguments {
    /// Whether an option that only a printed list has was given outside any command.
    pub fn has_list_flags(&self) -> bool {
        let ListFlags { reverse, rows: RowFlags { skip, limit }, having, column, format } =
            &self.list;
        let TableFlags { condition, sort, columns, total } = &self.triples.table;
        *reverse
            || skip.is_some()
            || limit.is_some()
            || having.is_some()
            || column.column.is_some()
            || format.is_some()
            || condition.is_some()
            || !sort.is_empty()
            || !columns.columns.is_empty()
            || *total
    }
}

fn after_help() -> String {
    let examples = EXAMPLES.map(|(command, meaning)| format!("  {command:40}{meaning}\n"));
    let codes = EXIT_CODES.map(|(code, meaning)| format!("\n  {code}  {meaning}"));
    format!("Examples:\n{}\nExit codes:{}", examples.concat(), codes.concat())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration =
        text.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

//! The command line: it reads the arguments, then runs a command or says how to start the explorer.

mod arguments;
mod count;
mod factoring;
mod failure;

use std::io::{self, Write};
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::core::factor::factorization::Factorization;
use crate::core::support::stop::Stop;
use crate::format::write_slice;
use crate::text::{fitted, visible};
use crate::views::List;
use crate::views::Slice;
use crate::views::{Family, Role};
use crate::views::{Goal, least};
pub use arguments::Arguments;
use arguments::{Command, Listing};
pub use factoring::parse;
use factoring::{factor_fully, product};
pub use failure::Failure;
use failure::{Tally, remark};

/// `None` once the help or the version has been printed.
pub fn read_arguments() -> Result<Option<Arguments>, Failure> {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if !error.use_stderr() => return Ok(error.print().map(|()| None)?),
        Err(error) => {
            // clap quotes the argument as it came.
            let text = error.render().to_string();
            let lines = text.trim_start_matches("error: ").lines();
            let lines: Vec<String> = lines.map(|line| line.chars().map(visible).collect()).collect();
            return Err(Failure::Input(lines.join("\n")));
        }
    };
    let for_explorer = arguments.n.is_some() || arguments.filter.primitive || arguments.side.hypotenuse;
    if arguments.command.is_some() && for_explorer {
        return Err(Failure::input("the command goes first, before N and its options"));
    }
    Ok(Some(arguments))
}

/// Runs the command, or prints the triples of N if there is none.
pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let Arguments { command, n, filter, side, timeout, .. } = arguments;
    let command = command.or(n.map(|n| Command::Triples { filter, side, listing: Listing::whole(n) }));
    let Some(command) = command else {
        return Err(Failure::input(
            "the explorer needs a terminal; to print triples, give a number, as in `cathetus 120`",
        ));
    };
    let mut out = io::stdout().lock();
    match command {
        Command::Triples { filter, side, listing } => {
            print_list(&listing, timeout, |n| n.view(side.role(), Family::triples(filter.primitive)))
        }
        Command::Pairs { side, listing } => print_list(&listing, timeout, |n| n.view(side.role(), Family::Pairs)),
        Command::Divisors { filter, listing } => {
            print_list(&listing, timeout, |n| n.view(Role::Leg, Family::triples(filter.primitive)).into_divisors())
        }
        Command::Count { numbers, side, output } => count::run(&numbers, side.role(), output.format, timeout),
        Command::Factor { numbers } => print_factors(&numbers, timeout),
        Command::Least { count, side, pairs } => {
            let n = least(&count, Goal::new(side.role(), pairs)).map_err(Failure::input)?;
            Ok(writeln!(out, "{}", n.value())?)
        }
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it gets one that cannot fail.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "cathetus", &mut script);
            Ok(out.write_all(&script)?)
        }
        Command::Man => Ok(clap_mangen::Man::new(Arguments::command()).render(&mut out)?),
    }
}

fn print_list(
    listing: &Listing,
    timeout: Option<Duration>,
    list: impl FnOnce(&Factorization) -> List,
) -> Result<(), Failure> {
    let list = list(&factor_fully(&parse(&listing.n)?, timeout)?);
    let skip = listing.skip.clone().unwrap_or_default();
    let slice = Slice::new(list, listing.reverse, &skip, listing.limit.as_ref()).map_err(Failure::input)?;
    // So that a buffer goes in one write. If stdout is no pipe, there is nothing to widen.
    #[cfg(target_os = "linux")]
    rustix::pipe::fcntl_setpipe_size(io::stdout(), 2 * crate::format::BUFFER_BYTES).ok();
    Ok(write_slice(io::stdout(), &slice, listing.output.format, false, &Stop::default())?)
}

fn print_factors(numbers: &[String], timeout: Option<Duration>) -> Result<(), Failure> {
    let mut tally = Tally::default();
    for text in numbers {
        let Some(found) = tally.note(parse(text).and_then(|n| factor_fully(&n, timeout))) else { continue };
        writeln!(io::stdout(), "{} = {}", found.n(), product(&found))?;
        // On stderr, so that the line itself can be read back as it stands.
        for power in found.powers().iter().filter(|power| power.is_probable_prime()) {
            remark(format!("{} is a probable prime (Baillie-PSW)", fitted(&power.base.to_string(), 40)));
        }
    }
    tally.finish()
}

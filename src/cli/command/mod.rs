//! The commands, a file each. Start at [`run`], which picks one. `list` serves `triples`, `pairs`,
//! `divisors` and `count`, unless they have a `question`. `manual` serves `man` and `completions`.

mod factor;
mod least;
mod list;
mod manual;
mod question;
mod solve;

use std::time::Duration;

use super::arguments::{Command, ExplorerFlags};
use super::explore::start_for;
use super::failure::Failure;
use super::input::feed::Input;
use super::invocation::Invocation;
use super::request::Request;
use super::watch;
use crate::core::list::ListKind;
use crate::core::question::Topic;
use crate::text::start::Start;

/// Runs the command, or returns the view to explore if the arguments ask for that. With no command
/// and no terminal, it prints the triples of N. `keys` are for the man page.
pub fn run(
    Invocation { arguments, n }: Invocation,
    has_terminal: bool,
    keys: &[(String, &str)],
) -> Result<Option<Start>, Failure> {
    let has_list_flags = arguments.has_list_flags();
    let timeout = arguments.timeout;
    let is_bare = arguments.command.is_none();
    let explores_by_default =
        is_bare && has_terminal && !has_list_flags && n.as_deref() != Some("-");
    let (request, flags) = match arguments.command {
        None => {
            let numbers = n.into_iter().collect();
            let request =
                Request::of_triples(arguments.triples, numbers, arguments.list, Topic::Either)?;
            (request, arguments.explorer)
        }
        Some(command) => match request_or_run(command, arguments.explorer, timeout, keys)? {
            Some((request, flags)) => (request, flags.with(arguments.explorer)),
            None => return Ok(None),
        },
    };
    request.check_has_plot()?;
    if flags.explore || explores_by_default {
        let start = start_for(request, is_bare, flags, timeout)?;
        return if has_terminal {
            Ok(Some(start))
        } else {
            Err(Failure::input("--explore needs a terminal"))
        };
    }
    if request.numbers.is_empty()
        && request.query.question.is_none()
        && request.list != ListKind::Numbers
    {
        return Err(Failure::input(if has_list_flags || !is_bare {
            "a list needs a number or a question, as in `cathetus triples 120`; - reads standard input"
        } else {
            "the explorer needs a terminal; to print triples, give a number, as in `cathetus 120`"
        }));
    }
    watch::start();
    match request.query.question.clone() {
        Some(rewriting) => question::run(request, &rewriting, timeout)?,
        None => list::run(request, timeout)?,
    }
    Ok(None)
}

/// Returns the request of a command for a list. It runs any other command.
fn request_or_run(
    command: Command,
    earlier: ExplorerFlags,
    timeout: Option<Duration>,
    keys: &[(String, &str)],
) -> Result<Option<(Request, ExplorerFlags)>, Failure> {
    let run = |work: &dyn Fn() -> Result<(), Failure>| {
        if earlier.explore {
            return Err(Failure::input("--explore is for triples, pairs, divisors and count"));
        }
        watch::start();
        work().map(|()| None)
    };
    match command {
        Command::Triples { triples, listing } => {
            let request =
                Request::of_triples(triples, listing.numbers, listing.flags, Topic::Triples)?;
            Ok(Some((request, listing.explorer)))
        }
        Command::Pairs { role, signs, table, listing } => {
            let flags = listing.explorer;
            Ok(Some((Request::of_pairs(role.role, signs.signed, &table, listing)?, flags)))
        }
        Command::Divisors { triple_set, listing } => {
            let flags = listing.explorer;
            Ok(Some((Request::of_divisors(triple_set.get(), listing), flags)))
        }
        Command::Count { numbers, flags, explorer } => {
            Ok(Some((Request::of_counts(numbers.numbers, flags)?, explorer)))
        }
        Command::Factor { numbers, column, format } => {
            let arguments = &numbers.numbers;
            let input =
                Input { arguments, column: column.column, role: None, command: "factor", timeout };
            run(&|| factor::run(&input, format))
        }
        Command::Solve { sides, column, columns, format } => {
            run(&|| solve::run(&sides, column.clone(), &columns.columns, format.get()))
        }
        Command::Least { count, role, pairs, triple_set } => {
            run(&|| least::run(&count, role.role, triple_set.get(), pairs, timeout))
        }
        Command::Completions { shell } => run(&|| manual::print_completions(shell)),
        Command::Man => run(&|| manual::print_man_page(keys)),
    }
}

//! The commands, a file each. Start at [`run`], which picks one. `list` serves `triples`, `pairs`,
//! `divisors` and `count`, and `manual` serves `man` and `completions`.

mod factor;
mod least;
mod list;
mod manual;
mod solve;

use super::arguments::{Command, ListArguments};
use super::failure::Failure;
use super::input::feed::Input;
use super::invocation::Invocation;
use super::request::Request;
use super::watch;

/// Runs the command, or prints the triples of N if there is none. `keys` are for the man page.
pub fn run(
    Invocation { arguments, n }: Invocation,
    keys: &[(String, &str)],
) -> Result<(), Failure> {
    let has_list_flags = arguments.has_list_flags();
    let timeout = arguments.timeout;
    let bare = n.map(|n| Command::Triples {
        triples: arguments.triples,
        listing: ListArguments { n, flags: arguments.list },
    });
    let Some(command) = arguments.command.or(bare) else {
        return Err(Failure::input(if has_list_flags {
            "a list needs a number, as in `cathetus 120 --format csv`"
        } else {
            "the explorer needs a terminal; to print triples, give a number, as in `cathetus 120`"
        }));
    };
    watch::start();
    let list = |request: Result<Request, Failure>| list::run(request?, timeout);
    match command {
        Command::Triples { triples, listing } => {
            list(Request::of_triples(triples, vec![listing.n], listing.flags))
        }
        Command::Pairs { role, signs, table, listing } => {
            list(Request::of_pairs(role.role, signs.signed, &table, listing))
        }
        Command::Divisors { triple_set, listing } => {
            list(Ok(Request::of_divisors(triple_set.get(), listing)))
        }
        Command::Count { numbers, flags } => list(Request::of_counts(numbers.numbers, flags)),
        Command::Factor { numbers, column, format } => {
            let arguments = &numbers.numbers;
            factor::run(
                &Input { arguments, column: column.column, command: "factor", timeout },
                format,
            )
        }
        Command::Solve { sides, column, columns, format } => {
            solve::run(&sides, column, &columns.columns, format.get())
        }
        Command::Least { count, role, pairs, triple_set } => {
            least::run(&count, role.role, triple_set.get(), pairs, timeout)
        }
        Command::Completions { shell } => manual::print_completions(shell),
        Command::Man => manual::print_man_page(keys),
    }
}

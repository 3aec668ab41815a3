//! The commands, a file each. Start at [`run`], which picks one. `list` serves `triples`, `pairs`,
//! `divisors` and `count`, and `manual` serves `man` and `completions`.

mod factor;
mod least;
mod list;
mod manual;
mod solve;

use super::arguments::{ColumnFlag, Command, ListArguments, ListFlags};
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
    let input = |arguments, column: ColumnFlag, command| Input {
        arguments,
        column: column.column,
        command,
        timeout,
    };
    let list = |ListArguments { n, flags }: ListArguments,
                command: &'static str,
                resolve: Box<dyn FnOnce(ListFlags) -> Result<Request, Failure>>| {
        let input =
            Input { arguments: &[n], column: flags.column.column.clone(), command, timeout };
        list::run(&input, resolve(flags)?)
    };
    match command {
        Command::Triples { triples, listing } => {
            list(listing, "triples -", Box::new(|flags| Request::of_triples(triples, flags)))
        }
        Command::Pairs { role, signs, table, listing } => list(
            listing,
            "pairs -",
            Box::new(move |flags| Request::of_pairs(role.role, signs.signed, &table, flags)),
        ),
        Command::Divisors { triple_set, listing } => list(
            listing,
            "divisors -",
            Box::new(move |flags| Ok(Request::of_divisors(triple_set.get(), flags))),
        ),
        Command::Count { numbers, flags } => {
            list::run(&input(&numbers.numbers, numbers.column, "count"), Request::of_counts(flags)?)
        }
        Command::Factor { numbers, format } => {
            factor::run(&input(&numbers.numbers, numbers.column, "factor"), format)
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

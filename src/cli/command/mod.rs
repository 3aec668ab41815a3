//! The commands, a file each. Start at [`run`], which picks one. `list` serves `triples`, `pairs`
//! and `divisors`, and `manual` serves `man` and `completions`. `quota` applies `--skip` and
//! `--limit`.

mod count;
mod factor;
mod least;
mod list;
mod manual;
mod quota;
mod solve;

use super::arguments::{ColumnFlag, Command, ListArguments};
use super::failure::Failure;
use super::input::feed::Source;
use super::invocation::Invocation;
use super::watch;
use crate::core::expression::Condition;
use crate::core::row::column::Column;
use list::ListChoice;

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
    let source = |arguments, column: ColumnFlag, command| Source {
        arguments,
        column: column.column,
        command,
        timeout,
    };
    let list = |choice: ListChoice,
                condition: Option<Condition>,
                columns: &[Column],
                ListArguments { n, flags }: ListArguments,
                command| {
        let source =
            Source { arguments: &[n], column: flags.column.column.clone(), command, timeout };
        list::run(&source, choice, condition, columns, flags)
    };
    match command {
        Command::Triples { triples, listing } => list(
            ListChoice::Triples(triples.role.role, triples.filter.get()),
            triples.condition.get()?,
            triples.columns.get(),
            listing,
            "triples -",
        ),
        Command::Pairs { role, signs, listing } => {
            let choice = ListChoice::Pairs { role: role.role, is_signed: signs.signed };
            list(choice, None, choice.kind().columns(), listing, "pairs -")
        }
        Command::Divisors { filter, listing } => {
            list(ListChoice::Divisors(filter.get()), None, &[Column::D], listing, "divisors -")
        }
        Command::Count { numbers, flags } => {
            count::run(&source(&numbers.numbers, numbers.column, "count"), flags)
        }
        Command::Factor { numbers, format } => {
            factor::run(&source(&numbers.numbers, numbers.column, "factor"), format)
        }
        Command::Solve { sides, column, columns, format } => {
            solve::run(&sides, column, columns.get(), format.get())
        }
        Command::Least { count, role, pairs } => least::run(&count, role.role, pairs, timeout),
        Command::Completions { shell } => manual::print_completions(shell),
        Command::Man => manual::print_man_page(keys),
    }
}

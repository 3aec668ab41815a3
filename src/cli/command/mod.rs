//! The commands, a file each.

mod count;
mod factor;
mod least;
mod list;
mod manual;
mod solve;

use super::arguments::{Command, Listing};
use super::failure::Failure;
use super::reading::Invocation;
use list::Wanted;

/// Runs the command, or prints the triples of N if there is none. `keys` are for the man page.
pub fn run(Invocation { arguments, n }: Invocation, keys: &[(String, &str)]) -> Result<(), Failure> {
    let (has_list_flags, timeout) = (arguments.has_list_flags(), arguments.timeout);
    let bare =
        n.map(|n| Command::Triples { triples: arguments.triples, listing: Listing { n, flags: arguments.list } });
    let command = arguments.command.or(bare).ok_or_else(|| match has_list_flags {
        true => Failure::input("a list needs a number, as in `cathetus 120 --format csv`"),
        false => Failure::input("the explorer needs a terminal; to print triples, give a number, as in `cathetus 120`"),
    })?;
    match command {
        Command::Triples { triples, listing } => list::run(
            Wanted::Triples(triples.role.role, triples.filter.get()),
            triples.columns.get(),
            &listing,
            timeout,
        ),
        Command::Pairs { role, signs, listing } => {
            let wanted = Wanted::Pairs { squares: role.role.about().squares, is_signed: signs.signed };
            list::run(wanted, wanted.kind().columns(), &listing, timeout)
        }
        Command::Divisors { filter, listing } => {
            let wanted = Wanted::Divisors(filter.get());
            list::run(wanted, wanted.kind().columns(), &listing, timeout)
        }
        Command::Count { numbers, role, signs, total, format } => {
            let question = count::Question { role: role.role, is_signed: signs.signed, is_total: total };
            count::run(&numbers.numbers, question, format.get(), timeout)
        }
        Command::Factor { numbers, format } => factor::run(&numbers.numbers, format, timeout),
        Command::Solve { sides, columns, format } => solve::run(&sides, columns.get(), format.get()),
        Command::Least { count, role, pairs } => least::run(&count, role.role, pairs),
        Command::Completions { shell } => manual::print_completions(shell),
        Command::Man => manual::print_man_page(keys),
    }
}

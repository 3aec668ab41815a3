//! The help for `--where`, `--sort` and `--columns`, whose names and examples depend on the list.

use clap::Arg;

use crate::core::engine::{Plan, Query};
use crate::core::list::ListKind;
use crate::core::role::{self, TripleSet};
use crate::core::syntax::column::Column;

/// Returns a function that gives those options of a command their help, for the list that the
/// command prints.
pub fn for_list(list: ListKind) -> impl FnMut(Arg) -> Arg {
    let query = Query::new(role::DEFAULT, TripleSet::All);
    // `count` counts the triples that match, so its condition is on those.
    let filtered = if list == ListKind::Numbers { ListKind::Triples } else { list };
    let [names, filtered_names] =
        [list, filtered].map(|list| Plan::lenient(&query, list, true).0.names());
    move |option| match option.get_long() {
        Some("where") => with_help(option, filtered, &filtered_names),
        _ => with_help(option, list, &names),
    }
}

/// Does the same for `solve`, whose triples belong to no n.
pub fn for_solve(option: Arg) -> Arg {
    with_help(option, ListKind::Triples, &Column::OF_TRIPLES)
}

fn with_help(option: Arg, list: ListKind, names: &[Column]) -> Arg {
    let [condition, order, columns] = match list {
        ListKind::Triples | ListKind::Divisors | ListKind::Primes => [
            "'y - x = 1' or 'prime(z) and x < 100'",
            "'area, perimeter' or 'area desc'",
            "'x, y, y - x as gap'",
        ],
        ListKind::Pairs => ["'gcd = 1'", "'k + l' or 'l desc'", "'k, l, k - l'"],
        ListKind::Numbers => ["", "'triples desc'", "'n, triples - primitive'"],
    };
    let (purpose, examples) = match option.get_long() {
        Some("where") if list == ListKind::Pairs => {
            ("Keep the pairs for which this is true", condition)
        }
        Some("where") => ("Keep the triples for which this is true", condition),
        Some("sort") => ("Sort the rows by these expressions, rising", order),
        Some("columns") => ("The columns to print", columns),
        _ => return option,
    };
    let names = Column::names(names).join(", ");
    option.help(format!("{purpose}, such as {examples}. The names are {names}"))
}

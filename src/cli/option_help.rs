//! The help for `--where`, `--sort` and `--columns`, whose names and examples depend on the list.

use clap::Arg;

use crate::core::engine::{Listing, Query};
use crate::core::role::{self, TripleSet};
use crate::core::row::column::Column;

/// Returns a function that gives those options of a command their help, for the list that the
/// command prints.
pub fn for_list(listing: Listing) -> impl FnMut(Arg) -> Arg {
    let query = Query::new(role::DEFAULT, TripleSet::All);
    move |option| {
        // `count` counts the triples that match.
        let is_on_triples = listing == Listing::Counts && option.get_long() == Some("where");
        let listing = if is_on_triples { Listing::Triples } else { listing };
        with_help(option, listing, &query.names(listing))
    }
}

/// Does the same for `solve`, whose triples belong to no n.
pub fn for_solve(option: Arg) -> Arg {
    with_help(option, Listing::Triples, &Column::OF_TRIPLES)
}

fn with_help(option: Arg, listing: Listing, names: &[Column]) -> Arg {
    let [condition, order, columns] = match listing {
        Listing::Triples | Listing::Divisors => [
            "'y - x = 1' or 'prime(z) and x < 100'",
            "'area, perimeter' or '-area'",
            "'x, y, y - x'",
        ],
        Listing::Pairs => ["'gcd = 1'", "'k + l' or '-l'", "'k, l, k - l'"],
        Listing::Counts => ["", "'-triples'", "'n, triples - primitive'"],
    };
    let (purpose, examples) = match option.get_long() {
        Some("where") if listing == Listing::Pairs => {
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

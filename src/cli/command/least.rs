//! `cathetus least`: finds the least n with a given count.

use std::io::{self, Write};
use std::time::Duration;

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::cli::progress::with_progress;
use crate::core::engine::{Plan, Query, least};
use crate::core::list::ListKind;
use crate::core::role::least::{LeastError, checked_count};
use crate::core::role::{RoleRef, TripleSet};

pub fn run(
    count: &BigUint,
    role: RoleRef,
    triple_set: TripleSet,
    of_pairs: bool,
    timeout: Option<Duration>,
) -> Result<(), Failure> {
    let query = Query { counts_pairs: of_pairs, ..Query::new(role, triple_set) };
    let plan = Plan::new(&query, ListKind::Numbers, true).map_err(Failure::input)?;
    let n = checked_count(count)
        .and_then(|count| with_progress("searching:", timeout, |stop| least(&plan, count, stop)));
    match n {
        Ok(n) => Ok(writeln!(io::stdout(), "{n}")?),
        Err(LeastError::Stopped) => {
            Err(Failure::input("the time ran out before any n with that count was found"))
        }
        Err(cause) => Err(Failure::input(cause)),
    }
}

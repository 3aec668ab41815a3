//! `cathetus least`: finds the least n with a given count.

use std::io::{self, Write};
use std::time::Duration;

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::cli::progress::with_progress;
use crate::cli::role_flags::no_pairs;
use crate::core::range::search::least;
use crate::core::role::least::{LeastError, checked_count};
use crate::core::role::{RoleRef, TripleSet};

pub fn run(
    count: &BigUint,
    role: RoleRef,
    triple_set: TripleSet,
    of_pairs: bool,
    timeout: Option<Duration>,
) -> Result<(), Failure> {
    if of_pairs && !role.metadata().counts_pairs {
        return Err(no_pairs(role));
    }
    let n = checked_count(count).and_then(|count| {
        if of_pairs {
            role.metadata().squares.least(count)
        } else {
            with_progress("searching:", timeout, |stop| least(role, triple_set, count, stop))
        }
    });
    match n {
        Ok(n) => Ok(writeln!(io::stdout(), "{n}")?),
        Err(LeastError::Stopped) => {
            Err(Failure::input("the time ran out before any n with that count was found"))
        }
        Err(cause) => Err(Failure::input(cause)),
    }
}

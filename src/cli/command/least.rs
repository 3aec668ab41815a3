//! `cathetus least`.

use std::io::{self, Write};

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::core::role::RoleRef;
use crate::core::role::least::checked_count;

pub fn run(count: &BigUint, role: RoleRef, of_pairs: bool) -> Result<(), Failure> {
    let about = role.about();
    if of_pairs && !about.counts_pairs {
        return Err(Failure::Input(format!("--pairs cannot be used with --{}", about.flag)));
    }
    let n =
        checked_count(count).and_then(|count| if of_pairs { about.squares.least(count) } else { role.least(count) });
    Ok(writeln!(io::stdout(), "{}", n.map_err(Failure::input)?)?)
}

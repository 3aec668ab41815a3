//! Checks three sides, or finds the third to two. It needs no factoring.

use num_bigint::BigUint;

use super::triple::Triple;
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::phrase::{Phrase, phrase};

/// Returns the triple, if these are all three of its sides.
pub fn check(sides: &[BigUint]) -> Option<Triple> {
    if sides.len() == 3 { solve(sides).ok() } else { None }
}

/// Returns the triple with these two or three sides, in which x is the first leg given. The error
/// is the arithmetic that shows there is none.
///
/// There are never two: Fermat proved that b² + a² and b² − a² are not both squares.
pub fn solve(sides: &[BigUint]) -> Result<Triple, Phrase> {
    let mut others = sides.to_vec();
    let longest = others
        .remove((0..sides.len()).max_by_key(|&index| &sides[index]).expect("there are sides"));
    match &others[..] {
        [x, y] => match (x.pow(2) + y.pow(2), longest.pow(2)) {
            (sum, square) if sum == square => Ok(Triple { x: x.clone(), y: y.clone(), z: longest }),
            (sum, square) => {
                Err(phrase![x, "² + ", y, "² = ", sum, ", but ", longest, "² = ", square])
            }
        },
        [short] => {
            let sum = longest.pow(2) + short.pow(2);
            let difference = longest.pow(2) - short.pow(2);
            let as_legs = phrase![short, "² + ", longest, "² = ", sum];
            match (exact_sqrt(&sum), exact_sqrt(&difference)) {
                (Some(z), _) => Ok(Triple { x: sides[0].clone(), y: sides[1].clone(), z }),
                _ if *short == longest => Err(phrase![as_legs, " is not a square"]),
                (None, Some(y)) => Ok(Triple { x: short.clone(), y, z: longest }),
                (None, None) => Err(phrase![
                    as_legs,
                    " and ",
                    longest,
                    "² − ",
                    short,
                    "² = ",
                    difference,
                    " are not squares"
                ]),
            }
        }
        _ => unreachable!("there are two or three sides"),
    }
}

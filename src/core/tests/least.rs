//! The least n with a count, against sieves that know none of the formulas.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::lists::plan;
use super::lists::role;
use crate::core::engine;
use crate::core::factor::factored;
use crate::core::factor::factorization::Factorization;
use crate::core::role::least::LeastError;
use crate::core::role::squares::Squares;
use crate::core::role::{ROLES, TripleSet};
use crate::core::support::stop::StopFlag;

const SCANNED: usize = 1_000_000;
const GOALS: [&str; 6] = ["leg", "hypotenuse", "any side", "inradius", "-", "+"];

fn squares(goal: &str) -> Option<Squares> {
    [("-", Squares::Difference), ("+", Squares::Sum)]
        .into_iter()
        .find(|(sign, _)| *sign == goal)
        .map(|(_, squares)| squares)
}

fn least(count: u64, goal: &str) -> Result<BigUint, LeastError> {
    squares(goal).map_or_else(
        || engine::least(&plan(role(goal), TripleSet::All), count, &StopFlag::default()),
        |squares| squares.least(count),
    )
}

/// Each goal's count for every n below a million, from sieves that know none of the formulas.
fn scanned_counts() -> [Vec<u32>; 6] {
    let [mut legs, mut hypotenuses, mut inradii, mut differences, mut sums] =
        [(); 5].map(|()| vec![0; SCANNED]);
    let spec = |counts: &mut [u32], side: usize| {
        (side..SCANNED).step_by(side).for_each(|n| counts[n] += 1)
    };
    // Every triple is a multiple of one from coprime k and l of unlike parity.
    for a in 1..SCANNED {
        for b in (a..).take_while(|b| a * b < SCANNED) {
            differences[a * b] += u32::from(b > a && (b - a) % 2 == 0);
            if let Some(count) = sums.get_mut(a * a + b * b) {
                *count += 1;
            }
            if num_integer::gcd(a, b) != 1 {
                continue;
            }
            // The inradius is l(k − l), where k − l is odd.
            for _ in 0..a % 2 + usize::from(b > a) * (b % 2) {
                spec(&mut inradii, a * b);
            }
            // a and b stand for k − l and k + l if both are odd, and for l and k if not.
            if b > a {
                spec(&mut legs, if a * b % 2 == 1 { a * b } else { 2 * a * b });
            }
            if a * b % 2 == 0 {
                spec(&mut hypotenuses, a * a + b * b);
            }
        }
    }
    let sides = legs.iter().zip(&hypotenuses).map(|(a, b)| a + b).collect();
    [legs, hypotenuses, sides, inradii, differences, sums]
}

#[test]
fn least_agrees_with_a_scan_wherever_the_answer_is_below_a_million() {
    for (goal, counts) in GOALS.into_iter().zip(scanned_counts()) {
        let first: HashMap<u32, usize> = (1..SCANNED).rev().map(|n| (counts[n], n)).collect();
        for count in u32::from(goal == "inradius")..first.keys().max().unwrap() + 50 {
            let found = least(count.into(), goal).unwrap();
            match first.get(&count) {
                Some(&n) => assert_eq!(found, n.into(), "{goal} {count}"),
                None => assert!(found >= SCANNED.into(), "{goal} {count}"),
            }
        }
    }
    assert_eq!(least(0, "inradius"), Err(LeastError::NoSuchNumber));
}

#[test]
fn a_large_count_is_met_exactly_or_refused() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut answered = 0;
    for count in (0..60).map(|_| rng.u64(..1_000_000_000)) {
        for (goal, n) in
            GOALS.into_iter().filter_map(|goal| Some((goal, factored(least(count, goal).ok()?))))
        {
            let triples = || role(goal).count(&n, TripleSet::All, &StopFlag::default()).unwrap();
            assert_eq!(
                squares(goal).map_or_else(triples, |squares| squares.count(&n)),
                count.into()
            );
            answered += 1;
        }
    }
    assert!(answered > 40);
    // 2K + 1 is prime, so n would be 2^(K+1).
    assert_eq!(least(500_000_003, "leg"), Err(LeastError::TooManyDigits));
}

#[test]
fn the_least_perimeter_and_area_are_the_first_with_that_count() {
    let stop = StopFlag::default();
    for (name, last) in [("perimeter", 6_000), ("area", 900)] {
        let counts = (1..=last)
            .rev()
            .map(|n: u32| (role(name).count(&factored(n), TripleSet::All, &stop).unwrap(), n));
        for (count, n) in counts.collect::<HashMap<BigUint, u32>>() {
            assert_eq!(least(count.try_into().unwrap(), name), Ok(n.into()));
        }
    }
    // OEIS A055193.
    assert_eq!(least(6, "area"), Ok(64_648_584_000u64.into()));
    assert_eq!(least(8, "area"), Err(LeastError::NoneUpTo(10u64.pow(14))));
}

#[test]
fn the_least_n_with_some_primitive_triples_is_the_first_that_a_scan_finds() {
    let stop = StopFlag::default();
    for role in ROLES {
        let count =
            |n: u64| role.count(&Factorization::of_u64(n), TripleSet::Primitive, &stop).unwrap();
        let first: HashMap<BigUint, u64> = (1..40_000).rev().map(|n| (count(n), n)).collect();
        for count in 0..=first.keys().max().unwrap().try_into().unwrap() {
            let expected =
                first.get(&count.into()).map(|&n| n.into()).ok_or(LeastError::NoSuchNumber);
            assert_eq!(
                engine::least(&plan(role, TripleSet::Primitive), count, &stop),
                expected,
                "{role:?} {count}"
            );
        }
    }
}

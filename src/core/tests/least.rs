use std::collections::HashMap;

use crate::core::support::testing::factored;
use crate::views::{Family, Role};
use crate::views::{Goal, LeastError, least};

const SCANNED: usize = 1_000_000;

/// Each goal's count for every n below a million, from sieves that know none of the formulas.
fn scanned_counts() -> [(Goal, Vec<u32>); 3] {
    let [mut legs, mut hypotenuses, mut pairs] = [(); 3].map(|()| vec![0; SCANNED]);
    let tally = |counts: &mut [u32], side: usize| (side..SCANNED).step_by(side).for_each(|n| counts[n] += 1);
    // Every triple is a multiple of one from coprime k and l of unlike parity.
    for a in 1..SCANNED {
        for b in (a + 1..).take_while(|b| a * b < SCANNED) {
            pairs[a * b] += u32::from((b - a) % 2 == 0);
            if num_integer::gcd(a, b) != 1 {
                continue;
            }
            // a and b stand for k − l and k + l if both are odd, and for l and k if not.
            tally(&mut legs, if a * b % 2 == 1 { a * b } else { 2 * a * b });
            if a * b % 2 == 0 {
                tally(&mut hypotenuses, a * a + b * b);
            }
        }
    }
    [(Goal::Leg, legs), (Goal::Hypotenuse, hypotenuses), (Goal::Pairs, pairs)]
}

#[test]
fn least_agrees_with_a_scan_wherever_the_answer_is_below_a_million() {
    for (goal, counts) in scanned_counts() {
        let first: HashMap<u32, usize> = (1..SCANNED).rev().map(|n| (counts[n], n)).collect();
        for count in 0..first.keys().max().unwrap() + 50 {
            let found = least(&count.into(), goal).unwrap().value().clone();
            match first.get(&count) {
                Some(&n) => assert_eq!(found, n.into(), "{goal:?} {count}"),
                None => assert!(found >= SCANNED.into(), "{goal:?} {count}"),
            }
        }
    }
}

#[test]
fn a_large_count_is_met_exactly_or_refused() {
    let (mut rng, mut answered) = (fastrand::Rng::with_seed(8), 0);
    for count in (0..60).map(|_| rng.u64(..1_000_000_000)) {
        for (role, family) in
            [(Role::Leg, Family::Triples), (Role::Hypotenuse, Family::Triples), (Role::Leg, Family::Pairs)]
        {
            if let Ok(n) = least(&count.into(), Goal::new(role, family == Family::Pairs)) {
                assert_eq!(factored(n.value()).count(role, family), count.into());
                answered += 1;
            }
        }
    }
    assert!(answered > 20);
    // 2K + 1 is prime, so n would be 2^(K+1).
    assert_eq!(least(&500_000_003u32.into(), Goal::Leg).unwrap_err(), LeastError::TooManyDigits);
}

//! Every fast path for a range, against the path for one n.

use std::convert::Infallible;
use std::ops::Range;

use num_bigint::BigUint;

use super::lists::{lists, role, small};
use crate::core::range::hunt::{Hunt, HuntError};
use crate::core::range::words::{for_each_count, for_each_factors, walked_triples};
use crate::core::role::squares::Squares;
use crate::core::role::{Filter, ROLES};
use crate::core::support::stop::Stop;
use crate::core::support::testing::factored;

/// On both sides of where the sieve starts, of its segments, of its largest prime, and of a word.
fn ranges(len: u64) -> Vec<Range<u64>> {
    let starts = [
        1,
        8_000,
        257 * 257 - 9,
        3u64.pow(20) - 40,
        10u64.pow(12),
        (1 << 42) - 70,
        15073u64.pow(4) - 5,
        u64::MAX - len,
    ];
    starts.into_iter().flat_map(|start| [start..start + 31, start..start + 32, start..start + len]).collect()
}

#[test]
fn the_sieve_factors_as_the_pipeline_does() {
    let long = [1..20_000, 10u64.pow(9)..10u64.pow(9) + 9_000];
    let awkward = [257u64, 263, 521, 65521].into_iter().flat_map(|p| [p * p * 269, p.pow(3), p * p * 257 * 257]);
    for range in ranges(300).into_iter().chain(long).chain(awkward.map(|n| n..n + 1)) {
        let mut expected = range.clone();
        let Ok(()) = for_each_factors::<Infallible>(range, |factors| {
            assert_eq!(Some(factors.n), expected.next());
            let powers = Vec::from_iter(factors.powers().map(|(prime, exponent)| (BigUint::from(prime), exponent)));
            assert!(
                factored(factors.n).primes().eq(powers.iter().map(|(prime, exponent)| (prime, *exponent))),
                "{}",
                factors.n
            );
            Ok(())
        });
        assert!(expected.is_empty());
    }
}

#[test]
fn a_ranges_counts_are_those_of_each_n() {
    for (role, range) in ROLES.into_iter().flat_map(|role| ranges(200).into_iter().map(move |range| (role, range))) {
        let mut expected = range.clone();
        let Ok(()) = for_each_count::<Infallible>(role, range, |n, counts, factors| {
            assert_eq!(Some(n), expected.next());
            let n = factored(n);
            assert_eq!(
                counts.map(|count| Ok(count.into())),
                Filter::BOTH.map(|filter| role.count(&n, filter, &Stop::default()))
            );
            for (squares, factors) in
                [Squares::Difference, Squares::Sum].into_iter().filter_map(|squares| Some((squares, factors?)))
            {
                let counts = [false, true].map(|is_signed| BigUint::from(squares.count_word(factors, is_signed)));
                assert_eq!(counts, [squares.count(&n), squares.signed_count(&n)]);
            }
            Ok(())
        });
        assert!(expected.is_empty());
    }
}

#[test]
fn the_walk_over_euclids_parameters_finds_each_ns_rows() {
    for name in ["hypotenuse", "perimeter", "area"] {
        for block in [
            1..2,
            1..700,
            840..841,
            5_000..6_500,
            720_720 * 7 - 300..720_720 * 7 + 300,
            341_880..341_881,
            13_123_110..13_123_111,
        ] {
            for filter in Filter::BOTH {
                let rows = block.clone().flat_map(|n| {
                    small(&lists(&factored(n), name, filter).triples).into_iter().map(move |row| (n, row))
                });
                let walked = walked_triples(role(name).measure().unwrap(), &block, filter);
                assert!(rows.eq(walked.iter().map(|(n, sides)| (*n, sides.to_vec()))), "{name} {block:?}");
            }
        }
    }
}

#[test]
fn a_hunt_stops_at_the_nearest_n_with_a_row() {
    let stop = Stop::default();
    for (role, filter) in ROLES.into_iter().flat_map(|role| Filter::BOTH.map(|filter| (role, filter))) {
        let has_row = |n: &u128| role.count(&factored(n), filter, &stop).unwrap().bits() > 0;
        let edge = (role.about().name != "area").then_some(u128::from(u64::MAX) - 1);
        for from in [1, 2, 6, 100, 5_000].into_iter().chain(edge).chain(edge.map(|n| n + 2)) {
            let hunt = |is_backward| Hunt { role, filter, is_backward }.from(from.into(), &stop);
            assert_eq!(hunt(false), Ok((from + 1..).find(has_row).unwrap().into()), "{role:?} {from}");
            assert_eq!(hunt(true), (1..from).rev().find(has_row).map(BigUint::from).ok_or(HuntError::NoneLeft));
        }
    }
    stop.raise();
    for from in ["10^18", "10^30"] {
        let hunt = Hunt { role: role("area"), filter: Filter::All, is_backward: false };
        assert_eq!(hunt.from(factored(from).n().clone(), &stop), Err(HuntError::Stopped));
    }
}

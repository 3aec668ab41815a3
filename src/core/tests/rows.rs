use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::core::support::stop::Stop;
use crate::core::support::testing::{factored, random_prime};
use crate::views::{Column, List};
use crate::views::{Euclid, Triangle};
use crate::views::{Family, Role};

fn all(list: &List) -> Vec<Vec<BigUint>> {
    list.rows(&BigUint::ZERO, usize::MAX).unwrap()
}

fn small(list: &List) -> Vec<Vec<u64>> {
    all(list).iter().map(|row| row.iter().map(|value| value.to_u64().unwrap()).collect()).collect()
}

fn root(square: u64) -> Option<u64> {
    Some(square.isqrt()).filter(|root| root * root == square)
}

#[test]
fn the_papers_examples() {
    let n = factored(120);
    assert_eq!(
        [n.counts(Role::Leg).triples, n.counts(Role::Leg).primitive, n.euclid_count()],
        [22u8, 4, 6].map(Into::into)
    );
    let n = factored(2220);
    assert_eq!(all(&n.view(Role::Leg, Family::Triples)).len(), 40);
    let divisors = n.view(Role::Leg, Family::PrimitiveTriples).into_divisors();
    assert_eq!(small(&divisors).concat(), [1, 4, 9, 25, 36, 100, 225, 900]);
    let pairs = |n| small(&factored(n).view(Role::Leg, Family::Pairs)).concat();
    assert_eq!(pairs(900), [226, 224, 78, 72, 50, 40, 34, 16]);
    assert_eq!(
        pairs(3465),
        [1733, 1732, 579, 576, 349, 344, 251, 244, 197, 188, 163, 152, 123, 108, 93, 72, 69, 36, 67, 32, 61, 16, 59, 4]
    );
}

#[test]
fn every_list_and_count_up_to_1000_agrees_with_brute_force() {
    for n in 1..=1000u64 {
        let legs = (1..=n * n / 2).rev().filter_map(|y| root(n * n + y * y).map(|z| vec![n, y, z]));
        let differences = (1..=n / 2).rev().filter_map(|l| Some(vec![root(n + l * l)?, l]));
        let hypotenuses = (1..n).filter_map(|x| Some(vec![x, root(n * n - x * x).filter(|&y| x < y)?, n]));
        let sums = (1..=n.isqrt()).filter_map(|l| Some(vec![root(n - l * l).filter(|&k| k >= l)?, l]));
        let found: [(_, Vec<_>, Vec<_>); 2] = [
            (Role::Leg, legs.collect(), differences.collect()),
            (Role::Hypotenuse, hypotenuses.collect(), sums.collect()),
        ];
        for (role, triples, pairs) in found {
            let primitive = triples.iter().filter(|row| row[0].gcd(&row[1]) == 1).cloned().collect();
            for (family, rows) in
                [(Family::Triples, triples), (Family::PrimitiveTriples, primitive), (Family::Pairs, pairs)]
            {
                let list = factored(n).view(role, family);
                assert_eq!((small(&list), list.len()), (rows.clone(), &rows.len().into()), "{n} {role:?} {family:?}");
            }
        }
    }
}

#[test]
fn the_marks_and_euclids_count_agree_with_the_rows() {
    for n in (1..=1000).map(factored) {
        let (triples, pairs) = (n.view(Role::Leg, Family::Triples), n.view(Role::Leg, Family::Pairs));
        let marked = all(&triples.clone().into_divisors()).concat().into_iter().filter(|d| n.gives_pair(d));
        assert!(marked.eq(all(&pairs).iter().map(|pair| pairs.cell(pair, Column::D))));
        let whole = all(&triples).into_iter().filter(|row| Triangle::of_row(row).euclid(&n, Role::Leg).r.is_one());
        assert_eq!(n.euclid_count(), whole.count().into());
    }
}

/// Products of a few primes, with sizes on both sides of 2^64 and 2^128.
fn big_numbers() -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(5);
    (56..72).chain(120..136).chain([200, 300]).flat_map(|bits| [bits; 3]).map(move |bits| {
        let smooth = [2u64, 3, 5, 13].map(|p| p.pow(rng.u32(0..3))).iter().product::<u64>();
        let (middle, left) = (random_prime(&mut rng, 16), bits - 32 - u64::from(smooth.ilog2()));
        format!("{smooth} * {middle}^2 * {}", random_prime(&mut rng, left))
    })
}

#[test]
fn big_rows_satisfy_their_equations_in_strict_order() {
    for n in big_numbers().map(factored) {
        for role in [Role::Leg, Role::Hypotenuse] {
            let [triples, primitive, pairs] =
                [Family::Triples, Family::PrimitiveTriples, Family::Pairs].map(|family| {
                    let rows = all(&n.view(role, family));
                    assert_eq!(n.count(role, family), rows.len().into());
                    rows
                });
            for row in &triples {
                assert_eq!(row[0].pow(2) + row[1].pow(2), row[2].pow(2));
                assert_eq!(row[if role == Role::Leg { 0 } else { 2 }], *n.n());
                assert_eq!(Triangle::of_row(row).multiple(&n), row[0].gcd(&row[1]));
            }
            assert!(triples.is_sorted_by(|a, b| a[1] > b[1]));
            assert!(primitive.iter().eq(triples.iter().filter(|row| row[0].gcd(&row[1]).is_one())));
            for [k, l] in pairs.iter().map(|pair| [pair[0].pow(2), pair[1].pow(2)]) {
                assert_eq!(if role == Role::Leg { k - l } else { k + l }, *n.n());
            }
            assert!(pairs.is_sorted_by(|a, b| a[0] > b[0]));
        }
    }
}

#[test]
fn the_surds_satisfy_euclids_formulas() {
    for n in (1..300).map(factored).chain(big_numbers().step_by(4).map(factored)) {
        for role in [Role::Leg, Role::Hypotenuse] {
            for triangle in all(&n.view(role, Family::Triples)).iter().map(|row| Triangle::of_row(row)) {
                let Euclid { k, l, r } = triangle.euclid(&n, role);
                let legs = [(&k * &k - &l * &l) * &r, &k * &l * &r * 2u8];
                assert_eq!((&k * &k + &l * &l) * &r, triangle.z);
                assert!(legs.contains(&triangle.x) && legs.contains(&triangle.y));
                assert!(role == Role::Hypotenuse || legs[usize::from(n.n().is_even())] == *n.n());
                assert!(n.powers_in(&r).iter().all(|&(_, exponent)| exponent == 1));
            }
        }
    }
}

#[test]
fn angles_agree_with_floating_point_and_survive_any_size() {
    for row in (3..200).flat_map(|n| all(&factored(n).view(Role::Leg, Family::Triples))) {
        let [x, y] = [0, 1].map(|index| row[index].to_f64().unwrap());
        let expected = (x.min(y).atan2(x.max(y)).to_degrees() * 100.0).round() as u32;
        assert_eq!(Triangle::of_row(&row).smaller_angle(), expected);
        let huge = row.iter().map(|side| side << 30_000).collect::<Vec<BigUint>>();
        assert_eq!(Triangle::of_row(&huge).smaller_angle(), expected);
    }
}

#[test]
fn the_nearest_row_is_the_one_that_a_scan_finds() {
    let mut rng = fastrand::Rng::with_seed(6);
    for n in [3, 120, 3465, 5525, 720720, 1185665 * 8, 45045 * 1105].map(factored) {
        let lists = [Role::Leg, Role::Hypotenuse]
            .map(|role| [Family::Triples, Family::PrimitiveTriples, Family::Pairs].map(|family| n.view(role, family)));
        for list in lists.concat().into_iter().chain([n.split_primes()]).filter(|list| list.reach() > 0) {
            let rows = small(&list);
            for &column in list.searchable() {
                let cell = |row: &Vec<u64>| {
                    list.cell(&Vec::from_iter(row.iter().map(|&v| v.into())), column).to_u64().unwrap()
                };
                let cells = Vec::from_iter(rows.iter().map(cell));
                let near = Vec::from_iter(
                    (0..30)
                        .map(|_| cells[rng.usize(..cells.len())])
                        .map(|cell| [cell, cell + 1, cell - 1, cell * 9 / 8]),
                );
                for value in near.concat().into_iter().chain([0, u64::MAX]) {
                    let expected = (0..cells.len()).min_by_key(|&index| cells[index].abs_diff(value)).unwrap();
                    assert_eq!(
                        list.nearest(column, &value.into(), &Stop::default()),
                        Ok(expected as u64),
                        "{list:?} {column:?} {value}"
                    );
                }
            }
        }
    }
}

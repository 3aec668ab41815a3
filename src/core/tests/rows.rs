//! The values in rows, against the paper, brute force and their own equations.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::lists::{all, every_list, lists, role, small, triples};
use crate::core::factor::factored;
use crate::core::list::ListKind;
use crate::core::list::source::Key;
use crate::core::role::squares::Squares;
use crate::core::role::{Leg, ROLES, TripleSet};
use crate::core::row::shape::Shape;
use crate::core::row::triple::{AbsorbedForm, Euclid, Triple};
use crate::core::support::stop::StopFlag;
use crate::core::support::testing::random_prime;
use crate::core::syntax::column::Column;
use crate::{Factorization, Role};

fn euclid_count(n: &Factorization) -> BigUint {
    Leg::whole_absorbed_count(n)
}

fn root(square: u64) -> Option<u64> {
    Some(square.isqrt()).filter(|root| root * root == square)
}

#[test]
fn the_papers_examples() {
    let n = factored(120);
    assert_eq!(
        [n.counts(Role::Leg).triples, n.counts(Role::Leg).primitive, euclid_count(&n)],
        [22u8, 4, 6].map(Into::into)
    );
    let n = factored(2220);
    assert_eq!(all(&lists(&n, "leg", TripleSet::All).triples).len(), 40);
    let divisors = lists(&n, "leg", TripleSet::Primitive).origins;
    assert_eq!(small(&divisors).concat(), [1, 4, 9, 25, 36, 100, 225, 900]);
    let pairs = |n| small(&Squares::Difference.list(&factored(n))).concat();
    assert_eq!(pairs(900), [226, 224, 78, 72, 50, 40, 34, 16]);
    assert_eq!(
        pairs(3465),
        [
            1733, 1732, 579, 576, 349, 344, 251, 244, 197, 188, 163, 152, 123, 108, 93, 72, 69, 36,
            67, 32, 61, 16, 59, 4
        ]
    );
}

#[test]
fn every_list_and_count_up_to_1000_agrees_with_brute_force() {
    for n in 1..=1000u64 {
        let legs = (1..=n * n / 2).rev().filter_map(|y| root(n * n + y * y).map(|z| vec![n, y, z]));
        let differences = (1..=n / 2).rev().filter_map(|l| Some(vec![root(n + l * l)?, l]));
        let hypotenuses =
            (1..n).filter_map(|x| Some(vec![x, root(n * n - x * x).filter(|&y| x < y)?, n]));
        let sums =
            (1..=n.isqrt()).filter_map(|l| Some(vec![root(n - l * l).filter(|&k| k >= l)?, l]));
        let found: [(_, Vec<_>, Vec<_>); 2] = [
            ("leg", legs.collect(), differences.collect()),
            ("hypotenuse", hypotenuses.collect(), sums.collect()),
        ];
        for (name, triples, pairs) in found {
            let primitive =
                triples.iter().filter(|row| row[0].gcd(&row[1]) == 1).cloned().collect();
            let lists = every_list(&factored(n), role(name));
            for (list, rows) in [(&lists[0], triples), (&lists[2], primitive), (&lists[4], pairs)] {
                assert_eq!(
                    (small(list), list.len()),
                    (rows.clone(), &rows.len().into()),
                    "{n} {name} {list:?}"
                );
            }
        }
    }
}

#[test]
fn the_pairs_divisors_and_euclids_count_agree_with_the_rows() {
    for n in (1..=1000).map(factored) {
        let legs = lists(&n, "leg", TripleSet::All);
        let pairs = Squares::Difference.list(&n);
        let marked = all(&legs.origins).concat().into_iter().filter(|d| {
            let square = if n.n().bit(0) { d.clone() } else { d * 2u8 };
            square.sqrt().pow(2) == square
        });
        assert!(
            marked.eq(pairs
                .rows(0..pairs.seekable_len(), &StopFlag::default())
                .unwrap()
                .iter()
                .map(|pair| pair.value(Column::D).unwrap()))
        );
        let whole = triples(&legs.triples)
            .into_iter()
            .filter(|triple| triple.absorbed_form(&n).radicand.is_one());
        assert_eq!(euclid_count(&n), whole.count().into());
    }
}

/// Products of a few primes, with sizes on both sides of 2^64 and 2^128.
fn big_numbers() -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(5);
    (56..72).chain(120..136).chain([200, 300]).flat_map(|bits| [bits; 3]).map(move |bits| {
        let smooth = [2u64, 3, 5, 13].map(|p| p.pow(rng.u32(0..3))).iter().product::<u64>();
        let middle = random_prime(&mut rng, 16);
        let left = bits - 32 - u64::from(smooth.ilog2());
        format!("{smooth} * {middle}^2 * {}", random_prime(&mut rng, left))
    })
}

#[test]
fn big_rows_satisfy_their_equations_in_strict_order() {
    for n in big_numbers().map(factored) {
        let measures = [
            ("leg", Column::X),
            ("hypotenuse", Column::Z),
            ("perimeter", Column::Perimeter),
            ("inradius", Column::Inradius),
        ];
        for (name, measure) in measures {
            let [every, primitive] = TripleSet::BOTH.map(|triple_set| {
                let rows = triples(&lists(&n, name, triple_set).triples);
                assert_eq!(
                    role(name).count(&n, triple_set, &StopFlag::default()),
                    Ok(rows.len().into())
                );
                rows
            });
            for triple in &every {
                assert_eq!(triple.x.pow(2) + triple.y.pow(2), triple.z.pow(2));
                assert_eq!(triple.value(measure).unwrap(), *n.n());
                assert_eq!(
                    [triple.multiple(&n), triple.gcd()],
                    [(); 2].map(|()| triple.x.gcd(&triple.y))
                );
            }
            assert!(every.is_sorted_by(|a, b| a.y > b.y));
            assert!(
                primitive.iter().eq(every.iter().filter(|triple| triple.x.gcd(&triple.y).is_one()))
            );
        }
        for squares in [Squares::Difference, Squares::Sum] {
            let pairs = all(&squares.list(&n));
            for [k, l] in pairs.iter().map(|pair| [pair[0].pow(2), pair[1].pow(2)]) {
                assert_eq!(if squares == Squares::Sum { k + l } else { k - l }, *n.n());
            }
            assert!(
                pairs.is_sorted_by(|a, b| a[0] > b[0]) && squares.count(&n) == pairs.len().into()
            );
        }
    }
}

#[test]
fn euclids_parameters_are_the_textbook_ones_in_every_role() {
    for n in (1..300).map(factored).chain(big_numbers().step_by(4).map(factored)) {
        for role in ROLES {
            for triple in
                triples(&role.lists(&n, TripleSet::All, &StopFlag::default()).unwrap().triples)
            {
                let gcd = triple.x.gcd(&triple.y);
                let Euclid { u, v, x_is_difference } = triple.euclid(&gcd);
                assert!(u > v && u.gcd(&v).is_one() && (&u + &v).is_odd());
                let mut legs = [(&u * &u - &v * &v) * &gcd, &u * &v * &gcd * 2u8];
                if !x_is_difference {
                    legs.reverse();
                }
                assert_eq!([&legs[0], &legs[1], &((&u * &u + &v * &v) * &gcd)], triple.sides());
            }
        }
    }
}

#[test]
fn the_surds_of_the_papers_form_give_the_sides() {
    for n in (1..300).map(factored).chain(big_numbers().step_by(4).map(factored)) {
        for triple in triples(&lists(&n, "leg", TripleSet::All).triples) {
            let AbsorbedForm { s_multiple: s, t_multiple: t, radicand: r, x_is_difference } =
                triple.absorbed_form(&n);
            let legs = [(&s * &s - &t * &t) * &r, &s * &t * &r * 2u8];
            assert_eq!((&s * &s + &t * &t) * &r, triple.z);
            assert!(
                legs[usize::from(!x_is_difference)] == triple.x
                    && legs[usize::from(x_is_difference)] == triple.y
            );
            assert!(legs[usize::from(n.n().is_even())] == *n.n());
            assert!(n.powers_in(&r).iter().all(|&(_, exponent)| exponent == 1));
        }
    }
}

#[test]
fn angles_agree_with_floating_point_and_survive_any_size() {
    for triple in
        (3..200).flat_map(|n| triples(&lists(&factored(n), "leg", TripleSet::All).triples))
    {
        let [x, y] = [&triple.x, &triple.y].map(|side| side.to_f64().unwrap());
        let expected = (x.atan2(y).to_degrees() * 100.0).round() as u32;
        assert_eq!(triple.angle(), expected);
        let [x, y, z] = triple.sides().map(|side| side << 30_000);
        assert_eq!(Triple { x, y, z }.angle(), expected);
    }
}

#[test]
fn the_nearest_row_is_the_one_that_a_scan_finds() {
    let mut rng = fastrand::Rng::with_seed(6);
    let stop = StopFlag::default();
    for n in [3, 840, 120, 3465, 5525, 720720, 1185665 * 8, 45045 * 1105].map(factored) {
        for list in ROLES
            .into_iter()
            .flat_map(|role| every_list(&n, role))
            .filter(|list| list.seekable_len() > 0)
        {
            let rows = list.rows(0..list.seekable_len(), &stop).unwrap();
            let nearest = |key: Key| list.nearest(&key, &stop).unwrap().unwrap();
            let more = match list.kind {
                ListKind::Triples => &Column::OF_TRIPLES[3..],
                ListKind::Pairs if rows[0].value(Column::K).unwrap().pow(2) > *n.n() => {
                    &[Column::D]
                }
                _ => &[],
            };
            for &column in list.kind.columns().iter().chain(more) {
                let cells: Vec<_> =
                    rows.iter().map(|row| row.value(column).unwrap().to_u128().unwrap()).collect();
                let near = (0..12)
                    .map(|_| cells[rng.usize(..cells.len())])
                    .flat_map(|cell| [cell, cell + 1, cell - 1, cell * 9 / 8]);
                for value in near.collect::<Vec<_>>().into_iter().chain([0, u128::MAX]) {
                    let expected =
                        (0..cells.len()).min_by_key(|&index| cells[index].abs_diff(value)).unwrap();
                    let found = nearest(Key::Value(column, value.into()));
                    assert_eq!(
                        (found.position, found.is_exact),
                        (expected as u64, cells[expected] == value),
                        "{list:?} {column:?} {value}"
                    );
                }
            }
            for tenths in [0, 1, 300, 449, 450, 700, 900]
                .into_iter()
                .filter(|_| list.kind == ListKind::Triples)
            {
                let off = |index: usize| {
                    let [x, y] = [Column::X, Column::Y]
                        .map(|column| rows[index].value(column).unwrap().to_f64().unwrap());
                    (x.atan2(y).to_degrees() - f64::from(tenths) / 10.0).abs()
                };
                let found = nearest(Key::Shape(Shape::of_angle(
                    &BigUint::from(tenths as u32),
                    &900u32.into(),
                )))
                .position;
                assert!(
                    (0..rows.len()).all(|index| off(found as usize) <= off(index) + 1e-9),
                    "{list:?} {tenths}"
                );
            }
        }
    }
}

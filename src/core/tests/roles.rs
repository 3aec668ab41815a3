//! Every role against Euclid's formula, and the parts that stand beside the roles.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::lists::{all, lists, small, streamed};
use crate::core::factor::factored;
use crate::core::factor::{Factorizer, Monitor};
use crate::core::role::squares::Squares;
use crate::core::role::{ROLES, TripleSet};
use crate::core::row::solve::{Mismatch, Verdict, solve};
use crate::core::support::phrase::Piece;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::{Label, Number, Side, sides};

const LAST: u64 = 3000;

/// Each role's rows for every n up to [`LAST`], from Euclid's formula alone.
fn from_euclid() -> BTreeMap<(&'static str, u64), Vec<Vec<u64>>> {
    let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (k, l) in (2..=LAST + 1).flat_map(|k| (1..k).map(move |l| (k, l))) {
        // The inradius is the least of a triple's measures.
        let multiples = if l * (k - l) <= LAST && (k - l) % 2 == 1 && k.gcd(&l) == 1 {
            LAST / (l * (k - l))
        } else {
            0
        };
        for g in 1..=multiples {
            let a = g * (k * k - l * l);
            let b = g * 2 * k * l;
            let z = g * (k * k + l * l);
            let x = a.min(b);
            let y = a.max(b);
            let measures = [
                ("hypotenuse", z),
                ("perimeter", x + y + z),
                ("area", x * y / 2),
                ("inradius", (x + y - z) / 2),
            ];
            let entries = measures.map(|key| (key, vec![x, y, z])).into_iter();
            for (key, row) in
                entries.chain([(("leg", x), vec![x, y, z]), (("leg", y), vec![y, x, z])])
            {
                rows.entry(key).or_default().extend((key.1 <= LAST).then_some(row));
            }
        }
    }
    for rows in rows.values_mut() {
        rows.sort_by_key(|row| std::cmp::Reverse(row[1]));
    }
    rows
}

#[test]
fn every_role_agrees_with_euclids_formula_up_to_3000() {
    let expected = from_euclid();
    for n in 1..=LAST {
        let factors = factored(n);
        let of = |name| expected.get(&(name, n)).cloned().unwrap_or_default();
        for role in ROLES {
            let name = role.metadata().name;
            let mut rows =
                if name == "any side" { [of("leg"), of("hypotenuse")].concat() } else { of(name) };
            for triple_set in TripleSet::BOTH {
                rows.retain(|row| triple_set == TripleSet::All || row[0].gcd(&row[1]) == 1);
                let list = lists(&factors, name, triple_set).triples;
                assert_eq!(
                    (small(&list), streamed(&list, false, 0, usize::MAX)),
                    (rows.clone(), rows.clone()),
                    "{name} {n}"
                );
                assert_eq!(
                    role.count(&factors, triple_set, &StopFlag::default()),
                    Ok(rows.len().into())
                );
                assert!(rows.is_empty() || !role.is_ruled_out(&factors, triple_set));
            }
        }
    }
}

#[test]
fn with_n_partly_factored_every_role_has_only_true_rows() {
    let stopped = Monitor::default();
    stopped.stop.raise();
    let n = Number::from_value(factored("2^4 * 3^2 * 5^3 * 7 * (2^61 - 1) * 1000033").n().clone());
    let partial = Factorizer::default().factor(&n, &Arc::new(stopped));
    let whole = factored(n.value());
    assert!(!partial.is_complete());
    for (role, triple_set) in
        ROLES.into_iter().flat_map(|role| TripleSet::BOTH.map(|triple_set| (role, triple_set)))
    {
        let [some, every] =
            [&partial, &whole].map(|n| all(&lists(n, role.metadata().name, triple_set).triples));
        assert!(some.iter().all(|row| every.contains(row)), "{role:?}");
        assert!(
            !some.is_empty()
                || triple_set == TripleSet::Primitive
                || role.metadata().name == "area",
            "{role:?}"
        );
    }
}

#[test]
fn signed_pairs_are_every_solution_in_integers_from_any_place_in_either_direction() {
    for (n, squares) in (1..=130i64).flat_map(|n| [(n, Squares::Difference), (n, Squares::Sum)]) {
        let sign = if squares == Squares::Sum { 1 } else { -1 };
        let grid = (-n..=n).flat_map(|k| (-n..=n).map(move |l| vec![k, l]));
        let expected: Vec<_> =
            grid.filter(|pair| pair[0] * pair[0] + sign * pair[1] * pair[1] == n).collect();
        let list = squares.signed_list(&factored(n));
        let mut rows = streamed::<i64>(&list, false, 0, usize::MAX);
        for skip in 0..rows.len() {
            assert!(
                streamed::<i64>(&list, false, skip, 5).iter().eq(rows.iter().skip(skip).take(5))
            );
            assert!(
                streamed::<i64>(&list, true, skip, 5).iter().eq(rows
                    .iter()
                    .rev()
                    .skip(skip)
                    .take(5))
            );
        }
        rows.sort();
        assert_eq!(
            (rows, squares.signed_count(&factored(n))),
            (expected.clone(), expected.len().into()),
            "{n}"
        );
    }
}

#[test]
fn solve_agrees_with_a_scan() {
    let solved = |given: &[u32]| {
        let side = |&side: &u32| Side { digits: side.into(), places: 0, label: Label::None };
        match solve(&given.iter().map(side).collect::<Vec<_>>()) {
            Verdict::Triple(triple) => Some(triple),
            _ => None,
        }
    };
    for (a, b) in (1..70u32).flat_map(|a| (1..70).map(move |b| (a, b))) {
        let is_triple = |c: &u32| {
            [(a, b, *c), (a, *c, b), (b, *c, a)].iter().any(|(x, y, z)| x * x + y * y == z * z)
        };
        let third = (1..100).find(is_triple);
        assert_eq!(
            solved(&[a, b]).map(|triple| triple.sides().into_iter().sum()),
            third.map(|c| BigUint::from(a + b + c))
        );
        assert!((1..100).all(|c| solved(&[c, a, b]).is_some() == is_triple(&c)));
    }
}

#[test]
fn a_root_is_simplified_and_rounded() {
    for (a, b) in (1..60u32).flat_map(|a| (1..60).map(move |b| (a, b))) {
        let Verdict::NoTriple(Mismatch { arithmetic: phrase, .. }) =
            solve(&sides(&format!("a={a} b={b}")).unwrap())
        else {
            assert_eq!((a * a + b * b).isqrt().pow(2), a * a + b * b);
            continue;
        };
        let square = a * a + b * b;
        let outside = (1..90).rfind(|factor| square % (factor * factor) == 0).unwrap();
        let factor = if outside == 1 { String::new() } else { outside.to_string() };
        let root =
            format!("{factor}√{} ≈ {:.3}", square / outside / outside, f64::from(square).sqrt());
        let words = phrase.0.iter().map(|piece| match piece {
            Piece::Words(words) => words.as_str(),
            Piece::Number(digits) => digits,
            _ => panic!("{piece:?}"),
        });
        assert!(
            words.collect::<String>().ends_with(&format!(" hypotenuse is {root}")),
            "{phrase:?}"
        );
    }
}

#[test]
fn sides_are_read_as_people_write_them() {
    let read = |text: &str| {
        sides(text).map(|sides| {
            sides.iter().map(|side| side.digits.to_string()).collect::<Vec<_>>().join(" ")
        })
    };
    for text in [
        "9, 40, 41",
        "9 40 41",
        "(9, 40, 41)",
        "9,40,41",
        "[9; 40; 41].",
        "9\t40\t41\r\n",
        "a=9, b=40, c=41",
        "(3^2, 40, 41)\n# note",
    ] {
        assert_eq!(read(text).as_deref(), Some("9 40 41"), "{text}");
    }
    assert_eq!(read("1,400, 4,800").as_deref(), Some("1400 4800"));
    assert_eq!(["9", "1 000", "3 4 5 6", "0, 3", "3, -4", "2^"].map(read), [const { None }; 6]);
}

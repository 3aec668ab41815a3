//! Equations in two letters and sides with an unknown, against a plain search.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::questions::answer;
use crate::core::engine::Query;
use crate::core::list::ListKind;
use crate::core::question::{Exercise, Question, Topic, exercise};
use crate::core::role::{self, TripleSet};

/// No base of a square is further from 0, in an equation whose K is at most 200.
const REACH: i64 = 110;

/// Writes an equation with each term on a random side, in a random order.
fn shuffled(rng: &mut Rng, mut terms: Vec<(i64, String)>) -> String {
    rng.shuffle(&mut terms);
    let mut sides = ["0".to_owned(), "0".to_owned()];
    for (coefficient, name) in terms.into_iter().filter(|&(own, _)| own != 0) {
        let is_right = rng.bool();
        sides[usize::from(is_right)] +=
            &format!(" {:+}{name}", if is_right { -coefficient } else { coefficient });
    }
    sides.join(" = ")
}

fn assert_solutions(text: &str, is_signed: bool, mut expected: Vec<String>) {
    let mut query = Query { is_signed, ..Query::new(role::DEFAULT, TripleSet::All) };
    query.ask(&Question::parse(text, Topic::TwoSquares).unwrap_or_else(|_| panic!("{text}")));
    let mut found = answer(&query, ListKind::Pairs).unwrap();
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{text}, signed: {is_signed}");
    assert_eq!(answer(&query, ListKind::Numbers).unwrap(), [found.len().to_string()], "{text}");
}

#[test]
fn a_random_equation_of_two_squares_has_the_solutions_of_a_search() {
    let mut rng = Rng::with_seed(52);
    let mut with_solutions = 0;
    for _ in 0..1500 {
        let [p, r] = [(); 2].map(|()| rng.choice([1, 1, 2, 3]).unwrap());
        let [q, s] = [(); 2].map(|()| if rng.bool() { 0 } else { rng.i64(-7..8) });
        let sign = rng.choice([1, -1, -1]).unwrap();
        let left = |x: i64, y: i64| (p * x + q).pow(2) + sign * (r * y + s).pow(2);
        let total =
            if rng.bool() { left(rng.i64(0..5), rng.i64(0..5)) } else { rng.i64(-200..200) };
        if total == 0 || total.abs() > 200 {
            continue;
        }
        let [x, y] =
            rng.choice([["x", "y"], ["n", "m"], ["l", "k"], ["a", "b"], ["u", "x"]]).unwrap();
        let scale = rng.choice([1, 1, -2, 3]).unwrap();
        let terms = [
            (p * p, format!("{x}^2")),
            (2 * p * q, x.to_owned()),
            (sign * r * r, format!("{y}²")),
            (sign * 2 * r * s, y.to_owned()),
            (q * q + sign * s * s - total, String::new()),
        ];
        let mut text = shuffled(&mut rng, terms.map(|(own, name)| (scale * own, name)).into());
        let is_ordered = rng.u8(..4) == 0;
        if is_ordered {
            text += &format!(", {x} < {y} + 2");
        }
        let is_signed = rng.bool();
        let range = || if is_signed { -REACH..=REACH } else { 1..=REACH };
        let all = range().flat_map(|first| range().map(move |second| (first, second)));
        let passing = all.filter(|&(a, b)| left(a, b) == total && (!is_ordered || a < b + 2));
        let is_x_first = text.find(x) < text.find(y);
        let expected: Vec<_> = passing
            .map(|(a, b)| if is_x_first { format!("{a},{b}") } else { format!("{b},{a}") })
            .collect();
        with_solutions += usize::from(!expected.is_empty());
        assert_solutions(&text, is_signed, expected);
    }
    assert!(with_solutions > 400, "{with_solutions}");
}

#[test]
fn a_random_quadratic_is_a_square_where_a_search_finds_one() {
    let mut rng = Rng::with_seed(52);
    for _ in 0..500 {
        let (a, b, c) = (rng.choice([1, 1, 4, -1, 9]).unwrap(), rng.i64(-12..13), rng.i64(-30..40));
        if b * b == 4 * a * c {
            continue;
        }
        let is_signed = rng.bool();
        let is_square = |value: i64| value >= 0 && value.isqrt().pow(2) == value;
        let range = if is_signed { -2000..2000 } else { 1..2000 };
        let expected = range.filter(|m| is_square(a * m * m + b * m + c)).map(|m| m.to_string());
        assert_solutions(&format!("square({a}m^2 + {b}m + {c})"), is_signed, expected.collect());
    }
}

#[test]
fn random_sides_with_an_unknown_have_the_triples_of_a_search() {
    let mut rng = Rng::with_seed(52);
    let mut by_count = [0; 3];
    for _ in 0..3000 {
        let planted = rng.choice([[3, 4, 5], [5, 12, 13], [6, 8, 10], [4, 4, 6]]).unwrap();
        let at = rng.i64(-3..7);
        let mut sides = planted.map(|length| {
            let slope = rng.choice([0, 0, 1, 1, 1, 2, -1]).unwrap();
            [slope, length - slope * at]
        });
        rng.shuffle(&mut sides);
        if sides.iter().all(|[slope, _]| *slope == 0) {
            continue;
        }
        let written = |[slope, offset]: [i64; 2]| match slope {
            0 => offset.to_string(),
            _ => format!("{slope}t + {offset}"),
        };
        let text = sides.map(written).join(", ");
        // The slopes leave only a multiple of a half for t.
        let mut expected = BTreeSet::new();
        for twice in -1000..1000 {
            let mut doubled = sides.map(|[slope, offset]| slope * twice + 2 * offset);
            doubled.sort();
            let [x, y, z] = doubled;
            if x > 0 && x * x + y * y == z * z && doubled.iter().all(|own| own % 2 == 0) {
                expected.insert([z / 2, x / 2, y / 2]);
            }
        }
        let found: Vec<[i64; 3]> = match exercise(&text) {
            Some(Exercise::Solved(triples, _)) => triples
                .iter()
                .map(|own| [&own.z, &own.x, &own.y].map(|side| side.try_into().unwrap()))
                .collect(),
            Some(Exercise::NoTriple(_)) => Vec::new(),
            _ => panic!("{text}"),
        };
        by_count[found.len().min(2)] += 1;
        assert!(found.iter().eq(&expected), "{text}: {found:?}");
    }
    assert!(by_count.iter().all(|&count| count > 100), "{by_count:?}");
}

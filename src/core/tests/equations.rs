//! Equations that are solved, against a search of each n's list and against recurrences.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Signed;

use crate::core::expression::{Condition, Record};
use crate::core::factor::factorization::Factorization;
use crate::core::lattice::square_sieve::SquareSieve;
use crate::core::range::blocks::Workload;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::matching::Matching;
use crate::core::range::method::{Goal, Method};
use crate::core::range::scan::{BlockMatches, scan_matches};
use crate::core::range::solver::Solver;
use crate::core::role::{Hypotenuse, ROLES, RoleRef, TripleSet};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

pub fn parsed(text: &str) -> Condition {
    let names = [&Column::OF_TRIPLES[..], &[Column::N]].concat();
    Condition::parse(text, &names).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Every triple of a range, from the list of each n.
pub fn listed(role: RoleRef, triple_set: TripleSet, numbers: Interval) -> Vec<(u64, Triple)> {
    let stop = StopFlag::default();
    let mut triples = Vec::new();
    for n in numbers.iter() {
        let list = role.lists(&Factorization::of_u64(n), triple_set, &stop).unwrap().triples;
        let rows = list.rows(0..list.seekable_len(), &stop).unwrap();
        triples.extend(rows.iter().map(|row| (n, row.triple().unwrap().clone())));
    }
    triples
}

/// An equation that this triple satisfies, or nearly.
fn equation(rng: &mut Rng, n: u64, triple: &Triple, is_far: bool) -> String {
    let [x, y, z] = triple.sides().map(|side| BigInt::from(side.clone()));
    let gcd = BigInt::from(triple.gcd());
    let names = [
        ("perimeter", &x + &y + &z),
        ("inradius", (&x + &y - &z) / 2),
        ("n", n.into()),
        ("x", x.clone()),
        ("y", y.clone()),
        ("z", z.clone()),
    ];
    let bits = rng.choice([1, 1, 2, 2, 4, 14, 27, 29, 62]).unwrap();
    let (mut left, mut value) = (String::new(), BigInt::ZERO);
    for _ in 0..rng.u8(1..4) {
        let (name, own) = rng.choice(&names).unwrap();
        let factor = rng.i64(-(1 << bits)..=1 << bits);
        left += &format!(" + {factor} {name}");
        value += own * factor;
    }
    match rng.u8(..10) {
        0 => format!("{}x = {}y", &y / &gcd, &x / &gcd),
        1 => format!("{}z = {}(x + y)", (&x + &y) / &gcd, &z / &gcd),
        2 => format!("z - y = {}", &z - &y),
        3 => format!("z = x + {}", &z - &x),
        // Far out, each of these takes seconds.
        _ if is_far => format!("{bits}y - {bits}z + 3x = {}", (&y - &z) * bits + &x * 3),
        4 => format!("abs({left}) = {}", value.abs()),
        5 => format!("({left})/6 = {value}/6"),
        6 => format!("0.5({left}) + 1 = max(1, {value}/2 + 1)"),
        7 => format!("{left} = {}", value + rng.i8(-1..2)),
        _ => format!("{value} = {left}"),
    }
}

fn condition(rng: &mut Rng, triples: &[(u64, Triple)], is_far: bool) -> String {
    let [a, b] = [(); 2].map(|()| {
        let (n, triple) = rng.choice(triples).unwrap();
        equation(rng, *n, triple, is_far)
    });
    match rng.u8(..8) {
        0 => format!("{a} or {b}"),
        1 => format!("{a} or {a} or {b} and z % 3 != 1"),
        2 => format!("x % 2 = 0 and {a}"),
        3 => format!("{a} and not {b}"),
        4 => format!("({a} or {b}) and ({b} or x < y)"),
        _ => a,
    }
}

#[test]
fn the_solver_gives_the_rows_of_a_search_in_their_order() {
    compare_the_solver_with_a_search([12, 0]);
}

#[test]
#[ignore = "a long sweep"]
fn the_solver_gives_the_rows_of_a_search_up_to_the_last_word() {
    compare_the_solver_with_a_search([40, 12]);
}

/// Draws so many conditions for each range near 1, and for each that is far out.
fn compare_the_solver_with_a_search([near_rounds, far_rounds]: [usize; 2]) {
    let mut rng = Rng::with_seed(44);
    let stop = StopFlag::default();
    for role in ROLES {
        let (mut solved, mut matches) = (0, 0);
        let is_area = role.metadata().name == "area";
        // An area that is far out and has a triple.
        let area = |scale: u64| 210 * scale * scale;
        let top = role.lattices()[0].max_measure();
        let far = if is_area {
            [area(1 << 20), area(6_549_000), area(296_000_000)]
        } else {
            [1 << 40, 1 << 53, top - 6]
        };
        let ranges =
            [(1, 700), (1, 90), (4000, 4400)].into_iter().chain(far.map(|n| (n - 6, n + 6)));
        for (numbers, triple_set) in ranges
            .flat_map(|(first, last)| TripleSet::BOTH.map(|set| (Interval::new(first, last), set)))
        {
            let is_far = numbers.first > 1 << 32;
            let rounds = if is_far { far_rounds } else { near_rounds };
            let triples = if rounds > 0 { listed(role, triple_set, numbers) } else { Vec::new() };
            for _ in (0..rounds).filter(|_| !triples.is_empty()) {
                let text = condition(&mut rng, &triples, is_far);
                let condition = parsed(&text);
                let solver = Solver::new(role, triple_set, &condition, numbers.last);
                let Some(solver) = solver else { continue };
                let spec = CountSpec::of_triples(role, triple_set);
                let mut matching = Matching::new(spec, Some(&condition), Direction::Forward, &stop)
                    .narrowed(Some(numbers), Some(&solver));
                let found = matching.triples(numbers, usize::MAX).unwrap();
                let found: Vec<_> =
                    found.iter().map(|triple| (triple.n, triple.to_triple())).collect();
                let mut expected = triples.clone();
                expected.retain(|(n, triple)| {
                    let row = Row::Triple(triple.clone());
                    condition.matches(Record::Row(role, &(*n).into(), &row), &stop).unwrap()
                });
                assert_eq!(found, expected, "{role:?} {triple_set:?} {numbers:?} {text}");
                solved += 1;
                matches += found.len();
            }
        }
        assert!(
            solved.min(matches) > 3 * near_rounds,
            "{role:?}: {solved} solved, {matches} matches"
        );
    }
}

/// The sides of the matches of a range, by whichever method is chosen.
fn streamed(role: RoleRef, text: &str, numbers: Interval, direction: Direction) -> Vec<[u128; 3]> {
    let counter =
        MatchCounter::new(CountSpec::of_triples(role, TripleSet::All), Some(parsed(text)));
    let mut sides = Vec::new();
    let method = Method::choose(counter, Goal::Rows, numbers);
    let outcome =
        scan_matches(&method, Workload::Rows, direction, &StopFlag::default(), |_, matches| {
            let BlockMatches::Triples(triples) = matches else { panic!("{text} is factored") };
            sides.extend(triples.iter().map(|triple| triple.sides()));
            Ok::<(), Stopped>(())
        });
    outcome.unwrap().unwrap();
    sides
}

#[test]
fn legs_that_differ_by_1_follow_their_recurrence() {
    let next =
        |&[x, _, z]: &[u128; 3]| Some([3 * x + 2 * z + 1, 3 * x + 2 * z + 2, 4 * x + 3 * z + 2]);
    let all = std::iter::successors(Some([3, 4, 5]), next);
    let expected: Vec<_> = all.take_while(|[.., z]| *z <= 10u128.pow(16)).collect();
    let numbers = Interval::new(1, 10u64.pow(16));
    assert_eq!(streamed(&Hypotenuse, "y - x = 1", numbers, Direction::Forward), expected);
}

#[test]
fn long_ranges_in_every_role_agree_with_a_walk_from_either_end() {
    for role in ROLES {
        let last = if role.metadata().name == "area" { 10u64.pow(9) } else { 60_000 };
        for text in [
            "abs(y - x) = 119",
            "z = y + 2",
            "z = x + 9",
            "3y = 4x",
            "2z = 3x + y + 1",
            "x + z = 2y + 950",
        ] {
            let numbers = Interval::new(1, last);
            let mut walked =
                streamed(role, &format!("{text} or square(2z^2)"), numbers, Direction::Forward);
            assert_eq!(
                streamed(role, text, numbers, Direction::Forward),
                walked,
                "{role:?} {text}"
            );
            walked.reverse();
            assert_eq!(
                streamed(role, text, numbers, Direction::Backward),
                walked,
                "{role:?} {text}"
            );
        }
    }
}

#[test]
fn a_dense_family_is_cut_into_blocks_without_loss() {
    let numbers = Interval::new(10u64.pow(15), 10u64.pow(15) + 2 * 10u64.pow(13));
    let triple = |v: u128| [2 * v + 1, 2 * v * (v + 1), 2 * v * (v + 1) + 1];
    let is_within = |[.., z]: &[u128; 3]| numbers.iter().contains(&(*z as u64));
    let expected: Vec<_> = (22_000_000..23_000_000).map(triple).filter(is_within).collect();
    assert!(expected.len() > 200_000);
    assert!(streamed(&Hypotenuse, "z = y + 1", numbers, Direction::Forward) == expected);
}

#[test]
fn the_sieve_keeps_every_square_and_little_else() {
    let mut rng = Rng::with_seed(44);
    for _ in 0..200 {
        let [a, b, j] =
            [rng.i64(2..99) * 4 + 2, rng.i64(-99..99), rng.i64(0..1 << 30)].map(BigInt::from);
        let c = BigInt::from(rng.u64(..)).pow(2) - &a * &j * &j - &b * &j;
        let j = u64::try_from(j).unwrap();
        let range = j.saturating_sub(rng.u64(..5000))..j + rng.u64(1..5000);
        let survivors = SquareSieve::new(&[a, b, c]).survivors(range.clone());
        assert!(survivors.contains(&j) && survivors.len() < 30, "{j} {survivors:?}");
        assert!(survivors.iter().all(|survivor| range.contains(survivor)));
    }
}

#[test]
fn the_progress_of_a_solver_follows_its_work() {
    let quarter = |text: &str| {
        let spec = CountSpec::of_triples(&Hypotenuse, TripleSet::All);
        let counter = MatchCounter::new(spec, Some(parsed(text)));
        let (done, all) = Method::choose(counter, Goal::Rows, Interval::new(1, 1 << 60))
            .progress(1 << 58, Direction::Forward);
        (done as f64 / all as f64 * 100.0).round()
    };
    assert_eq!(
        ["y - x = 7", "z = y + 1", "3y = 4x", "z % 7 = 3"].map(quarter),
        [50.0, 50.0, 25.0, 25.0]
    );
}

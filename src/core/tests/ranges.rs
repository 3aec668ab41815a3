//! Every fast path for a range, against the path for one n.

use std::cell::RefCell;
use std::convert::Infallible;
use std::sync::Arc;

use num_bigint::BigUint;

use super::lists::plan;
use super::lists::{lists, role, small};
use crate::core::engine::{Cache, NearestSearch, Query, Scope, ScopedQuery, SearchError, Tables};
use crate::core::engine::{Shown, Task};
use crate::core::expression::Having;
use crate::core::factor::factored;
use crate::core::factor::segment::for_each_factors;
use crate::core::list::List;
use crate::core::list::source::Key;
use crate::core::range::as_list::of_every_n;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::matching::Matching;
use crate::core::range::positions::RowLocator;
use crate::core::role::{ROLES, TripleSet};
use crate::core::row::Row;
use crate::core::row::counts::CountColumn;
use crate::core::row::word_triple::WordTriple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// On both sides of where the sieve starts, of its segments, of its largest prime, and of a word.
fn ranges(len: u64) -> Vec<Interval> {
    let starts = [
        1,
        8_000,
        257 * 257 - 9,
        3u64.pow(20) - 40,
        10u64.pow(12),
        (1 << 42) - 70,
        15073u64.pow(4) - 5,
        u64::MAX - len + 1,
    ];
    starts
        .into_iter()
        .flat_map(|start| [31, 32, len].map(|len| Interval::new(start, start + (len - 1))))
        .collect()
}

#[test]
fn the_sieve_factors_as_the_pipeline_does() {
    let long = [Interval::new(1, 20_000), Interval::new(10u64.pow(9), 10u64.pow(9) + 9_000)];
    let awkward = [257u64, 263, 521, 65521]
        .into_iter()
        .flat_map(|p| [p * p * 269, p.pow(3), p * p * 257 * 257]);
    for range in ranges(300).into_iter().chain(long).chain(awkward.map(Interval::only)) {
        let mut expected = range.iter();
        let Ok(()) = for_each_factors::<Infallible>(range, |factors| {
            assert_eq!(Some(factors.n), expected.next());
            let powers: Vec<_> = factors
                .powers()
                .map(|(prime, exponent)| (BigUint::from(prime), exponent))
                .collect();
            assert!(
                factored(factors.n)
                    .primes()
                    .eq(powers.iter().map(|(prime, exponent)| (prime, *exponent))),
                "{}",
                factors.n
            );
            Ok(())
        });
        assert_eq!(expected.next(), None);
    }
}

#[test]
fn a_ranges_counts_are_those_of_each_n() {
    for (role, range) in
        ROLES.into_iter().flat_map(|role| ranges(200).into_iter().map(move |range| (role, range)))
    {
        let mut expected = range.iter();
        let spec = CountSpec { role, counted: CountColumn::Numbers, is_signed: range.len() == 32 };
        let stop = StopFlag::default();
        let visited = spec.for_each(range, &stop, |n, counts| {
            assert_eq!(Some(n), expected.next());
            let n = factored(n);
            let squares = role.metadata().squares;
            let triples = TripleSet::BOTH.map(|triple_set| role.count(&n, triple_set, &stop));
            assert_eq!([counts.triples, counts.primitive].map(|count| Ok(count.into())), triples);
            if role.metadata().pairs_give_triples {
                let pairs =
                    if spec.is_signed { squares.signed_count(&n) } else { squares.count(&n) };
                assert_eq!(pairs, counts.pairs.into());
            }
            Ok::<(), Stopped>(())
        });
        assert_eq!((visited, expected.next()), (Ok(()), None));
    }
}

fn walked_triples(name: &str, block: Interval, triple_set: TripleSet) -> Vec<WordTriple> {
    let spec = CountSpec::of_triples(role(name), triple_set);
    Matching::new(spec, None, Direction::Forward, &StopFlag::default())
        .triples(block, usize::MAX)
        .unwrap()
}

fn sides(triple: &WordTriple) -> Vec<u64> {
    triple.sides().map(|side| side as u64).to_vec()
}

#[test]
fn the_walk_over_euclids_parameters_finds_each_ns_rows() {
    for name in ROLES.map(|role| role.metadata().name) {
        for block in [
            1..2,
            1..700,
            840..841,
            5_000..6_500,
            720_720 * 7 - 300..720_720 * 7 + 300,
            341_880..341_881,
            13_123_110..13_123_111,
        ] {
            for triple_set in TripleSet::BOTH {
                let rows = block.clone().flat_map(|n| {
                    small(&lists(&factored(n), name, triple_set).triples)
                        .into_iter()
                        .map(move |row| (n, row))
                });
                let walked =
                    walked_triples(name, Interval::new(block.start, block.end - 1), triple_set);
                assert!(
                    rows.eq(walked.iter().map(|triple| (triple.n, sides(triple)))),
                    "{name} {block:?}"
                );
            }
        }
    }
}

#[test]
fn a_hunt_stops_at_the_nearest_n_with_a_row() {
    let stop = StopFlag::default();
    for (role, triple_set) in
        ROLES.into_iter().flat_map(|role| TripleSet::BOTH.map(|triple_set| (role, triple_set)))
    {
        let has_row = |n: &u128| role.count(&factored(n), triple_set, &stop).unwrap().bits() > 0;
        let edge = (role.metadata().name != "area").then_some(u128::from(u64::MAX) - 1);
        for from in [1, 2, 6, 100, 5_000].into_iter().chain(edge).chain(edge.map(|n| n + 2)) {
            let search = |direction| {
                NearestSearch::new(&plan(role, triple_set), direction).from(from.into(), &stop)
            };
            assert_eq!(
                search(Direction::Forward),
                Ok((from + 1..).find(has_row).unwrap().into()),
                "{role:?} {from}"
            );
            assert_eq!(
                search(Direction::Backward),
                (1..from).rev().find(has_row).map(BigUint::from).ok_or(SearchError::NoneLeft)
            );
        }
    }
    stop.raise();
    for from in ["10^18", "10^30"] {
        let search = NearestSearch::new(&plan(role("area"), TripleSet::All), Direction::Forward);
        assert_eq!(search.from(factored(from).n().clone(), &stop), Err(SearchError::Stopped));
    }
}

#[test]
fn areas_are_walked_right_up_to_the_last_word() {
    let block = Interval::new(u64::MAX - 4_000_000_000, u64::MAX);
    let walked = walked_triples("area", block, TripleSet::All);
    assert!(!walked.is_empty());
    for triple @ WordTriple { n, .. } in walked {
        assert!(
            small(&lists(&factored(n), "area", TripleSet::All).triples).contains(&sides(&triple)),
            "{n}"
        );
    }
}

/// The rows of these n, from each one's own list.
fn rows_one_by_one(spec: CountSpec, numbers: impl Iterator<Item = u64>) -> Vec<Row> {
    let own = |n: u64| match spec.triple_set() {
        Some(triple_set) => lists(&factored(n), spec.role.metadata().name, triple_set).triples,
        None => spec.role.metadata().squares.list(&factored(n)),
    };
    let rows = |list: List| list.rows(0..list.seekable_len(), &StopFlag::default()).unwrap();
    numbers.flat_map(|n| rows(own(n)).into_iter().map(move |row| Row::OfN(n, row.into()))).collect()
}

fn assert_has_rows(list: &List, rows: &[Row], rng: &mut fastrand::Rng) {
    let stop = StopFlag::default();
    for _ in 0..if rows.is_empty() { 0 } else { 12 } {
        let start = rng.usize(..rows.len());
        let end = (start + rng.usize(1..60)).min(list.seekable_len() as usize);
        assert_eq!(
            list.rows(start as u64..end as u64, &stop).unwrap(),
            rows[start..end.min(rows.len())]
        );
        let Row::OfN(n, row) = rng.choice(rows).unwrap() else { panic!() };
        let column = if row.triple().is_some() { Column::Y } else { Column::K };
        let own = Key::OfN(*n, Key::Value(column, row.value(column).unwrap()).into());
        let found = [own, Key::Value(Column::N, (*n).into())]
            .map(|key| list.nearest(&key, &stop).unwrap().unwrap());
        assert!(found[0].is_exact && rows[found[0].position as usize] == Row::OfN(*n, row.clone()));
        assert_eq!(
            Some(found[1].position as usize),
            rows.iter().position(|row| row.value(Column::N) == Some((*n).into()))
        );
    }
}

#[test]
fn a_ranges_list_has_each_ns_rows_with_or_without_its_total() {
    let mut rng = fastrand::Rng::with_seed(11);
    let stop = StopFlag::default();
    for (role, counted) in
        ROLES.into_iter().flat_map(|role| CountColumn::ALL[1..].iter().map(move |&own| (role, own)))
    {
        if counted == CountColumn::Pairs && !role.metadata().pairs_give_triples {
            continue;
        }
        for first in [1, rng.u64(2..9_000), 720_720 * 17 - 900] {
            let spec = CountSpec::new(role, counted);
            let numbers = Interval::new(first, first + rng.u64(1_000..2_000));
            let rows = rows_one_by_one(spec, numbers.iter());
            let locator = Arc::new(RowLocator::new(spec, numbers, Direction::Forward));
            assert_has_rows(&of_every_n(Arc::clone(&locator)), &rows, &mut rng);
            locator.checkpoint_after(numbers.len(), &stop).unwrap();
            assert_eq!(*of_every_n(Arc::clone(&locator)).len(), rows.len().into());
            assert_has_rows(&of_every_n(locator), &rows, &mut rng);
        }
    }
}

#[test]
fn a_survey_keeps_the_n_that_their_own_counts_say() {
    let mut rng = fastrand::Rng::with_seed(12);
    let stop = StopFlag::default();
    let havings = [
        Having::Within(0, Some(1)),
        Having::Within(1, None),
        Having::Within(2, Some(4)),
        Having::Most,
        Having::Record,
        "n % 3 = 0".parse::<Having<_>>().unwrap().for_words(),
    ];
    for (role, having) in
        ROLES.into_iter().flat_map(|role| havings.clone().map(|having| (role, having)))
    {
        let triple_set = rng.choice(TripleSet::BOTH).unwrap();
        let first = rng.u64(1..500);
        let spec = CountSpec::of_triples(role, triple_set);
        let numbers = Interval::new(first, first + 1_500);
        let count =
            |n: u64| u64::try_from(role.count(&factored(n), triple_set, &stop).unwrap()).unwrap();
        let counts: Vec<_> = numbers.iter().map(count).collect();
        let highest = *counts.iter().max().unwrap();
        let is_kept = |index: usize| match having {
            Having::Within(min, max) => (min..=max.unwrap_or(u64::MAX)).contains(&counts[index]),
            Having::Where(_) => (first + index as u64).is_multiple_of(3),
            Having::Most => counts[index] == highest,
            Having::Record => counts[index] > counts[..index].iter().copied().max().unwrap_or(0),
        };
        let kept: Vec<_> = (0..counts.len())
            .filter(|&index| is_kept(index))
            .map(|index| first + index as u64)
            .collect();

        // It is stopped once, and goes on from there.
        let mut query = Query::new(role, triple_set);
        query.triples.having = Some(having.to_string().parse().unwrap());
        let asked = ScopedQuery { scope: Scope::Range(numbers), query };
        let latest = RefCell::new(Tables::open(&asked, &mut Cache::default(), &stop).unwrap());
        let brief = StopFlag::default();
        let opened = latest.borrow().clone();
        opened
            .run(Task::Lists, &brief, &|tables| {
                if tables.origins.list.seekable_len() > 0 {
                    brief.raise();
                }
            })
            .ok();
        loop {
            let tables = latest.borrow().clone();
            let shown = Shown { summary: true, ..Shown::default() };
            let Some(&(task, _)) = tables.tasks(shown, true).first() else { break };
            tables.run(task, &stop, &|tables| drop(latest.replace(tables))).unwrap();
        }
        let tables = latest.into_inner();
        let [with_rows, ties] =
            [1, highest].map(|min| counts.iter().filter(|&&count| count >= min).count() as u64);
        let summary = tables.figures.range.clone().unwrap();
        let most = summary.most.unwrap();
        assert_eq!((summary.with_rows, most.count, most.ties), (Some(with_rows), highest, ties));
        assert!(!tables.is_unfinished());

        let listed = &tables.origins.list;
        let listed = listed.rows(0..listed.seekable_len(), &stop).unwrap();
        assert!(
            listed.iter().map(|row| row.value(Column::N)).eq(kept.iter().map(|&n| Some(n.into()))),
            "{role:?} {having}"
        );
        let list = tables.triples.list;
        let rows = rows_one_by_one(spec, kept.into_iter());
        assert_eq!(*list.len(), rows.len().into());
        assert_has_rows(&list, &rows, &mut rng);
    }
}

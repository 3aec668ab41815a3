//! Totals and positions, against Euclid's formula, published terms, and each other.

use num_integer::gcd;

use super::lists::role;
use crate::core::range::counts::Tally;
use crate::core::range::positions::Positions;
use crate::core::range::totals::{by_lattice, by_scan, cost, total};
use crate::core::role::ROLES;
use crate::core::row::counts::Counted;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{Stop, Stopped};

const LAST: u64 = 20_000;

/// The measure of every triple up to [`LAST`], and whether it is primitive.
fn measures(name: &str) -> Vec<(u64, bool)> {
    let mut found = Vec::new();
    for l in 1..=LAST {
        for k in (l + 1..=l + LAST / l).step_by(2).filter(|&k| gcd(k, l) == 1) {
            let [x, y, z] = [k * k - l * l, 2 * k * l, k * k + l * l];
            let (own, degree) = match name {
                "leg" => (vec![x, y], 1),
                "hypotenuse" => (vec![z], 1),
                "any side" => (vec![x, y, z], 1),
                "perimeter" => (vec![x + y + z], 1),
                "area" => (vec![x * y / 2], 2),
                _ => (vec![(x + y - z) / 2], 1),
            };
            for measure in own {
                let multiples = (1u64..).map(|g| (measure * g.pow(degree), g == 1));
                found.extend(multiples.take_while(|&(measure, _)| measure <= LAST));
            }
        }
    }
    found
}

#[test]
fn totals_agree_with_euclids_formula_on_random_ranges() {
    let mut rng = fastrand::Rng::with_seed(21);
    let stop = Stop::default();
    for role in ROLES {
        let measures = measures(role.about().name);
        let random = [(); 40]
            .map(|()| [rng.u64(1..=LAST), rng.u64(1..=LAST)])
            .map(|[a, b]| (a.min(b), a.max(b)));
        for (first, last) in (1..130).map(|last| (1, last)).chain(random) {
            let numbers = Interval::new(first, last);
            let within = || measures.iter().filter(|(measure, _)| numbers.iter().contains(measure));
            let expected =
                [within().count(), within().filter(|(_, is_primitive)| *is_primitive).count()];
            let found =
                [Counted::Triples, Counted::Primitive].map(|counted| Tally::new(role, counted));
            assert_eq!(
                found.map(|tally| by_lattice(tally, numbers, &stop).unwrap() as usize),
                expected,
                "{role:?} {numbers:?}"
            );
        }
    }
}

#[test]
fn the_lattice_and_the_scan_agree_on_both_sides_of_the_choice_between_them() {
    let mut rng = fastrand::Rng::with_seed(22);
    let stop = Stop::default();
    for (role, counted) in
        ROLES.into_iter().flat_map(|role| Counted::ALL.map(|counted| (role, counted)))
    {
        let tally = Tally { role, counted, is_signed: rng.bool() };
        let first = rng.u64(10_000_000..20_000_000);
        let mut scanned = 0;
        let mut counted_on_lattice = 0;
        for numbers in (0..20)
            .step_by(3)
            .map(|bits| Interval::new(first, first + rng.u64(1 << bits..2 << bits) - 1))
        {
            let is_signed = tally.is_signed && role.about().pairs_give_triples;
            let tally = Tally { is_signed, ..tally };
            let expected = by_scan(tally, &[counted], numbers, &stop).unwrap()[0];
            assert_eq!(
                [by_lattice, total].map(|way| way(tally, numbers, &stop)),
                [Ok(expected); 2],
                "{tally:?} {numbers:?}"
            );
            *if cost(tally, numbers) < tally.scan_cost(numbers) {
                &mut counted_on_lattice
            } else {
                &mut scanned
            } += 1;
        }
        let is_sparse = role.about().name == "area";
        assert!(
            counted != Counted::Triples || is_sparse || scanned > 0 && counted_on_lattice > 0,
            "{tally:?}"
        );
    }
}

#[test]
fn published_totals() {
    // OEIS A101930, A101931, A299706 and A249750, and totals to 10^7 that a scan gave.
    let cases = [
        ("hypotenuse", Counted::Triples, 11, 381_301_109_919),
        ("hypotenuse", Counted::Primitive, 15, 159_154_943_089_963),
        ("perimeter", Counted::Triples, 10, 14_557_915_466),
        ("perimeter", Counted::Primitive, 10, 702_304_875),
        ("leg", Counted::Triples, 7, 316_064_877),
        ("leg", Counted::Pairs, 7, 40_679_752),
        ("inradius", Counted::Triples, 7, 666_262_848),
        ("area", Counted::Triples, 7, 10_726),
    ];
    for (name, counted, zeros, expected) in cases {
        let numbers = Interval::new(1, 10u64.pow(zeros));
        assert_eq!(
            total(Tally::new(role(name), counted), numbers, &Stop::default()),
            Ok(expected),
            "{name}"
        );
    }
}

#[test]
fn a_mark_is_just_before_its_row_from_either_end() {
    let mut rng = fastrand::Rng::with_seed(23);
    let stop = Stop::default();
    for (role, is_backward) in ROLES.into_iter().flat_map(|role| [(role, false), (role, true)]) {
        let tally = Tally::new(role, Counted::Triples);
        let numbers = Interval::new(rng.u64(1..999), 30_000_000);
        let positions = Positions::new(tally, numbers, is_backward);
        let all = total(tally, numbers, &stop).unwrap();
        let rows_of = |count: u64| {
            if count == 0 {
                0
            } else {
                total(tally, numbers.head(count, is_backward), &stop).unwrap()
            }
        };
        for position in [rng.u128(..all), 0, rng.u128(..all), all - 1, rng.u128(..all / 100)] {
            let mark = positions.mark_before(position, &stop).unwrap();
            assert!(mark.rows == rows_of(mark.numbers) && mark.rows <= position);
            assert!(
                position - mark.rows <= 256 || rows_of(mark.numbers + 1) > position,
                "{role:?} {position}"
            );
        }
        assert_eq!(positions.mark_before(all * 9, &stop).map(|mark| mark.rows), Ok(all));
    }
}

#[test]
fn a_total_that_would_take_days_notes_its_progress_and_stops() {
    for role in ROLES {
        let stop = Stop::default();
        std::thread::scope(|scope| {
            let work = scope.spawn(|| {
                total(Tally::new(role, Counted::Triples), Interval::new(1, u64::MAX), &stop)
            });
            while stop.time_left(Default::default()).is_none() && !work.is_finished() {
                std::thread::yield_now();
            }
            stop.raise();
            assert_eq!(work.join().unwrap(), Err(Stopped));
        });
    }
}

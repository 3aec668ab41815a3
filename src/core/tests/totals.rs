//! Totals and locator, against Euclid's formula, published terms, and each other.

use num_integer::gcd;

use super::lists::role;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total::{by_lattice, by_scan, method, total};
use crate::core::range::method::Way;
use crate::core::range::positions::RowLocator;
use crate::core::role::ROLES;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

const LAST: u64 = 20_000;

/// The measure of every triple up to [`LAST`], and whether it is primitive.
fn measures(name: &str) -> Vec<(u64, bool)> {
    let mut found = Vec::new();
    for v in 1..=LAST {
        for u in (v + 1..=v + LAST / v).step_by(2).filter(|&u| gcd(u, v) == 1) {
            let [x, y, z] = [u * u - v * v, 2 * u * v, u * u + v * v];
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
    let stop = StopFlag::default();
    for role in ROLES {
        let measures = measures(role.metadata().name);
        let random = [(); 40]
            .map(|()| [rng.u64(1..=LAST), rng.u64(1..=LAST)])
            .map(|[a, b]| (a.min(b), a.max(b)));
        for (first, last) in (1..130).map(|last| (1, last)).chain(random) {
            let numbers = Interval::new(first, last);
            let within = || measures.iter().filter(|(measure, _)| numbers.iter().contains(measure));
            let expected =
                [within().count(), within().filter(|(_, is_primitive)| *is_primitive).count()];
            let found = [CountColumn::Triples, CountColumn::Primitive]
                .map(|counted| CountSpec::new(role, counted));
            assert_eq!(
                found.map(|spec| by_lattice(spec, numbers, &stop).unwrap() as usize),
                expected,
                "{role:?} {numbers:?}"
            );
        }
    }
}

#[test]
fn the_lattice_and_the_scan_agree_on_both_sides_of_the_choice_between_them() {
    let mut rng = fastrand::Rng::with_seed(22);
    let stop = StopFlag::default();
    for (role, counted) in
        ROLES.into_iter().flat_map(|role| CountColumn::ALL.map(|counted| (role, counted)))
    {
        let spec = CountSpec { role, counted, is_signed: rng.bool() };
        let first = rng.u64(10_000_000..20_000_000);
        let mut scanned = 0;
        let mut counted_on_lattice = 0;
        for numbers in (0..20)
            .step_by(3)
            .map(|bits| Interval::new(first, first + rng.u64(1 << bits..2 << bits) - 1))
        {
            let is_signed = spec.is_signed && role.metadata().pairs_give_triples;
            let spec = CountSpec { is_signed, ..spec };
            let expected = by_scan(spec, &[counted], numbers, &stop).unwrap()[0];
            assert_eq!(
                [by_lattice, total].map(|way| way(spec, numbers, &stop)),
                [Ok(expected); 2],
                "{spec:?} {numbers:?}"
            );
            *if matches!(method(spec, numbers).way, Way::Lattice) {
                &mut counted_on_lattice
            } else {
                &mut scanned
            } += 1;
        }
        let is_sparse = role.metadata().name == "area";
        assert!(
            counted != CountColumn::Triples || is_sparse || scanned > 0 && counted_on_lattice > 0,
            "{spec:?}"
        );
    }
}

#[test]
fn published_totals() {
    // OEIS A101930, A101931, A299706 and A249750, and totals to 10^7 that a scan gave.
    let cases = [
        ("hypotenuse", CountColumn::Triples, 11, 381_301_109_919),
        ("hypotenuse", CountColumn::Primitive, 15, 159_154_943_089_963),
        ("perimeter", CountColumn::Triples, 10, 14_557_915_466),
        ("perimeter", CountColumn::Primitive, 10, 702_304_875),
        ("leg", CountColumn::Triples, 7, 316_064_877),
        ("leg", CountColumn::Pairs, 7, 40_679_752),
        ("inradius", CountColumn::Triples, 7, 666_262_848),
        ("area", CountColumn::Triples, 7, 10_726),
    ];
    for (name, counted, zeros, expected) in cases {
        let numbers = Interval::new(1, 10u64.pow(zeros));
        assert_eq!(
            total(CountSpec::new(role(name), counted), numbers, &StopFlag::default()),
            Ok(expected),
            "{name}"
        );
    }
}

#[test]
fn a_mark_is_just_before_its_row_from_either_end() {
    let mut rng = fastrand::Rng::with_seed(23);
    let stop = StopFlag::default();
    for (role, direction) in ROLES.into_iter().flat_map(|role| [(role, false), (role, true)]) {
        let spec = CountSpec::new(role, CountColumn::Triples);
        let numbers = Interval::new(rng.u64(1..999), 30_000_000);
        let locator = RowLocator::new(spec, numbers, Direction::backward_if(direction));
        let all = total(spec, numbers, &stop).unwrap();
        let rows_of = |count: u64| {
            if count == 0 {
                0
            } else {
                total(spec, numbers.head(count, Direction::backward_if(direction)), &stop).unwrap()
            }
        };
        for position in [rng.u128(..all), 0, rng.u128(..all), all - 1, rng.u128(..all / 100)] {
            let checkpoint = locator.checkpoint_before(position, &stop).unwrap();
            assert!(checkpoint.rows == rows_of(checkpoint.numbers) && checkpoint.rows <= position);
            assert!(
                position - checkpoint.rows <= 256 || rows_of(checkpoint.numbers + 1) > position,
                "{role:?} {position}"
            );
        }
        assert_eq!(
            locator.checkpoint_before(all * 9, &stop).map(|checkpoint| checkpoint.rows),
            Ok(all)
        );
    }
}

#[test]
fn a_total_that_would_take_days_notes_its_progress_and_stops() {
    for role in ROLES {
        let stop = StopFlag::default();
        std::thread::scope(|scope| {
            let work = scope.spawn(|| {
                total(CountSpec::new(role, CountColumn::Triples), Interval::new(1, u64::MAX), &stop)
            });
            while stop.time_left(Default::default()).is_none() && !work.is_finished() {
                std::thread::yield_now();
            }
            stop.raise();
            assert_eq!(work.join().unwrap(), Err(Stopped));
        });
    }
}

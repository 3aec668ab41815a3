//! The answers that need no scan, against the scan and against the lattice's totals.

use fastrand::Rng;

use crate::core::expression::Having;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total::by_lattice;
use crate::core::range::having::{HavingFilter, Verdict};
use crate::core::range::signature::extremes::{most, records};
use crate::core::range::signature::histogram::{Histogram, cost, histogram};
use crate::core::role::ROLES;
use crate::core::row::counts::CountColumn;
use crate::core::row::counts::Counted;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Every count that is a formula, in every role.
fn specs() -> Vec<CountSpec> {
    let mut specs = Vec::new();
    for role in ROLES.into_iter().filter(|role| role.word_counter().is_some()) {
        specs.extend(role.metadata().counted().iter().map(|&kind| CountSpec::new(role, kind)));
        if role.metadata().counts_pairs {
            specs.push(CountSpec { role, counted: CountColumn::Pairs, is_signed: true });
        }
    }
    specs
}

fn one_by_one(spec: CountSpec, numbers: Interval) -> Counted {
    let mut counted = Vec::new();
    spec.for_each(numbers, &StopFlag::default(), |n, counts| {
        counted.push((n, counts));
        Ok::<(), Stopped>(())
    })
    .unwrap();
    counted
}

fn kept(spec: CountSpec, counted: &Counted, having: Having<u64>) -> Counted {
    let mut having_filter = HavingFilter::new(having);
    let mut kept = Vec::new();
    for &(n, counts) in counted {
        match having_filter.check(&counts.of(spec.counted)) {
            Verdict::Drop => {}
            Verdict::Keep => kept.push((n, counts)),
            Verdict::KeepAlone => kept = vec![(n, counts)],
        }
    }
    kept
}

#[test]
fn the_histogram_equals_the_scans_on_both_sides_of_the_threshold() {
    let mut rng = Rng::with_seed(1);
    let mut was_cheaper = [0; 2];
    let small = (1..130).map(|last| Interval::new(1, last));
    let random = (0..260).map(|_| {
        let [first_bits, len_bits] = [rng.u8(1..27), rng.u8(..20)];
        let first = rng.u64(1..1 << first_bits);
        Interval::new(first, first + rng.u64(..1 << len_bits))
    });
    for (numbers, spec) in small.chain(random).zip(specs().into_iter().cycle()) {
        let mut expected = Histogram::new();
        for (_, counts) in one_by_one(spec, numbers) {
            *expected.entry(counts).or_default() += 1;
        }
        let found = histogram(spec, numbers, &StopFlag::default()).unwrap();
        assert_eq!(found, expected, "{spec:?} {numbers:?}");
        was_cheaper[usize::from(
            cost(spec, numbers).is_some_and(|steps| steps < spec.scan_cost(numbers)),
        )] += 1;
    }
    assert!(was_cheaper.iter().all(|&times| times > 10), "{was_cheaper:?}");
}

#[test]
fn the_histogram_sums_to_the_lattices_total() {
    let stop = StopFlag::default();
    for (index, spec) in specs().into_iter().enumerate() {
        let numbers = Interval::new(1, if index % 5 == 0 { 20_000_000_019 } else { 1_000_000_000 });
        let histogram = histogram(spec, numbers, &stop).unwrap();
        let sum = |counted: CountColumn| {
            let each = histogram.iter().map(|(counts, frequency)| counts.of(counted) * frequency);
            u128::from(each.sum::<u64>())
        };
        assert_eq!(sum(CountColumn::Numbers), u128::from(numbers.len()));
        assert_eq!(sum(spec.counted), by_lattice(spec, numbers, &stop).unwrap(), "{spec:?}");
    }
}

#[test]
fn the_most_and_the_records_equal_the_scans() {
    let mut rng = Rng::with_seed(2);
    let stop = StopFlag::default();
    let mut answered = [0; 2];
    for spec in specs() {
        let all = one_by_one(spec, Interval::new(1, 600_000));
        for _ in 0..12 {
            let bits = rng.u8(10..20);
            let last = rng.usize(500..=1 << bits).min(all.len());
            let first = if rng.bool() { 1 } else { rng.usize(1..last) };
            let numbers = Interval::new(first as u64, last as u64);
            if let Some(found) = most(spec, numbers, &stop).unwrap() {
                let expected = kept(spec, &all[first - 1..last].to_vec(), Having::Most);
                assert_eq!(found, expected, "{spec:?} {numbers:?}");
                answered[0] += 1;
            }
            let found = records(spec, numbers, &stop).unwrap();
            let mut expected = kept(spec, &all[..last].to_vec(), Having::Record);
            expected.retain(|&(n, _)| n >= numbers.first);
            assert_eq!(found, expected, "{spec:?} {numbers:?}");
            answered[1] += 1;
        }
    }
    assert!(answered.iter().all(|&times| times > 60), "{answered:?}");
}

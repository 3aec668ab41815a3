//! Seeking and streaming, against lists that are multiplied out and sorted.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::lists::{all, every_list, lists, role, triples, window};
use crate::core::factor::factored;
use crate::core::factor::factorization::Factorization;
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::list::slice::Slice;
use crate::core::list::source::Key;
use crate::core::ordered::block::Block;
use crate::core::ordered::divisors::Divisors;
use crate::core::role::{ROLES, TripleSet};
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::support::testing::{prime_after, random_bits};
use crate::core::syntax::column::Column;
use crate::{Family, Role};

fn bound(n: &Factorization) -> BigUint {
    n.n() >> u8::from(!n.n().bit(0))
}

fn position(list: &List, column: Column, value: &BigUint) -> Result<u64, ListError> {
    Ok(list.nearest(&Key::Value(column, value.clone()), &StopFlag::default())?.unwrap().position)
}

/// The divisors of m² below m, and below `cap`, by multiplying out and sorting.
fn sorted_divisors(n: &Factorization, cap: &BigUint) -> Vec<BigUint> {
    let cap = bound(n).min(cap.clone());
    let mut divisors = vec![BigUint::from(1u8)];
    for (power, exponent) in
        n.powers().iter().map(|power| (power, power.exponent - u32::from(!power.base.bit(0))))
    {
        let multiples = |d: BigUint| {
            std::iter::successors(Some(d), |d| Some(d * &power.base))
                .take(2 * exponent as usize + 1)
        };
        divisors =
            divisors.into_iter().flat_map(|d| multiples(d).take_while(|d| *d < cap)).collect();
    }
    divisors.sort();
    divisors
}

fn streamed(list: &List, reversed: bool, skip: usize, limit: usize) -> Vec<Vec<BigUint>> {
    super::lists::streamed(list, reversed, skip, limit)
}

fn divisors(n: &Factorization) -> List {
    lists(n, "leg", TripleSet::All).origins
}

/// Neighbouring primes, whose products agree in more digits than any key holds.
fn near_ties(bits: u64, count: usize, wanted: impl Fn(&BigUint) -> bool, exponent: u32) -> String {
    let primes =
        std::iter::successors(Some(random_bits(&mut fastrand::Rng::with_seed(bits), bits)), |p| {
            Some(prime_after(p))
        });
    primes
        .skip(1)
        .filter(wanted)
        .take(count)
        .map(|p| format!("{p}^{exponent}"))
        .collect::<Vec<_>>()
        .join("*")
}

#[test]
fn every_window_in_both_directions_is_that_slice_of_the_sorted_list() {
    let mut rng = fastrand::Rng::with_seed(7);
    let shapes =
        ["2^700", "6^90", "30^22", "31#", "16!", "3^9 * 1155^2", "2^20 * 3^13 * 5^8 * 7 * 11"]
            .map(String::from);
    let ties = [(40, 9, 1), (90, 9, 1), (70, 4, 5), (130, 2, 40)]
        .map(|(bits, count, s)| near_ties(bits, count, |_| true, s));
    let random = (0..12)
        .map(|_| [2, 3, 5, 7, 11, 65537].map(|p| format!("{p}^{}", rng.u32(0..5))).join("*"));
    for text in [&shapes[..], &ties, &random.collect::<Vec<_>>()].concat() {
        let n = factored(&text);
        let sorted = sorted_divisors(&n, n.n());
        assert_eq!(streamed(&divisors(&n), false, 0, usize::MAX).concat(), sorted, "{text}");
        for round in 0..8 {
            // A fresh list has nothing cached.
            let list = divisors(&n);
            let len = sorted.len();
            let start = if round == 0 { len.saturating_sub(5) } else { rng.usize(..len) };
            let count = rng.usize(1..400);
            let expected = &sorted[start..len.min(start + count)];
            assert_eq!(window(&list, start, count).concat(), expected, "{text} at {start}");
            assert!(
                streamed(&list, true, start, count).concat().iter().eq(sorted
                    .iter()
                    .rev()
                    .skip(start)
                    .take(count))
            );
            assert_eq!(position(&list, Column::D, &sorted[start]), Ok(start as u64));
        }
    }
}

#[test]
fn streams_in_every_word_size_agree_with_windows() {
    let edges = [63, 64, 65, 66, 127, 128, 129, 130]
        .map(|bits| [format!("2^{bits}"), format!("(2^{bits} - 1)")])
        .concat();
    for n in
        edges.iter().map(String::as_str).chain(["65^9 * 2", "2^250 * 15", "3^160"]).map(factored)
    {
        for list in ROLES.into_iter().flat_map(|role| every_list(&n, role)) {
            let mut rows = window(&list, 0, 600);
            assert_eq!(streamed(&list, false, 0, 600), rows);
            rows.reverse();
            assert_eq!(
                streamed(&list, true, list.len().to_usize().unwrap() - rows.len(), 600),
                rows
            );
        }
    }
}

#[test]
fn a_hypotenuse_with_near_ties_is_still_in_strict_order() {
    // Each prime is a² + 1 for a large a, so many rows point almost the same way.
    let candidates = (1u128 << 62..).step_by(2).map(|a| BigUint::from(a * a + 1));
    let primes = candidates.filter(|p| prime_after(&(p - 1u8)) == *p).take(6);
    let slim = primes.map(|p| p.to_string()).collect::<Vec<_>>().join("*");
    for n in [slim, near_ties(70, 7, |p| !p.bit(1), 1), "5^300 * 13^2".into()].map(factored) {
        for (family, rising) in [(Family::Triples, 0), (Family::Pairs, 1)] {
            let rows = n.list(Role::Hypotenuse, family).rows(&BigUint::ZERO, usize::MAX).unwrap();
            assert!(rows.is_sorted_by(|a, b| a[rising] < b[rising]));
            assert!(
                rows.iter()
                    .all(|row| row[0].pow(2) + row[1].pow(2) == n.n().pow(2 - rising as u32))
            );
        }
    }
}

#[test]
fn a_deep_row_has_as_many_divisors_below_it_as_its_position_says() {
    let n = factored("40!");
    let sorted = sorted_divisors(&n, &30_000_000u32.into());
    let list = divisors(&n);
    assert_eq!(window(&list, sorted.len() - 50, 50).concat(), sorted[sorted.len() - 50..]);
    // The halves meet at the bound only if every row before it was counted.
    let last = window(&list, list.seekable_len() as usize - 1, 1).concat();
    assert!(last[0] < bound(&n));
    assert_eq!(position(&list, Column::D, &last[0]).ok(), (list.len() - 1u8).to_u64());
}

#[test]
fn past_the_seek_limit_the_top_is_right_and_the_rest_is_refused() {
    let n = factored("100!");
    let list = divisors(&n);
    let sorted = sorted_divisors(&n, &600_000u32.into());
    assert!(sorted.len() > 40_000);
    assert_eq!(window(&list, 30_000, 40).concat(), sorted[30_000..30_040]);
    assert_eq!(streamed(&list, false, 7, sorted.len() - 7).concat(), sorted[7..]);
    assert_eq!(position(&list, Column::D, &sorted[30_000]), Ok(30_000));
    assert_eq!(n.list(Role::Leg, Family::Triples).rows(&100_000u32.into(), 1), Err(list.limit()));
    assert!(Slice::new(list.clone(), Direction::Backward, &BigUint::ZERO, None).is_err());
    assert!(position(&list, Column::D, &bound(&n)).is_err());
}

#[test]
fn a_stopped_seek_leaves_the_list_usable() {
    let n = factored("16!");
    let stop = StopFlag::default();
    let list = divisors(&n);
    stop.raise();
    assert_eq!(list.rows(9_000..9_001, &stop), Err(Stopped));
    assert_eq!(window(&list, 9_000, 1)[0][0], sorted_divisors(&n, n.n())[9_000]);
}

#[test]
fn a_long_prime_is_split_only_for_a_row_and_that_can_be_stopped() {
    let n = factored("3*2^534+1");
    let stop = StopFlag::default();
    stop.raise();
    let list = role("any side").lists(&n, TripleSet::All, &stop).unwrap().triples;
    assert_eq!(list.rows(1..2, &stop), Err(Stopped));
    assert!(n.powers()[0].squares.get().is_none());
    assert!(triples(&list)[1].z == *n.n() && n.powers()[0].squares.get().is_some());
}

/// The legs of every triple with this hypotenuse, by multiplying out Gaussian integers and sorting.
fn sorted_legs(n: &Factorization) -> Vec<Vec<BigUint>> {
    use num_complex::Complex;
    let mut points = vec![Complex::from(num_bigint::BigInt::from(1))];
    for power in n.powers() {
        let p = power.base.to_i64().unwrap();
        let s = 2 * power.exponent;
        let (a, b) =
            (1..).map(|a| (a, (p - a * a).isqrt())).find(|(a, b)| a * a + b * b == p).unwrap();
        let pi = Complex::<num_bigint::BigInt>::new(a.into(), b.into());
        let choices: Vec<Complex<num_bigint::BigInt>> =
            (0..=s).map(|j| pi.powu(j) * pi.conj().powu(s - j)).collect();
        points = points
            .iter()
            .flat_map(|point| choices.iter().map(move |choice| point * choice))
            .collect();
    }
    let legs = points.into_iter().map(|point| [point.re, point.im].map(|part| part.into_parts().1));
    let mut rows: Vec<_> =
        legs.map(|[a, b]| vec![a.clone().min(b.clone()), a.max(b), n.n().clone()]).collect();
    rows.sort();
    rows.dedup();
    rows.split_off(1)
}

#[test]
fn every_window_of_a_hypotenuse_is_that_slice_of_the_sorted_list() {
    let mut rng = fastrand::Rng::with_seed(12);
    for text in [
        "5^700",
        "65^60",
        "1105^17",
        "5^3*13^2*17*29*37*41*53*61",
        "5^11*13^9*17^8*29^2",
        "32045^4",
    ] {
        let n = factored(text);
        let sorted = sorted_legs(&factored(text));
        let fresh = || lists(&n, "hypotenuse", TripleSet::All).triples;
        assert_eq!(streamed(&fresh(), false, 0, usize::MAX), sorted, "{text}");
        for start in
            [0, sorted.len() - 3].into_iter().chain((0..6).map(|_| rng.usize(..sorted.len())))
        {
            let list = fresh();
            assert_eq!(
                window(&list, start, 90),
                sorted[start..sorted.len().min(start + 90)],
                "{text} at {start}"
            );
            assert!(
                streamed(&list, true, start, 3000).iter().eq(sorted
                    .iter()
                    .rev()
                    .skip(start)
                    .take(3000))
            );
            assert_eq!(position(&list, Column::X, &sorted[start][0]), Ok(start as u64));
        }
    }
}

#[test]
fn a_deep_row_of_a_hypotenuse_is_found_again_by_its_value() {
    let n = factored("100!");
    let list = lists(&n, "hypotenuse", TripleSet::All).triples;
    for start in [0, 77_777_777, list.seekable_len() as usize - 20] {
        let rows = window(&list, start, 20);
        assert!(
            rows.is_sorted_by(|a, b| a[0] < b[0])
                && rows.iter().all(|row| row[0] < row[1] && row[0].bits() > 0)
        );
        assert!(rows.iter().all(|row| row[0].pow(2) + row[1].pow(2) == n.n().pow(2)));
        assert_eq!(position(&list, Column::Y, &rows[7][1]), Ok(start as u64 + 7));
    }
    // The row after the last would be its mirror image, so none is missing or extra.
    assert_eq!(position(&list, Column::X, n.n()), Ok(list.seekable_len() - 1));
}

#[test]
fn counting_in_little_memory_agrees_with_the_index_on_both_sides_of_its_threshold() {
    for n in ["43!", "44!"].map(factored) {
        let blocks = n
            .powers()
            .iter()
            .map(|power| Block { base: power.base.clone(), exponent: 2 * power.exponent });
        let divisors = Divisors::new(blocks.collect());
        let stop = StopFlag::default();
        for value in [n.n() / 2u8, n.n() / 2u8 + 1u8, 5u8.into(), n.n() * 9u8] {
            assert_eq!(
                divisors.count_below(&value, &stop).ok(),
                divisors.rank(&value, &stop).unwrap()
            );
        }
    }
}

#[test]
fn the_first_and_last_rows_of_a_long_perimeter_are_at_the_edges_of_its_window() {
    let n = factored("30!");
    let list = lists(&n, "perimeter", TripleSet::All).triples;
    let every_divisor = lists(&n, "inradius", TripleSet::All).origins;
    for row in [window(&list, 0, 1), window(&list, list.seekable_len() as usize - 1, 1)].concat() {
        assert!(row[0] < row[1] && row[0].bits() > 0 && row.iter().sum::<BigUint>() == *n.n());
    }
    // n/2 divides 2n² too, and the perimeter's first d is the next divisor of n²/2.
    let after_half = position(&every_divisor, Column::D, &(n.n() / 2u8)).unwrap() as usize + 1;
    let next = window(&every_divisor, after_half, 50)
        .concat()
        .into_iter()
        .find(|d| n.n().pow(2) / 2u8 % d == BigUint::ZERO);
    assert_eq!(next, Some(n.n() - &window(&list, 0, 1)[0][1]));
    assert!(matches!(
        role("perimeter").count(&factored("100!"), TripleSet::All, &StopFlag::default()),
        Err(ListError::Limit(_))
    ));
}

#[test]
fn an_area_search_finds_planted_triples_and_can_be_stopped() {
    for (k, l, scale) in
        [(2u32, 1u32, "1"), (10_000, 1, "13!"), (4_001, 2_310, "10^400"), (77, 38, "2^89-1")]
    {
        let scale = factored(scale).n().clone();
        let [x, y] = [k * k - l * l, 2 * k * l].map(|side| &scale * side);
        let found = triples(&lists(&factored(&x * &y / 2u8), "area", TripleSet::All).triples);
        assert!(found.iter().any(|triple| triple.x == x.clone().min(y.clone())));
        assert!(
            found.iter().all(|triple| &triple.x * &triple.y == &x * &y)
                && found.is_sorted_by(|a, b| a.x < b.x)
        );
    }
    let stop = StopFlag::default();
    stop.raise();
    assert_eq!(
        role("area").count(&factored("40!"), TripleSet::All, &stop),
        Err(ListError::Stopped)
    );
    assert!(matches!(
        role("area").count(&factored("50!"), TripleSet::All, &stop),
        Err(ListError::Limit(_))
    ));
    assert!(all(&lists(&factored("50!/3^22"), "area", TripleSet::All).triples).is_empty());
}

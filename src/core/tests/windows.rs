use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::core::factor::factorization::Factorization;
use crate::core::support::stop::{Stop, Stopped};
use crate::core::support::testing::{factored, prime_after, random_bits};
use crate::views::Slice;
use crate::views::{Column, List};
use crate::views::{Family, Role};

/// The divisors of m² below m, and below `cap`, by multiplying out and sorting.
fn sorted_divisors(n: &Factorization, cap: &BigUint) -> Vec<BigUint> {
    let cap = n.bound().min(cap.clone());
    let mut divisors = vec![BigUint::from(1u8)];
    for (power, exponent) in n.bound_exponents() {
        let multiples =
            |d: BigUint| std::iter::successors(Some(d), |d| Some(d * &power.base)).take(2 * exponent as usize + 1);
        divisors = divisors.into_iter().flat_map(|d| multiples(d).take_while(|d| *d < cap)).collect();
    }
    divisors.sort();
    divisors
}

fn streamed(list: &List, reversed: bool, skip: usize, limit: usize) -> Vec<Vec<BigUint>> {
    let mut rows = Vec::new();
    let slice = Slice::new(list.clone(), reversed, &skip.into(), Some(&limit.into())).unwrap();
    let outcome = slice.for_each(&Stop::default(), |cells| {
        rows.push(cells.iter().map(|digits| BigUint::parse_bytes(digits, 10).unwrap()).collect());
        Ok::<_, Stopped>(())
    });
    outcome.map(|()| rows).unwrap()
}

fn divisors(n: &Factorization) -> List {
    n.view(Role::Leg, Family::Triples).into_divisors()
}

/// Neighbouring primes, whose products agree in more digits than any key holds.
fn near_ties(bits: u64, count: usize, wanted: impl Fn(&BigUint) -> bool, exponent: u32) -> String {
    let primes =
        std::iter::successors(Some(random_bits(&mut fastrand::Rng::with_seed(bits), bits)), |p| Some(prime_after(p)));
    Vec::from_iter(primes.skip(1).filter(wanted).take(count).map(|p| format!("{p}^{exponent}"))).join("*")
}

#[test]
fn every_window_in_both_directions_is_that_slice_of_the_sorted_list() {
    let mut rng = fastrand::Rng::with_seed(7);
    let shapes =
        ["2^700", "6^90", "30^22", "31#", "16!", "3^9 * 1155^2", "2^20 * 3^13 * 5^8 * 7 * 11"].map(String::from);
    let ties =
        [(40, 9, 1), (90, 9, 1), (70, 4, 5), (130, 2, 40)].map(|(bits, count, s)| near_ties(bits, count, |_| true, s));
    let random =
        (0..12).map(|_| Vec::from_iter([2, 3, 5, 7, 11, 65537].map(|p| format!("{p}^{}", rng.u32(0..5)))).join("*"));
    for text in [&shapes[..], &ties, &Vec::from_iter(random)].concat() {
        let n = factored(&text);
        let sorted = sorted_divisors(&n, n.n());
        assert_eq!(streamed(&divisors(&n), false, 0, usize::MAX).concat(), sorted, "{text}");
        for round in 0..8 {
            // A fresh list has nothing cached.
            let (list, len) = (divisors(&n), sorted.len());
            let (start, count) = (if round == 0 { len.saturating_sub(5) } else { rng.usize(..len) }, rng.usize(1..400));
            let window = &sorted[start..len.min(start + count)];
            assert_eq!(list.rows(&start.into(), count).unwrap().concat(), window, "{text} at {start}");
            assert!(
                streamed(&list, true, start, count).concat().iter().eq(sorted.iter().rev().skip(start).take(count))
            );
            assert_eq!(list.nearest(Column::D, &sorted[start], &Stop::default()), Ok(start as u64));
        }
    }
}

#[test]
fn streams_in_every_word_size_agree_with_windows() {
    let edges =
        [63, 64, 65, 66, 127, 128, 129, 130].map(|bits| [format!("2^{bits}"), format!("(2^{bits} - 1)")]).concat();
    for n in edges.iter().map(String::as_str).chain(["65^9 * 2", "2^250 * 15", "3^160"]).map(factored) {
        for role in [Role::Leg, Role::Hypotenuse] {
            for list in [Family::Triples, Family::PrimitiveTriples, Family::Pairs].map(|family| n.view(role, family)) {
                let mut rows = list.rows(&BigUint::ZERO, 600).unwrap();
                assert_eq!(streamed(&list, false, 0, 600), rows);
                rows.reverse();
                assert_eq!(streamed(&list, true, list.len().to_usize().unwrap() - rows.len(), 600), rows);
            }
        }
    }
}

#[test]
fn a_hypotenuse_with_near_ties_is_still_in_strict_order() {
    // Each prime is a² + 1 for a large a, so many rows point almost the same way.
    let candidates = (1u128 << 62..).step_by(2).map(|a| BigUint::from(a * a + 1));
    let primes = candidates.filter(|p| prime_after(&(p - 1u8)) == *p).take(6);
    let slim = Vec::from_iter(primes.map(|p| p.to_string())).join("*");
    for n in [slim, near_ties(70, 7, |p| !p.bit(1), 1), "5^300 * 13^2".into()].map(factored) {
        for (family, rising) in [(Family::Triples, 0), (Family::Pairs, 1)] {
            let rows = n.view(Role::Hypotenuse, family).rows(&BigUint::ZERO, usize::MAX).unwrap();
            assert!(rows.is_sorted_by(|a, b| a[rising] < b[rising]));
            assert!(rows.iter().all(|row| row[0].pow(2) + row[1].pow(2) == n.n().pow(2 - rising as u32)));
        }
    }
}

#[test]
fn a_deep_row_has_as_many_divisors_below_it_as_its_position_says() {
    let n = factored("40!");
    let sorted = sorted_divisors(&n, &30_000_000u32.into());
    let list = divisors(&n);
    assert_eq!(list.rows(&(sorted.len() - 50).into(), 50).unwrap().concat(), sorted[sorted.len() - 50..]);
    // The halves meet at the bound only if every row before it was counted.
    let last = list.rows(&(list.len() - 1u8), 1).unwrap().concat();
    assert!(last[0] < n.bound());
    assert_eq!(list.nearest(Column::D, &last[0], &Stop::default()).ok(), (list.len() - 1u8).to_u64());
}

#[test]
fn past_the_seek_limit_the_top_is_right_and_the_rest_is_refused() {
    let n = factored("100!");
    let (list, sorted) = (divisors(&n), sorted_divisors(&n, &600_000u32.into()));
    assert!(sorted.len() > 40_000);
    assert_eq!(list.rows(&30_000u32.into(), 40).unwrap().concat(), sorted[30_000..30_040]);
    assert_eq!(streamed(&list, false, 7, sorted.len() - 7).concat(), sorted[7..]);
    assert_eq!(list.nearest(Column::D, &sorted[30_000], &Stop::default()), Ok(30_000));
    assert_eq!(list.rows(&100_000u32.into(), 1), Err(list.limit()));
    assert!(Slice::new(list.clone(), true, &BigUint::ZERO, None).is_err());
    assert!(list.nearest(Column::D, &n.bound(), &Stop::default()).is_err());
}

#[test]
fn a_stopped_seek_leaves_the_list_usable() {
    let (n, stop) = (factored("16!"), Stop::default());
    let list = divisors(&n);
    stop.raise();
    assert_eq!(list.window(9_000..9_001, &stop), Err(Stopped));
    assert_eq!(list.rows(&9_000u32.into(), 1).unwrap()[0][0], sorted_divisors(&n, n.n())[9_000]);
}

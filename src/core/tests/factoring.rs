//! Factoring, on numbers whose primes are known.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::core::factor::factored;
use crate::core::factor::{Factorizer, Monitor, factor};
use crate::core::support::testing::{prime_after, random_bits, random_prime};
use crate::core::syntax::{Hint, Number};
use crate::{Family, Role};

/// Multiplies the primes out, so that the factorizer gets no hint of them.
fn assert_finds(mut primes: Vec<BigUint>) {
    let found = factor(&Number::from_value(primes.iter().product()));
    primes.sort();
    let flat = found.primes().flat_map(|(prime, exponent)| vec![prime.clone(); exponent as usize]);
    assert_eq!(flat.collect::<Vec<_>>(), primes);
}

fn value(text: &str) -> BigUint {
    text.parse::<Number>().unwrap().value().clone()
}

#[test]
fn numbers_that_have_tripped_other_tools() {
    let cases: [(u128, &[u64]); 9] = [
        (9773, &[29, 337]),
        (10425511, &[2441, 4271]),
        (465658903, &[15259, 30517]),
        (2152302898747, &[6763, 10627, 29947]),
        (3424515194017, &[15073; 3]),
        (18446744073709551610, &[2, 5, 23, 53301701, 1504703107]),
        (28300421052393658575, &[3, 5, 5, 11, 11, 43, 2063, 2063, 4127, 4129]),
        (158909489063877810457, &[3401347, 3861211, 12099721]),
        (318665857834031151167461, &[399165290221, 798330580441]),
    ];
    for (n, primes) in cases {
        assert_eq!(primes.iter().map(|&prime| u128::from(prime)).product::<u128>(), n);
        assert_finds(primes.iter().map(|&prime| prime.into()).collect());
    }
}

#[test]
fn carmichael_numbers_and_strong_pseudoprimes_are_not_taken_for_primes() {
    let is_prime = |p: &BigUint| prime_after(&(p - 1u8)) == *p;
    for start in [1u64, 6_000, 1 << 22, 1 << 34] {
        // Chernick's form, then p(2p − 1), which fools a quarter of all bases.
        for multipliers in [&[6u8, 12, 18][..], &[2, 4]] {
            let mut sets = (start..).map(|k| {
                multipliers.iter().map(|&m| BigUint::from(k) * m + 1u8).collect::<Vec<_>>()
            });
            assert_finds(sets.find(|primes| primes.iter().all(is_prime)).unwrap());
        }
    }
    assert_finds([149491u32, 747451, 34233211].map(Into::into).into());
    assert_finds([1287836182261u64, 2575672364521].map(Into::into).into());
}

#[test]
fn prime_powers_p_squared_q_and_neighbouring_primes() {
    let mut rng = fastrand::Rng::with_seed(9);
    for bits in [8, 15, 16, 17, 20, 21, 22, 31, 32, 33, 45] {
        let p = random_prime(&mut rng, bits);
        let q = prime_after(&p);
        let far = random_prime(&mut rng, 40);
        for exponent in 1..8 {
            assert_finds(vec![p.clone(); exponent]);
        }
        assert_finds(vec![p.clone(), q.clone()]);
        assert_finds(vec![p.clone(), p.clone(), q.clone()]);
        assert_finds(vec![p.clone(), p.clone(), far]);
        assert_finds(vec![p.clone(), p.clone(), q.clone(), q]);
    }
    assert_finds(vec![value("2^127 - 1"); 7]);
    assert_finds(vec![value("2^64 + 13"), value("2^64 + 37")]);
    assert_finds(
        std::iter::successors(Some(value("32771")), |p| Some(prime_after(p))).take(60).collect(),
    );
}

#[test]
fn every_product_of_two_primes_just_past_trial_division_splits() {
    let primes: Vec<_> =
        std::iter::successors(Some(value("32771")), |p| Some(prime_after(p))).take(150).collect();
    for (index, p) in primes.iter().enumerate() {
        for q in primes[..index].iter() {
            assert_finds(vec![p.clone(), q.clone()]);
        }
    }
}

#[test]
fn random_numbers_and_the_edges_of_64_and_128_bits_agree_with_num_prime() {
    let mut rng = fastrand::Rng::with_seed(10);
    let edges = [64, 128]
        .map(|bits| (0..24u8).map(move |offset| (BigUint::from(1u8) << bits) + offset - 12u8));
    for n in edges
        .into_iter()
        .flatten()
        .chain((1..400).map(|index| random_bits(&mut rng, 1 + index % 110)))
    {
        let found = factor(&Number::from_value(n.clone()));
        assert_eq!(
            found.primes().map(|(prime, exponent)| prime.pow(exponent)).product::<BigUint>(),
            n
        );
        assert!(
            found.primes().all(|(prime, _)| num_prime::nt_funcs::is_prime(prime, None).probably()),
            "{n}"
        );
    }
}

#[test]
fn a_medium_factor_comes_out_of_a_long_number() {
    let mut rng = fastrand::Rng::with_seed(11);
    for bits in [1023, 1024, 1025] {
        let small = random_prime(&mut rng, 30);
        assert_finds(vec![prime_after(&((BigUint::from(3u8) << (bits - 2)) / &small)), small]);
    }
    assert_finds(vec![prime_after(&value("10^399")), value("100000000003")]);
    assert_eq!(*factored("2^256 + 1").primes().next().unwrap().0, value("1238926361552897"));
}

#[test]
fn the_shape_of_an_expression_gives_factors_that_no_method_could_find() {
    let p = value("2^521 - 1");
    let q = value("2^607 - 1");
    for text in [
        format!("({p} * {q})^3"),
        format!("{} / {p} * {p}", &p * &q),
        format!("{} = {p} * {q}", &p * &q),
    ] {
        assert!(factored(text).primes().map(|(prime, _)| prime).eq([&p, &q]));
    }
    assert_eq!(factored("1000!").primes().count(), 168);
}

#[test]
fn stopped_work_gives_true_rows_and_a_recent_n_is_not_factored_again() {
    let mut factorizer = Factorizer::default();
    let stopped = Arc::new(Monitor::default());
    stopped.stop.raise();
    let n = Number::from_value(value("60 * (2^61 - 1) * (2^31 - 1)"));
    let partial = factorizer.factor(&n, &stopped);
    let whole = factorizer.factor(&n, &Arc::default());
    assert!(!partial.is_complete() && whole.is_complete());
    for family in [Family::Triples, Family::PrimitiveTriples, Family::Pairs] {
        let [some, all] = [&partial, &whole]
            .map(|n| n.list(Role::Leg, family).rows(&BigUint::ZERO, usize::MAX).unwrap());
        assert!(
            !some.is_empty() && some.len() < all.len() && some.iter().all(|row| all.contains(row))
        );
    }
    assert!(factorizer.factor(&n, &stopped).is_complete());
}

fn product_of(primes: &str) -> Vec<(BigUint, u32)> {
    let power = |power: &str| {
        power.split_once('^').map_or((value(power), 1), |(p, s)| (value(p), s.parse().unwrap()))
    };
    primes.split(" * ").map(power).collect()
}

#[test]
fn algebra_and_fermats_method_finish_what_no_search_could() {
    let cases = [
        (
            "10^150-1",
            "3^3 * 7 * 11 * 13 * 31 * 37 * 41 * 151 * 211 * 241 * 251 * 271 * 2161 * 4201 * 5051 \
             * 9091 * 21401 * 25601 * 2906161 * 182521213001 * 78875943472201 * \
             15763985553739191709164170940063151 * 10000099999999989999899999000000000100001",
        ),
        (
            "2^358+1",
            "5 * 31815461 * 1301260549 * 416115013830990336221 * 11575709336636595278866333 * \
             588850381287433028279084110474400181861465037",
        ),
        (
            "(10^60+7)^2-4",
            "3 * 5 * 29 * 11069 * 4001286937 * 6035986569923 * \
             380857470122232181070000528210631041570306701 * \
             22578335198067455967303388696235369076794326853",
        ),
        (
            "10000000000000000000000001000000000000000000000022200000000000000000000001510000000000000000000010721",
            "100000000000000000000000000000000000000000000000151 * \
             100000000000000000000000010000000000000000000000071",
        ),
        ("17575146319036081128180513261259081", "122381228241464909 * 143609821306576109"),
    ];
    for (text, primes) in cases {
        let found: Vec<_> =
            factored(text).primes().map(|(prime, exponent)| (prime.clone(), exponent)).collect();
        assert_eq!(found, product_of(primes), "{text}");
    }
}

#[test]
fn algebra_works_wherever_the_form_stands_and_on_pasted_digits() {
    // Each product is of two primes of over 150 digits, which are far apart.
    let p = value("2^521 - 1");
    let q = value("2^607 - 1");
    let k = (&q + &p) / 2u8;
    let l = (&q - &p) / 2u8;
    for text in [
        format!("{k}^2 - {l}^2"),
        format!("-7*{l}^2 + 7*{k}^2"),
        format!("({k}² - {})^3 * 6 / 2", l.pow(2)),
    ] {
        assert!(factored(&text).is_complete(), "{text}");
    }
    for text in ["10^150-1", "2^840-1", "2^358+1", "(10^150-1)/9"] {
        let pasted = value(text.trim_start_matches('(').trim_end_matches(")/9")).to_string();
        assert!(factored(text).is_complete() && factored(pasted).is_complete(), "{text}");
    }
}

#[test]
fn a_wrong_hint_changes_nothing() {
    let n = value("(2^61 - 1) * (2^31 - 1) * 12");
    let hints = vec![
        Hint::Value(0u8.into()),
        Hint::Sum(value("3^80"), value("4")),
        Hint::Difference(n.clone(), n.clone()),
    ];
    assert!(factor(&Number::with_hints(n.clone(), hints)).primes().eq(factored(n).primes()));
}

#[test]
fn balanced_semiprimes_split_on_both_sides_of_every_threshold() {
    split_semiprimes(1);
}

#[test]
#[ignore = "a long sweep"]
fn several_semiprimes_split_at_each_threshold() {
    split_semiprimes(3);
}

/// With `SWEEP=300` in the environment, it tries 300 of each size from 60 to 170 bits.
fn split_semiprimes(per_threshold: usize) {
    let thresholds = [
        64, 65, 80, 81, 90, 91, 100, 101, 110, 111, 113, 114, 120, 121, 130, 131, 135, 136, 140,
        141, 152, 153, 169, 170,
    ];
    let (sizes, count) = match std::env::var("SWEEP") {
        Ok(count) => ((60..=170).collect::<Vec<_>>(), count.parse().unwrap()),
        Err(_) => (thresholds.to_vec(), per_threshold),
    };
    for bits in sizes {
        let mut rng = fastrand::Rng::with_seed(bits);
        let pairs = std::iter::repeat_with(|| {
            vec![random_prime(&mut rng, bits / 2 + 1), random_prime(&mut rng, bits.div_ceil(2))]
        });
        pairs
            .filter(|primes| (&primes[0] * &primes[1]).bits() == bits)
            .take(count)
            .for_each(assert_finds);
    }
}

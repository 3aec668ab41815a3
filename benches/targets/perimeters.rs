//! The triples with a perimeter up to 10^n, by a method that shares no code with the program's.
//!
//! A primitive triple has the perimeter 2ks, with s odd, coprime to k, and between k and 2k. The
//! small multiples are counted for each k, by inclusion and exclusion over its primes. The large
//! ones are counted for each primitive triple, which Berggren's tree gives with no test of a common
//! factor.

use std::time::Instant;

use crate::timing::printed;

pub fn run() {
    for zeros in 2..=15 {
        let max = 10u64.pow(zeros);
        let started = Instant::now();
        let found = printed(&format!("count 1..{max} --perimeter --total --format tuple"));
        let ours = started.elapsed();
        let multipliers = (1..).find(|g| 100 * g * g * g >= max).unwrap();
        let triples = small_multiples(max, multipliers) + large_multiples(max, multipliers);
        let expected = format!("({triples}, {})", small_multiples(max, 1));
        assert_eq!(found.trim(), expected);
        println!(
            "10^{zeros}: {expected} in {ours:.2?}; the second method agrees, in {:.2?}",
            started.elapsed() - ours
        );
    }
}

/// The triples that are at most `multipliers` times a primitive one.
fn small_multiples(max: u64, multipliers: u64) -> u64 {
    let last = (max / 2).isqrt() as usize;
    let mut prime_of = vec![0; last + 1];
    for prime in 2..=last {
        if prime_of[prime] == 0 {
            for multiple in (prime..=last).step_by(prime) {
                prime_of[multiple] = prime as u32;
            }
        }
    }
    let mut total = 0;
    let mut divisors = Vec::new();
    for k in 2..=last as u64 {
        divisors.splice(.., [(1, 1)]);
        let mut rest = (k >> k.trailing_zeros()) as u32;
        while rest > 1 {
            let prime = prime_of[rest as usize];
            for index in 0..divisors.len() {
                let (divisor, sign): (u32, i64) = divisors[index];
                divisors.push((divisor * prime, -sign));
            }
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        let odd_and_coprime = |up_to: u64| -> i64 {
            divisors
                .iter()
                .map(|&(divisor, sign)| sign * i64::from((up_to as u32 / divisor).div_ceil(2)))
                .sum()
        };
        let below = odd_and_coprime(k);
        let quotient = max / (2 * k);
        let with_every_s = multipliers.min(quotient / (2 * k - 1));
        total += with_every_s * (odd_and_coprime(2 * k - 1) - below) as u64;
        for g in with_every_s + 1..=multipliers.min(quotient / (k + 1)) {
            total += (odd_and_coprime(quotient / g) - below) as u64;
        }
    }
    total
}

fn large_multiples(max: u64, multipliers: u64) -> u64 {
    let mut total = 0;
    let mut waiting = vec![(2, 1)];
    while let Some((k, l)) = waiting.pop() {
        let multiples = max / (2 * k * (k + l));
        if multiples > multipliers {
            total += multiples - multipliers;
            waiting.extend([(2 * k - l, k), (2 * k + l, k), (k + 2 * l, l)]);
        }
    }
    total
}
